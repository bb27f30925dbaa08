"""The night's timeline: a row for each aircraft, and in it a lane for each skill at work."""

import math
from collections import defaultdict
from collections.abc import Sequence

from hangarplan.line.problem.decision import Work
from hangarplan.line.problem.night import NIGHT_START, UNKNOWN_ARRIVAL
from hangarplan.line.problem.rules import ground_window, stays_in_hangar
from hangarplan.line.reports.formatting import amount, duration, short_date, time_of_day
from hangarplan.line.reports.labour import merge_by_clock_hour
from hangarplan.line.reports.planned_night import PlannedNight
from hangarplan.line.reports.rows import AssignmentRow
from hangarplan.reports.axes import Scale
from hangarplan.reports.drawing import FULL_WIDTH, Drawing, shortened, text_width

# From left to right, a row has the tail, the skills, the hours of the night and tomorrow's line.
# These are the edges of those parts, in pixels.
_SKILLS_LEFT = 84
_HOURS_LEFT = 226
_HOURS_RIGHT = FULL_WIDTH - 170
_TOMORROW_LEFT = FULL_WIDTH - 112

# These are heights in pixels: of the row of hours, of one skill's lane, and around a row's lanes.
_HEADER_HEIGHT = 22
_LANE_HEIGHT = 14
_ROW_PADDING = 4
# A long list is cut into charts of at most this height, which fill a printed page.
_MAX_CHART_HEIGHT = 1150
# Text looks centred on a row if its baseline is this many pixels below the middle.
_BASELINE_DROP = 4

# The chart always covers 22:00 to 06:00, so that it looks like a night.
_LATEST_START = -120
_EARLIEST_END = 360
# With more hours than this, only every other one is labelled.
_MAX_HOUR_LABELS = 19
# The style sheet has this many colours for skills.
_SKILL_COLOURS = 4


def skill_style(skill: int) -> str:
    """Return the class that gives a skill its colour in every chart."""
    return f"skill-{skill % _SKILL_COLOURS}"


def timelines(planned: PlannedNight, rows: Sequence[AssignmentRow]) -> dict[str, list[Drawing]]:
    """Return charts by heading: the aircraft in the base, then the others, in order of arrival."""
    fleet = planned.night.aircraft
    timeline = _Timeline(planned, rows)
    by_arrival = sorted(
        range(len(fleet)),
        key=lambda a: (fleet[a].back, stays_in_hangar(fleet[a], 0), fleet[a].arrival),
    )
    charts = {}
    for title, in_base in (("In the base", True), ("Not in the base", False)):
        aircraft = [a for a in by_arrival if rows[a].in_base == in_base]
        if aircraft:
            heading = f"{title}: {len(aircraft):,} aircraft"
            charts[heading] = [timeline.draw(heading, page) for page in timeline.paginate(aircraft)]
    return charts


