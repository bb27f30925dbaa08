"""A project as a commented workbook, or as a folder of CSV tables with a TOML file."""

import io
import json
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import product
from typing import Any, NamedTuple

import xlsxwriter

from hangarplan.common.csv_text import to_csv
from hangarplan.inputs.labels import Label
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.inputs.project.calendar_tables import ProjectSettings
from hangarplan.inputs.project.column_names import UNITS, limit_columns
from hangarplan.inputs.project.commitment_tables import CommitmentRow
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.fleet_tables import AircraftRow, TypeRow
from hangarplan.inputs.project.project import GUIDE, LOG, SETTINGS, SETTINGS_FILE, TABLES, Project
from hangarplan.inputs.reading.words import folded

Value = str | float | date | None

_LOG_ABOUT = "Flying by flight, day or month, or running totals, to learn the utilisation from"
_LOG_COLUMNS = {
    "tail": "The registration",
    "date": "The day. For a row a month, name the column month",
    "fh": "Flight hours, as 10.5 or 10:30. For running totals, name it total_fh",
    "fc": "Cycles. For running totals, name it total_fc",
}
# A template offers these columns, though its example leaves them empty.
_OFFERED = {
    "fleet": ("last_b_check", "fh_since_b", "fc_since_b"),
    "closed": ("start", "end"),
    "past_checks": ("tail", "kind", "label", "start", "end"),
    "commitments": tuple(columns_of(CommitmentRow)),
    "hangars": ("period", "start", "end"),
}
_ADVICE = "Type over each sheet, and delete the rows that you do not need: all that is left is used"
_MEAN_DAYS = {"months": 30.44, "years": 365.25}


class _TableToWrite(NamedTuple):
    """A table's help text, its columns and its values."""

    about: str
    columns: dict[str, str]  # with their help
    rows: list[list[Value]]


def _as_written(value: object) -> Value:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Label):
        # With the letter, no spreadsheet takes it for a number or a date.
        return f"C{value}"
    if isinstance(value, tuple):
        return " ".join(map(str, value))
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value if value is None or isinstance(value, int | float | date) else str(value)


def _tables(project: Project, *, with_empty: bool) -> Iterator[tuple[str, _TableToWrite]]:
    """Yield each table with the columns that it uses."""
    for name, layout in TABLES.items():
        entries = getattr(project, name)
        if name in ("fleet", "types"):
            entries = _with_no_limit_stated(entries, project.types if name == "fleet" else [])
        declared = columns_of(layout.entry)
        offered = _OFFERED.get(name, ()) if with_empty else ()
        used = [
            each
            for each in declared
            if each in offered or any(getattr(row, each) is not None for row in entries)
        ]
        rows = [[_cell_value(row, each) for each in used] for row in entries]
        if used:
            yield (
                name,
                _TableToWrite(layout.about, {each: declared[each].help for each in used}, rows),
            )
    if with_empty:
        yield LOG, _TableToWrite(_LOG_ABOUT, _LOG_COLUMNS, [])


def _with_no_limit_stated(
    rows: Sequence[AircraftRow | TypeRow], types: Sequence[TypeRow]
) -> list[AircraftRow | TypeRow]:
    """Put "none" where a row lacks a limit that another has, as an empty cell would be an error.

    Such rows come from due lists, and from intervals that are written as text.
    """
    by_type = {folded(row.type): row for row in types}
    stated = list(rows)
    for kind, unit in product("ABCD", UNITS):
        columns = limit_columns(kind, unit)
        used = [name for name in columns if any(getattr(row, name, None) for row in rows)]
        for index, row in enumerate(stated if used else ()):
            sources = (row, by_type.get(folded(row.type or "")))
            has_limit = any(getattr(each, name, None) for each in sources for name in columns)
            if not (has_limit or any(name in row.places for name in columns)):
                changed: dict[str, Any] = {used[0]: NO_LIMIT}
                stated[index] = replace(row, **changed)
    return stated


def _cell_value(entry: object, name: str) -> Value:
    value = getattr(entry, name)
    if "limit" in name and value is not None:
        if value == NO_LIMIT:
            return "none"
        # They were read as the fewest days that so many months, or years, can have.
        unit = name.split("_")[-1]
        value = round(value / _MEAN_DAYS.get(unit, 1), 9)
        if unit in _MEAN_DAYS:
            value = round(value)
    return _as_written(value)


