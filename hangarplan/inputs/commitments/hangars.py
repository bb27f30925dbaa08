"""Hangars by name, and the capacity that their closures and reserved slots leave."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.wording import LONG_LIST, counted, listed
from hangarplan.inputs.building.calendar import days_within
from hangarplan.inputs.building.frame import Frame
from hangarplan.inputs.building.members import WHOLE_FLEET, Names
from hangarplan.inputs.project.commitment_tables import CommitmentRow, HangarRow
from hangarplan.inputs.reading.words import folded
from simulator.calendar import Calendar
from simulator.commitments import Hangar
from simulator.pools import open_hangars
from simulator.problem import Problem

_ANY = (*WHOLE_FLEET, "any", "any type", "all types", "*")


def named_hangars(
    rows: Sequence[HangarRow], names: Names, frame: Frame, faults: Faults
) -> list[Hangar]:
    """A hangar may have a row for each of its types, and for each of its closed periods."""
    by_name = defaultdict(list)
    for row in rows:
        by_name[folded(row.name)].append(row)
    hangars = []
    for _, own in sorted(by_name.items()):
        types: set[str | None] = set()
        for row in own:
            with faults.gathered():
                types.update(_types(row, names))
        periods = tuple(sorted(days for row in own for days in frame.periods(row)))
        taken = None if None in types else frozenset(filter(None, types)) or None
        hangars.append(Hangar(own[0].name, taken, periods))
    return hangars


def _types(row: HangarRow, names: Names) -> Iterator[str | None]:
    """None for any. A type may itself hold a sign or a space."""
    left = [row.types] if row.types else []
    for separator in (r" ?[,;] ?", r"(?i) ?[/+&|] ?| and | or ", " ", None):
        parts, left = left, []
        for part in parts:
            if members := names.of_type(part):
                yield members[0].row.type
            elif folded(part) in _ANY:
                yield None
            elif separator:
                left += filter(None, re.split(separator, part))
            else:
                raise row.error("types", f"{part!r} is not a type of the fleet ({names.types})")


def on_named(problem: Problem, rows: Sequence[HangarRow], usual: int) -> Iterator[str]:
    """Raises InputError if a type has nowhere to go."""
    hangars = problem.named_hangars
    if not hangars:
        return
    homeless = [
        aircraft.type
        for aircraft in problem.fleet
        if not all(check.third_party for check in aircraft.programme)
        if not any(hangar.takes(aircraft.type) for hangar in hangars)
    ]
    if homeless and usual <= len(hangars):
        raise InputError(
            f"{rows[0].place('').rpartition(', row')[0]}: no hangar takes the type "
            f"{listed(homeless, LONG_LIST)}; add it to one, or give all its checks to a third party"
        )
    named = f"The input names {counted(len(hangars), 'hangar')}, and the usual number is {usual}"
    if usual > len(hangars):
        yield f"{named}: the others take any type."
    elif usual < len(hangars):
        yield f"{named}: no more than that are in work at once."


def close_for_periods(problem: Problem) -> None:
    """A day that has fewer hangars than are named is taken to lack the closed ones first."""
    capacity = problem.calendar.hangars
    unnamed = np.maximum(capacity - len(problem.named_hangars), 0)
    capacity[:] = np.minimum(capacity, open_hangars(problem).sum(0) + unnamed)


def reserve(
    calendar: Calendar, rows: Sequence[CommitmentRow], frame: Frame, faults: Faults
) -> None:
    weekday = (frame.begin.weekday() + np.arange(len(calendar))) % 7
    for name, noun in (("hangars", "hangar"), ("a_slots", "A slot")):
        capacity = getattr(calendar, name)
        most = int(capacity.max())
        for row in (each for each in rows if getattr(each, name)):
            days = days_within(row, frame, len(calendar))
            if row.weekdays:
                days &= np.array(row.weekdays.mask)[weekday]
            if 0 < most < getattr(row, name):
                faults.add(row.error(name, f"no day has more than {counted(most, noun)}"))
            capacity[days] = np.maximum(capacity[days] - getattr(row, name), 0)
