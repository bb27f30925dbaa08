"""The table of checks that were done, made ready to learn lengths and flying from."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.common.notes import harmless
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.learning.lengths import PastLength
from hangarplan.inputs.limits import MAX_CHECK_LENGTH
from hangarplan.inputs.project.fleet_tables import AircraftRow, PastCheckRow
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import Tails

# This fits "c", "4c", "c4" and "c4.2".
_KIND = re.compile(r"(?P<before>\d{1,3})?(?P<letter>[a-d])?(?:(?P<after>\d{1,3})(?:[.,]\d+)?)?")


@dataclass(frozen=True)
class PastChecks:
    """What the checks that ended before the status date tell."""

    # Only heavy checks have their lengths here.
    lengths: list[PastLength]
    # Each aircraft has the first and last dates of its checks of any kind.
    on_ground: list[list[tuple[date, date]]]


def read_past_checks(
    rows: Sequence[PastCheckRow],
    fleet: Sequence[AircraftRow],
    working_days: np.busdaycalendar,
    status_date: date,
    faults: Faults,
    assumed: Assumptions,
) -> PastChecks:
    """Read the lengths and dates of past checks, and note the rows that count only in part."""
    tails = Tails(row.tail for row in fleet)
    past = PastChecks(lengths=[], on_ground=[[] for _ in fleet])
    not_in_fleet = []
    unfinished = []
    seen = set()
    for row in rows:
        index = tails.find(row.tail)
        if index is None:
            not_in_fleet.append(row.tail)
        identity = (folded(row.tail), row.start, row.kind)
        if row.start and identity in seen:
            faults.add(
                row.error("start", f"{row.tail} already has a check that starts on {row.start}")
            )
        seen.add(identity)
        if row.end and row.end >= status_date:
            unfinished.append(row.tail)
            continue
        if index is not None and row.start and row.end:
            past.on_ground[index].append((row.start, row.end))
        with faults.gathered():
            kind, number = _kind_and_number(row)
            if kind in ("C", "D"):
                type_in_fleet = None if index is None else fleet[index].type
                aircraft_type = row.type or type_in_fleet or ""
                days = row.length or _length_from_dates(row, working_days)
                past.lengths.append(
                    PastLength(aircraft_type, kind, number, days, row.planned_length)
                )
    if not_in_fleet:
        assumed.add(
            harmless(
                f"Past checks of {listed(not_in_fleet, LONG_LIST)}, not in the fleet, "
                "count for lengths only."
            )
        )
    if unfinished:
        assumed.add(
            f"Past checks that end on {status_date} or later were left out: "
            f"{listed(unfinished, LONG_LIST)}."
        )
    return past


def _kind_and_number(row: PastCheckRow) -> tuple[str, int | None]:
    """Return the check's letter, C unless it says otherwise, and its number in the cycle."""
    found = _KIND.fullmatch(re.sub(r"check|heavy|[\s_-]", "", folded(row.kind or "")))
    if not found:
        raise row.error("kind", f"{row.kind!r} is not a kind of check such as C, D, A or C4")
    number = row.label.number if row.label else None
    digits = found["before"] or found["after"]
    if digits and not number:
        number = int(digits)
    return (found["letter"] or "c").upper(), number


def _length_from_dates(row: PastCheckRow, working_days: np.busdaycalendar) -> int:
    assert row.start and row.end
    days = int(np.busday_count(row.start, row.end + timedelta(1), busdaycal=working_days))
    if days > MAX_CHECK_LENGTH:
        raise row.error("end", f"the check would have lasted over {MAX_CHECK_LENGTH} working days")
    return max(days, 1)
