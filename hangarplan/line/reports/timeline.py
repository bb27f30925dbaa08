"""The night's timeline: a row for each aircraft, and in it a lane for each skill at work."""

from collections import defaultdict

from hangarplan.line.decision import Work
from hangarplan.line.given import PlannedNight
from hangarplan.line.night import DUSK, UNKNOWN
from hangarplan.line.reports.labour import by_hour
from hangarplan.line.reports.rows import AssignmentRow
from hangarplan.line.reports.words import amount, clock, day, length
from hangarplan.line.rules import in_check, window
from hangarplan.reports.axes import Scale
from hangarplan.reports.drawing import FULL_WIDTH, Drawing, shortened, text_width

_SKILLS, _LEFT, _RIGHT, _LINES = 84, 226, FULL_WIDTH - 170, FULL_WIDTH - 112
_HEADER, _LANE, _PADDING = 22, 14, 4
# A long list is cut into charts that each repeat the hours, and fill a printed page.
_TALLEST = 1150
_COLOURS = 4


def skill_kind(skill: int) -> str:
    return f"skill-{skill % _COLOURS}"


def timelines(planned: PlannedNight, rows: list[AssignmentRow]) -> dict[str, list[Drawing]]:
    """By heading: the aircraft in the base, and then the others, in the order of arrival."""
    fleet, chart = planned.given.night.aircraft, _Chart(planned, rows)
    order = sorted(
        range(len(fleet)), key=lambda a: (fleet[a].back, in_check(fleet[a], 0), fleet[a].arrival)
    )
    drawings = {}
    for title, inside in (("In the base", True), ("Not in the base", False)):
        blocks: list[list[int]] = []
        for a in (a for a in order if rows[a].in_base == inside):
            if not blocks or sum(map(chart.height, [*blocks[-1], a])) > _TALLEST:
                blocks.append([])
            blocks[-1].append(a)
        if blocks:
            heading = f"{title}: {sum(map(len, blocks)):,} aircraft"
            drawings[heading] = [chart.draw(heading, block) for block in blocks]
    return drawings


class _Chart:
    def __init__(self, planned: PlannedNight, rows: list[AssignmentRow]) -> None:
        self.night, self.decision, self.rows = planned.given.night, planned.solved.decision, rows
        self.work: dict[int, dict[int, list[Work]]] = defaultdict(dict)  # by aircraft and skill
        times = [self.night.lines[n].departure for n in self.decision.lines if n is not None]
        times += [
            a.arrival for a in self.night.aircraft if a.back == 0 and DUSK < a.arrival < UNKNOWN
        ]
        for work in by_hour(self.decision.work):
            self.work[work.aircraft].setdefault(work.skill, []).append(work)
            times += [work.start, work.end]
        # Never less than 22:00 to 06:00, so that it looks like a night.
        first, last = min([-120, *times]) // 60 * 60, -(-max([360, *times]) // 60) * 60
        self.hours = range(first, last + 1, 60)
        self.scale = Scale(first, last, _LEFT, _RIGHT)

    def height(self, a: int) -> int:
        return _LANE * max(len(self.work[a]), 1) + 2 * _PADDING

    def x(self, minutes: int) -> float:
        return min(max(self.scale(minutes), _LEFT), _RIGHT)

    def draw(self, title: str, block: list[int]) -> Drawing:
        heights = [self.height(a) for a in block]
        bottom = _HEADER + sum(heights)
        drawing = Drawing(f"Ground windows and work. {title}", FULL_WIDTH, bottom + 4)
        for n, hour in enumerate(self.hours):
            edge = [(self.x(hour), _HEADER - 4), (self.x(hour), bottom)]
            drawing.line("grid" if hour else "axis", edge)
            if len(self.hours) <= 19 or n % 2 == 0:
                drawing.text("tick middle", self.x(hour), _HEADER - 8, clock(hour))
        drawing.text("tick", 0, _HEADER - 8, "Tail")
        drawing.text("tick", _LINES, _HEADER - 8, "Tomorrow")
        top = _HEADER
        drawing.line("axis", [(0, top), (FULL_WIDTH, top)])
        for a, height in zip(block, heights, strict=True):
            self._names(drawing, self.rows[a], top + height / 2 + 4)
            self._stay(drawing, a, top + _PADDING, height - 2 * _PADDING)
            top += height
            drawing.line("lane", [(0, top), (FULL_WIDTH, top)])
        return drawing

    def _names(self, drawing: Drawing, row: AssignmentRow, y: float) -> None:
        drawing.text("tail", 0, y, shortened(row.tail, 12, _SKILLS - 6), f"{row.tail}, {row.type}")
        if row.returns:
            tip = f"{row.line} {row.route}, back {day(row.returns)} {row.returns:%H:%M}"
            drawing.text("", _LINES, y, shortened(row.line, 11, FULL_WIDTH - _LINES), tip)
        else:
            kind = "limit" if row.status == "grounded" else "tick"
            drawing.text(kind, _LINES, y, row.status.capitalize())

    def _stay(self, drawing: Drawing, a: int, top: float, height: float) -> None:
        aircraft, row, flown = self.night.aircraft[a], self.rows[a], self.decision.lines[a]
        y = top + height / 2 + 4
        if aircraft.back > 0 and row.arrival:
            words = f"Away until {day(row.arrival)}, {row.arrival:%H:%M}"
            drawing.text("tick halo", _LEFT + 4, y, words)
            return
        if in_check(aircraft, 0) or not (row.arrival or row.window_hours):
            drawing.text("tick halo", _LEFT + 4, y, "In the hangar")
            return
        start, end = window(self.night, a, flown)
        left, right = self.x(start), self.x(max(start, end))
        tip = f"{row.tail}: {clock(start)} to {clock(end)}, {length(max(end - start, 0))}"
        drawing.box("window", left, top, right - left, height, tip)
        drawing.text("halo end", left - 4, y, clock(start) if row.arrival else "all day")
        self._work(drawing, a, top)
        if flown is None:
            drawing.text("tick halo", right + 4, y, "noon")
        else:
            departure = self.night.lines[flown].departure
            x = self.x(departure)
            drawing.line("departure", [(x, top), (x, top + height)])
            drawing.text("halo", x + 5, y, clock(departure))

    def _work(self, drawing: Drawing, a: int, top: float) -> None:
        for lane, (skill, spans) in enumerate(sorted(self.work[a].items())):
            y, name = top + lane * _LANE, self.night.skills[skill]
            total = f" {amount(sum(work.hours for work in spans), 1)} h"
            room = _LEFT - _SKILLS - 40 - text_width(total, 11)
            drawing.text("tick", _SKILLS, y + 11, shortened(name, 11, room + 6) + total, name)
            for work in spans:
                left, right = self.x(work.start), self.x(work.end)
                tip = f"{name}, {clock(work.start)} to {clock(work.end)}: {amount(work.hours)} h"
                drawing.box(skill_kind(skill), left, y, max(right - left, 1.5), _LANE, tip)
                figure = amount(work.hours, 1) if work.hours >= 0.05 else "<0.1"
                if text_width(figure, 10) <= right - left:
                    drawing.text("count middle", (left + right) / 2, y + 10.5, figure)
