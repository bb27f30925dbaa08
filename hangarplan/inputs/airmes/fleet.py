"""The sheets of an AIRMES workbook that have a row for each tail."""

from dataclasses import replace
from datetime import date
from typing import Any

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.airmes.book import AirmesBook
from hangarplan.inputs.airmes.checks import read_coming_checks
from hangarplan.inputs.labels import label_of
from hangarplan.inputs.project.fleet_tables import FIGURES, AircraftRow, MonthlyRow
from hangarplan.inputs.project.reader import read_tails
from hangarplan.inputs.reading.cells import Cell, as_text, read_period
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.inputs.reading.words import MONTHS, folded
from hangarplan.inputs.tails import TAIL, Tails

_UNITS = {"DY": "days", "FH": "fh", "FC": "fc"}
_FLYING = ("DFH", "DFC", "FH_STD", "FH_MIN", "FH_MAX")


def _counters(kind: str) -> dict[str, str]:
    """A project's column for each of the sheet's: first those that must be there."""
    prefix, units = f"{kind.lower()}_".removeprefix("c_"), ["DY"] if kind == "D" else _UNITS
    return {
        **{f"{unit}-{kind}": f"{_UNITS[unit]}_since_{kind.lower()}" for unit in units},
        **{f"{kind}-CI-{unit}": f"{prefix}limit_{_UNITS[unit]}" for unit in units},
        **{f"{kind}-TOLU-{unit}": f"{prefix}tolerance_used_{_UNITS[unit]}" for unit in units},
        **{f"{kind}-TOL-{unit}": f"{prefix}tolerance_{_UNITS[unit]}" for unit in units},
    }


_RENAMED = _counters("C") | _counters("A") | _counters("D") | {"FLEET": "type"}
_RENAMED |= {"OPERATION": "phase_in"}
_OTHERS = {
    "C": ["FLEET", "C-MAX", "C-SN", "C-START", "C-END"],
    "A": ["A-END"],
    "D": ["D-CYCLE", "D-MAX", "D-END", "OPERATION"],
}
# What is assumed without the columns whose absence could put a due day off.
_WITHOUT = {
    "-TOLU-": "no tolerance is taken to have been used",
    "C-END": "no heavy check is taken to be in progress",
    "OPERATION": "every aircraft is taken to be in service",
}


def read_fleet(book: AirmesBook) -> Tails:
    tables = {"C": _status_table(book, "C")}
    book.known = [as_text(row[TAIL].value) for row in tables["C"] or () if not row[TAIL].blank]
    tables |= {kind: _status_table(book, kind) for kind in "AD"}
    if tables["C"] is None:
        book.faults.raise_any()
    assert tables["C"]
    tails = read_tails([row[TAIL] for row in tables["C"]], tables["C"].sheet, book.faults)
    joined = [book.joined(table, tails) for table in tables.values()]
    codes = book.joined(book.table("C_CHECK_CODE", [TAIL], repeated="C CODE"), tails)
    lengths = book.joined(book.table("C_ELAPSED_TIME", [TAIL], repeated="TAT"), tails)
    for tail in tails.names:
        rows = {kind: each[tail] for kind, each in zip("CAD", joined, strict=True) if tail in each}
        before = book.faults.count
        aircraft = _aircraft(book, tail, rows)
        with book.faults.gathered():
            last = tables["C"].cell(rows["C"].index, "C-SN") if "C-SN" in rows["C"] else None
            checks, checks_left = read_coming_checks(tail, last, codes.get(tail), lengths.get(tail))
            book.project.coming_checks += checks
        if aircraft and book.faults.count == before:
            book.project.fleet.append(replace(aircraft, checks_left=checks_left))
        else:
            book.project.spoilt.add(folded(tail))
    return tails


def _status_table(book: AirmesBook, kind: str) -> Table | None:
    names = list(_counters(kind))
    needed, optional = names[: len(names) // 2], names[len(names) // 2 :] + _OTHERS[kind]
    table = book.table(f"{kind}_INITIAL", [TAIL, *needed], optional, required=kind == "C")
    for part, assumed in _WITHOUT.items():
        if table and (absent := [name for name in optional if part in name and name not in table]):
            book.project.notes.append(
                f"{table.sheet.name} has no {listed(absent, LONG_LIST)}: {assumed}."
            )
    return table


def _aircraft(book: AirmesBook, tail: str, rows: dict[str, Row]) -> AircraftRow | None:
    found = {
        name: row[name]
        for kind, row in rows.items()
        for name in (*_counters(kind), *_OTHERS[kind])
        if name in row
    }
    cells = {"tail": rows["C"][TAIL]} | {
        new: found[old] for old, new in _RENAMED.items() if old in found
    }
    # Tolerance that is allowed is never used unasked, so its cells may be empty.
    needed = [new for old, new in _RENAMED.items() if "-TOL-" not in old]
    known: dict[str, Any] = {"tail": tail}
    with book.faults.gathered():
        known |= _running_checks(found, book.project.settings.start or date.min)
    with book.faults.gathered():
        known |= _cycles(found)
    for new, old in _KNOWN_FROM.items():
        if old in found:
            cells[new], known[new] = found[old], known.get(new)
    return AircraftRow.read(cells, book.faults, needed=needed, known=known)


_KNOWN_FROM = {"check_start": "C-START", "in_check_until": "C-END", "in_a_check_until": "A-END"}


def _running_checks(found: dict[str, Cell], start: date) -> dict[str, Any]:
    """The dates are of the latest check, and mean one in progress if it has yet to end."""
    known: dict[str, Any] = {
        new: found[old].day_or_none() for new, old in _KNOWN_FROM.items() if old in found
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


def _cycles(found: dict[str, Cell]) -> dict[str, Any]:
    """The workbook counts one more than there are in a cycle."""
    known: dict[str, Any] = {}
    if "C-MAX" in found:
        known["checks_per_cycle"] = found["C-MAX"].whole(2, 1000) - 1
    if "C-SN" in found:
        known["last_label"] = label_of(found["C-SN"])
    if "D-MAX" in found:
        most = found["D-MAX"].whole(1, 1000)
        known["d_every"] = max(most - 1, 1)
        if "D-CYCLE" in found:
            known["next_d"] = max(most - found["D-CYCLE"].whole(0, 1000), 1)
    return known


def read_utilisation(book: AirmesBook, tails: Tails) -> None:
    for figure, name in zip(FIGURES, _FLYING, strict=True):
        for tail, row in book.joined(book.table(name, [TAIL, *MONTHS]), tails).items():
            cells = {month.lower(): row[month] for month in MONTHS}
            known = {"tail": tail, "figure": figure}
            if read := MonthlyRow.read(cells, book.faults, known=known):
                book.project.utilisation.append(read)
            else:
                book.project.spoilt.add(folded(tail))
