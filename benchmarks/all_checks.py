"""A- and heavy checks together on the real cases: whole commands, scored by the referee."""

from benchmarks.harness import print_table, timed_plan
from benchmarks.targets import spread

CASES = [
    ("--checks all --nominal", 5),
    ("--checks all", 1),
    ("--method dp", 1),
]
FIGURES = "cost", "late_days", "heavy_checks", "heavy_mean_fh", "extra_slots"
A_FIGURES = "a_checks", "a_mean_fh", "a_extra_slots"


def row(name: str, flags: str, seeds: int) -> list[str]:
    """Plan a case with several seeds, and return the spread of its figures."""
    runs = [timed_plan(name, "planned", [*flags.split(), "--seed", s]) for s in range(seeds)]
    assert not any(theirs["broken_rules"] for *_, theirs in runs)
    return [
        f"`{name}`, `{flags}`",
        spread([seconds for seconds, *_ in runs], ".0f"),
        *(
            spread([theirs["nominal"][key] for *_, theirs in runs], ",.0f")
            for key in FIGURES + A_FIGURES
        ),
        spread([ours["heavy"]["random"]["p_clean"] for _, ours, _ in runs], ".1%"),
        spread([ours["a_margin"]["p_on_time"] for _, ours, _ in runs], ".1%"),
    ]


if __name__ == "__main__":
    header = "Case", "Seconds", "Cost", "Late days", "Heavy checks", "FH", "Extra slots"
    header += "A-checks", "FH", "Extra A slots", "Heavy plan holds", "A on time, 90 days"
    names = "2017-all-checks", "2019-all-checks"
    print_table(header, (row(name, *case) for case in CASES for name in names))
