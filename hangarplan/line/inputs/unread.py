"""The unread columns that stop a night, as a plan that passed over them would be wrong."""

import re
from collections.abc import Sequence
from functools import partial

from hangarplan.common.errors import InputError
from hangarplan.inputs.project.periods import parse_weekdays
from hangarplan.inputs.reading.cells import Cell, as_text, is_none
from hangarplan.inputs.reading.clock import read_clock
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.intervals import states_limits
from hangarplan.inputs.reading.lookalikes import (
    SAMPLE_CELLS,
    Missing,
    is_date,
    refuse_if_absent,
    refuse_lookalikes,
)
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import folded, name_key

# With one of these words, a header speaks of what is left until a limit.
_LEFT_WORDS = frozenset({"remaining", "remain", "remains", "rem", "left", "go", "togo"})
# With one of these, it does so if it names hours, cycles or days as well.
_LIMIT_WORDS = frozenset({"due", "limit", "next", "expiry", "expires"})
_UNIT_WORDS = frozenset({"fh", "fc", "cy", "days"})
# These name flying, and never labour.
_FLYING = re.compile(r"\b(?:a?f[hc]|tsn|csn|cy|cyc|cycles?|landings?|ldgs?|(?:flight|flt) h\w*)\b")
_AIRPORT_CODE = re.compile(r"[A-Z]{3,4}")
_STATION_WORDS = ("station", "airport", "location")
# These are the keys of the words with which a status says that an aircraft cannot fly.
_CANNOT_FLY = ("AOG", "UNSERVICEABLE", "UNSVC", "GROUNDED", "OUTOFSERVICE", "OOS", "STORED")


def check_aircraft(table: Table, base: str) -> None:
    """Refuse an unread column that could tell where or when an aircraft is in, or its limits."""
    _refuse_limits_by_flying(table, of_tasks=False)
    _refuse_unserviceable(table)
    is_station = partial(_is_station, base=base)
    refuse_if_absent(
        table,
        Missing("station", "every arrival would be at the base", _STATION_WORDS, is_station),
        Missing("arrival date", "an arrival would count from today", (), is_date),
    )


def check_flying(table: Table) -> None:
    """Refuse an unread column that could give the days on which a line or a leg is flown."""
    _refuse_undated(table, "departure", "every row would be tomorrow's")


def check_roster(table: Table, base: str) -> None:
    """Refuse an unread column that could give the station or the days of a shift."""
    words = (*_STATION_WORDS, "base", "site")
    otherwise = "every technician would work at the base"
    refuse_if_absent(table, Missing("station", otherwise, words, partial(_is_station, base=base)))
    _refuse_undated(table, "from", "every shift would be worked on every day")


def check_tasks(table: Table) -> None:
    """Refuse an unread column that could bring a task's due day forward, or give its duration."""
    _refuse_limits_by_flying(table, of_tasks=True)
    words: Sequence[str] = ("expiry", "deadline")
    missing = [Missing("due", "only the other due date would count", words, is_date)]
    if "duration" not in table and "minutes" not in table:
        words = ("duration", "elapsed", "downtime")
        missing.append(Missing("duration", "only labour would limit a task", words))
    refuse_lookalikes(table, missing)


def _refuse_undated(table: Table, time_column: str, otherwise: str) -> None:
    """Refuse an unread column of dates or weekdays, if nothing else gives the rows their days."""
    if any(name in table for name in ("date", "night", "weekdays")):
        return
    if any(_has_date(row[time_column]) for row in table):
        return
    refuse_if_absent(
        table,
        Missing("date", otherwise, ("date",), is_date),
        Missing("weekdays", otherwise, ("weekday",), _is_weekdays),
    )


def _has_date(cell: Cell) -> bool:
    try:
        return read_clock(cell).day is not None
    except InputError:
        # The reader of the row reports this.
        return True


def _refuse_limits_by_flying(table: Table, *, of_tasks: bool) -> None:
    """Refuse a column of hours, cycles or days to a limit, as a night knows only due dates."""
    faults = []
    for column, header in table.unread_columns.items():
        if header.startswith("#"):
            continue
        filled = [cell for cell in table.filled_cells(column, SAMPLE_CELLS) if not is_none(cell)]
        by_values = of_tasks and any(map(_states_flying, filled))
        if filled and (by_values or _names_a_limit(header, of_tasks=of_tasks)):
            cause = (
                "it seems to hold a limit in flight hours, cycles or days, but a night is planned "
                "by due dates alone, so an aircraft could fly past it; give the earliest day as a "
                f'due date, and then pass this column over with --column "{header}=ignore"'
            )
            faults.append(str(table.cell_at(table.header_row, column).error(cause)))
    if faults:
        raise InputError(*faults)


def _refuse_unserviceable(table: Table) -> None:
    """Refuse a column which says that an aircraft cannot fly, as it would be given a line."""
    for column, header in table.unread_columns.items():
        for cell in table.filled_cells(column, len(table.rows)):
            if name_key(as_text(cell.value)) in _CANNOT_FLY:
                raise cell.error(
                    f"{cell.shown} says that the aircraft cannot fly, but the column is not read; "
                    "give its repair as a critical task, or the day of its return as its arrival, "
                    f'and then pass the column over with --column "{header}=ignore"'
                )


def _names_a_limit(header: str, *, of_tasks: bool) -> bool:
    words = set(header_key(header).split())
    if words & _LEFT_WORDS or (words & _LIMIT_WORDS and words & _UNIT_WORDS):
        return True
    # An aircraft's own hours and cycles set no limit.
    return of_tasks and bool(_FLYING.search(re.sub(r"[\W_]+", " ", folded(header))))


def _states_flying(cell: Cell) -> bool:
    words = re.sub(r"[\W\d]+", " ", folded(as_text(cell.value)))
    return states_limits(cell) and bool(_FLYING.search(words))


def _is_station(cell: Cell, base: str) -> bool:
    text = as_text(cell.value)
    return bool(_AIRPORT_CODE.fullmatch(text)) or (bool(base) and name_key(text) == base)


def _is_weekdays(cell: Cell) -> bool:
    return parse_weekdays(folded(as_text(cell.value))) is not None
