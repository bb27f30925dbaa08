"""What is known of check lengths: histories as they are given, and checks that were done."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.labels import Label
from hangarplan.inputs.learning.lengths import PastLength
from hangarplan.inputs.limits import MAX_CHECK_LENGTH
from hangarplan.inputs.project.fleet_tables import AircraftRow, LengthsRow, PastCheckRow
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import Tails


@dataclass(frozen=True)
class PastChecks:
    types: frozenset[str]
    kind: str
    label: Label
    lengths: tuple[int, ...]

    def covers(self, aircraft_type: str) -> bool:
        return folded(aircraft_type) in self.types


class History:
    def __init__(self, rows: Sequence[LengthsRow], faults: Faults) -> None:
        self._by_number: dict[int, list[PastChecks]] = defaultdict(list)
        for row in rows:
            names = folded(row.type)
            types = frozenset([names, *re.split(r" ?[/,;] ?", names)])
            same = (each for each in self._by_number[row.label.number] if each.label == row.label)
            if any(other.kind == row.kind and other.types & types for other in same):
                cause = f"label {row.label} has another row for this type; join the two"
                faults.add(
                    row.error("label", f"{cause}, or store it as text if {row.label}0 is meant")
                )
            elif row.kind in "CD":
                past = PastChecks(types, row.kind, row.label, row.lengths)
                self._by_number[row.label.number].append(past)

    def __bool__(self) -> bool:
        return any(self._by_number.values())

    def nearest(self, aircraft_type: str, kind: str, label: Label) -> PastChecks | None:
        """The label's own history or, failing that, the same check's in the nearest cycle."""

        def distance(past: PastChecks) -> tuple[object, ...]:
            cycles = abs(past.label.cycle - label.cycle)
            # Checks grow with age, so of two cycles equally near the later is the safer.
            other_type, other_kind = not past.covers(aircraft_type), past.kind != kind
            return cycles, other_type, other_kind, -past.label.cycle, sorted(past.types)

        return min(self._by_number[label.number], key=distance, default=None)


@dataclass(frozen=True)
class Past:
    lengths: list[PastLength]
    on_ground: list[list[tuple[date, date]]]  # by aircraft


def read_past(
    rows: Sequence[PastCheckRow],
    fleet: Sequence[AircraftRow],
    week: np.busdaycalendar,
    begin: date,
    faults: Faults,
    assumed: Assumptions,
) -> Past:
    tails, past = Tails(row.tail for row in fleet), Past([], [[] for _ in fleet])
    strangers, unfinished, seen = [], [], set()
    for row in rows:
        i = tails.find(row.tail)
        if i is None:
            strangers.append(row.tail)
        if row.start and (folded(row.tail), row.start, row.kind) in seen:
            faults.add(
                row.error("start", f"{row.tail} already has a check that starts on {row.start}")
            )
        seen.add((folded(row.tail), row.start, row.kind))
        if row.end and row.end >= begin:
            unfinished.append(row.tail)
            continue
        if i is not None and row.start and row.end:
            past.on_ground[i].append((row.start, row.end))
        with faults.gathered():
            kind, number = _kind_and_number(row)
            if kind in "CD":
                aircraft_type = row.type or (fleet[i].type if i is not None else None) or ""
                days = row.length or _working_days(row, week)
                past.lengths.append(
                    PastLength(aircraft_type, kind, number, days, row.planned_length)
                )
    if strangers:
        assumed.add(
            f"Past checks of "
            f"{listed(strangers, LONG_LIST)}, not in the fleet, count for lengths only."
        )
    if unfinished:
        assumed.add(
            f"Past checks that end on {begin} or later were left out: "
            f"{listed(unfinished, LONG_LIST)}."
        )
    return past


def _kind_and_number(row: PastCheckRow) -> tuple[str, int | None]:
    written = re.sub(r"check|heavy|[\s_-]", "", folded(row.kind or "")) or "c"
    found = re.fullmatch(r"(\d{1,3})?([a-d])?(?:(\d{1,3})(?:[.,]\d+)?)?", written)
    if not found:
        raise row.error("kind", f"{row.kind!r} is not a kind of check such as C, D, A or C4")
    number = row.label.number if row.label else None
    with suppress(TypeError):
        number = number or int(found[1] or found[3])
    return (found[2] or "c").upper(), number


def _working_days(row: PastCheckRow, week: np.busdaycalendar) -> int:
    assert row.start and row.end
    days = int(np.busday_count(row.start, row.end + timedelta(1), busdaycal=week))
    if days > MAX_CHECK_LENGTH:
        raise row.error("end", f"the check would have lasted over {MAX_CHECK_LENGTH} working days")
    return max(days, 1)
