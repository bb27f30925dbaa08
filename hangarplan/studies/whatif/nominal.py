"""What one of a study's plans comes to in the nominal scenario."""

from dataclasses import replace
from typing import NamedTuple

from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.scoring.run import Run
from hangarplan.studies.whatif.summary import StudyRow, VariantPlan
from robustness.figures import mean_at_checks
from robustness.full_model import simulate_full
from robustness.monte_carlo import heavy_model, simulate
from simulator.full_model import FullSimulator
from simulator.problem import Problem
from simulator.simulator import Simulator


class _MeanCycles(NamedTuple):
    """The mean FC at a check of each kind, or None where the input may not count cycles."""

    heavy: float | None
    a: float | None


def nominal_row(plan: VariantPlan, baseline: Run) -> StudyRow:
    """Return a plan's row, as yet without its figures of the common scenarios or its money."""
    summary = plan.run.summary
    problem = plan.run.loaded.problem
    nominal = summary.nominal
    cycles = _mean_cycles(plan.run)
    row = StudyRow(
        name=plan.name,
        folder=plan.folder,
        aircraft=len(problem.fleet),
        same_flying=_flying_of(problem) == _flying_of(baseline.loaded.problem),
        heavy_mean_fh=nominal.heavy_mean_fh if nominal.heavy_checks else None,
        heavy_mean_fc=cycles.heavy if nominal.heavy_checks else None,
        heavy_checks=nominal.heavy_checks,
        extra_slots=round(nominal.extra_slots),
        late_days=round(nominal.late_days),
        tolerance_uses=len(summary.tolerance or ()),
    )
    if summary.a_checks is None:
        return row
    a_figures = summary.a_checks.nominal
    return replace(
        row,
        a_mean_fh=a_figures.a_mean_fh if a_figures.a_checks else None,
        a_mean_fc=cycles.a if a_figures.a_checks else None,
        a_checks=a_figures.a_checks,
        a_extra_slots=round(a_figures.a_extra_slots),
    )


def _flying_of(problem: Problem) -> list[object]:
    """Return which aircraft fly, until when and how much, to compare with another fleet's."""
    return [(each.tail, each.leaves_on, each.utilisation.hours) for each in problem.fleet]


def _mean_cycles(run: Run) -> _MeanCycles:
    loaded = run.loaded
    problem = loaded.problem
    schedule, a_checks = run.tables()
    nominal = [loaded.uncertainty.nominal]
    at_a_checks = None
    if run.lists_a_checks:
        outcomes = simulate_full(FullSimulator(Simulator(problem)), schedule, a_checks, nominal)
        heavy = outcomes.heavy
        at_a_checks = mean_at_checks(
            outcomes.a_checks.intervals.cycles, a_checks.starts, loaded.count_from
        )
    else:
        heavy = simulate(heavy_model(problem), schedule, nominal)
    at_heavy_checks = mean_at_checks(heavy.intervals.cycles, schedule, loaded.count_from)

    # Without an FC limit, an input need not say how many cycles were flown before the plan.
    counts_heavy = all(each.c_counters.limit.cycles < NO_LIMIT for each in problem.fleet)
    counts_a = all(each.a_counters.limit.cycles < NO_LIMIT for each in problem.fleet)
    return _MeanCycles(
        heavy=at_heavy_checks if counts_heavy else None, a=at_a_checks if counts_a else None
    )