def _settings(project: Project) -> Iterator[tuple[str, Value, str]]:
    for name, each in columns_of(ProjectSettings).items():
        yield name, _as_written(getattr(project.settings, name)), each.help


def _guide() -> Iterator[tuple[str, str, str]]:
    """Yield the table, column and help text of every column, after a line on each table."""
    for name, layout in TABLES.items():
        yield name, "", layout.about
        yield from ((name, key, each.help) for key, each in columns_of(layout.entry).items())
    yield LOG, "", _LOG_ABOUT
    yield from ((LOG, *each) for each in _LOG_COLUMNS.items())


def as_folder(project: Project, origin: str, *, with_empty: bool) -> dict[str, bytes]:
    """Return the files of a project's folder, by name.

    `origin` is a sentence on where the project comes from. `with_empty` adds the empty tables and
    columns that a template offers.
    """
    lines = [f"# {origin}"]
    for name, value, about in _settings(project):
        written = json.dumps(value) if isinstance(value, str) else value
        lines += ["", f"# {about}", f"# {name} =" if value is None else f"{name} = {written}"]
    guide = [origin, "Only fleet.csv is needed. These are all the columns that are read."]
    for table, name, about in _guide():
        if name:
            guide.append(textwrap.fill(f"  {name:<23}{about}", 100, subsequent_indent=" " * 25))
        else:
            guide.append(f"\n{table}.csv: {about}")
    files = {SETTINGS_FILE: "\n".join(lines) + "\n", "README.txt": "\n".join(guide) + "\n"}
    tables = _tables(project, with_empty=with_empty)
    return {name: text.encode() for name, text in files.items()} | {
        f"{name}.csv": _csv(table, origin) for name, table in tables
    }


def as_fleet_table(project: Project, origin: str) -> bytes:
    """Return the project's fleet table alone, as commented CSV."""
    return _csv(dict(_tables(project, with_empty=False))["fleet"], origin)


def _csv(table: _TableToWrite, origin: str) -> bytes:
    comments = [
        origin,
        table.about,
        *(f"{n}: {about}" for n, about in table.columns.items() if about),
    ]
    above = to_csv([f"# {comments[0]}"], ([f"# {line}"] for line in comments[1:]))
    # Without the mark, Excel takes the file for the local code page.
    return (above + to_csv(list(table.columns), table.rows)).encode("utf-8-sig")


def as_workbook(project: Project, origin: str, *, with_empty: bool) -> bytes:
    """Return a project as an .xlsx file. The arguments are those of `as_folder`."""
    content = io.BytesIO()
    plain_text = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, plain_text) as book:
        bold = book.add_format({"bold": True})
        muted = book.add_format({"italic": True})
        formats = {
            date: book.add_format({"num_format": "yyyy-mm-dd", "align": "left"}),
            str: book.add_format({"num_format": "@"}),
        }

        def add_sheet(
            name: str, about: str, columns: dict[str, str], rows: Sequence[Sequence[Value]]
        ) -> None:
            sheet = book.add_worksheet(name)
            sheet.write_string(0, 0, f"{about}.", muted)
            sheet.write_row(1, 0, list(columns), bold)
            sheet.freeze_panes(2, 1)
            for column, (header, explained) in enumerate(columns.items()):
                values = [row[column] for row in rows]
                width = max(len(str(value)) for value in (header, *values, "2000-01-01"))
                # Unless the column is text, typing "1 June" below gives a date of this year.
                is_text = any(isinstance(value, str) for value in values) and name != SETTINGS
                is_text |= header in ("period", "check")
                sheet.set_column(
                    column, column, min(width, 90) + 2, formats[str] if is_text else None
                )
                if explained:
                    sheet.write_comment(1, column, explained)
                for row, value in enumerate(values, 2):
                    sheet.write(row, column, value, formats.get(type(value)))

        add_sheet(
            SETTINGS,
            f"{origin} {_ADVICE}" if with_empty else origin.rstrip("."),
            dict.fromkeys(("setting", "value", "meaning"), ""),
            list(_settings(project)),
        )
        for name, table in _tables(project, with_empty=with_empty):
            add_sheet(name, table.about, table.columns, table.rows)
        about = "Only the sheet fleet is needed. These are all the columns that are read"
        add_sheet(GUIDE, about, dict.fromkeys(("sheet", "column", "meaning"), ""), list(_guide()))
    return content.getvalue()
