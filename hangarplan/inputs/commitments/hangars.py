"""Hangars by name, and the capacity that their closures and reserved slots leave."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.wording import LONG_LIST, counted, listed
from hangarplan.inputs.building.calendar import days_within
from hangarplan.inputs.building.members import WHOLE_FLEET, FleetLookup
from hangarplan.inputs.building.scope import PlanScope
from hangarplan.inputs.project.commitment_tables import CommitmentRow, HangarRow
from hangarplan.inputs.reading.words import folded
from simulator.calendar import Calendar
from simulator.commitments import Hangar
from simulator.pools import open_hangars
from simulator.problem import Problem

# A planner may write any of these for a hangar that takes every type.
_ANY_TYPE = (*WHOLE_FLEET, "any", "any type", "all types", "*")
# A type may itself hold a sign or a space, so a list of types is cut at the surest separators
# first, and only those parts that name no type are cut further. None marks the last try.
_SEPARATORS = (r" ?[,;] ?", r"(?i) ?[/+&|] ?| and | or ", " ", None)


def build_named_hangars(
    rows: Sequence[HangarRow], lookup: FleetLookup, scope: PlanScope, faults: Faults
) -> list[Hangar]:
    """Return the hangars in order of name. One may have a row for each type or closed period."""
    rows_by_name = defaultdict(list)
    for row in rows:
        rows_by_name[folded(row.name)].append(row)
    hangars = []
    for _, own_rows in sorted(rows_by_name.items()):
        named: set[str | None] = set()
        for row in own_rows:
            with faults.gathered():
                named.update(_types_named(row, lookup))
        takes_any = not named or None in named
        types = None if takes_any else frozenset(filter(None, named))
        closed = tuple(sorted(period for row in own_rows for period in scope.periods(row)))
        hangars.append(Hangar(own_rows[0].name, types, closed))
    return hangars


def _types_named(row: HangarRow, lookup: FleetLookup) -> Iterator[str | None]:
    """Yield each type in the row as the fleet spells it, and None for a word such as "any"."""
    parts = [row.types] if row.types else []
    for separator in _SEPARATORS:
        smaller_parts: list[str] = []
        for part in parts:
            if members := lookup.by_type(part):
                yield members[0].row.type
            elif folded(part) in _ANY_TYPE:
                yield None
            elif separator:
                smaller_parts += filter(None, re.split(separator, part))
            else:
                cause = f"{part!r} is not a type of the fleet ({lookup.listed_types})"
                raise row.error("types", cause)
        parts = smaller_parts


def verify_types_have_hangars(problem: Problem, rows: Sequence[HangarRow], usual: int) -> None:
    """Raise InputError if a type has nowhere to go. `usual` is the usual number of hangars."""
    hangars = problem.named_hangars
    # Hangars beyond the named ones take any type.
    if not hangars or usual > len(hangars):
        return
    without_hangar = [
        aircraft.type
        for aircraft in problem.fleet
        if not all(check.third_party for check in aircraft.programme)
        if not any(hangar.takes(aircraft.type) for hangar in hangars)
    ]
    if without_hangar:
        table = rows[0].place("").rpartition(", row")[0]
        raise InputError(
            f"{table}: no hangar takes the type {listed(without_hangar, LONG_LIST)}; "
            "add it to one, or give all its checks to a third party"
        )


def hangar_notes(hangars: Sequence[Hangar], usual: int) -> list[str]:
    """Return a note if hangars are named, but more or fewer than the usual number."""
    if not hangars or usual == len(hangars):
        return []
    counts = f"The input names {counted(len(hangars), 'hangar')}, and the usual number is {usual}"
    if usual > len(hangars):
        return [f"{counts}: the others take any type."]
    return [f"{counts}: no more than that are in work at once."]


def subtract_closed_hangars(problem: Problem) -> None:
    """Lower the calendar's capacity, in place, on the days when named hangars are closed.

    A day that has fewer hangars than are named is taken to lack the closed ones first.
    """
    capacity = problem.calendar.hangars
    unnamed = np.maximum(capacity - len(problem.named_hangars), 0)
    capacity[:] = np.minimum(capacity, open_hangars(problem).sum(0) + unnamed)


def subtract_reservations(
    calendar: Calendar, rows: Sequence[CommitmentRow], scope: PlanScope, faults: Faults
) -> None:
    """Take the hangars and A slots that are reserved for other work off the calendar, in place."""
    for column, noun, capacity in (
        ("hangars", "hangar", calendar.hangars),
        ("a_slots", "A slot", calendar.a_slots),
    ):
        most = int(capacity.max())
        for row in rows:
            count = getattr(row, column)
            if not count:
                continue
            if 0 < most < count:
                faults.add(row.error(column, f"no day has more than {counted(most, noun)}"))
            days = days_within(row, scope, len(calendar), row.weekdays)
            capacity[days] = np.maximum(capacity[days] - count, 0)
