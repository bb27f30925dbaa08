"""What one run comes to in the nominal scenario."""

from collections.abc import Collection
from typing import NamedTuple

from hangarplan.scoring.run import Run
from hangarplan.studies.whatif.cycles import mean_cycles
from hangarplan.studies.whatif.study import StudyRow
from simulator.problem import Problem


class Checks(NamedTuple):
    heavy: int
    light: int


def nominal_row(name: str, folder: str, run: Run, baseline: Run) -> StudyRow:
    nominal, problem = run.summary.nominal, run.loaded.problem
    schedule, light = run.tables()
    heavy_cycles, a_cycles = mean_cycles(
        run.loaded, schedule, light if run.lists_a_checks else None
    )
    # No check at all has no mean.
    any_heavy = bool(nominal.heavy_checks)
    a_figures = run.summary.a_checks.nominal if run.summary.a_checks else None
    any_light = a_figures is not None and a_figures.a_checks > 0
    return StudyRow(
        name=name,
        folder=folder,
        aircraft=len(problem.fleet),
        same_flying=_flying(problem) == _flying(baseline.loaded.problem),
        heavy_mean_fh=nominal.heavy_mean_fh if any_heavy else None,
        heavy_mean_fc=heavy_cycles if any_heavy else None,
        heavy_checks=nominal.heavy_checks,
        extra_slots=round(nominal.extra_slots),
        a_mean_fh=a_figures.a_mean_fh if a_figures and any_light else None,
        a_mean_fc=a_cycles if any_light else None,
        a_checks=a_figures.a_checks if a_figures else None,
        a_extra_slots=round(a_figures.a_extra_slots) if a_figures else None,
        late_days=round(nominal.late_days),
        tolerance_uses=len(run.summary.tolerance or ()),
    )


def _flying(problem: Problem) -> list[object]:
    return [(each.tail, each.leaves_on, each.utilisation.hours) for each in problem.fleet]


def tails_of(run: Run) -> list[str]:
    return [aircraft.tail for aircraft in run.loaded.problem.fleet]


def checks_of(run: Run, tails: Collection[str]) -> Checks:
    """Counted from the same day as the run's own."""
    first = run.loaded.problem.calendar.date_of(run.loaded.count_from)
    heavy = [row.is_heavy for row in run.checks if row.tail in tails and row.start >= first]
    return Checks(sum(heavy), len(heavy) - sum(heavy))
