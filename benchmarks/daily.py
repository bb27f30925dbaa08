"""The daily policies on both workbooks, beside Tables 8 and 10 of Deng and Santos (2021)."""

import argparse

import hangarplan
from benchmarks.harness import print_table
from hangarplan.operations.comparison.api import comparison_of
from hangarplan.operations.comparison.summary import PairedTest, PolicyMeans
from hangarplan.operations.comparison.tables import FIGURES, mean_text
from hangarplan.solvers.daily.policies import POLICIES
from tests.real_cases import workbook

CASES = {
    "2017": {"end": "2020-12-31", "hangars": 3, "a_slots": 1},
    "2019": {"end": "2022-12-31"},
}
COLUMNS = (
    "heavy_mean_fh",
    "extra_slots",
    "heavy_checks",
    "a_mean_fh",
    "a_extra_slots",
    "a_checks",
    "total_extra_slots",
    "seconds_per_day",
    "late_days",
)
# The paired tests of these policies are printed.
PAIRS = ({"adp-d", "adp-ds"}, {"adp-ds", "replan"})
# This stands for the paper's "DP-based" policy, which follows a nominal plan.
NOMINAL = "fixed, nominal plan"
# The figures are in the order of COLUMNS. The paper gives no late days.
PUBLISHED = {
    "2017": {
        NOMINAL: (6785.4, 90.4, 77.0, 713.3, 20.4, 727.0, 110.8, 0.02),
        "myopic": (7142.1, 368.4, 75.3, 744.6, 367.3, 698.4, 735.7, 0.09),
        "thrifty": (6200.6, 0.0, 83.1, 573.6, 0.0, 893.6, 0.0, 0.05),
        "adp-d": (6849.2, 6.5, 79.2, 705.9, 1.6, 733.6, 8.1, 0.35),
        "adp-ds": (6838.4, 5.7, 79.4, 703.5, 0.8, 735.9, 6.5, 2.63),
    },
    "2019": {
        NOMINAL: (6920.9, 20.9, 90.0, 708.8, 19.4, 1003.0, 40.3, 0.02),
        "myopic": (7469.4, 426.8, 88.0, 744.2, 517.5, 959.6, 944.3, 0.09),
        "thrifty": (6361.7, 0.0, 94.0, 614.1, 0.9, 1151.8, 0.9, 0.05),
        "adp-d": (6794.1, 4.0, 90.8, 699.3, 12.0, 1017.9, 16.0, 0.35),
        "adp-ds": (6808.6, 4.0, 90.6, 697.9, 3.0, 1019.9, 7.0, 2.63),
    },
}


def print_case(year: str, policies: list[str], paths: int) -> None:
    """Simulate the policies on one workbook, and print their means and paired tests."""
    case = hangarplan.load(workbook(year), **CASES[year])
    summary = comparison_of(hangarplan.simulate(case, policies, paths=paths)).summary
    means = dict(summary.policies)
    if "fixed" in policies:
        plan = hangarplan.plan(case, checks="all", nominal=True, scenarios=0)
        following = hangarplan.simulate(case, "fixed", paths=paths, schedule=plan)
        means[NOMINAL] = comparison_of(following).summary.policies["fixed"]
    print(f"{workbook(year).name}, {case.start} to {case.end}, {summary.paths} paths\n")
    print_table(["Policy", *(FIGURES[column].title for column in COLUMNS)], mean_rows(year, means))
    tests = [
        paired_test_row(test)
        for test in summary.paired_tests
        if {test.first, test.second} in PAIRS and test.figure != "late_days"
    ]
    if tests:
        print_table(("Pair", "Figure", "Difference", "p"), tests)


def mean_rows(year: str, means: dict[str, PolicyMeans]) -> list[list[str]]:
    """Return a row for each policy, and under it the paper's if there is one."""
    rows = []
    for policy, own in means.items():
        rows.append([policy, *(mean_text(own, column) for column in COLUMNS)])
        if published := PUBLISHED[year].get(policy):
            pairs = zip(COLUMNS, published, strict=False)
            cells = [FIGURES[column].text(value) for column, value in pairs]
            rows.append(["*published*", *cells, ""])
    return rows


def paired_test_row(test: PairedTest) -> list[str]:
    """Return the pair, the figure, their difference and its unadjusted p."""
    figure = FIGURES[test.figure]
    return [
        f"{test.first} − {test.second}",
        figure.title,
        figure.with_margin(test.difference, test.interval, "+"),
        "" if test.p is None else f"{test.p:.2g}",
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--paths", type=int, default=100)
    parser.add_argument("--policy", action="append", choices=list(POLICIES))
    parser.add_argument("--year", action="append", choices=list(CASES))
    asked = parser.parse_args()
    for year in asked.year or CASES:
        print_case(year, asked.policy or list(POLICIES), asked.paths)
