"""The sheets of a spreadsheet file, found by name and read when asked for."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date
from functools import cached_property
from typing import Protocol

from hangarplan.common.errors import InputError
from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading import ods, xlsx
from hangarplan.inputs.reading.archive import Archive
from hangarplan.inputs.reading.decoding import refuse_other_formats
from hangarplan.inputs.reading.merges import fill_merged_cells
from hangarplan.inputs.reading.saved_sheet import SavedSheet
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.sizes import collector_paused
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.words import name_key, printable

# A file of each format begins with these bytes.
_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
# In the key of a sheet's name, these mark a version of it, as in "Tasks (2)" or "New tasks".
_VERSION = r"(?:\d|V|REV|NEW|COPY|OF|CURRENT|LATEST|UPDATED?|FINAL)*"
# A sheet's header is taken to be the fullest of this many rows.
_HEADER_ROWS = 10


class _Format(Protocol):
    """What the reader of each file format offers."""

    names: list[str]
    hidden: set[str]  # the names of the sheets that a spreadsheet does not show
    date_zero: date

    def sheet(self, name: str) -> SavedSheet: ...


def is_workbook(source: Source) -> bool:
    """Tell by its content whether a file is a zip archive or .xls, as names are often wrong."""
    return source.content.startswith((_ZIP, _XLS))


class Workbook:
    """An .xlsx, .xls or .ods file. `names` are its sheets, with the visible ones first.

    A hidden sheet is often an old copy. It is read only as a table that is asked for by name,
    with `sheet`, as AIRMES workbooks hide some of theirs.
    """

    def __init__(self, source: Source) -> None:
        self.file = source.name
        self._dialect = source.dialect
        if not is_workbook(source):
            refuse_other_formats(source)
            raise InputError(f"{self.file}: this is not a workbook (.xlsx, .xls or .ods)")
        with self._reading():
            self._book = _open(source)
        visible = [name for name in self._book.names if name not in self._book.hidden]
        self._visible_keys = set(map(name_key, visible or self._book.names))
        hidden = [name for name in self._book.names if name_key(name) not in self._visible_keys]
        self._saved_names = {
            printable(name): name for name in (*(visible or self._book.names), *hidden)
        }
        self.names = list(self._saved_names)
        self._visible = [name for name in self.names if name in self]

    def __contains__(self, name: str) -> bool:
        """Tell whether a visible sheet has this name, in any case and punctuation."""
        return name_key(name) in self._visible_keys

    def sheet(self, name: str) -> Sheet:
        """Read the one sheet with this name, in any case and punctuation."""
        found = [other for other in self.names if name_key(other) == name_key(name)]
        if not found:
            raise self.missing(name)
        if len(found) > 1:
            raise InputError(
                f"{self.file}: {listed(map(repr, found), LONG_LIST)} could each be sheet {name}"
            )
        return self._read(found[0])

    def missing(self, name: str) -> InputError:
        """Return the error for a sheet that is needed and is not there."""
        return InputError(
            f"{self.file}: there is no sheet {name}, only {listed(self.names, LONG_LIST)}"
        )

    def sheet_named_exactly(self, name: str) -> Sheet:
        """Read the sheet whose name is exactly this one of `names`, in a search for a table.

        A hidden sheet raises InputError, so that a search never prefers it to a visible one.
        """
        if name not in self:
            raise InputError(f"{self.file}, sheet {name}: it is hidden; unhide it to have it read")
        return self._read(name)

    def _read(self, name: str) -> Sheet:
        place = f"{self.file}, sheet {name}"
        with self._reading():
            saved = self._book.sheet(self._saved_names[name])
            notes = _hidden_row_notes(place, saved)
            rows = list(saved.rows)
            notes += fill_merged_cells(place, rows, saved.merges)
        if name not in self:
            notes += self._hidden_sheet_notes(name, rows)
        return Sheet(
            self.file,
            name,
            rows,
            dialect=self._dialect,
            notes=notes,
            date_zero=self._book.date_zero,
        )

    def _hidden_sheet_notes(self, name: str, rows: list[list[object]]) -> list[str]:
        """Warn of a visible sheet like this hidden one, or refuse one named as its version."""
        place = f"{self.file}, sheet {name}"
        version = re.compile(rf"{_VERSION}{re.escape(name_key(name))}{_VERSION}")
        if later := [each for each in self._visible if version.fullmatch(name_key(each))]:
            raise InputError(
                f"{place}: it is hidden, and the visible sheet {later[0]} may replace it; "
                f"delete the one that is out of date, and call the other {name}"
            )
        header = _header(rows)
        alike = [each for each, other in self._visible_headers.items() if other == header]
        if not (header and alike):
            return []
        note = (
            f"{place} is hidden, and was read, though the visible sheet {alike[0]} has the same "
            "columns. Delete it if it is out of date."
        )
        return [warning(note)]

    @cached_property
    def _visible_headers(self) -> dict[str, set[str]]:
        headers = {}
        for name in self._visible:
            # A sheet that no table needs may be too large or damaged.
            with suppress(InputError), self._reading():
                headers[name] = _header(self._book.sheet(self._saved_names[name]).rows)
        return headers

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with collector_paused():
                yield
        except (InputError, KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # A panic in calamine's Rust is no Exception.
            raise InputError(
                f"{self.file}: the workbook is damaged, locked by a password or of another "
                f"format ({printable(str(error)) or type(error).__name__})"
            ) from error


def _header(rows: list[list[object]]) -> set[str]:
    words = (
        {name_key(value) for value in row if isinstance(value, str)} - {""}
        for row in rows[:_HEADER_ROWS]
    )
    return max(words, key=len, default=set())


def _hidden_row_notes(place: str, saved: SavedSheet) -> list[str]:
    """Warn of hidden rows that hold something, as the planner may think them gone."""
    numbers = [
        str(row + 1)
        for row in sorted(set(saved.hidden_rows))
        if 0 <= row < len(saved.rows) and any(value != "" for value in saved.rows[row])
    ]
    if not numbers:
        return []
    which = f"rows {listed(numbers, LONG_LIST)} are" if numbers[1:] else f"row {numbers[0]} is"
    return [
        warning(
            f"In {place}, {which} hidden or filtered out. Hidden rows are read like any other: "
            "delete those that should not count."
        )
    ]


def _open(source: Source) -> _Format:
    if source.content.startswith(_XLS):
        from hangarplan.inputs.reading.xls import Xls

        return Xls(source)
    archive = Archive(source)
    if ods.CONTENT in archive:
        return ods.Ods(archive)
    if xlsx.WORKBOOK in archive and "xl/workbook.bin" not in archive:
        return xlsx.Xlsx(archive, source.content)
    raise InputError(
        f"{source.name}: this is a zip archive, but no .xlsx or .ods workbook; "
        "unpack it, or save it as .xlsx"
    )
