"""Before and after: the heavy checks of each aircraft that has a change."""

from datetime import date, timedelta

from hangarplan.reports.drawing import FULL_WIDTH, Drawing, shortened, text_width
from hangarplan.reports.timeline import HEADER, Timeline, days_shown
from hangarplan.scoring.revision import Change, OldPlan
from hangarplan.scoring.run import Run

# These are in pixels: the heights of a lane and a bar, a tail's font size, and its widest room.
_LANE = 26
_BAR = 8
_NAME_SIZE = 11
_NAME_ROOM = 150
# More lanes than this would not fit a printed page.
_MOST_LANES = 40
# The chart runs this far before the first change, and further after the last.
_MARGIN_DAYS = 45
# A check is drawn this long if its table gives no end.
_USUAL_DAYS = timedelta(14)


def changes_chart(old: OldPlan, run: Run, changes: list[Change]) -> list[Drawing]:
    """Draw the old and new dates. The chart spans the changes alone, so that small moves show."""
    changes = [each for each in changes if each.is_heavy]
    calendar = run.loaded.problem.calendar
    days = [calendar.day_of(day) for c in changes for day in (c.old_start, c.new_start) if day]
    if not days:
        return []
    last = max(min(max(days) + 2 * _MARGIN_DAYS, days_shown(run)), max(days) + _MARGIN_DAYS)
    span = range(min(max(min(days) - _MARGIN_DAYS, 0), min(days) - 3), last)
    tails = list(dict.fromkeys(change.tail for change in changes))
    left = min(max(text_width(tail, _NAME_SIZE) for tail in tails), _NAME_ROOM) + 16
    drawings = []
    for first in range(0, len(tails), _MOST_LANES):
        group = tails[first : first + _MOST_LANES]
        bottom = HEADER + _LANE * len(group)
        drawing = Drawing("Heavy checks before and after", FULL_WIDTH, bottom + 2)
        timeline = Timeline(drawing, calendar, span, left)
        timeline.backdrop(bottom)
        for n, tail in enumerate(group):
            own = [change for change in changes if change.tail == tail]
            _draw_lane(timeline, HEADER + _LANE * n, old, run, own)
        drawings.append(drawing)
    return drawings


def _draw_lane(timeline: Timeline, top: float, old: OldPlan, run: Run, own: list[Change]) -> None:
    drawing = timeline.drawing
    x = timeline.x
    day_of = timeline.calendar.day_of
    tail = own[0].tail
    drawing.line("lane", [(x.first_pixel, top), (x.last_pixel, top)])
    drawing.text("name end", x.first_pixel - 8, top + 17, shortened(tail, _NAME_SIZE, _NAME_ROOM))
    new_ends = {row.start: row.end for row in run.heavy_checks if row.tail == tail}
    old_ends = {each.start: each.end for each in old.checks if each.is_heavy and each.tail == tail}

    def bar(kind: str, start: date, end: date, level: float, tip: str) -> float:
        drawn = timeline.span(kind, day_of(start), day_of(end) + 1, top + level, _BAR, tip)
        return drawn[1] if drawn else 0.0

    for start in sorted(new_ends.keys() - {change.new_start for change in own}):
        bar("unmoved", start, new_ends[start], 14, f"{tail}: stays on {start}")
    for change in own:
        was = change.old_start
        now = change.new_start
        right = 0.0
        tip = f"{tail} {change.label}: {was or 'none'} → {now or 'none'}: {change.reason}"
        if was:
            length = new_ends[now] - now if now else _USUAL_DAYS
            right = bar("before", was, old_ends.get(was) or was + length, 4, tip)
        if now:
            right = max(right, bar("after", now, new_ends[now], 14, tip))
        if was and now:
            drawing.line("shift", [(x(day_of(was)), top + 12), (x(day_of(now)), top + 14)])
        words = f"{(now - was).days:+} d".replace("-", "−") if was and now else change.kind
        if right + 4 + text_width(words, 11) < drawing.width:
            drawing.text("tick", right + 4, top + 17, words, tip)
