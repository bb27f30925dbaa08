"""What would be assumed for each column that a project's table lacks.

An unread column that could be one of these stops the reading: see `reading.lookalikes`.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import date, timedelta

from hangarplan.common.errors import InputError
from hangarplan.inputs.labels import kind_of
from hangarplan.inputs.limits import MAX_COUNTER, MAX_DAILY_HOURS, NO_LIMIT
from hangarplan.inputs.project import values
from hangarplan.inputs.project.column_names import (
    UNIT_WORDS,
    UNITS,
    column_name,
    counter_column,
    due_columns,
    last_done_column,
    limit_columns,
    status_columns,
)
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.fleet_tables import AircraftRow, TypeColumns
from hangarplan.inputs.project.project import LOG, TABLES, Project
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.intervals import states_limits
from hangarplan.inputs.reading.lookalikes import Missing, is_date, number_between
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import folded

Fits = Callable[[Cell], bool]

_COLUMNS = columns_of(AircraftRow)
# The limits of each kind of check lie in these ranges, in each form in which they can be given.
_LIMIT_RANGES = {
    "C": {"days": (90, 4400), "months": (3, 144), "fh": (500, 60_000), "fc": (300, 60_000)},
    "A": {"days": (7, 800), "months": (1, 24), "fh": (50, 3000), "fc": (50, 3000)},
    "B": {"days": (30, 1500), "fh": (100, 6000), "fc": (100, 6000)},
    "D": {"days": (700, 7400), "months": (24, 240), "years": (2, 20)},
}
_LIMIT_WORDS = ("limit", "interval", "max", "every", "frequency", "period")
# No more than this share of a limit is ever allowed as tolerance.
_MOST_TOLERANCE = 0.15
_DAILY_HOURS = number_between(0.1, MAX_DAILY_HOURS)
_DAILY_CYCLES = number_between(0.1, 20)
_CHECK_LENGTH = number_between(2, 90)
_CHECKS_TO_D = number_between(1, 12)
_ANY_COUNT = number_between(0, MAX_COUNTER)

# For the other tables, each optional column maps to what its absence means, and to its words.
_OTHER_TABLES: dict[str, dict[str, tuple[str, tuple[str, ...]]]] = {
    "coming_checks": {
        "length": ("each check would have its usual length", ("days", "duration")),
        "label": ("each label would follow the one before", ("check",)),
    },
    "utilisation": {"tail": ("each row would be for a whole type", ("registration",))},
    "past_checks": {
        "kind": ("every row would be a C-check", ("check type", "event")),
        "length": ("lengths would be counted from the dates", ("working days",)),
    },
    "closed": {"checks": ("only heavy checks would be stopped", ("applies", "scope"))},
    "capacity": {
        "hangars": ("the usual number of hangars would hold", ("bays", "lines")),
        "a_slots": ("the usual number of A slots would hold", ("slots",)),
        "weekdays": ("each row would hold on every day of the week", ("day of week",)),
    },
    "visits": {"a_slot": ("no visit would hold an A slot", ("slot",))},
    "commitments": {
        "check": ("each row would be about the next check", ()),
        "date": ("no start would be pinned", ("pin",)),
        "earliest": ("no check would have an earliest start", ()),
        "latest": ("no check would have a latest start", ()),
        "third_party": ("every check would be done in our hangars", ("external", "mro")),
        "length": ("a third party would take the usual time", ("duration",)),
        "min_share": ("no minimum share would hold", ("yield",)),
        "hangars": ("no hangar would be reserved", ("bays",)),
        "a_slots": ("no A slot would be reserved", ()),
        "weekdays": ("slots would be reserved on every day of the week", ()),
    },
    "hangars": {
        "types": ("each hangar would take any type", ("aircraft", "capable")),
        "period": ("no hangar would close every year", ("closed",)),
        "start": ("no hangar would close", ()),
        "end": ("no hangar would close", ()),
    },
}


def missing_from_other_table(name: str, table: Table, project: Project) -> Iterator[Missing]:
    """Yield what a table lacks, for any table but the fleet, the types and the log."""
    declared = columns_of(TABLES[name].entry)
    for column, (otherwise, words) in _OTHER_TABLES.get(name, {}).items():
        if column in table:
            continue
        fits = _readable_by(declared[column].read)
        # Any text would pass for these, so they have tests of their own.
        if column == "kind":
            fits = _names_check
        elif column == "types":
            fits = _mentions_one_of({row.type for row in project.fleet if row.type})
        elif column == "tail":
            fits = _mentions_one_of({row.tail for row in project.fleet})
        yield Missing(column, otherwise, words, fits)


def missing_from_fleet(table: Table, project: Project, roles: Collection[str]) -> list[Missing]:
    """Return what the fleet table lacks, and no other table of the project gives.

    `roles` are those of the input's files, which tell whether a flag adds a log or past checks.
    """
    fleet = _Fleet(project)
    missing = [
        *_type_figures(fleet, roles),
        *_dates(fleet),
        *_counters(fleet),
        *_programme(fleet, project),
    ]
    return [*(each for each in missing if each.name not in table), *_second_copies(table)]


def missing_from_types(table: Table, project: Project, roles: Collection[str]) -> list[Missing]:
    """Return what the table of types lacks, and no other table of the project gives."""
    missing = _type_figures(_Fleet(project), roles)
    return [*(each for each in missing if each.name not in table), *_second_copies(table)]


class _Fleet:
    """Tells what is given for the project's aircraft, by their own rows or by their types'."""

    def __init__(self, project: Project) -> None:
        self.project = project
        types = {folded(row.type): row for row in project.types}
        self._rows = [(row, types.get(folded(row.type or ""))) for row in project.fleet]

    def all_have(self, *columns: str) -> bool:
        """Tell whether every aircraft has a value in one of the columns."""
        return all(self._values(rows, columns) for rows in self._rows)

    def any_has(self, *columns: str) -> bool:
        """Tell whether some aircraft has a value in one of the columns."""
        return any(self._values(rows, columns) for rows in self._rows)

    def longest_limit(self, kind: str, unit: str) -> float:
        """Return the fleet's longest limit of one kind and unit, or 0 if it has none."""
        columns = limit_columns(kind, unit)
        limits = (limit for rows in self._rows for limit in self._values(rows, columns))
        return max((limit for limit in limits if limit < NO_LIMIT), default=0.0)

    def _values(self, rows: Sequence[TypeColumns | None], columns: Sequence[str]) -> list[float]:
        found = (getattr(row, column, None) for row in rows for column in columns)
        return [value for value in found if value is not None]


