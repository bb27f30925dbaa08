"""The paper's Table 3 on generated fleets: both GAs, given the time that the exact method took."""

import tempfile
from pathlib import Path

import hangarplan
from benchmarks.harness import print_table
from hangarplan.inputs.generated.workbook import write_example

# By aircraft, hangars and years: the exact method's seconds and the GA's gap, as published.
PUBLISHED = {
    (10, 1, 2): "1.3 s, 0.00%",
    (10, 1, 3): "5.7 s, 0.00%",
    (20, 2, 2): "3.8 s, 0.00%",
    (20, 2, 3): "46.1 s, 0.31%",
    (30, 3, 2): "13.9 s, 0.00%",
    (30, 3, 3): "352 s, 0.39%",
    (40, 3, 2): "23.4 s, 0.02%",
    (40, 3, 3): "2,271 s, 0.37%",
}


def row(aircraft: int, hangars: int, years: int) -> tuple[object, ...]:
    """Return the gaps between the search and the proven optimum on one small fleet."""
    with tempfile.TemporaryDirectory() as folder:
        write_example(Path(folder, "fleet.xlsx"), aircraft=aircraft, hangars=hangars, years=years)
        case = hangarplan.load(Path(folder, "fleet.xlsx"))
    exact = hangarplan.plan(case, method="exact", nominal=True, scenarios=0).summary
    seconds = exact["search"]["seconds"]
    gaps = []
    for method in ("memetic", "paper"):
        found = hangarplan.plan(case, method=method, nominal=True, scenarios=0, time_limit=seconds)
        gaps.append(f"{found.summary['objective'] / exact['lower_bound'] - 1:.2%}")
    optimum = f"{exact['objective']:,.1f} ({exact['search']['status']})"
    return (
        aircraft,
        hangars,
        years,
        optimum,
        f"{seconds:.1f}",
        *gaps,
        PUBLISHED[aircraft, hangars, years],
    )


if __name__ == "__main__":
    header = (
        "Aircraft",
        "Hangars",
        "Years",
        "Exact cost",
        "Seconds",
        "Memetic",
        "Paper",
        "Published",
    )
    print_table(header, (row(*case) for case in PUBLISHED))
