"""Runs written out row by row, with no search and no simulator."""

from dataclasses import replace
from datetime import date
from types import SimpleNamespace

from hangarplan.scoring.run import CheckRow, Run
from hangarplan.scoring.summary import Figures, RunSummary
from tests import builders

ODD_TAILS = ["=1+1", "<b>", "+1", "007", "1E5", "a,b;c", "'x", "http://x", "Ärø-Ж", "[bold]"]


def row(tail="A", start="2024-01-08", end="2024-01-12", **changes):
    start = date.fromisoformat(start)
    end = date.fromisoformat(end)
    plain = CheckRow(tail, "C", start, "1.10", end, 1, start, "FH", 990.0, 10.0, 0.02, 0.0, 0, 0)
    return replace(plain, **changes)


def a_check(tail="A", day="2024-01-03", **changes):
    return row(tail, day, day, check="A", hangar=None, **changes)


def run(*rows, problem=None, notes=(), phase_outs=(), missing_checks=()):
    """Unless given a problem: 150 days from 1 January 2024, for the tails in the rows."""
    tails = dict.fromkeys(each.tail for each in rows)
    problem = problem or builders.problem(*map(builders.aircraft, tails))
    loaded = SimpleNamespace(
        name="fleet.csv",
        problem=problem,
        start=problem.calendar.begin,
        resolved=SimpleNamespace(stated_fleet=problem.fleet),
        settings=SimpleNamespace(count_from=None),
        warning=None,
    )
    nominal = Figures(
        cost=10 * len(rows),
        heavy_checks=len(rows),
        heavy_mean_fh=990,
        late_days=0,
        extra_slots=0,
        p_on_time=1,
        p_no_extra_slot=1,
        p_clean=1,
    )
    unlisted = {"label": None, "binding_limit": "FH"}
    summary = RunSummary(
        broken_rules=[],
        breaches=[],
        assumed_spread=[],
        nominal=nominal,
        missing_checks=[unlisted | {"late_days": 1} | each for each in missing_checks],
        phase_outs=[unlisted | each for each in phase_outs],
        due_after_horizon=[],
        pile_up=[],
        notes=notes,
    )
    return Run(loaded, None, summary, list(rows))