def _type_figures(fleet: _Fleet, roles: Collection[str]) -> Iterator[Missing]:
    """Yield the limits, flying and lengths that some aircraft lacks."""
    project = fleet.project
    has_log = LOG in roles or project.log is not None
    has_past_checks = "past_checks" in roles or bool(project.past_checks)
    yield from _limits(fleet)
    by_month = {row.figure for row in project.utilisation}

    def lacks(figure: str) -> bool:
        return not (has_log or figure in by_month or fleet.all_have(figure))

    words: Sequence[str]
    if lacks("daily_fh"):
        words = ("utilisation", "utilization", "daily", "fh month", "fh year", "fh week")
        yield Missing("daily_fh", "the daily flying would be estimated", words, _DAILY_HOURS)
    if lacks("daily_fc") and any(fleet.longest_limit(kind, "fc") for kind in "ABC"):
        words = ("daily", "sectors", "flights", "fc month", "fc year", "fh fc")
        yield Missing("daily_fc", "the daily cycles would be estimated", words, _DAILY_CYCLES)
    if lacks("daily_fh_std"):
        words = ("std", "sigma", "variance")
        yield Missing("daily_fh_std", "the spread of flying would be assumed", words)
    has_lengths = has_past_checks or project.programme or project.lengths
    if not (has_lengths or fleet.all_have("check_length")):
        words = ("check duration", "downtime", "hangar days")
        yield Missing("check_length", "a check's length would be assumed", words, _CHECK_LENGTH)
    if fleet.longest_limit("D", "days"):
        if not (has_lengths or fleet.all_have("d_check_length")):
            otherwise = "a D-check would be as long as a C-check"
            yield Missing("d_check_length", otherwise, (), _CHECK_LENGTH)
        if not fleet.all_have("d_every"):
            yield Missing("d_every", "the D-checks would follow from their limit", (), _CHECKS_TO_D)


def _limits(fleet: _Fleet) -> Iterator[Missing]:
    for kind, ranges in _LIMIT_RANGES.items():
        # A bare number is taken for another check's limit only if the input tells of that check.
        columns = [name for unit in UNITS for name in status_columns(kind, unit)]
        columns += [name for unit in UNITS for name in limit_columns(kind, unit)]
        is_used = kind == "C" or fleet.any_has(*columns)
        letter = "" if kind == "C" else f"{kind} "
        lacks_any = False
        for form, (least, most) in ranges.items():
            unit = form if form in UNITS else "days"
            if fleet.all_have(*limit_columns(kind, unit)):
                continue
            lacks_any = True
            yield Missing(
                column_name(kind, "limit", form),
                f"the {kind}-check would have no limit in {UNIT_WORDS[unit]}",
                [f"{letter}{word} {form}" for word in _LIMIT_WORDS],
                number_between(least, most) if is_used else None,
            )
        if lacks_any:
            yield Missing(
                f"{letter.lower()}interval".replace(" ", "_"),
                f"the {kind}-check would lack a limit",
                (),
                states_limits,
            )