class _Timeline:
    """Draws the charts of one night, all on the same run of hours."""

    def __init__(self, planned: PlannedNight, rows: Sequence[AssignmentRow]) -> None:
        self._night = planned.night
        self._decision = planned.decision
        self._rows = rows
        work = merge_by_clock_hour(planned.decision.work)
        # This holds the work by aircraft and skill.
        self._work: dict[int, dict[int, list[Work]]] = defaultdict(dict)
        for span in work:
            self._work[span.aircraft].setdefault(span.skill, []).append(span)
        times = self._times_to_show(work)
        first = min([_LATEST_START, *times]) // 60 * 60
        last = math.ceil(max([_EARLIEST_END, *times]) / 60) * 60
        self._clock_hours = range(first, last + 1, 60)
        self._scale = Scale(first, last, _HOURS_LEFT, _HOURS_RIGHT)

    def paginate(self, aircraft: Sequence[int]) -> list[list[int]]:
        """Cut a list of aircraft into parts whose rows each fit one chart."""
        pages: list[list[int]] = []
        for a in aircraft:
            if not pages or sum(map(self._row_height, [*pages[-1], a])) > _MAX_CHART_HEIGHT:
                pages.append([])
            pages[-1].append(a)
        return pages

    def draw(self, title: str, aircraft: Sequence[int]) -> Drawing:
        """Return one chart, with the hours along its top and a row for each of these aircraft."""
        bottom = _HEADER_HEIGHT + sum(map(self._row_height, aircraft))
        drawing = Drawing(f"Ground windows and work. {title}", FULL_WIDTH, bottom + 4)
        self._draw_header(drawing, bottom)
        top = _HEADER_HEIGHT
        for a in aircraft:
            height = self._row_height(a)
            _draw_tail_and_line(drawing, self._rows[a], top + height / 2 + _BASELINE_DROP)
            self._draw_stay(drawing, a, top + _ROW_PADDING, height - 2 * _ROW_PADDING)
            top += height
            drawing.line("lane", [(0, top), (FULL_WIDTH, top)])
        return drawing

    def _times_to_show(self, work: Sequence[Work]) -> list[int]:
        departures = [self._night.lines[i].departure for i in self._decision.lines if i is not None]
        arrivals = [
            aircraft.arrival
            for aircraft in self._night.aircraft
            if aircraft.back == 0 and NIGHT_START < aircraft.arrival < UNKNOWN_ARRIVAL
        ]
        return departures + arrivals + [time for span in work for time in (span.start, span.end)]

    def _row_height(self, aircraft_index: int) -> int:
        return _LANE_HEIGHT * max(len(self._work[aircraft_index]), 1) + 2 * _ROW_PADDING

    def _x(self, minutes: int) -> float:
        return min(max(self._scale(minutes), _HOURS_LEFT), _HOURS_RIGHT)

    def _draw_header(self, drawing: Drawing, bottom: int) -> None:
        """Draw the headings, and a line down the chart at each clock hour."""
        baseline = _HEADER_HEIGHT - 8
        for position, hour in enumerate(self._clock_hours):
            x = self._x(hour)
            is_midnight = hour == 0
            drawing.line("axis" if is_midnight else "grid", [(x, _HEADER_HEIGHT - 4), (x, bottom)])
            if len(self._clock_hours) <= _MAX_HOUR_LABELS or position % 2 == 0:
                drawing.text("tick middle", x, baseline, time_of_day(hour))
        drawing.text("tick", 0, baseline, "Tail")
        drawing.text("tick", _TOMORROW_LEFT, baseline, "Tomorrow")
        drawing.line("axis", [(0, _HEADER_HEIGHT), (FULL_WIDTH, _HEADER_HEIGHT)])

    def _draw_stay(self, drawing: Drawing, aircraft_index: int, top: float, height: float) -> None:
        """Draw an aircraft's ground window, work and departure, or say where else it is."""
        aircraft = self._night.aircraft[aircraft_index]
        row = self._rows[aircraft_index]
        flown = self._decision.lines[aircraft_index]
        baseline = top + height / 2 + _BASELINE_DROP
        if aircraft.back > 0 and row.arrival:
            words = f"Away until {short_date(row.arrival)}, {row.arrival:%H:%M}"
            drawing.text("tick halo", _HOURS_LEFT + 4, baseline, words)
            return
        if stays_in_hangar(aircraft, 0) or not (row.arrival or row.window_hours):
            drawing.text("tick halo", _HOURS_LEFT + 4, baseline, "In the hangar")
            return
        start, end = ground_window(self._night, aircraft_index, flown)
        left = self._x(start)
        right = self._x(max(start, end))
        length = duration(max(end - start, 0))
        tip = f"{row.tail}: {time_of_day(start)} to {time_of_day(end)}, {length}"
        drawing.box("window", left, top, right - left, height, tip)
        arrival = time_of_day(start) if row.arrival else "all day"
        drawing.text("halo end", left - 4, baseline, arrival)
        for lane, (skill, spans) in enumerate(sorted(self._work[aircraft_index].items())):
            self._draw_lane(drawing, skill, spans, top + lane * _LANE_HEIGHT)
        if flown is None:
            drawing.text("tick halo", right + 4, baseline, "noon")
        else:
            departure = self._night.lines[flown].departure
            x = self._x(departure)
            drawing.line("departure", [(x, top), (x, top + height)])
            drawing.text("halo", x + 5, baseline, time_of_day(departure))

    def _draw_lane(self, drawing: Drawing, skill: int, spans: Sequence[Work], top: float) -> None:
        """Draw one skill's work on one aircraft: its name and total, and a box for each hour."""
        name = self._night.skills[skill]
        total = f" {amount(sum(span.hours for span in spans), 1)} h"
        # The label leaves room on its right for the time of the arrival.
        room = _HOURS_LEFT - _SKILLS_LEFT - 40 - text_width(total, 11)
        drawing.text("tick", _SKILLS_LEFT, top + 11, shortened(name, 11, room + 6) + total, name)
        for span in spans:
            left = self._x(span.start)
            right = self._x(span.end)
            times = f"{time_of_day(span.start)} to {time_of_day(span.end)}"
            tip = f"{name}, {times}: {amount(span.hours)} h"
            drawing.box(skill_style(skill), left, top, max(right - left, 1.5), _LANE_HEIGHT, tip)
            figure = amount(span.hours, 1) if span.hours >= 0.05 else "<0.1"
            if text_width(figure, 10) <= right - left:
                drawing.text("count middle", (left + right) / 2, top + 10.5, figure)


def _draw_tail_and_line(drawing: Drawing, row: AssignmentRow, baseline: float) -> None:
    tail = shortened(row.tail, 12, _SKILLS_LEFT - 6)
    drawing.text("tail", 0, baseline, tail, f"{row.tail}, {row.type}")
    if row.returns:
        line = shortened(row.line, 11, FULL_WIDTH - _TOMORROW_LEFT)
        tip = f"{row.line} {row.route}, back {short_date(row.returns)} {row.returns:%H:%M}"
        drawing.text("", _TOMORROW_LEFT, baseline, line, tip)
    else:
        style = "limit" if row.status == "grounded" else "tick"
        drawing.text(style, _TOMORROW_LEFT, baseline, row.status.capitalize())
