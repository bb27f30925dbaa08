"""The three strategies of Deng, Santos and Verhagen (2021) on the 2019 workbook, beside Table 5."""

import argparse
import time
from collections.abc import Iterable
from importlib.resources import files

import hangarplan
from benchmarks.harness import print_table
from hangarplan.studies.whatif.api import findings_of
from hangarplan.studies.whatif.layout import PriceList
from hangarplan.studies.whatif.summary import StudyRow
from tests.hangarplan.studies.whatif.table_5 import PUBLISHED, Column, benefits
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


def table_rows(rows: list[StudyRow], prices: PriceList) -> list[list[object]]:
    """Return the table. Where the paper has a figure, it follows ours in brackets."""
    airline, *published = PUBLISHED.values()
    ours = [Column(*(getattr(row, name) for name in Column._fields)) for row in rows]

    def thousands(baseline: Column, variants: list[Column]) -> list[float]:
        totals = (sum(each.total for each in benefits(prices, baseline, own)) for own in variants)
        return [total / 1000 for total in totals]

    table: list[list[object]] = []
    for name, title in TITLES.items():
        own_figures = [getattr(column, name) for column in ours]
        published_figures = [getattr(column, name) for column in published]
        table.append([title, *side_by_side(own_figures, published_figures)])
    against_first = side_by_side(thousands(ours[0], ours), thousands(published[0], published))
    against_airline = side_by_side(thousands(airline, ours), thousands(airline, published))
    without_added = [
        f"{row.total_without_added / 1000:,.0f}" if row.total_without_added else "" for row in rows
    ]
    return [
        *table,
        ["Late days", *(row.late_days for row in rows)],
        ["Benefit against the first column", *against_first],
        ["The same without added aircraft", *without_added],
        ["Benefit against the airline's counts", *against_airline],
        ["Heavy plan holds", *(f"{row.p_clean:.1%}" for row in rows)],
    ]


def side_by_side(ours: Iterable[float], published: Iterable[float]) -> list[str]:
    """Return a cell for each plan, with our figure and then the published one."""
    return [f"{own:,.0f} ({other:,.0f})" for own, other in zip(ours, published, strict=True)]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, help="seconds for each plan")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", help="a new folder for the study")
    asked = parser.parse_args()
    began = time.perf_counter()
    case = hangarplan.load(workbook("2019"), **ALL_CHECKS["2019"])
    study = hangarplan.study(
        case, STUDY, time_limit=asked.time_limit, seed=asked.seed, out=asked.out
    )
    summary = findings_of(study).summary
    header = ["Ours (published)", *(row.name for row in summary.table)]
    print_table(header, table_rows(summary.table, summary.prices))
    seconds = time.perf_counter() - began
    print(f"Benefits are in thousands of dollars per aircraft. {seconds:.0f} s.")
