"""From a scored heavy plan and its A-checks to the run that covers both.

Nobody keeps A dates for years, so the plan's reliability stays that of the heavy model. The A
dates are judged over the coming months.
"""

from dataclasses import replace

import numpy as np

from hangarplan.common import defaults
from hangarplan.common.progress import Progress, Watcher
from hangarplan.scoring.figures import interval_of, rounded, start_of
from hangarplan.scoring.nominal import describe, tolerance_words
from hangarplan.scoring.rules import a_checks_after_phase_out
from hangarplan.scoring.run import BrokenRulesError, CheckRow, Run, Unscored
from hangarplan.scoring.summary import (
    AChecks,
    AFigures,
    AllFigures,
    AMargin,
    Figures,
    MissingACheck,
    ToleranceUse,
    UnscoredSummary,
)
from robustness.full_model import FullOutcomes, full_means, simulate_full
from scenarios.streams import Stream
from scenarios.uncertainty import Draw
from simulator.arrays import Ints, Records
from simulator.breaches import a_check_breaches
from simulator.calendar import Calendar
from simulator.explain import Due, explain_walk
from simulator.full_model import FullSimulator
from simulator.problem import Problem
from simulator.rules import broken_a_check_rules
from simulator.schedule import ACheckDays, ACheckSchedule, in_start_order, to_a_check_schedule
from simulator.simulator import Simulator


def margin_days(calendar: Calendar) -> int:
    """Return the number of days, from the status date, for which A dates are meant to be kept."""
    return min(defaults.A_MARGIN_DAYS, calendar.horizon)


def margin_of(calendar: Calendar, late_days: Ints) -> AMargin:
    """Sum up the A-checks of the coming months, from their late days in each scenario."""
    days = margin_days(calendar)
    on_time = late_days == 0
    return AMargin(
        days=days,
        until=calendar.date_of(days - 1),
        p_on_time=rounded(on_time.mean()),
        interval=interval_of(on_time),
        late_days=rounded(late_days.mean()),
    )


def with_a_checks(
    run: Run,
    a_check_days: ACheckDays,
    watch: Watcher,
    threads: int = 1,
    full_scenarios: int | None = None,
) -> Run:
    """Add A-checks to a run of heavy checks. Raises BrokenRulesError if their days break a rule.

    An A-check after a phase-out at a limit is a broken rule too, but leaves the run its figures.
    Flying fixed A dates to the end of the horizon is slow, so `full_scenarios` can limit the
    scenarios in which that is done.
    """
    loaded = run.loaded
    problem = loaded.problem
    scoring = run.scoring
    _refuse_broken_rules(run, a_check_days)

    watch(Progress("Scoring the A-checks"))
    simulator = FullSimulator(Simulator(problem))
    schedule, _ = run.tables()
    a_checks = to_a_check_schedule(a_check_days)

    def means(batches: list[Draw]) -> dict[str, float]:
        outcomes = simulate_full(simulator, schedule, a_checks, batches, threads)
        return full_means(outcomes, schedule, a_checks, problem.prices, loaded.count_from)

    soon = None
    margin = None
    all_dates_kept = None
    if scoring.scenarios:
        count = min(scoring.scenarios, full_scenarios or scoring.scenarios)
        batches = loaded.uncertainty.batches(count, scoring.seed, Stream.SCORING)
        all_dates_kept = AllFigures.model_validate(means(batches))
        batches = loaded.uncertainty.batches(scoring.scenarios, scoring.seed, Stream.SCORING)
        days = margin_days(problem.calendar)
        soon = simulate_full(simulator, schedule, a_checks, batches, threads, days)
        margin = margin_of(problem.calendar, soon.a_checks.scores.late_days)

    nominal = loaded.uncertainty.nominal()
    nominal_means = means([loaded.uncertainty.nominal])
    walked = simulator.walk(schedule, a_checks, simulator.prepare(nominal), with_due=True)
    explanation = explain_walk(problem, schedule, nominal.lengths[0], walked.heavy[0])
    described = describe(problem, explanation, nominal.lengths[0], None)
    tolerance = described.tolerance
    if tolerance is not None:
        tolerance = tolerance + _tolerance_uses(problem, a_checks, walked.a_checks[0])
    phase_outs = run.summary.phase_outs + described.phase_outs
    summary = run.summary.changed(
        broken_rules=run.summary.broken_rules
        + a_checks_after_phase_out(problem, a_check_days, phase_outs),
        breaches=run.summary.breaches
        + [each.words for each in a_check_breaches(problem, a_check_days)],
        nominal=Figures.model_validate(nominal_means),
        missing_checks=described.missing_checks,
        phase_outs=described.phase_outs,
        due_after_horizon=described.due_after_horizon,
        pile_up=described.pile_up,
        tolerance=tolerance,
        a_checks=AChecks(
            nominal=AFigures.model_validate(nominal_means),
            missing=_missing(problem, a_checks, walked.a_checks[0]),
            margin=margin,
            all_dates_kept=all_dates_kept,
        ),
    )
    rows = [
        replace(row, p_late=heavy.p_late, p_extra_slot=heavy.p_extra_slot)
        for row, heavy in zip(described.rows, run.checks, strict=True)
    ]
    rows += _rows(problem, a_checks, walked.a_checks[0], soon)
    return replace(run, summary=summary, checks=sorted(rows, key=lambda row: row.start))


