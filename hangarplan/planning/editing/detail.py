"""One check in detail. Why it stands where it does is found by trying it on later days."""

from collections.abc import Callable, Iterator
from typing import cast

from hangarplan.common.wording import LIMITS, counted, listed
from hangarplan.planning.editing import views
from hangarplan.planning.editing.counters import cycles_flown, limits_of, release_day
from hangarplan.planning.editing.score import effect_words, new_faults, score_of
from hangarplan.planning.editing.state import CheckKey, DraftState, keyed_rows
from hangarplan.scoring.run import CheckRow, Run
from simulator.calendar import Calendar
from simulator.due import Limit

# This scores a state on the draft's sample.
_Rescore = Callable[[DraftState], Run]


def detail_of(run: Run, state: DraftState, check: views.Check, rescore: _Rescore) -> views.Detail:
    """Explain one check of a state, where `run` is what `rescore` gives for that state."""
    problem = state.loaded.problem
    key = state.find(check["id"])
    rows = dict(keyed_rows(run))
    row = rows[key]
    return views.Detail(
        check=check,
        type=problem.fleet[key.aircraft].type,
        working_days=_working_days(problem.calendar, row),
        counters=list(_counters(state, key, row, rows.get(key.previous))),
        due_words=_due_words(row),
        reasons=[*_circumstances(check, row), *_why_not_later(run, state, key, row, rescore)],
    )


def _working_days(calendar: Calendar, row: CheckRow) -> int:
    if not row.is_heavy:
        return 1
    return int(calendar.working[calendar.day_of(row.start) : calendar.day_of(row.end) + 1].sum())


def _counters(
    state: DraftState, key: CheckKey, row: CheckRow, previous: CheckRow | None
) -> Iterator[views.Counter]:
    """Yield the DY, FH and FC at the check's start. The FC are left out if they are not known."""
    problem = state.loaded.problem
    days = problem.calendar.day_of(row.start) - release_day(problem, key, previous)
    used = {Limit.DY: round(days, 1), Limit.FH: row.fh}
    cycles = cycles_flown(state)
    if key in cycles:
        used[Limit.FC] = cycles[key]
    allowed = limits_of(state.loaded, key)
    for limit, amount in used.items():
        yield views.Counter(
            unit=cast(views.Unit, limit.label),
            used=amount,
            limit=round(allowed[limit], 1) if limit in allowed else None,
            binds=row.binding_limit == limit.label,
        )


def _due_words(row: CheckRow) -> str:
    if not row.due:
        return "It falls due long after the horizon."
    days_early = (row.due - row.start).days
    if days_early > 0:
        when = f"{counted(days_early, 'day')} before"
    elif days_early < 0:
        when = f"{counted(-days_early, 'day')} after"
    else:
        when = "on"
    limit = LIMITS.get(row.binding_limit or "", "its limits")
    return f"It falls due on {row.due}, by {limit}, and starts {when} that day."


def _circumstances(check: views.Check, row: CheckRow) -> Iterator[str]:
    """Yield what holds the check on its day, and what it takes there."""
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


def _why_not_later(
    run: Run, state: DraftState, key: CheckKey, row: CheckRow, rescore: _Rescore
) -> Iterator[str]:
    """Yield what closes the days up to the check's due day, or what a start on them would do."""
    calendar = state.loaded.problem.calendar
    start = state.day(key)
    due = calendar.day_of(row.due) if row.due else calendar.horizon
    if start >= due:
        yield "It has no day to spare." if start == due else "It needs an earlier day."
        return
    if due >= calendar.horizon:
        yield "If all goes as expected it could wait until after the horizon."

    later_days = range(start + 1, min(due + 1, calendar.horizon))
    if not later_days:
        return
    is_open = (calendar.hangars > 0) & calendar.working if key.is_heavy else calendar.a_slots > 0
    open_days = [day for day in later_days if is_open[day]]
    if not open_days:
        slot = "hangar" if key.is_heavy else "A slot"
        yield f"No {slot} is open on any later day up to {calendar.date_of(later_days[-1])}."
        return
    if key.is_heavy and not calendar.hangars[later_days[-1]]:
        yield f"No hangar is open after {calendar.date_of(open_days[-1])} until it is due."
    yield from _trials(run, state, key, open_days, rescore)


def _trials(
    run: Run, state: DraftState, key: CheckKey, open_days: list[int], rescore: _Rescore
) -> Iterator[str]:
    """Try the check on the first and on the last of these days that keep the rules."""
    first = next((day for day in open_days if not state.obstacle(key, day)), None)
    if first is None:
        yield f"No later day keeps the rules. On the next, {state.obstacle(key, open_days[0])}."
        return
    last = next(day for day in reversed(open_days) if not state.obstacle(key, day))
    trials = {first: "the next open day"}
    if last != first:
        trials[last] = "the last open day before it is late"
    for day, description in trials.items():
        trial = rescore(state.moved(key, day))
        start = state.loaded.problem.calendar.date_of(day)
        effect = effect_words(score_of(run), score_of(trial))
        sentence = f"A start on {start}, {description}, {effect}."
        if faults := new_faults(run, trial):
            sentence += f" Then {faults[0]}."
        yield sentence
