"""The default method on the real cases: whole commands, scored by the referee."""

import os
import tempfile
from statistics import median

from benchmarks.harness import Summary, print_table, timed_plan

SEEDS = range(5)
CASES = [
    ("2017-nominal", "planned", "--nominal"),
    ("2019-nominal", "planned", "--nominal"),
    ("2017-reliable", "history", "--reliability 0.99"),
    ("2019-reliable", "planned", "--reliability 0.99"),
    ("2017-reliable", "history", "--reliability 0.95 --month-correlation 0.3"),
]


def spread(values: list[float], form: str) -> str:
    """Return the median of the values, with their range if they differ."""
    low, middle, high = (format(each, form) for each in (min(values), median(values), max(values)))
    return middle if low == high else f"{middle} ({low} to {high})"


def row(name: str, durations: str, flags: str) -> list[str]:
    """Plan a case with each seed, and return the spread of its figures."""
    # The referee knows no correlation.
    refereed = 10_000 if "reliability" in flags and "correlation" not in flags else 0
    runs = [timed_plan(name[:4], durations, [*flags.split(), "--seed", s], refereed) for s in SEEDS]
    nominal: list[Summary] = [theirs["nominal"] for *_, theirs in runs]
    random = [(theirs if refereed else ours)["random"] for _, ours, theirs in runs]
    return [
        f"`{name}`, `{flags}`",
        spread([seconds for seconds, *_ in runs], ".0f"),
        spread([each["cost"] for each in nominal], ",.0f"),
        spread([ours["gap"] for _, ours, _ in runs], ".2%"),
        spread([each["heavy_checks"] for each in nominal], ".0f"),
        spread([each["heavy_mean_fh"] for each in nominal], ",.0f"),
        spread([each["p_clean"] for each in random], ".1%"),
    ]


if __name__ == "__main__":
    header = "Case", "Seconds", "Nominal cost", "Gap", "Checks", "Mean FH", "Clean"
    print_table(header, (row(*case) for case in CASES))
    with tempfile.TemporaryDirectory() as empty:
        os.environ["NUMBA_CACHE_DIR"] = empty
        seconds, *_ = timed_plan("2017", "planned", ["--nominal"])
    print(f"With an empty compile cache, the first case takes {seconds:.0f} s.\n")
