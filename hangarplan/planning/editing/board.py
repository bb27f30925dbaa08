"""The board: a scored draft's checks, aircraft and capacity, laid out for a chart."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby

import numpy as np

from hangarplan.common.notes import Rank, of_rank
from hangarplan.planning.editing import views
from hangarplan.planning.editing.counters import release_day
from hangarplan.planning.editing.score import faults_of, score_of
from hangarplan.planning.editing.slot_changes import slot_changes
from hangarplan.planning.editing.state import CheckKey, DraftState, keyed_rows
from hangarplan.reports.verdict import headline, verdict_with_warnings, warnings_of
from hangarplan.scoring.overdue import overdue_by_tail
from hangarplan.scoring.run import CheckRow, Run
from simulator.arrays import Ints
from simulator.commitments import Blackout, Window
from simulator.problem import Aircraft, Problem

# The chart shades this last share of a check's interval as its due window.
_DUE_WINDOW_SHARE = 0.2
# One check with this chance of going wrong takes a fifth of the risk that a 95% target allows.
_HIGH_RISK = 0.01


def board_of(run: Run, state: DraftState, checks: list[views.Check]) -> views.Board:
    """Return the board of a scored state. `checks` is what `checks_of` gave for it."""
    problem = run.loaded.problem
    calendar = problem.calendar
    days = _days(run)
    usual_hangars = usual_capacity(calendar.hangars[: calendar.horizon])
    return views.Board(
        name=run.loaded.name,
        start=calendar.begin.isoformat(),
        end=calendar.end.isoformat(),
        verdict=verdict_with_warnings(run),
        headline=headline(run),
        score=score_of(run),
        faults=faults_of(run),
        notes=run.summary.notes,
        warnings=warnings_of(run),
        harmless_notes=of_rank(run.summary.notes, Rank.HARMLESS),
        lists_a_checks=run.lists_a_checks,
        aircraft=list(_fleet(run)),
        hangars=_lane_names(run, usual_hangars),
        usual_hangars=usual_hangars,
        days=days,
        closed=list(_closed_periods(problem, days["hangars"])),
        slot_changes=slot_changes(state.loaded.settings.events),
        checks=checks,
    )


def usual_capacity(capacity: Ints) -> int:
    """Return the commonest number of hangars or slots, among the days that have any."""
    return int(np.bincount(capacity[capacity > 0], minlength=1).argmax())


def checks_of(run: Run, state: DraftState, unedited: DraftState) -> list[views.Check]:
    """Return the checks of a scored state, in start order. Those that were moved say from where."""
    problem = state.loaded.problem
    rows = dict(keyed_rows(run))
    checks = []
    for key, row in rows.items():
        previous = rows.get(key.previous)
        first_start = problem.calendar.date_of(unedited.day(key))
        checks.append(
            views.Check(
                id=state.name(key),
                tail=row.tail,
                kind=row.check,
                label=row.label,
                start=row.start.isoformat(),
                end=row.end.isoformat(),
                hangar=row.hangar,
                place=row.place,
                due=_iso(row.due),
                limit=row.binding_limit,
                window_from=_iso(_due_window_start(problem, key, row, previous)),
                fh=row.fh,
                unused_fh=row.unused_fh,
                p_late=row.p_late,
                p_extra_slot=row.p_extra_slot,
                risk=_risk(row),
                late_days=row.late_days,
                extra_slots=row.extra_slots,
                merged=bool(row.merged),
                tolerance=row.tolerance,
                pinned=key in state.pins,
                commitments=_commitments_on(problem, key),
                was=None if first_start == row.start else first_start.isoformat(),
            )
        )
    return checks


def _lane_names(run: Run, usual_hangars: int) -> list[str]:
    """Name a lane for each hangar that is usual, named or used."""
    names = [hangar.name for hangar in run.loaded.problem.named_hangars]
    most_used = max((row.hangar or 0 for row in run.checks), default=0)
    lanes = max(usual_hangars, most_used)
    return names + [f"Hangar {n + 1}" for n in range(len(names), lanes)]


def _iso(day: date | None) -> str | None:
    return day.isoformat() if day else None


def _due_window_start(
    problem: Problem, key: CheckKey, row: CheckRow, previous: CheckRow | None
) -> date | None:
    if row.due is None:
        return None
    due = problem.calendar.day_of(row.due)
    interval_days = due - release_day(problem, key, previous)
    return problem.calendar.date_of(max(round(due - _DUE_WINDOW_SHARE * interval_days), 0))


def _risk(row: CheckRow) -> views.Risk:
    if row.late_days or row.extra_slots:
        return "certain"
    if row.p_late is None:
        return "unknown"
    chance = max(row.p_late, row.p_extra_slot or 0)
    if chance >= _HIGH_RISK:
        return "high"
    return "low" if chance else "none"


def _commitments_on(problem: Problem, key: CheckKey) -> list[str]:
    """Name the input's pins and windows on a check's start. Only a heavy check can have any."""
    if not key.is_heavy:
        return []
    commitments = problem.fleet[key.aircraft].commitments
    return [
        each.name for each in commitments if isinstance(each, Window) and each.check == key.number
    ]


def _fleet(run: Run) -> Iterator[views.Aircraft]:
    problem = run.loaded.problem
    leaving = {each.tail: each.due for each in run.summary.phase_outs}
    missing = _missing_by_tail(run)
    overdue = overdue_by_tail(run.summary.overdue)
    for aircraft in problem.fleet:
        yield views.Aircraft(
            tail=aircraft.tail,
            type=aircraft.type,
            joins=_iso(_joining_date(problem, aircraft)),
            leaves=_iso(leaving.get(aircraft.tail)),
            visits=list(_visits(problem, aircraft)),
            blackouts=[
                _period(problem, each.first_day, each.last_day, each.name)
                for each in aircraft.commitments
                if isinstance(each, Blackout)
            ],
            missing=missing[aircraft.tail],
            overdue=overdue.get(aircraft.tail),
        )


def _missing_by_tail(run: Run) -> dict[str, list[views.Missing]]:
    missing: dict[str, list[views.Missing]] = {each.tail: [] for each in run.loaded.problem.fleet}
    for heavy in run.summary.missing_checks:
        missing[heavy.tail].append(views.Missing(kind="heavy", due=heavy.due.isoformat()))
    for a_check in run.summary.missing_a_checks:
        missing[a_check.tail].append(views.Missing(kind="A", due=a_check.due.isoformat()))
    return missing


def _joining_date(problem: Problem, aircraft: Aircraft) -> date | None:
    """Return when an aircraft joins the fleet, or None if it is in it, flying or in a check."""
    is_in_check = any(visit.last_day < aircraft.in_service for visit in aircraft.visits)
    if aircraft.in_service <= 0 or is_in_check:
        return None
    return problem.calendar.date_of(aircraft.in_service)


def _visits(problem: Problem, aircraft: Aircraft) -> Iterator[views.Period]:
    for visit in aircraft.visits:
        if visit.last_day < aircraft.in_service:
            name = "Check in progress"
        else:
            name = "Reserved heavy visit" if visit.heavy else "Reserved light visit"
        yield _period(problem, visit.first_day, visit.last_day, name)


def _days(run: Run) -> views.Days:
    """Return the capacity of each day, and how much of it the visits and the checks use."""
    problem = run.loaded.problem
    calendar = problem.calendar
    hangars_used = problem.hangars_held()
    a_slots_used = calendar.a_slots - problem.a_slots_free()
    length = calendar.horizon
    for row in run.checks:
        start = calendar.day_of(row.start)
        day_after = calendar.day_of(row.end) + 1
        if row.hangar is not None:
            hangars_used[start:day_after] += 1
        if not (row.is_heavy or row.merged):
            a_slots_used[start] += 1
        length = max(length, day_after)
    return views.Days(
        working=calendar.working[:length].astype(int).tolist(),
        hangars=calendar.hangars[:length].tolist(),
        hangars_used=(hangars_used * calendar.working)[:length].tolist(),
        a_slots=calendar.a_slots[:length].tolist(),
        a_slots_used=a_slots_used[:length].tolist(),
    )


def _closed_periods(problem: Problem, hangars: list[int]) -> Iterator[views.Period]:
    """Yield the periods with no hangar, but for those that have no working day."""
    first = 0
    for is_open, days in groupby(hangars, bool):
        day_after = first + len(list(days))
        if not is_open and problem.calendar.working[first:day_after].any():
            yield _period(problem, first, day_after - 1, "No hangar is open")
        first = day_after


def _period(problem: Problem, first: int, last: int, name: str) -> views.Period:
    """Return a period as dates. One that began before the plan is shown from the status date."""
    calendar = problem.calendar
    return views.Period(
        first=calendar.date_of(max(first, 0)).isoformat(),
        last=calendar.date_of(last).isoformat(),
        name=name,
    )
