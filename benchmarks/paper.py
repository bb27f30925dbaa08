"""The published method on the 2017 fleet, beside the paper's Tables 4 to 7."""

from collections.abc import Callable
from statistics import median

from benchmarks.harness import Summary, print_table, timed_plan

SEEDS = range(5)

# Van der Weide, Deng and Santos (2022), Tables 5 to 7 and section 5.3: nominal, then min-max.
PUBLISHED = {
    "Checks": ("87", "89"),
    "Mean FH": ("7,087", "6,826"),
    "Seconds": ("1,059", "1,643"),
    "Mean late days": ("32.3", "2.7"),
    "Late days: 0": ("0.27%", "41.12%"),
    "Late days: 1-19": ("25.90%", "55.34%"),
    "Late days: 20-49": ("58.92%", "3.36%"),
    "Late days: 50+": ("14.91%", "0.18%"),
    "Mean extra slots": ("17.2", "2.1"),
    "Extra slots: 0": ("0.02%", "35.08%"),
    "Extra slots: 1-9": ("5.40%", "64.71%"),
    "Extra slots: 10-19": ("68.30%", "0.21%"),
    "Extra slots: 20+": ("26.29%", "0%"),
    "Clean": ("", ""),
}


def nominal_row(seed: int) -> tuple[object, ...]:
    """Return the figures of the paper's method on the nominal scenario."""
    seconds, _, theirs = timed_plan(
        "2017", "planned", ["--method", "paper", "--nominal", "--seed", seed]
    )
    cost, checks, hours, late, extra, *_ = theirs["nominal"].values()
    return (
        seed,
        f"{seconds:.1f}",
        f"{cost:,.0f}",
        f"{checks:.0f}",
        f"{hours:,.0f}",
        f"{late:.0f}",
        f"{extra:.0f}",
    )


def column(*flags: str) -> dict[str, str]:
    """Means over the seeds, so that the bins add up."""
    runs = [
        timed_plan("2017", "history", ["--method", "paper", *flags, "--seed", s]) for s in SEEDS
    ]

    def mean(pick: Callable[[Summary], float]) -> float:
        return sum(pick(summary) for _, summary, _ in runs) / len(runs)

    figures = {
        "Checks": f"{mean(lambda s: s['nominal']['heavy_checks']):.1f}",
        "Mean FH": f"{mean(lambda s: s['nominal']['heavy_mean_fh']):,.0f}",
        "Seconds": f"{median(seconds for seconds, *_ in runs):.0f}",
        "Mean late days": f"{mean(lambda s: s['random']['late_days']):.1f}",
        "Mean extra slots": f"{mean(lambda s: s['random']['extra_slots']):.1f}",
        "Clean": f"{mean(lambda s: s['random']['p_clean']):.2%}",
    }
    for title, key in (("Late days", "late_day_bins"), ("Extra slots", "extra_slot_bins")):
        for name in runs[0][1]["robustness"][key]:
            share = mean(lambda s, key=key, name=name: s["robustness"][key][name])
            figures[f"{title}: {name}"] = f"{share:.2%}"
    return figures


if __name__ == "__main__":
    header = "Seed", "Seconds", "Cost", "Checks", "Mean FH", "Late days", "Extra slots"
    print_table(header, map(nominal_row, SEEDS))
    nominal = column("--nominal")
    min_max = column()
    print_table(
        ("", "Nominal", "Nominal, published", "Min-max", "Min-max, published"),
        [(name, nominal[name], a, min_max[name], b) for name, (a, b) in PUBLISHED.items()],
    )
