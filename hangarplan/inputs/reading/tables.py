"""A sheet with a header row, whose columns are found by name."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice

from hangarplan.common.errors import InputError
from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading import twins, units
from hangarplan.inputs.reading.cells import Cell, as_text, is_none
from hangarplan.inputs.reading.chosen_rows import ChosenRows
from hangarplan.inputs.reading.data_rows import DataRows
from hangarplan.inputs.reading.mapping import IGNORE, ColumnRule, SeenTable
from hangarplan.inputs.reading.sheets import Sheet, column_letter
from hangarplan.inputs.reading.unknown_headers import advice
from hangarplan.inputs.reading.words import name_key

# A header is looked for in this many rows, as titles and empty rows may come first.
HEADER_ROWS = 100

# Each column's own name maps to the other headers that it may have, in order of preference.
OtherNames = Mapping[str, Sequence[str]]


class DuplicateColumnError(InputError):
    """The header was found, but two of its columns claim one meaning, or a unit is wrong."""


class MissingColumnsError(InputError):
    """A table lacks columns that it needs.

    Finders try many headers and sheets, so the advice is worked out only for an error that stays.
    """

    def __init__(self, fault: str, details: Callable[[], str] = str) -> None:
        super().__init__(fault)
        self.details = details


def advised(error: InputError) -> InputError:
    """Add the headers found, the nearest and a mapping to save, if the error is for columns."""
    if isinstance(error, MissingColumnsError):
        return InputError(error.faults[0] + error.details())
    return error


class Table:
    """The data rows of a sheet, with cells found by the name of their column.

    Each of `columns` must be there once, and each of `optional` at most once. `repeated` must be
    there at least once. Two headers are the same if `key` makes them equal.

    A row counts if it has something in one of these columns, and is no total, remark or the like.
    The first of `columns` is the key column. A row whose key is one of `known` always counts.

    The table applies the mapping of its sheet's dialect, to columns, units and rows. Where two
    columns claim one meaning it compares them, and raises DuplicateColumnError if they differ.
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
        self._mapping = sheet.dialect.mapping
        self._names = [*columns, *optional, *([repeated] if repeated else [])]
        self._row_keys: dict[int, list[str]] = {}
        self.header_row = self._find_header(columns, optional)
        self._texts = list(map(as_text, sheet.rows[self.header_row]))
        self._rules = self._rules_in(self.header_row)
        claims = self._claims([*columns, *optional])
        self._columns = {name: found[0] for name, found in claims.items()}
        self._repeats = self._find_repeats(repeated) if repeated else []
        # This has our name for each column that is read, by its index, with the key column first.
        self._meanings = {column: name for name, found in claims.items() for column in found}
        self._meanings |= dict.fromkeys(self._repeats, repeated or "")
        self._units = {column: self._unit(column, name) for column, name in self._meanings.items()}
        self._headers = {column: self._texts[column] for column in self._meanings}
        # These columns gave way to one that the mapping names.
        self._overruled: list[int] = []
        for name, found in claims.items():
            if len(found) > 1:
                self._columns[name] = self._settle(name, found)

    def __contains__(self, name: str) -> bool:
        return name in self._columns

    def __iter__(self) -> Iterator["Row"]:
        return (Row(self, row) for row in self.rows)

    @property
    def rows(self) -> list[int]:
        """Return the indices of the data rows in the sheet."""
        return self._chosen_rows.rows

    @property
    def rows_before_mapping(self) -> list[int]:
        """Return the indices of the data rows, with those that the mapping leaves out."""
        return self._data_rows.rows

    @cached_property
    def _data_rows(self) -> DataRows:
        return DataRows(self.sheet, self.header_row, self._headers, self._known)

    @cached_property
    def _chosen_rows(self) -> ChosenRows:
        return ChosenRows(self.sheet, self._texts, self._data_rows.rows)

    def column(self, name: str) -> int:
        """Return the index of a column in the sheet."""
        return self._columns[name]

    def unit(self, name: str) -> str | None:
        """Return the unit that the mapping or the header declares for a column, if either does."""
        return self._units[self._columns[name]] if name in self else None

    def is_mapped(self, name: str) -> bool:
        """Tell whether the user's mapping says which column has this name."""
        return self._columns.get(name) in self._rules

    @property
    def read_columns(self) -> list[tuple[int, str]]:
        """Return the index and our name of each column that is read, from left to right."""
        return sorted(each for each in self._meanings.items() if each[0] not in self._overruled)

    @property
    def unread_columns(self) -> dict[int, str]:
        """Return the headers, by index, of the columns that are neither read nor ignored."""
        known = {*self._meanings, *self._rules, *ChosenRows.columns(self.sheet, self._texts)}
        return {at: text for at, text in enumerate(self._texts) if text and at not in known}

    @property
    def unread(self) -> list[str]:
        """Return the headers of the columns that are neither read nor ignored."""
        return list(self.unread_columns.values())

    @property
    def ignored(self) -> list[str]:
        """Return the headers of the columns that the mapping leaves out."""
        columns = [column for column, rule in self._rules.items() if rule.name == IGNORE]
        return [self._texts[column] for column in sorted([*columns, *self._overruled])]

    @property
    def notes(self) -> list[str]:
        """Return notes on what was assumed to read the table, and on rows passed over."""
        on_rows = [*self._data_rows.notes, *self._chosen_rows.notes]
        return [*self.sheet.notes, *on_rows, *self.assumptions]

    def cell(self, row: int, name: str) -> Cell:
        """Return the cell of a column in a row, which is given by its index in the sheet."""
        return self.cell_at(row, self._columns[name])

    def cell_at(self, row: int, column: int) -> Cell:
        """Return the cell at two indices of the sheet, whether or not its column is read."""
        mapped_to = self._meanings.get(column, "") if column in self._rules else ""
        header = self._texts[column] if column < len(self._texts) else ""
        return Cell(self.sheet, row, column, header, self._units.get(column), mapped_to)

    def filled_cells(self, column: int, most: int) -> list[Cell]:
        """Return the first cells that are not empty, of the column with this index."""
        rows = (row for row in self.rows if self.sheet.value(row, column) != "")
        cells = (self.cell_at(row, column) for row in rows)
        return list(islice((cell for cell in cells if not cell.blank), most))

    def repeats(self, row: int) -> list[Cell]:
        """Return a row's cells in the `repeated` columns."""
        return [self.cell_at(row, column) for column in self._repeats]

    def lacks(self, names: Sequence[str], cause: str | None = None) -> InputError:
        """Return the refusal for missing columns, with those found and a mapping to save."""
        row = self.header_row
        cause = cause or f"the header in row {row + 1} has no column {listed(names, LONG_LIST)}"
        return advised(self._refusal(row, names, cause))

    def record_usage(self) -> SeenTable | None:
        """Tell the mapping, if there is one, which of its rules this table uses and what it has."""
        if not self._mapping:
            return None
        usage = self._mapping.usage
        for column in self._rules:
            # A rule that a stronger one has beaten is no typing error.
            rules = self._mapping.rules_for(self._texts[column])
            usage.rules.update(rules[rules.index(self._rules[column]) :])
        usage.rules.update(self._chosen_rows.rules)
        table = self._mapping.table or ""
        headers = tuple(filter(None, self._texts))
        seen = SeenTable(table, self.sheet.place, headers, tuple(self.unread), tuple(self._names))
        usage.tables[table, self.sheet.place] = seen
        return seen

    def _name_in(self, rule: ColumnRule) -> str | None:
        """Return the column of this table that a rule names, or IGNORE, or None.

        Other names do not count, as "limit FH" is an interval in one table and due in another.
        """
        if rule.name == IGNORE:
            return IGNORE
        for key in (name_key, self._key):
            for name in self._names:
                if key(name) == key(rule.name):
                    return name
        if name_key(rule.name) == "TAIL":
            return next((name for name in self._names if name_key(name) == "ACTAIL"), None)
        return None

    def _rules_in(self, row: int) -> dict[int, ColumnRule]:
        """Return the rule that holds for each column, if this row is the header."""
        found: dict[int, ColumnRule] = {}
        if self._mapping.columns:
            for column, value in enumerate(self.sheet.rows[row]):
                rules = self._mapping.rules_for(as_text(value))
                if rule := next(filter(self._name_in, rules), None):
                    found[column] = rule
        return found

    def _keys(self, row: int) -> list[str]:
        """Return the key of each header in a row. That of a mapped one is our name's."""
        if row not in self._row_keys:
            texts = (value if isinstance(value, str) else "" for value in self.sheet.rows[row])
            keys = [text and self._header_key(text) for text in texts]
            for column, rule in self._rules_in(row).items():
                keys[column] = "" if rule.name == IGNORE else self._key(self._name_in(rule) or "")
            self._row_keys[row] = keys
        return self._row_keys[row]

    def _header_key(self, text: str) -> str:
        """Return a header's key. A stated unit is left out, unless it is part of a known name."""
        bare, unit = units.split_header(text)
        key = self._key(text)
        return self._key(bare) if unit and key not in self._known_keys else key

    @cached_property
    def _known_keys(self) -> set[str]:
        return {key for name in self._names for key in self._keys_of(name)}

    def _keys_of(self, name: str) -> list[str]:
        """Return the keys of a column's name and of its other names, in order of preference."""
        keys = map(self._key, (name, *self._other_names.get(name, ())))
        return list(filter(None, dict.fromkeys(keys)))

    def _matches(self, row: int, name: str) -> list[int]:
        """Return the columns with the name or one of its other names, in order of preference."""
        keys = self._keys(row)
        wanted = [key for key in self._keys_of(name) if key in keys]
        return [column for each in wanted for column, key in enumerate(keys) if key == each]

    def _claims(self, names: Sequence[str]) -> dict[str, list[int]]:
        """Return the columns that claim each name, with any that the mapping gives it first."""
        matches = {}
        for name in names:
            found = self._matches(self.header_row, name)
            mapped = [at for at, rule in self._rules.items() if self._name_in(rule) == name]
            if found := mapped + [column for column in found if column not in self._rules]:
                matches[name] = found
        preferred = {found[0] for found in matches.values()}
        keys = self._keys(self.header_row)
        claims = {}
        for name, (first, *others) in matches.items():
            claims[name] = [first]
            for column in others:
                is_lesser = keys[column] != keys[first] or first in self._rules
                yields = column in preferred or twins.gives_way(name, self._texts[column])
                if column in self._rules or not (is_lesser and yields):
                    claims[name].append(column)
        return claims

    def _unit(self, column: int, name: str) -> str | None:
        """Return the unit that a column's rule or else its header declares."""
        rule = self._rules.get(column)
        if rule and rule.unit:
            if not units.can_convert(rule.unit, name):
                raise DuplicateColumnError(f"{rule}: {name} cannot be given in {rule.unit}")
            if rule.unit == units.MONTHS_END and units.units_of(name):
                self.assumptions.append(
                    f"In {self.sheet.place}, {self._texts[column]} runs to the month's end. The "
                    "rest of that month is kept in hand, so a due day may be up to 30 days early."
                )
            return rule.unit
        _, unit = units.split_header(self._texts[column])
        # In "Daily FH (min)", the brackets hold part of the name.
        if unit is None or (unit == units.MINUTES and name.lower().endswith("_min")):
            return None
        if not units.can_convert(unit, name):
            header = Cell(self.sheet, self.header_row, column, self._texts[column])
            raise DuplicateColumnError(
                f"{header.place}: {name} cannot be given in {unit}; say what the column is with "
                f'--column "{header.header}=NAME:UNIT", or --column "{header.header}={IGNORE}"'
            )
        return unit

    def _settle(self, name: str, found: list[int]) -> int:
        """Return the one to read, of columns that claim a name: it says all that the others do."""
        headers = [self.cell_at(self.header_row, column) for column in found]
        self._refuse_same_header(name, headers)
        mapped = [each for each in headers if each.mapped_to]
        for other in headers:
            if mapped and not other.mapped_to:
                self._overrule(name, mapped[0], other)
        headers = mapped or headers
        differences = []
        for one in headers:
            others = (other for other in headers if other is not one)
            found_in = (twins.first_difference(one, other, self.rows) for other in others)
            difference = next(filter(None, found_in), None)
            if difference is None:
                return one.column
            differences.append(difference)
        one, other = min(differences, key=lambda pair: pair[0].blank)
        raise DuplicateColumnError(
            f"{one.place}: {one.header} and {other.header} could each be {name}, but they differ: "
            f"{'nothing' if one.blank else one.shown} and {other.shown}. Leave the wrong one out, "
            f'with --column "{one.header}={IGNORE}" or --column "{other.header}={IGNORE}"'
        )

    def _refuse_same_header(self, name: str, headers: Sequence[Cell]) -> None:
        """Refuse a header that stands twice, as its columns may be parts that should be added."""
        firsts: dict[str, int] = {}
        for header in headers:
            first = firsts.setdefault(name_key(header.header), header.column)
            if first != header.column and not (header.mapped_to or first in self._rules):
                again = Cell(self.sheet, self.header_row, header.column, name)
                raise DuplicateColumnError(
                    f"{again.place}: column {column_letter(first)} has the same name; keep one"
                )

    def _overrule(self, name: str, mapped: Cell, other: Cell) -> None:
        self._overruled.append(other.column)
        if difference := twins.first_difference(mapped, other, self.rows):
            self.assumptions.append(
                warning(
                    f"In {self.sheet.place}, {mapped.header} is read as {name}, as the mapping "
                    f"says, though {other.header} differs in row {difference[0].row + 1}. If that "
                    f'is right, add --column "{other.header}={IGNORE}".'
                )
            )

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
            cause = f"there is no header row with {listed(columns, LONG_LIST)}"
            raise self._refusal(self._likeliest_header(), missing, cause)
        cause = f"the header in row {nearest + 1} has no column {listed(missing, LONG_LIST)}"
        raise self._refusal(nearest, missing, cause)

    def _likeliest_header(self) -> int | None:
        """Return the first of the rows with the most names in them, or None for an empty sheet."""

        def names_in(row: int) -> int:
            values = self.sheet.rows[row]
            return sum(isinstance(each, str) and any(map(str.isalpha, each)) for each in values)

        return max(range(min(len(self.sheet.rows), HEADER_ROWS)), key=names_in, default=None)

    def _refusal(self, row: int | None, missing: Sequence[str], cause: str) -> MissingColumnsError:
        """Return an error with the cause, and with advice drawn from the header in this row."""
        if row is None:
            return MissingColumnsError(f"{self.sheet.place}: {cause}")

        def details() -> str:
            texts = list(map(as_text, self.sheet.rows[row]))
            matches = {name: self._matches(row, name) for name in self._names}
            known = set(self._rules_in(row)).union(*matches.values())
            unread = [text for column, text in enumerate(texts) if text and column not in known]
            absent = {
                name: self._other_names.get(name, ()) for name in matches if not matches[name]
            }
            headers = list(filter(None, texts))
            return advice(missing, headers, unread, absent, self._mapping) if headers else ""

        return MissingColumnsError(f"{self.sheet.place}: {cause}", details)

    def _is_title(self, row: int) -> bool:
        """Tell whether a row that names a column is a comment, or a line like "Aircraft: | all"."""
        texts = list(filter(None, map(as_text, self.sheet.rows[row])))
        if len(texts) > 1 and texts[0] == "#":  # This heads a column of row numbers.
            return False
        return bool(texts) and (texts[0][0] == "#" or (texts[0][-1] == ":" and len(texts) == 2))

    def _find_repeats(self, name: str) -> list[int]:
        """Return the columns from left to right, or by number if they are TAT, TAT.1 and so on."""
        pattern = re.compile(rf"{name_key(name)}(\d{{0,4}})")
        matches = enumerate(map(pattern.fullmatch, self._keys(self.header_row)))
        found = sorted((int(match[1] or 0), column) for column, match in matches if match)
        if not found:
            raise self.lacks([name])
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
