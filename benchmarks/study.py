"""The three strategies of Deng, Santos and Verhagen (2021) on the 2019 workbook, beside Table 5."""

import argparse
import time
from importlib.resources import files

import hangarplan
from benchmarks.harness import print_table
from hangarplan.studies.whatif.reader import read_study
from tests.hangarplan.studies.whatif.table_5 import PUBLISHED, Column, benefit
from tests.real_cases import ALL_CHECKS, workbook

STUDY = str(files("hangarplan.studies.whatif") / "examples" / "deng-2021.toml")
TITLES = {
    "aircraft": "Aircraft",
    "heavy_mean_fh": "C: mean FH",
    "heavy_mean_fc": "C: mean FC",
    "heavy_checks": "C: checks",
    "extra_slots": "C: extra slots",
    "a_mean_fh": "A: mean FH",
    "a_mean_fc": "A: mean FC",
    "a_checks": "A: checks",
    "a_extra_slots": "A: extra slots",
}


def table_rows(ours: list[dict]) -> list[list[str]]:
    """Each cell has our figure, and then the published one."""
    prices, (airline, *theirs) = read_study(STUDY).tables.prices, PUBLISHED.values()
    columns = [Column(**{key: row[key] for key in Column._fields}) for row in ours]

    def both(figure) -> list[str]:
        pairs = zip(columns, theirs, strict=True)
        return [
            f"{figure(own, columns):,.0f} ({figure(other, theirs):,.0f})" for own, other in pairs
        ]

    def thousands(baseline: Column, variant: Column) -> float:
        return sum(money.total for money in benefit(prices, baseline, variant)) / 1000

    without = (row["total_without_added"] for row in ours)
    return [
        *(
            [title, *both(lambda column, _, key=key: getattr(column, key))]
            for key, title in TITLES.items()
        ),
        ["Late days", *(row["late_days"] for row in ours)],
        ["Benefit against the first column", *both(lambda one, own: thousands(own[0], one))],
        ["The same without added aircraft", *(f"{x / 1000:,.0f}" if x else "" for x in without)],
        ["Benefit against the airline's counts", *both(lambda one, _: thousands(airline, one))],
        ["Heavy plan holds", *(f"{row['p_clean']:.1%}" for row in ours)],
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, help="seconds for each plan")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", help="a new folder for the study")
    began, case = time.perf_counter(), hangarplan.load(workbook("2019"), **ALL_CHECKS["2019"])
    table = hangarplan.study(case, STUDY, **vars(parser.parse_args())).summary["table"]
    print_table(["Ours (published)", *(row["name"] for row in table)], table_rows(table))
    print(
        f"Benefits are in thousands of dollars per aircraft. {time.perf_counter() - began:.0f} s."
    )