def _refuse_broken_rules(run: Run, a_check_days: ACheckDays) -> None:
    if broken := broken_a_check_rules(run.loaded.problem, a_check_days):
        unscored = UnscoredSummary(
            broken_rules=run.summary.broken_rules + broken,
            breaches=run.summary.breaches,
            not_scored_because=broken,
            assumed_spread=run.summary.assumed_spread,
            overdue=run.summary.overdue,
            notes=run.summary.notes,
        )
        raise BrokenRulesError(Unscored(run.loaded, unscored))


def _rows(
    problem: Problem, a_checks: ACheckSchedule, intervals: Records, soon: FullOutcomes | None
) -> list[CheckRow]:
    date_of = problem.calendar.date_of
    rows = []
    for i, k in in_start_order(a_checks.starts).tolist():
        interval = intervals[i, k]
        day = a_checks.starts[i, k]
        due = Due.of(interval)
        risks = soon.a_checks.intervals if soon and day < margin_days(problem.calendar) else None
        rows.append(
            CheckRow(
                tail=problem.fleet[i].tail,
                check="B" if a_checks.is_b[i, k] else "A",
                start=date_of(day),
                label=f"A{k + 1}",
                end=date_of(day),
                hangar=None,
                due=date_of(due.day) if due else None,
                binding_limit=due.binding_limit.label if due else None,
                fh=round(float(interval["hours"]), 1),
                unused_fh=round(float(interval["unused_hours"]), 1),
                p_late=rounded(risks.p_late[i, k]) if risks else None,
                p_extra_slot=rounded(risks.p_extra_slot[i, k]) if risks else None,
                late_days=int(interval["late_days"]),
                extra_slots=int(interval["extra_slots"]),
                merged=bool(interval["merged"]),
                tolerance=tolerance_words(interval),
            )
        )
    return rows


def _missing(problem: Problem, a_checks: ACheckSchedule, intervals: Records) -> list[MissingACheck]:
    missing = []
    for i, listed in enumerate((a_checks.starts >= 0).sum(1).tolist()):
        last = intervals[i, listed]
        due = Due.of(last)
        if last["late_days"] and due:
            missing.append(
                MissingACheck(
                    tail=problem.fleet[i].tail,
                    due=problem.calendar.date_of(due.day),
                    binding_limit=due.binding_limit.label,
                    late_days=int(last["late_days"]),
                )
            )
    return missing


def _tolerance_uses(
    problem: Problem, a_checks: ACheckSchedule, intervals: Records
) -> list[ToleranceUse]:
    return [
        ToleranceUse(
            tail=problem.fleet[i].tail,
            label=f"A{k + 1}",
            start=start_of(problem, a_checks.starts, i, k),
            used=tolerance_words(intervals[i, k]),
        )
        for i, k in np.argwhere(intervals["tolerance_uses"]).tolist()
    ]
