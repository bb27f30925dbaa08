"""The tables of one input, whether they are the sheets of a workbook or the files of a folder.

Every reader gets its tables from a `TableBook`. A job gives it a `BookLayout` with the names of
the tables, and for each table a finder that knows the columns. Whatever must hold for all readers
belongs here: every sheet passes through `read`, `read_required` or a method for tables, and every
table with named columns through `TableBook._admit`.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from enum import Enum, auto
from pathlib import Path
from typing import ParamSpec, Self, TypeVar

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.notes import rank_of, ranked
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading.book_files import TABLE_SUFFIXES, BookFiles, BookLayout
from hangarplan.inputs.reading.mapping import IGNORE
from hangarplan.inputs.reading.readings import TableReading, reading_of
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.single_table import find_in_workbook, find_table, recognised
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import Finder, Row, Table
from hangarplan.inputs.reading.unused_rules import verify_against_table
from hangarplan.inputs.reading.workbook import Workbook, is_workbook

T = TypeVar("T")
P = ParamSpec("P")

# A note on several rows lists this many of them.
_ROWS_LISTED = 7


class Noted(Enum):
    """How much the book's notes say about a table."""

    NOTHING = auto()  # its reader reports on it in another place
    ASSUMPTIONS = auto()  # what was assumed, and which rows were passed over
    ALL = auto()  # also which columns were not read


