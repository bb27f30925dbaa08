"""A draft's dates, pins and capacity, and how each edit changes them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from hangarplan.common.errors import InputError, cause_of
from hangarplan.inputs.case import Loaded
from hangarplan.planning.editing.edits import Edit, Move, Pin, Slots
from hangarplan.planning.editing.slots import event_text, slot_changes
from hangarplan.scoring.run import CheckRow, Run
from simulator.commitments import Commitment, Window
from simulator.rules import broken_light_rules, broken_rules, overlaps
from simulator.schedule import LightCheck, to_light_days, to_schedule, to_start_days

_FARTHEST = 120  # days that a check is shifted, to a day that keeps the rules


class Place(NamedTuple):
    aircraft: int
    is_heavy: bool
    number: int  # from 0


@dataclass(frozen=True, eq=False)
class State:
    source: Loaded  # the run's case, with the draft's changes of capacity
    loaded: Loaded  # the same with none of the pins, as those move with their checks
    heavy: list[list[int]]  # start days, by aircraft
    light: list[list[LightCheck]]
    pins: frozenset[Place]

    @classmethod
    def of(cls, run: Run) -> "State":
        schedule, light = run.tables()
        heavy = to_start_days(schedule)
        pins = frozenset(
            Place(i, True, each.check)
            for i, aircraft in enumerate(run.loaded.problem.fleet)
            for each in aircraft.commitments
            if isinstance(each, Window) and _is_flag(each) and each.check < len(heavy[i])
        )
        return cls(run.loaded, _unpinned(run.loaded), heavy, to_light_days(light), pins)

    def name(self, place: Place) -> str:
        tail = self.loaded.problem.fleet[place.aircraft].tail
        return f"{tail}:{'' if place.is_heavy else 'A'}{place.number + 1}"

    def find(self, name: str) -> Place:
        tail, _, which = name.rpartition(":")
        digits = which.removeprefix("A")
        for i, aircraft in enumerate(self.loaded.problem.fleet):
            if aircraft.tail == tail and digits.isdecimal() and len(digits) < 9:
                place = Place(i, digits == which, int(digits) - 1)
                if 0 <= place.number < len(self.days(place)):
                    return place
        raise InputError(f"the schedule has no check {name!r}: write TAIL:2, or TAIL:A2")

    def days(self, place: Place) -> list[int]:
        """Of its aircraft's checks of its kind."""
        i = place.aircraft
        return self.heavy[i] if place.is_heavy else [check.day for check in self.light[i]]

    def day(self, place: Place) -> int:
        return self.days(place)[place.number]

    def scores_like(self, other: "State") -> bool:
        """Pins change no score."""
        events = self.loaded.settings.events, other.loaded.settings.events
        return (events[0], self.heavy, self.light) == (events[1], other.heavy, other.light)

    def edited(self, edit: Edit) -> "State":
        if isinstance(edit, Move):
            place, day = self.find(edit.check), self.loaded.problem.calendar.day_of(edit.start)
            if cause := self.obstacle(place, day):
                raise InputError(cause)
            return self.moved(place, day)
        if isinstance(edit, Pin):
            if not (place := self.find(edit.check)).is_heavy:
                raise InputError(f"{edit.check} is an A-check, and only heavy checks are pinned")
            pins = self.pins | {place} if edit.kind == "pin" else self.pins - {place}
            return replace(self, pins=pins)
        events = list(self.loaded.settings.events)
        if isinstance(edit, Slots):
            events.append(event_text(edit))
        elif any(each["event"] == edit.event for each in slot_changes(events)):
            events.remove(edit.event)
        else:
            raise InputError(f"there is no change of capacity {edit.event!r} to take back")
        try:
            source = self._with(events=tuple(events))
        except InputError as error:
            raise InputError(*map(cause_of, error.faults)) from None
        return replace(self, source=source, loaded=_unpinned(source))

    def moved(self, place: Place, day: int) -> "State":
        i, heavy, light = place.aircraft, list(self.heavy), list(self.light)
        if place.is_heavy:
            heavy[i] = [day if j == place.number else old for j, old in enumerate(heavy[i])]
        else:
            light[i] = list(light[i])
            light[i][place.number] = light[i][place.number]._replace(day=day)
        return replace(self, heavy=heavy, light=light)

    def obstacle(self, place: Place, day: int) -> str | None:
        """Why the check cannot start then. What only costs, or breaks a commitment, is none."""
        return next(self._obstacles(place, day), None)

    def nearest(self, place: Place, day: int) -> int | None:
        """Of two that are equally near, the earlier: it is the safer."""
        first, last = self._between(place)
        day = min(max(day, first), last)
        tries = (day + sign * step for step in range(_FARTHEST) for sign in (-1, 1))
        return next((each for each in tries if not self.obstacle(place, each)), None)

    def committed(self) -> Loaded:
        """With the pins as commitments, to plan with or to store."""
        date_of = self.loaded.problem.calendar.date_of
        pins = tuple(f"{self.name(each)}={date_of(self.day(each))}" for each in sorted(self.pins))
        # A stored run's input is read again only if its settings change.
        return self.source if pins == self.source.settings.pins else self._with(pins=pins)

    def _with(self, **settings: object) -> Loaded:
        return self.source.changed(min_checks=self.source.min_checks, **settings)

    def _between(self, place: Place) -> tuple[int, int]:
        """The days that keep it in the plan, and in its turn."""
        days = [-1, *self.days(place), self.loaded.problem.calendar.horizon]
        return days[place.number] + 1, days[place.number + 2] - 1

    def _obstacles(self, place: Place, day: int) -> Iterator[str]:
        problem, (first, last) = self.loaded.problem, self._between(place)
        calendar, i = problem.calendar, place.aircraft
        if not 0 <= day < calendar.horizon:
            yield f"a check must start within the plan, from {calendar.begin} to {calendar.end}"
        if not first <= day <= last:
            other = calendar.date_of(first - 1 if day < first else last + 1)
            yield f"{problem.fleet[i].tail}'s checks keep their order, and it has one on {other}"
        after, alone = self.moved(place, day), replace(problem, fleet=(problem.fleet[i],))
        if not place.is_heavy:
            yield from broken_light_rules(alone, [after.light[i]])
            return
        yield from broken_rules(problem, after.heavy, proposed=True)
        lengths = self.loaded.uncertainty.durations.nominal[i : i + 1, : alone.shape[1]]
        old, new = (
            overlaps(alone, to_schedule(alone, [s.heavy[i]]), lengths) for s in (self, after)
        )
        yield from (each for each in new if each not in old)


def placed_rows(run: Run) -> Iterator[tuple[Place, CheckRow]]:
    positions = {aircraft.tail: i for i, aircraft in enumerate(run.loaded.problem.fleet)}
    seen = Counter[tuple[str, bool]]()
    for row in run.checks:
        kind = row.tail, row.is_heavy
        yield Place(positions[row.tail], row.is_heavy, seen[kind]), row
        seen[kind] += 1


def _is_flag(commitment: Commitment) -> bool:
    return isinstance(commitment, Window) and commitment.from_flag


def _unpinned(loaded: Loaded) -> Loaded:
    fleet = tuple(
        replace(each, commitments=tuple(c for c in each.commitments if not _is_flag(c)))
        for each in loaded.problem.fleet
    )
    return loaded.with_meaning(problem=replace(loaded.problem, fleet=fleet))
