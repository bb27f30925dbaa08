"""The sheets of an AIRMES workbook that have a row for each tail."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from hangarplan.common.notes import Rank, ranked
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.airmes.checks import read_coming_checks
from hangarplan.inputs.airmes.layout import read_table
from hangarplan.inputs.labels import label_of
from hangarplan.inputs.limits import MAX_CHECK_LENGTH, MAX_COUNTER
from hangarplan.inputs.project.fleet_reader import read_tails
from hangarplan.inputs.project.fleet_tables import FIGURES, AircraftRow, MonthlyRow
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import Cell, as_text, read_period
from hangarplan.inputs.reading.lookalikes import Missing, is_date, number_between, refuse_lookalikes
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.inputs.reading.words import MONTHS, folded, name_key
from hangarplan.inputs.tails import TAIL, Tails

_UNITS = {"DY": "days", "FH": "fh", "FC": "fc"}
# These sheets hold the project's FIGURES, in the same order.
_UTILISATION_SHEETS = ("DFH", "DFC", "FH_STD", "FH_MIN", "FH_MAX")


def _counter_columns(kind: str) -> dict[str, str]:
    """Map the columns of counters and limits for a kind of check to a project's columns.

    The first half must be there. The second half, on tolerance, is optional.
    """
    prefix = "" if kind == "C" else f"{kind.lower()}_"
    units = ["DY"] if kind == "D" else _UNITS
    return {
        **{f"{unit}-{kind}": f"{_UNITS[unit]}_since_{kind.lower()}" for unit in units},
        **{f"{kind}-CI-{unit}": f"{prefix}limit_{_UNITS[unit]}" for unit in units},
        **{f"{kind}-TOLU-{unit}": f"{prefix}tolerance_used_{_UNITS[unit]}" for unit in units},
        **{f"{kind}-TOL-{unit}": f"{prefix}tolerance_{_UNITS[unit]}" for unit in units},
    }


# These columns mean the same as one of a project's.
_PROJECT_COLUMNS = {
    **_counter_columns("C"),
    **_counter_columns("A"),
    **_counter_columns("D"),
    "FLEET": "type",
    "OPERATION": "phase_in",
}
# A project's dates of a check in progress are worked out from these columns.
_CHECK_DATES = {"check_start": "C-START", "in_check_until": "C-END", "in_a_check_until": "A-END"}
_OPTIONAL_COLUMNS = {
    "C": ["FLEET", "C-MAX", "C-SN", "C-START", "C-END"],
    "A": ["A-END"],
    "D": ["D-CYCLE", "D-MAX", "D-END", "OPERATION"],
}
# A cycle of labels has at most this many checks.
_MOST_IN_CYCLE = 1000
# The published workbooks have these columns, which planning does not need.
_NOT_NEEDED = ("ASN", "AMAX", "ASTART", "DSN", "DSTART")


class _Assumed(NamedTuple):
    """What is assumed without an optional column, and how that is known under another name."""

    otherwise: str
    fits: Callable[[Cell], bool]
    rank: Rank | None = None  # of the note that says so, if there is one


def _is_date_or_none(cell: Cell) -> bool:
    return is_date(cell) or cell.says_none


_IS_COUNT = number_between(0, _MOST_IN_CYCLE)
# Each key is a part of the names of the columns that it stands for.
_ASSUMED_WITHOUT = {
    "-TOLU-": _Assumed(
        "no tolerance is taken to have been used", number_between(0, MAX_COUNTER), Rank.WARNING
    ),
    "C-END": _Assumed("no heavy check is taken to be in progress", _is_date_or_none, Rank.NOTE),
    "OPERATION": _Assumed("every aircraft is taken to be in service", is_date, Rank.HARMLESS),
    "C-START": _Assumed("no start gap runs from the latest check", _is_date_or_none),
    "A-END": _Assumed("no A-check is taken to be in progress", _is_date_or_none),
    "D-END": _Assumed("no D-check is taken to be in progress", _is_date_or_none),
    "D-CYCLE": _Assumed("only the days place the next D-check", _IS_COUNT),
    "D-MAX": _Assumed("only the days place the D-checks", _IS_COUNT),
    "C-MAX": _Assumed("the cycle of labels is assumed", _IS_COUNT),
    "C-SN": _Assumed("the last check's label is assumed", lambda cell: bool(label_of(cell))),
}


def read_fleet(book: TableBook, project: Project) -> Tails:
    """Read each aircraft's status and coming checks, and return the fleet's tails."""
    c_table = _status_table(book, "C")
    book.known_names = [as_text(row[TAIL].value) for row in c_table or () if not row[TAIL].blank]
    tables = {"C": c_table, "A": _status_table(book, "A"), "D": _status_table(book, "D")}
    if c_table is None:
        book.faults.raise_any()
    assert c_table
    tails = read_tails([row[TAIL] for row in c_table], c_table.sheet, book.faults)

    def by_tail(table: Table | None) -> dict[str, Row]:
        return _rows_by_tail(book, project, table, tails)

    status = {kind: by_tail(table) for kind, table in tables.items()}
    codes = by_tail(read_table(book, "C_CHECK_CODE", [TAIL], repeated="C CODE"))
    lengths = by_tail(_lengths_table(book))
    for tail in tails.names:
        rows = {kind: each[tail] for kind, each in status.items() if tail in each}
        errors_before = book.faults.count
        aircraft = _aircraft(book, tail, rows, project.settings.start or date.min)
        with book.faults.gathered():
            last = c_table.cell(rows["C"].index, "C-SN") if "C-SN" in c_table else None
            checks, checks_left = read_coming_checks(tail, last, codes.get(tail), lengths.get(tail))
            project.coming_checks += checks
        if aircraft and book.faults.count == errors_before:
            project.fleet.append(replace(aircraft, checks_left=checks_left))
        else:
            project.with_errors.add(folded(tail))
    return tails


def read_utilisation(book: TableBook, project: Project, tails: Tails) -> None:
    """Read the sheets that give each aircraft's daily flying in each month of the year."""
    for figure, name in zip(FIGURES, _UTILISATION_SHEETS, strict=True):
        table = read_table(book, name, [TAIL, *MONTHS])
        for tail, row in _rows_by_tail(book, project, table, tails).items():
            cells = {month.lower(): row[month] for month in MONTHS}
            known = {"tail": tail, "figure": figure}
            if entry := MonthlyRow.read(cells, book.faults, known=known):
                project.utilisation.append(entry)
            else:
                project.with_errors.add(folded(tail))


