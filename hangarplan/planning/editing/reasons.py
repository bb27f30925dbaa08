"""One check in detail. Why it stands where it does is found by trying it on later days."""

from collections.abc import Callable, Iterator
from typing import Literal

from hangarplan.common.wording import LIMITS, counted, listed
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.planning.editing import views
from hangarplan.planning.editing.board import faults_of, released
from hangarplan.planning.editing.costs import change_words, score_of
from hangarplan.planning.editing.counters import cycles_flown
from hangarplan.planning.editing.state import Place, State, placed_rows
from hangarplan.scoring.run import CheckRow, Run
from simulator.problem import NO_USAGE

Scorer = Callable[[State], Run]
_UNITS: tuple[Literal["DY", "FH", "FC"], ...] = "DY", "FH", "FC"


def detail_of(run: Run, state: State, check: views.Check, scored: Scorer) -> views.Detail:
    place, problem = state.find(check["id"]), state.loaded.problem
    rows = dict(placed_rows(run))
    row, before = rows[place], rows.get(place._replace(number=place.number - 1))
    first, last = (problem.calendar.day_of(day) for day in (row.start, row.end))
    return views.Detail(
        check=check,
        type=problem.fleet[place.aircraft].type,
        working_days=int(problem.calendar.working[first : last + 1].sum()) if row.is_heavy else 1,
        counters=_counters(state, place, row, first - released(problem, place, before)),
        due_words=_due_words(row),
        reasons=[*_holds(check, row), *_later(run, state, place, row, scored)],
    )


def _counters(state: State, place: Place, row: CheckRow, days: float) -> list[views.Counter]:
    aircraft = state.loaded.problem.fleet[place.aircraft]
    interval = aircraft.c_interval if place.is_heavy else aircraft.a_interval
    owed = NO_USAGE if place.number else interval.tolerance_used
    used = round(days, 1), row.fh, cycles_flown(state).get(place)
    return [
        views.Counter(
            unit=unit,
            used=amount,
            limit=None if limit >= NO_LIMIT else round(limit - less, 1),
            binds=row.binding_limit == unit,
        )
        for unit, amount, limit, less in zip(_UNITS, used, interval.limit, owed, strict=True)
        if amount is not None
    ]


def _due_words(row: CheckRow) -> str:
    if not row.due:
        return "It falls due long after the horizon."
    days = (row.due - row.start).days
    when = f"{counted(abs(days), 'day')} {'before' if days > 0 else 'after'}" if days else "on"
    limit = LIMITS.get(row.binding_limit or "", "its limits")
    return f"It falls due on {row.due}, by {limit}, and starts {when} that day."


def _holds(check: views.Check, row: CheckRow) -> Iterator[str]:
    if check["was"]:
        yield f"It was moved here from {check['was']}."
    if check["pinned"]:
        yield "It is pinned, so optimising again keeps it here."
    if check["commitments"]:
        yield f"It is bound by {listed(check['commitments'])}."
    if row.merged:
        yield "It lies inside the aircraft's heavy check, and so takes no A slot."
    if row.late_days:
        yield f"The aircraft stands on the ground for {counted(row.late_days, 'day')} before it."
    if row.extra_slots:
        yield f"It finds no room, and takes {counted(row.extra_slots, 'extra slot')}."
    if row.tolerance:
        yield f"It uses tolerance: {row.tolerance}."


def _later(run: Run, state: State, place: Place, row: CheckRow, scored: Scorer) -> Iterator[str]:
    calendar, start = state.loaded.problem.calendar, state.day(place)
    due = calendar.day_of(row.due) if row.due else calendar.horizon
    if start >= due:
        yield "It has no day to spare." if start == due else "It needs an earlier day."
        return
    days = range(start + 1, min(due + 1, calendar.horizon))
    if due >= calendar.horizon:
        yield "If all goes as expected it could wait until after the horizon."
    is_open = (calendar.hangars > 0) & calendar.working if place.is_heavy else calendar.a_slots > 0
    open_days = [day for day in days if is_open[day]]
    what = "hangar" if place.is_heavy else "A slot"
    if days and not open_days:
        yield f"No {what} is open on any later day up to {calendar.date_of(days[-1])}."
    elif place.is_heavy and open_days and not calendar.hangars[days[-1]]:
        closing = calendar.date_of(open_days[-1])
        yield f"No hangar is open after {closing} until it is due."
    first = next((day for day in open_days if not state.obstacle(place, day)), None)
    if first is None:
        if open_days:
            cause = state.obstacle(place, open_days[0])
            yield f"No later day keeps the rules. On the next, {cause}."
        return
    last = next(day for day in reversed(open_days) if not state.obstacle(place, day))
    trials = {last: "the last open day before it is late", first: "the next open day"}
    for day, name in sorted(trials.items()):
        other = scored(state.moved(place, day))
        words = change_words(score_of(run), score_of(other))
        faults = [fault for fault in faults_of(other) if fault not in faults_of(run)]
        yield f"A start on {calendar.date_of(day)}, {name}, {words}." + "".join(
            f" Then {fault}." for fault in faults[:1]
        )
