"""The tables of a night, whether they are sheets or files, and what reading them brings up."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.files import TABLE_SUFFIXES, files_in
from hangarplan.inputs.reading.book import Finder
from hangarplan.inputs.reading.cells import Cell, is_none
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.single_table import find_table
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.inputs.reading.words import name_key
from hangarplan.inputs.reading.workbook import Workbook, is_workbook
from hangarplan.line.inputs.layout import TABLES

T = TypeVar("T")

_NAMES = {name_key(other): name for name, others in TABLES.items() for other in (name, *others)}
_NEEDED = "aircraft, lines (or legs), tasks and roster"


def filled(row: Row, name: str) -> Cell | None:
    """The cell of an optional column, if it holds something."""
    return row[name] if name in row and not is_none(row[name]) else None


class NightBook:
    def __init__(self, path: Path, dialect: Dialect) -> None:
        self.path, self.faults, self._dialect = path, Faults(), dialect
        self.files: dict[str, bytes] = {}
        self._notes: list[str] = []
        self._remarks: dict[tuple[str, str], dict[int, None]] = defaultdict(dict)
        self._workbook: Workbook | None = None
        if path.is_dir():
            paths = (each for each in files_in(path) if each.suffix.lower() in TABLE_SUFFIXES)
            stems = {each.name: each.stem for each in paths}
        elif not path.exists():
            raise InputError(f"{path}: there is no such folder or workbook")
        elif is_workbook(source := Source.read(path, dialect)):
            self._workbook = Workbook(self.keep("night", source))
            stems = {name: name for name in self._workbook.names}
        else:
            raise InputError(f"{path}: name a folder or a workbook with the tables {_NEEDED}")
        self._places: dict[str | None, list[str]] = defaultdict(list)
        for name, stem in stems.items():
            if name_key(stem) not in ("README", "GUIDE", "ABOUT"):
                self._places[_NAMES.get(name_key(stem))].append(name)
        if others := self._places.get(None):
            self.note(
                f"Not read, as no table of a night has the name: {listed(others, LONG_LIST)}."
            )

    def __contains__(self, name: str) -> bool:
        return name in self._places

    def keep(self, stem: str, source: Source) -> Source:
        """For the run folder, under a name of ours, as the user's may be anything."""
        suffix = Path(source.name).suffix.lower()
        self.files[stem + (suffix if suffix in TABLE_SUFFIXES else ".csv")] = source.content
        return source

    def find(self, name: str, recognise: Callable[[Sheet], T], expected: Sequence[str] = ()) -> T:
        if name not in self:
            wanted = f"sheet {name}" if self._workbook else f"file {name}.csv"
            raise InputError(f"{self.path}: there is no {wanted}; a night needs {_NEEDED}")
        first, *more = self._places[name]
        if more:
            both = listed([first, *more], LONG_LIST)
            raise InputError(f"{self.path}: {both} each hold the table {name}; keep one")
        if self._workbook:
            return recognise(self._workbook.exactly(first))
        source = self.keep(name, Source.read(self.path / first, self._dialect))
        return find_table(source, name, recognise, expected)

    def table(
        self, name: str, find: Finder, expected: Sequence[str] = (), *, may_be_empty: bool = False
    ) -> Table:
        table = self.find(name, find, expected)
        if not (table.rows or may_be_empty):
            raise table.sheet.error("there are no rows under the header")
        self.note(*table.notes)
        if table.unread:
            self.note(
                f"Columns not read in {table.sheet.place}: {listed(table.unread, LONG_LIST)}."
            )
        return table

    def attempt(self, read: Callable[..., T], *arguments: object) -> T | None:
        """None after a fault, so that the other cells of a row are still read."""
        try:
            return read(*arguments)
        except InputError as error:
            self.faults.add(error)
            return None

    def note(self, *notes: str) -> None:
        self._notes += notes

    def remark(self, row: Row, words: str) -> None:
        """The rows of a table that get the same words share one note."""
        self._remarks[row.table.sheet.place, words][row.index + 1] = None

    @property
    def notes(self) -> tuple[str, ...]:
        remarks = [
            f"In {place}, row{'s' * (len(rows) > 1)} {listed(map(str, sorted(rows)), 7)}: {words}."
            for (place, words), rows in self._remarks.items()
        ]
        return tuple(dict.fromkeys([*remarks, *self._notes]))
