"""A sheet with a header row, whose columns are found by name."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading.cells import Cell, as_text, is_none
from hangarplan.inputs.reading.data_rows import DataRows
from hangarplan.inputs.reading.sheets import Sheet, column_letter
from hangarplan.inputs.reading.words import name_key

# A header is looked for in this many rows, as titles and empty rows may come first.
HEADER_ROWS = 100

# Each column's own name maps to the other headers that it may have, in order of preference.
OtherNames = Mapping[str, Sequence[str]]


class DuplicateColumnError(InputError):
    """The header was found, but two of its columns have one name."""


class Table:
    """The data rows of a sheet, with cells found by the name of their column.

    Each of `columns` must be there once, and each of `optional` at most once. `repeated` must be
    there at least once. Two headers are the same if `key` makes them equal.

    A row counts if it has something in one of these columns, and is no total, remark or the like.
    The first of `columns` is the key column. A row whose key is one of `known` always counts.
    """

    def __init__(
        self,
        sheet: Sheet,
        columns: Sequence[str],
        *,
        optional: Sequence[str] = (),
        repeated: str | None = None,
        other_names: OtherNames | None = None,
        key: Callable[[str], str] = name_key,
        known: Iterable[str] = (),
    ) -> None:
        self.sheet = sheet
        self._key = key
        self._other_names = other_names or {}
        self._known = known
        # A finder adds a note here on anything that it assumes about the columns.
        self.assumptions: list[str] = []
        self._row_keys: dict[int, list[str]] = {}
        self.header_row = self._find_header(columns, optional)
        self._columns = {
            name: self._only(name, found)
            for name in (*columns, *optional)
            if (found := self._matches(self.header_row, name))
        }
        self._repeats = self._find_repeats(repeated) if repeated else []
        read = (*self._columns.values(), *self._repeats)
        self._headers = {column: as_text(sheet.value(self.header_row, column)) for column in read}

    def __contains__(self, name: str) -> bool:
        return name in self._columns

    def __iter__(self) -> Iterator["Row"]:
        return (Row(self, row) for row in self.rows)

    @property
    def rows(self) -> list[int]:
        """Return the indices of the data rows in the sheet."""
        return self._data_rows.rows

    @cached_property
    def _data_rows(self) -> DataRows:
        return DataRows(self.sheet, self.header_row, self._headers, self._known)

    def column(self, name: str) -> int:
        """Return the index of a column in the sheet."""
        return self._columns[name]

    @property
    def unread(self) -> list[str]:
        """Return the headers of the columns that are not read."""
        names = enumerate(map(as_text, self.sheet.rows[self.header_row]))
        return [name for column, name in names if name and column not in self._headers]

    @property
    def notes(self) -> list[str]:
        """Return notes on what was assumed to read the table, and on rows passed over."""
        return [*self.sheet.notes, *self._data_rows.notes, *self.assumptions]

    def cell(self, row: int, name: str) -> Cell:
        """Return the cell of a column in a row, which is given by its index in the sheet."""
        column = self._columns[name]
        return Cell(self.sheet, row, column, self._headers[column])

    def repeats(self, row: int) -> list[Cell]:
        """Return a row's cells in the `repeated` columns."""
        return [Cell(self.sheet, row, column, self._headers[column]) for column in self._repeats]

    def _keys(self, row: int) -> list[str]:
        if row not in self._row_keys:
            texts = (value if isinstance(value, str) else "" for value in self.sheet.rows[row])
            self._row_keys[row] = [text and self._key(text) for text in texts]
        return self._row_keys[row]

    def _matches(self, row: int, name: str) -> list[int]:
        """Return the columns with the name or, failing that, with the first of its other names."""
        keys = self._keys(row)
        for wanted in map(self._key, (name, *self._other_names.get(name, ()))):
            if wanted and wanted in keys:
                return [column for column, key in enumerate(keys) if key == wanted]
        return []

    def _find_header(self, columns: Sequence[str], optional: Sequence[str]) -> int:
        nearest = 0
        missing = list(columns)
        complete = []
        for row in range(min(len(self.sheet.rows), HEADER_ROWS)):
            absent = [name for name in columns if not self._matches(row, name)]
            if not absent:
                complete.append(row)
                if not self._is_title(row):
                    break
            elif len(absent) < len(missing):
                nearest = row
                missing = absent

        def score(row: int) -> tuple[int, bool]:
            return sum(bool(self._matches(row, name)) for name in optional), not self._is_title(row)

        if complete:
            return max(complete, key=score)
        if len(missing) == len(columns):
            raise self.sheet.error(f"there is no header row with {listed(columns, LONG_LIST)}")
        raise self.sheet.error(
            f"the header in row {nearest + 1} has no column {listed(missing, LONG_LIST)}"
        )

    def _is_title(self, row: int) -> bool:
        """Tell whether a row that names a column is a comment, or a line like "Aircraft: | all"."""
        texts = list(filter(None, map(as_text, self.sheet.rows[row])))
        if len(texts) > 1 and texts[0] == "#":  # This heads a column of row numbers.
            return False
        return bool(texts) and (texts[0][0] == "#" or (texts[0][-1] == ":" and len(texts) == 2))

    def _only(self, name: str, found: list[int]) -> int:
        if len(found) > 1:
            again = Cell(self.sheet, self.header_row, found[1], name)
            raise DuplicateColumnError(
                f"{again.place}: column {column_letter(found[0])} has the same name; keep one"
            )
        return found[0]

    def _find_repeats(self, name: str) -> list[int]:
        """Return the columns from left to right, or by number if they are TAT, TAT.1 and so on."""
        pattern = re.compile(rf"{name_key(name)}(\d{{0,4}})")
        matches = enumerate(map(pattern.fullmatch, self._keys(self.header_row)))
        found = sorted((int(match[1] or 0), column) for column, match in matches if match)
        if not found:
            raise self.sheet.error(f"the header in row {self.header_row + 1} has no column {name}")
        return [column for _, column in found]


class Row:
    """A data row of a table. `index` is its place in the sheet, and `row[name]` is a cell."""

    def __init__(self, table: Table, index: int) -> None:
        self.table = table
        self.index = index

    def __getitem__(self, name: str) -> Cell:
        return self.table.cell(self.index, name)

    def __contains__(self, name: str) -> bool:
        return name in self.table

    def filled(self, name: str) -> Cell | None:
        """Return the cell of an optional column, if the table has it and it holds a value."""
        return self[name] if name in self and not is_none(self[name]) else None

    @property
    def repeats(self) -> list[Cell]:
        """Return the row's cells in the table's `repeated` columns."""
        return self.table.repeats(self.index)


# A finder raises InputError for a sheet that lacks the table's header.
Finder = Callable[[Sheet], Table]


def finder(columns: OtherNames, required: Sequence[str], known: Sequence[str] = ()) -> Finder:
    """Return the finder of a table with these columns. `known` is as in `Table`."""
    optional = [name for name in columns if name not in required]
    return lambda sheet: Table(sheet, required, optional=optional, other_names=columns, known=known)
