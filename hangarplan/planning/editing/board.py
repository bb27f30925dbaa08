"""A scored draft, laid out for a chart."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby, islice
from typing import Literal

import numpy as np

from hangarplan.planning.editing import views
from hangarplan.planning.editing.costs import score_of
from hangarplan.planning.editing.slots import slot_changes
from hangarplan.planning.editing.state import Place, State, placed_rows
from hangarplan.reports.verdict import shortfall, verdict
from hangarplan.reports.verdict_changes import revision
from hangarplan.scoring.run import CheckRow, Run
from simulator.arrays import Ints
from simulator.commitments import Blackout, Window
from simulator.problem import Problem

_WINDOW = 0.2  # of the days from one check to the next one's due day
# One check at 1% is a fifth of all the risk that the default plan may take.
_HIGH_RISK = 0.01


def board_of(run: Run, state: State, checks: list[views.Check]) -> views.Board:
    problem, summary = run.loaded.problem, run.summary
    calendar, days = problem.calendar, _days(run)
    hangars = usual(calendar.hangars[: calendar.horizon])
    names = [hangar.name for hangar in problem.named_hangars]
    lanes = max(hangars, len(names), *(row.hangar or 0 for row in run.checks))
    sentences = verdict(run)
    # The score shows a missed target, and the next sentence gives its cause.
    told_apart = {*revision(run), *islice(shortfall(run), 1)}
    return views.Board(
        name=run.loaded.name,
        start=calendar.begin.isoformat(),
        end=calendar.end.isoformat(),
        verdict=sentences,
        headline=[each for each in sentences if each not in told_apart],
        score=score_of(run),
        faults=faults_of(run),
        notes=summary.notes,
        lists_a_checks=run.lists_a_checks,
        aircraft=list(_fleet(run)),
        hangars=names + [f"Hangar {n + 1}" for n in range(len(names), lanes)],
        usual_hangars=hangars,
        days=days,
        closed=list(_closed(problem, days["hangars"])),
        slot_changes=slot_changes(state.loaded.settings.events),
        checks=checks,
    )


def usual(capacity: Ints) -> int:
    """The commonest on the days that have any."""
    return int(np.bincount(capacity[capacity > 0], minlength=1).argmax())


def faults_of(run: Run) -> list[str]:
    return [*run.summary.broken_rules, *run.summary.breaches]


def released(problem: Problem, place: Place, before: CheckRow | None) -> float:
    """The day on which a check's counters stood at zero."""
    if before:
        return problem.calendar.day_of(before.end) + 1
    aircraft = problem.fleet[place.aircraft]
    interval = aircraft.c_interval if place.is_heavy else aircraft.a_interval
    return aircraft.in_service - interval.used.days


def checks_of(run: Run, state: State, first: State) -> list[views.Check]:
    problem, found = state.loaded.problem, []
    calendar, last = problem.calendar, dict[tuple[int, bool], CheckRow]()
    for place, row in placed_rows(run):
        opens = was = None
        if row.due:
            due = calendar.day_of(row.due)
            interval = due - released(problem, place, last.get(place[:2]))
            opens = calendar.date_of(max(round(due - _WINDOW * interval), 0))
        last[place[:2]] = row
        i = place.aircraft
        if state.heavy[i] is not first.heavy[i] or state.light[i] is not first.light[i]:
            was = calendar.date_of(first.day(place))
        found.append(
            views.Check(
                id=state.name(place),
                tail=row.tail,
                kind=row.check,
                label=row.label,
                start=row.start.isoformat(),
                end=row.end.isoformat(),
                hangar=row.hangar,
                place=row.place,
                due=_text(row.due),
                limit=row.binding_limit,
                window_from=_text(opens),
                fh=row.fh,
                unused_fh=row.unused_fh,
                p_late=row.p_late,
                p_extra_slot=row.p_extra_slot,
                risk=_risk(row),
                late_days=row.late_days,
                extra_slots=row.extra_slots,
                merged=bool(row.merged),
                tolerance=row.tolerance,
                pinned=place in state.pins,
                commitments=[
                    each.name
                    for each in problem.fleet[i].commitments
                    if isinstance(each, Window) and place.is_heavy and each.check == place.number
                ],
                was=None if was == row.start else _text(was),
            )
        )
    return found


def _text(day: date | None) -> str | None:
    return day.isoformat() if day else None


def _risk(row: CheckRow) -> Literal["unknown", "none", "low", "high", "certain"]:
    if row.late_days or row.extra_slots:
        return "certain"
    if row.p_late is None:
        return "unknown"
    chance = max(row.p_late, row.p_extra_slot or 0)
    return "high" if chance >= _HIGH_RISK else "low" if chance else "none"


def _period(problem: Problem, first: int, last: int, name: str) -> views.Period:
    begin, end = (problem.calendar.date_of(day).isoformat() for day in (max(first, 0), last))
    return views.Period(first=begin, last=end, name=name)


def _fleet(run: Run) -> Iterator[views.Aircraft]:
    problem, summary = run.loaded.problem, run.summary
    leaving = {each.tail: each.due.isoformat() for each in summary.phase_outs}
    missing: dict[str, list[views.Missing]] = {aircraft.tail: [] for aircraft in problem.fleet}
    for heavy in summary.missing_checks:
        missing[heavy.tail].append(views.Missing(kind="heavy", due=heavy.due.isoformat()))
    for light in summary.missing_a_checks:
        missing[light.tail].append(views.Missing(kind="A", due=light.due.isoformat()))
    for aircraft in problem.fleet:
        visits, running = [], False
        for visit in aircraft.visits:
            running |= (under_way := visit.last_day < aircraft.in_service)
            kind = "heavy" if visit.heavy else "light"
            name = "Check in progress" if under_way else f"Reserved {kind} visit"
            visits.append(_period(problem, visit.first_day, visit.last_day, name))
        joins = aircraft.in_service > 0 and not running
        yield views.Aircraft(
            tail=aircraft.tail,
            type=aircraft.type,
            joins=problem.calendar.date_of(aircraft.in_service).isoformat() if joins else None,
            leaves=leaving.get(aircraft.tail),
            visits=visits,
            blackouts=[
                _period(problem, each.first_day, each.last_day, each.name)
                for each in aircraft.commitments
                if isinstance(each, Blackout)
            ],
            missing=missing[aircraft.tail],
        )


def _days(run: Run) -> views.Days:
    problem, calendar = run.loaded.problem, run.loaded.problem.calendar
    hangars, a_slots = problem.hangars_held(), calendar.a_slots - problem.a_slots_free()
    count = calendar.horizon
    for row in run.checks:
        first, until = calendar.day_of(row.start), calendar.day_of(row.end) + 1
        hangars[first:until] += row.hangar is not None
        a_slots[first] += not (row.is_heavy or row.merged)
        count = max(count, until)
    return views.Days(
        working=calendar.working[:count].astype(int).tolist(),
        hangars=calendar.hangars[:count].tolist(),
        hangars_used=(hangars * calendar.working)[:count].tolist(),
        a_slots=calendar.a_slots[:count].tolist(),
        a_slots_used=a_slots[:count].tolist(),
    )


def _closed(problem: Problem, hangars: list[int]) -> Iterator[views.Period]:
    day = 0
    for is_open, days in groupby(hangars, bool):
        count = len(list(days))
        if not is_open and problem.calendar.working[day : day + count].any():
            yield _period(problem, day, day + count - 1, "No hangar is open")
        day += count