class TableBook:
    """The named tables of one input, with the errors and notes that come from reading them.

    A finder turns a sheet into a table, and raises InputError if the sheet lacks the header.
    """

    def __init__(
        self,
        layout: BookLayout,
        files: BookFiles,
        faults: Faults | None = None,
        workbook: Workbook | None = None,
    ) -> None:
        """Match the sheets to the layout's tables. Give the `workbook` if it is open already."""
        self.name = files.name
        self.faults = faults or Faults()
        self.notes: list[str] = []
        # A text file should hold these names, which tell its code page. They are usually tails.
        self.known_names: Sequence[str] = ()
        # These tables were asked for, but no sheet or file has their name.
        self.absent: list[str] = []
        # These tables had an error inside `reading`.
        self.failed: set[str] = set()
        # The bytes of the files that were read, under plain names for a run folder.
        self.kept: dict[str, bytes] = {}
        # This says how each table with named columns was read.
        self.readings: list[TableReading] = []
        self._layout = layout
        self._sources = files.sources
        self._mapping = files.dialect.mapping
        self._unread = [name for name in files.unread if not self._is_ignored(name)]
        self._rows_noted: dict[tuple[str, str], set[int]] = defaultdict(set)
        self._sheet_names: dict[str, str] = {}
        self._workbook = workbook
        single = files.sources.get(layout.role)
        if single and is_workbook(single):
            self._workbook = workbook or Workbook(single)
            self._match_sheets(self._workbook)
            self.keep(layout.role, single)

    @classmethod
    def of_file(cls, source: Source, name: str, known_names: Sequence[str] = ()) -> Self:
        """Return the book of a file that holds only the table `name`, such as a schedule."""
        layout = BookLayout("file", f"a {name}", {name: ()})
        book = cls(layout, BookFiles(source.name, {layout.role_of(name): source}))
        book.known_names = known_names
        return book

    def __contains__(self, name: str) -> bool:
        return name in self._sheet_names or self._layout.role_of(name) in self._sources

    def table(
        self, name: str, find: Finder, expected: Sequence[str] = (), *, noted: Noted = Noted.ALL
    ) -> Table | None:
        """Return a table, or None if there is no such sheet or file, or the sheet is empty.

        `expected` adds to the book's `known_names`, for this table alone.
        """
        table = self.read(name, find, expected)
        return None if table is None else self._admit(table, noted)

    def required_table(
        self,
        name: str,
        find: Finder,
        expected: Sequence[str] = (),
        *,
        may_be_empty: bool = False,
        noted: Noted = Noted.ALL,
    ) -> Table:
        """Return a table that must be there, with rows under its header unless `may_be_empty`."""
        table = self.read_required(name, find, expected)
        if not (may_be_empty or table.rows):
            raise table.sheet.error("there are no rows under the header")
        return self._admit(table, noted)

    def main_table(self, name: str, find: Finder) -> Table:
        """Return the table that can be a whole input, under any name of its file or sheet."""
        single = self._sources.get(self._layout.role)
        if single is None:
            return self.required_table(name, find, may_be_empty=True)
        if self._workbook is None:
            return self.file_table(single, name, find)
        table = find_in_workbook(self._workbook, name, _as_table(name, find))
        self._unread = [other for other in self._unread if other != table.sheet.name]
        return self._admit(table, Noted.ALL)

    def extra_table(self, role: str, find: Finder, *, noted: Noted = Noted.ALL) -> Table | None:
        """Return the table of a file that a flag adds to the input, or None if none was given."""
        source = self._sources.get(role)
        if source is None:
            return None
        table = self.file_table(source, role, find, noted=noted)
        if not table.rows:
            self.note(f"{table.sheet.place} has no rows, so nothing is taken from it.")
        return table

    def file_table(
        self,
        source: Source,
        name: str,
        find: Finder,
        expected: Sequence[str] = (),
        *,
        noted: Noted = Noted.ALL,
    ) -> Table:
        """Return the one table of a file, which need not be among the book's own."""
        return self._admit(self._read_file(source, name, find, expected), noted)

    def read(
        self, name: str, recognise: Callable[[Sheet], T], expected: Sequence[str] = ()
    ) -> T | None:
        """Like `table`, but for a sheet of any shape, such as one of keys and values."""
        if name not in self:
            self.absent.append(name)
            return None
        if self._workbook is None:
            return self.read_required(name, recognise, expected)
        sheet = self._workbook.sheet(self._sheet_names[name])
        return recognised(sheet, _as_table(name, recognise)) if any(map(any, sheet.rows)) else None

    def read_required(
        self, name: str, recognise: Callable[[Sheet], T], expected: Sequence[str] = ()
    ) -> T:
        """Like `required_table`, but for a sheet of any shape."""
        if name not in self:
            raise self._missing(name)
        if self._workbook is not None:
            sheet = self._workbook.sheet(self._sheet_names[name])
            return recognised(sheet, _as_table(name, recognise))
        source = self._sources[self._layout.role_of(name)]
        self.keep(name, source)
        return self._read_file(source, name, recognise, expected)

    def keep(self, stem: str, source: Source) -> None:
        """Add a file to `kept` under a name of ours, as the user's name may be anything."""
        suffix = Path(source.name).suffix.lower()
        self.kept[stem + (suffix if suffix in TABLE_SUFFIXES else ".csv")] = source.content

    @contextmanager
    def reading(self, name: str) -> Iterator[None]:
        """Record an error that ends this block, and that the table `name` failed."""
        try:
            yield
        except InputError as error:
            self.faults.add(error)
            self.failed.add(name)

    def attempt(self, read: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T | None:
        """Call `read`, or record its error and return None, so that other cells are still read."""
        try:
            return read(*args, **kwargs)
        except InputError as error:
            self.faults.add(error)
            return None

    def note(self, *notes: str) -> None:
        """Tell the planner what was assumed, or what deserves a look."""
        self.notes.extend(notes)

    @property
    def unread_tables(self) -> list[str]:
        """Return the names of the sheets or files that are neither read nor ignored."""
        return list(self._unread)

    def note_unread_tables(self) -> None:
        """Name the sheets or files that are not read, as one may be a misspelt table."""
        if self._unread:
            self.note(
                f"Not read, as no table of {self._layout.subject} has the name: "
                f"{listed(self._unread, LONG_LIST)}."
            )

    def note_row(self, row: Row, words: str) -> None:
        """Add to `row_notes`, where the rows of a table that get the same words share one note."""
        self._rows_noted[row.table.sheet.place, words].add(row.index + 1)

    @property
    def row_notes(self) -> list[str]:
        """Return the notes that `note_row` has gathered."""
        notes = []
        for (place, words), rows in self._rows_noted.items():
            noun = "rows" if len(rows) > 1 else "row"
            numbers = listed(map(str, sorted(rows)), _ROWS_LISTED)
            notes.append(ranked(f"In {place}, {noun} {numbers}: {words}.", rank_of(words)))
        return notes

    def _match_sheets(self, workbook: Workbook) -> None:
        by_table: dict[str, list[str]] = {}
        for name in workbook.names:
            if table := self._table_of_sheet(name):
                by_table.setdefault(table, []).append(name)
        for table, names in by_table.items():
            self._sheet_names[table] = self._layout.choose(workbook.file, table, names)
        self._unread += [
            name
            for name in workbook.names
            if name not in self._sheet_names.values() and not self._is_ignored(name)
        ]

    def _table_of_sheet(self, name: str) -> str | None:
        """Return the table that a sheet holds, by the mapping or else by its name."""
        own = self._layout.table_named(name)
        for rule in self._mapping.rules_for(name):
            # A column may have the name of a table, so "Hangars=ignore" drops no such sheet.
            if rule.table is None and not own and (table := self._layout.table_named(rule.name)):
                self._mapping.usage.rules.add(rule)
                return table
        return own

    def _is_ignored(self, name: str) -> bool:
        """Tell whether a sheet or file is only for people, or the mapping leaves it out."""
        rules = [rule for rule in self._mapping.rules_for(name) if rule.name == IGNORE]
        self._mapping.usage.rules.update(rules)
        return bool(rules) or self._layout.ignores(name)

    def _missing(self, name: str) -> InputError:
        if self._workbook is None:
            cause = self._layout.missing_file.format(file=f"{name}.csv")
            return InputError(f"{self.name}: {cause}")
        return self._workbook.missing(name)

    def _read_file(
        self, source: Source, name: str, recognise: Callable[[Sheet], T], expected: Sequence[str]
    ) -> T:
        subject = name.replace("_", " ")
        names = [*self.known_names, *expected]
        return find_table(source, subject, _as_table(name, recognise), names)

    def _admit(self, table: Table, noted: Noted) -> Table:
        verify_against_table(table)
        self.readings.append(reading_of(table))
        if noted is not Noted.NOTHING:
            self.note(*table.notes)
        if noted is Noted.ALL and table.unread:
            self.note(
                f"Columns not read in {table.sheet.place}: {listed(table.unread, LONG_LIST)}."
            )
        return table


def _as_table(name: str, recognise: Callable[[Sheet], T]) -> Callable[[Sheet], T]:
    """Return `recognise` under the mapping's rules for one table."""

    def recognise_as_table(sheet: Sheet) -> T:
        dialect = replace(sheet.dialect, mapping=sheet.dialect.mapping.for_table(name))
        return recognise(replace(sheet, dialect=dialect))

    return recognise_as_table
