"""Runs written out row by row, with no search and no simulator."""

from dataclasses import replace
from datetime import date
from types import SimpleNamespace

from hangarplan.scoring.run import CheckRow, Run
from tests import builders

ODD_TAILS = ["=1+1", "<b>", "+1", "007", "1E5", "a,b;c", "'x", "http://x", "Ärø-Ж", "[bold]"]


def row(tail="A", start="2024-01-08", end="2024-01-12", **changes):
    start, end = date.fromisoformat(start), date.fromisoformat(end)
    plain = CheckRow(tail, "C", start, "1.10", end, 1, start, "FH", 990.0, 10.0, 0.02, 0.0, 0, 0)
    return replace(plain, **changes)


def a_check(tail="A", day="2024-01-03", **changes):
    return row(tail, day, day, check="A", hangar=None, **changes)


def run(*rows, problem=None, **summary):
    """Unless given a problem: 150 days from 1 January 2024, for the tails in the rows."""
    tails = dict.fromkeys(each.tail for each in rows)
    loaded = SimpleNamespace(
        name="fleet.csv",
        problem=problem or builders.problem(*map(builders.aircraft, tails)),
        settings=SimpleNamespace(count_from=None),
    )
    nominal = {"late_days": 0, "extra_slots": 0, "p_clean": 1, "heavy_checks": len(rows)}
    plain = {key: [] for key in ("broken_rules", "breaches", "notes", "pile_up", "missing_checks")}
    plain["nominal"] = nominal | {"heavy_mean_fh": 990}
    return Run(loaded, None, plain | summary, list(rows))
