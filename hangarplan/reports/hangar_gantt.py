"""The Gantt chart with a lane for each hangar, above the hangars' use and capacity by day."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from hangarplan.reports.axes import Scale
from hangarplan.reports.drawing import FULL_WIDTH, Drawing, shortened, text_width
from hangarplan.reports.timeline import HEADER, Timeline, days_shown, panels, spans_of, steps
from hangarplan.scoring.run import CheckRow, Run
from simulator.arrays import Ints
from simulator.problem import Problem, Visit

# These are in pixels: the margin for names, the heights of a lane, a bar and the strip of load,
# and a tail's font size.
_LEFT = 78
_LANE = 20
_BAR = 15
_LOAD = 56
_TAIL_SIZE = 10


class _Reserved(NamedTuple):
    """A visit that holds a hangar."""

    tail: str
    visit: Visit


def hangar_gantt(run: Run) -> list[Drawing]:
    """Return a drawing for each year, which makes a bar wide enough for its tail."""
    problem = run.loaded.problem
    shown = days_shown(run)
    calendar = problem.calendar
    load = hangars_in_use(run)[:shown]
    reserved = _reserved_lanes(problem)
    tails = _bar_names(problem)
    most = max(int(load.max()), int(calendar.hangars[:shown].max()), 1)
    drawings = []
    for days in panels(calendar, shown):
        first = calendar.date_of(days.start)
        last = calendar.date_of(days.stop - 1)
        checks = [c for c in run.heavy_checks if c.hangar and c.start <= last and c.end >= first]
        hangars = max(1, len(problem.named_hangars), *(check.hangar or 1 for check in checks))
        lanes = [[each for each in lane if _falls_in(each.visit, days)] for lane in reserved]
        lanes = [lane for lane in lanes if lane]
        names = _hangar_names(problem, hangars) + ["Reserved"] * len(lanes)
        bottom = HEADER + _LANE * len(names) + _LOAD
        drawing = Drawing(f"Heavy checks by hangar, {first} to {last}", FULL_WIDTH, bottom + 4)
        timeline = Timeline(drawing, calendar, days, _LEFT)
        timeline.backdrop(bottom)
        for n, name in enumerate(names, 1):
            level = HEADER + _LANE * n
            drawing.text("name end", _LEFT - 8, level - 6, name)
            kind = "axis" if n == len(names) else "lane"
            drawing.line(kind, [(_LEFT, level), (timeline.x.last_pixel, level)])
        for check in checks:
            _draw_check(timeline, check, tails[check.tail])
        for n, lane in enumerate(lanes, hangars):
            for tail, visit in lane:
                if bar := timeline.visit(tail, visit, _bar_top(n), _BAR):
                    _name_bar(drawing, "on-visit", bar, _bar_top(n), tails[tail])
        _draw_load(timeline, load, Scale(0, most, bottom, bottom - _LOAD + 16))
        drawings.append(drawing)
    return drawings


def _draw_check(timeline: Timeline, check: CheckRow, names: list[str]) -> None:
    """Draw a check's bar, and the marks of its faults in the year in which they arise."""
    top = _bar_top((check.hangar or 1) - 1)
    if not (bar := timeline.check(check, top, _BAR)):
        return
    left, right = bar
    day_of = timeline.calendar.day_of
    _name_bar(timeline.drawing, f"on-{check.check}", bar, top, names)
    if check.late_days and day_of(check.start) in timeline.days:
        timeline.drawing.mark("late", left + 2, top + 1)
    if check.extra_slots and day_of(check.end) in timeline.days:
        timeline.drawing.mark("extra", right - 2, top + 1)


def _hangar_names(problem: Problem, count: int) -> list[str]:
    named = [shortened(hangar.name, 11, _LEFT - 10) for hangar in problem.named_hangars]
    return named + ["Other" if named else f"Hangar {n + 1}" for n in range(len(named), count)]


def hangars_in_use(run: Run) -> Ints:
    """Return the hangars in use on each day of the calendar, reserved visits included."""
    calendar = run.loaded.problem.calendar
    load = np.zeros(len(calendar), np.int64)
    for check in run.heavy_checks:
        load[calendar.day_of(check.start) : calendar.day_of(check.end) + 1] += bool(check.hangar)
    for _, visit in _reserved_visits(run.loaded.problem):
        load[visit.first_day : visit.last_day + 1] += 1
    return load


def _draw_load(timeline: Timeline, load: Ints, y: Scale) -> None:
    drawing = timeline.drawing
    calendar = timeline.calendar
    first = max(timeline.days.start, 0)
    stop = min(timeline.days.stop, len(load))
    used = load[first:stop]
    capacity = calendar.hangars[first:stop]

    floor = y(0)
    outline = steps(timeline, used, first, y)
    drawing.line("load", [(timeline.x(first), floor), *outline, (timeline.x(stop), floor)])
    # A weekend above capacity costs nothing.
    over = np.flatnonzero((used > capacity) & calendar.working[first:stop])
    for n in over.tolist():
        tip = f"{calendar.date_of(first + n)}: {used[n]} in use, capacity {capacity[n]}"
        height = y(capacity[n]) - y(used[n])
        timeline.span("excess", first + n, first + n + 1, y(used[n]), height, tip)
    drawing.line("capacity", steps(timeline, capacity, first, y))
    for count in np.unique(capacity[capacity > 0]).tolist():
        for begin, end in spans_of(capacity == count):
            if timeline.x(end) - timeline.x(begin) > 22:
                drawing.text("count", timeline.x(first + begin) + 4, y(count) - 3, str(count))
    drawing.text("name end", _LEFT - 8, floor - 16, "In use")


def _reserved_visits(problem: Problem) -> list[_Reserved]:
    return [
        _Reserved(each.tail, visit)
        for each in problem.fleet
        for visit in each.visits
        if visit.heavy
    ]


def _reserved_lanes(problem: Problem) -> list[list[_Reserved]]:
    """Give visits lanes of their own, so that the hangars keep the schedule's numbers."""
    lanes: list[list[_Reserved]] = []
    for each in sorted(_reserved_visits(problem), key=lambda each: each.visit.first_day):
        free = [lane for lane in lanes if lane[-1].visit.last_day < each.visit.first_day]
        if free:
            free[0].append(each)
        else:
            lanes.append([each])
    return lanes


def _falls_in(visit: Visit, days: range) -> bool:
    return visit.first_day < days.stop and visit.last_day >= days.start


def _bar_top(lane: int) -> float:
    return HEADER + _LANE * lane + (_LANE - _BAR) / 2


def _bar_names(problem: Problem) -> dict[str, list[str]]:
    """Return each tail in full, then without a prefix such as "PH-" if it stays unique."""
    ends = {each.tail: re.split(r"[-_ ]", each.tail)[-1] for each in problem.fleet}
    counts = Counter(ends.values())
    return {tail: [tail, end] if counts[end] == 1 else [tail] for tail, end in ends.items()}


def _name_bar(
    drawing: Drawing, kind: str, bar: tuple[float, float], top: float, names: list[str]
) -> None:
    left, right = bar
    for name in names:
        if text_width(name, _TAIL_SIZE) + 2 <= right - left:
            drawing.text(f"{kind} middle", (left + right) / 2, top + 11, name)
            return