def _rows_by_tail(
    book: TableBook, project: Project, table: Table | None, tails: Tails
) -> dict[str, Row]:
    """Return the table's one row for each tail. A missing or repeated tail is an error."""
    if table is None:
        return {}
    rows: dict[str, Row] = {}
    for row in table:
        with book.faults.gathered():
            first = rows.setdefault(tails.names[tails.position(row[TAIL])], row)
            if first is not row:
                raise row[TAIL].error(f"{row[TAIL].shown} is already in row {first.index + 1}")
    if absent := [name for name in tails.names if name not in rows]:
        cause = f"column {TAIL} has no row for {listed(absent, LONG_LIST)}"
        book.faults.add(table.sheet.error(cause))
        project.with_errors.update(map(folded, absent))
    return rows


def _status_table(book: TableBook, kind: str) -> Table | None:
    names = list(_counter_columns(kind))
    needed = names[: len(names) // 2]
    optional = names[len(names) // 2 :] + _OPTIONAL_COLUMNS[kind]
    table = read_table(book, f"{kind}_INITIAL", [TAIL, *needed], optional, required=kind == "C")
    if table is None:
        return None
    missing = []
    for part, assumed in _ASSUMED_WITHOUT.items():
        absent = [name for name in optional if part in name and name not in table]
        missing += [
            Missing(name, assumed.otherwise, fits=_if_needed(assumed.fits)) for name in absent
        ]
        if absent and assumed.rank:
            note = f"{table.sheet.name} has no {listed(absent, LONG_LIST)}: {assumed.otherwise}."
            book.note(ranked(note, assumed.rank))
    book.attempt(refuse_lookalikes, table, missing)
    return table


def _if_needed(fits: Callable[[Cell], bool]) -> Callable[[Cell], bool]:
    return lambda cell: name_key(cell.header) not in _NOT_NEEDED and fits(cell)


def _lengths_table(book: TableBook) -> Table | None:
    table = read_table(book, "C_ELAPSED_TIME", [TAIL], repeated="TAT")
    if table:
        otherwise = "the checks after it would take each other's lengths"
        length = Missing("TAT", otherwise, fits=number_between(-1, MAX_CHECK_LENGTH))
        book.attempt(refuse_lookalikes, table, [length])
    return table


def _aircraft(book: TableBook, tail: str, rows: dict[str, Row], start: date) -> AircraftRow | None:
    found = {
        name: row[name]
        for kind, row in rows.items()
        for name in (*_counter_columns(kind), *_OPTIONAL_COLUMNS[kind])
        if name in row
    }
    cells = {"tail": rows["C"][TAIL]}
    cells |= {ours: found[theirs] for theirs, ours in _PROJECT_COLUMNS.items() if theirs in found}
    # Tolerance that is allowed is never used unasked, so its cells may be empty.
    needed = [ours for theirs, ours in _PROJECT_COLUMNS.items() if "-TOL-" not in theirs]
    known: dict[str, Any] = {"tail": tail}
    with book.faults.gathered():
        known |= _checks_in_progress(found, start)
    with book.faults.gathered():
        known |= _place_in_cycles(found)
    for ours, theirs in _CHECK_DATES.items():
        if theirs in found:
            # The cell is given only so that an error can name it.
            cells[ours] = found[theirs]
            known.setdefault(ours, None)
    return AircraftRow.read(cells, book.faults, needed=needed, known=known)


def _checks_in_progress(found: dict[str, Cell], start: date) -> dict[str, Any]:
    """Read the dates of the latest check, which is in progress only if it has yet to end."""
    known: dict[str, Any] = {
        ours: found[theirs].day_or_none()
        for ours, theirs in _CHECK_DATES.items()
        if theirs in found
    }
    if known.get("check_start") and known.get("in_check_until"):
        read_period(found["C-START"], found["C-END"])
    for name in ("in_check_until", "in_a_check_until"):
        if (known.get(name) or start) < start:
            known[name] = None
    d_end = found["D-END"].day_or_none() if "D-END" in found else None
    if d_end and d_end == known.get("in_check_until"):
        known["in_check"] = "D"
    elif d_end and d_end >= start > date.min:
        raise found["D-END"].error("a D-check that is still running must end on the day of C-END")
    return known


def _place_in_cycles(found: dict[str, Cell]) -> dict[str, Any]:
    """Read the cycles of labels and of D-checks. The workbook counts one more than a cycle has."""
    known: dict[str, Any] = {}
    if "C-MAX" in found:
        known["checks_per_cycle"] = found["C-MAX"].whole(2, _MOST_IN_CYCLE) - 1
    if "C-SN" in found:
        known["last_label"] = label_of(found["C-SN"])
    if "D-MAX" in found:
        most = found["D-MAX"].whole(1, _MOST_IN_CYCLE)
        known["d_every"] = max(most - 1, 1)
        if "D-CYCLE" in found:
            known["next_d"] = max(most - found["D-CYCLE"].whole(0, _MOST_IN_CYCLE), 1)
    return known
