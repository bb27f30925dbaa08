"""How soon the memetic search has the cost that the published method has after a minute."""

from collections.abc import Iterator

from benchmarks.harness import print_table, timed_plan

SEEDS = range(3)
LIMITS = (1, 2, 3, 4, 6, 10, 20)


def rows() -> Iterator[tuple[object, ...]]:
    """Yield how soon the default method reaches the cost of the paper's."""
    for year in ("2017", "2019"):
        for seed in SEEDS:
            flags = ["--nominal", "--seed", seed, "--time-limit"]
            slow, paper, _ = timed_plan(year, "planned", ["--method", "paper", *flags, 60])
            for limit in LIMITS:
                quick, memetic, _ = timed_plan(year, "planned", [*flags, limit])
                if memetic["objective"] <= paper["objective"]:
                    break
            searches = paper["search"]["seconds"], memetic["search"]["seconds"]
            yield (
                f"`{year}-nominal`",
                seed,
                f"{paper['objective']:,.0f} / {memetic['objective']:,.0f}",
                f"{searches[0]:.1f} / {searches[1]:.1f} = {searches[0] / searches[1]:.0f}",
                f"{slow:.1f} / {quick:.1f} = {slow / quick:.1f}",
            )


if __name__ == "__main__":
    print_table(("Case", "Seed", "Cost", "Seconds of search", "Seconds of the command"), rows())
