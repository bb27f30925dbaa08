"""The files of one input, and the names by which its tables are found among files or sheets."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Self

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading.dialect import NO_OPTIONS, Dialect
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.words import name_key

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


@dataclass(frozen=True)
class BookLayout:
    """The tables that one job reads, and how its messages speak of them."""

    # A workbook has this role among the input's files. A folder's table has "<role>/<table>".
    role: str
    # This completes the phrase "no table of ... has the name".
    subject: str
    # Each table maps to the names of its sheet or file, besides its own.
    tables: Mapping[str, Sequence[str]]
    # Sheets and files with these names are for people to read, so no note lists them.
    ignored: Sequence[str] = ("README", "GUIDE", "ABOUT")
    # This is the error for a required table that a folder lacks.
    missing_file: str = "there is no file {file}"
    # A folder may hold this file of settings, whose stem then counts as the name of a table.
    settings_file: str | None = None

    def role_of(self, table: str) -> str:
        """Return the role of the file that holds a table in a folder."""
        return f"{self.role}/{table}"

    def table_named(self, name: str) -> str | None:
        """Return the table that a sheet, or a file with this stem, holds."""
        return self._tables_by_key.get(name_key(name))

    def ignores(self, name: str) -> bool:
        """Tell whether a sheet, or a file with this stem, is only for people to read."""
        return name_key(name) in self.ignored

    def choose(self, place: str, table: str, names: Sequence[str]) -> str:
        """Return the one sheet or file in `place` that is named for a table, or refuse several."""
        if len(names) > 1:
            raise InputError(
                f"{place}: {listed(names, LONG_LIST)} each hold the table {table}; keep one"
            )
        return names[0]

    @cached_property
    def _tables_by_key(self) -> dict[str, str]:
        return {
            name_key(name): table
            for table, others in self.tables.items()
            for name in (table, *others)
        }


@dataclass(frozen=True)
class BookFiles:
    """The files of one input exactly as they were read, so that a run folder can keep them."""

    name: str
    # The keys are roles: those of the layout, and one for each file that a flag adds.
    sources: dict[str, Source]
    # These files of the folder look like tables, but have no name that the layout knows.
    unread: tuple[str, ...] = ()

    @classmethod
    def at(cls, path: Path, layout: BookLayout, extra: Mapping[str, Source]) -> Self:
        """Read one file or a folder of tables. `extra` has the files that flags add, by role."""
        if not path.is_dir():
            return cls(path.name, {layout.role: Source.read(path), **extra})
        by_table, unread = _sort_folder(path, layout)
        sources = {
            layout.role_of(table): Source.read(path / layout.choose(str(path), table, names))
            for table, names in by_table.items()
        }
        return cls(path.resolve().name, {**sources, **extra}, tuple(unread))

    @property
    def dialect(self) -> Dialect:
        """Return the user's options for reading, which all the files share."""
        return next((each.dialect for each in self.sources.values()), NO_OPTIONS)

    def written_in(self, dialect: Dialect) -> Self:
        """Return the same files, to be read with the user's options for dates, numbers and text."""
        sources = {role: replace(each, dialect=dialect) for role, each in self.sources.items()}
        return replace(self, sources=sources)


def _sort_folder(folder: Path, layout: BookLayout) -> tuple[dict[str, list[str]], list[str]]:
    """Return the names of the files for each table, and those of the tables that are not read."""
    suffixes = list(TABLE_SUFFIXES)
    if layout.settings_file:
        suffixes.append(Path(layout.settings_file).suffix)
    by_table: dict[str, list[str]] = {}
    unread = []
    for path in _visible_files(folder):
        suffix = path.suffix.lower()
        if path.name.lower() == layout.settings_file:
            by_table.setdefault(path.stem.lower(), []).append(path.name)
        elif suffix in TABLE_SUFFIXES and (table := layout.table_named(path.stem)):
            by_table.setdefault(table, []).append(path.name)
        elif suffix in suffixes and not layout.ignores(path.stem):
            unread.append(path.name)
    return by_table, unread


def _visible_files(folder: Path) -> list[Path]:
    try:
        # A spreadsheet keeps a lock file beside one that is open.
        return sorted(each for each in folder.iterdir() if not each.name.startswith(("~$", ".")))
    except OSError as error:
        raise InputError(f"{folder}: the folder cannot be read ({error.strerror})") from None