def _dates(fleet: _Fleet) -> Iterator[Missing]:
    is_recent = _date_from(_earliest_last_check(fleet))
    # A refusal suggests the first meaning that fits, and a due date can make no check late.
    for kind in "CABD":
        if kind == "C" or fleet.longest_limit(kind, "days"):
            otherwise = f"no due date of the {kind}-check would count"
            yield Missing(due_columns(kind, "days")[0], otherwise, ("due",), is_recent)
    yield Missing(
        "status_date",
        "the counters would be taken as those of the plan's first day",
        ("report date", "as of", "updated", "snapshot", "data date", "reading date"),
        is_recent,
    )
    yield Missing("in_check_until", "no check would be in progress", ("in progress",), is_recent)
    yield Missing("phase_out", "no aircraft would leave", ("redelivery", "retirement"), is_recent)
    if fleet.any_has("phase_in"):
        for kind in "CD":
            column = last_done_column(kind, "days")
            if not fleet.any_has(counter_column(kind, "days")):
                yield Missing(
                    column, f"the {kind}-check would count from the phase-in", (), is_date
                )


def _counters(fleet: _Fleet) -> Iterator[Missing]:
    for kind in "CABD":
        has_status = fleet.any_has(*(name for unit in UNITS for name in status_columns(kind, unit)))
        is_due_list = fleet.any_has(*(name for unit in UNITS for name in due_columns(kind, unit)))
        for unit in UNITS:
            limit = fleet.longest_limit(kind, unit)
            if not limit:
                continue
            tolerance = column_name(kind, "tolerance_used", unit)
            if tolerance in _COLUMNS:
                fits = number_between(0, _MOST_TOLERANCE * limit)
                words = ("tolerance used", "extension", "deferred")
                yield Missing(tolerance, "no tolerance would count as used", words, fits)
            if not has_status:
                otherwise = f"the {kind}-check's counters would start at 0"
                yield Missing(counter_column(kind, unit), otherwise, (), _ANY_COUNT)
                if unit == "days":
                    yield Missing(last_done_column(kind, unit), otherwise, (), is_date)
            # Only in a due list is a bare number likely to be what is due or what remains.
            due, remaining = due_columns(kind, unit)
            otherwise = f"the {kind}-check would be due by the other columns alone"
            fits_remaining = number_between(-limit, limit) if is_due_list else None
            yield Missing(remaining, otherwise, ("remaining", "to go"), fits_remaining)
            if unit != "days":
                yield Missing(due, otherwise, (f"due {unit}",), _ANY_COUNT if is_due_list else None)


def _programme(fleet: _Fleet, project: Project) -> Iterator[Missing]:
    types = {row.type for row in project.types} | {row.type for row in project.programme}
    types |= {row.type for row in project.utilisation if row.type}
    if types:
        yield Missing("type", "no type's figures would count", ("model",), _mentions_one_of(types))
    yield Missing("item", "every row would be a C-check's", (), _names_other_check)
    if project.programme:
        yield Missing("last_label", "the next check would be C1", ("label",), _names_check)
    if fleet.longest_limit("D", "days"):
        yield Missing("next_d", "the next D-check would follow from its limit", (), _CHECKS_TO_D)


def _second_copies(table: Table) -> Iterator[Missing]:
    """Yield the figures that are read, as a header such as "Limit FH 2" claims one of them too."""
    for column in _COLUMNS:
        if column in table and "_" in column:
            header = table.cell(table.header_row, column).header
            # The planner's own words for it point at it too, unless they are one common word.
            words = [header] if len(header.split()) > 1 else []
            yield Missing(column, f"only the column {header} would count", words)


def _earliest_last_check(fleet: _Fleet) -> date:
    """Return a day before which no status date or due date can lie."""
    interval = timedelta(fleet.longest_limit("C", "days"))
    days = []
    for row in fleet.project.fleet:
        if row.last_c_check:
            days.append(row.last_c_check)
        elif row.next_due_date and interval < row.next_due_date - date.min:
            days.append(row.next_due_date - interval)
    return min(days, default=date.min)


def _date_from(first: date) -> Fits:
    def fits(cell: Cell) -> bool:
        try:
            return is_date(cell) and cell.day() >= first
        except InputError:
            # Its day and month can be read in either order.
            return True

    return fits


def _readable_by(read: Callable[[Cell], object]) -> Fits:
    if read is values.day:
        return is_date

    def fits(cell: Cell) -> bool:
        try:
            read(cell)
        except InputError:
            return False
        return True

    return fits


def _names_check(cell: Cell) -> bool:
    return kind_of(cell) is not None


def _names_other_check(cell: Cell) -> bool:
    """Tell whether a cell names a check other than C. A bare letter may be a class or a fleet."""
    return len(as_text(cell.value)) > 1 and kind_of(cell) in ("A", "B", "D")


def _mentions_one_of(names: Collection[str]) -> Fits:
    keys = set(map(folded, names))
    return lambda cell: any(key in folded(as_text(cell.value)) for key in keys)
