"""Settings, from a sheet of keys and values or from a TOML file."""

import difflib
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from hangarplan.common.errors import Faults
from hangarplan.common.wording import listed
from hangarplan.inputs.project.calendar_tables import ProjectSettings
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.lookalikes import (
    Missing,
    is_date,
    is_something_else,
    refuse_lookalike_names,
)
from hangarplan.inputs.reading.mapping import IGNORE, ColumnMapping
from hangarplan.inputs.reading.near_names import MISSPELT
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.toml_text import read_toml
from hangarplan.inputs.reading.words import name_key

_KEYS = {name: (name, *each.other_names) for name, each in columns_of(ProjectSettings).items()}
# A longer text is a title or a remark.
_LONGEST_KEY = 40


def _count_up_to(most: int) -> Callable[[Cell], bool]:
    return lambda cell: any(number in range(most + 1) for number in cell.possible_numbers)


# These are assumed if they are absent. The values that fit are the usual ones, and not all that
# are allowed.
_ASSUMED_SETTINGS = (
    Missing(
        "hangars",
        "the number of hangars would be assumed",
        ("bay", "dock", "c slot", "heavy slot", "c capacity", "max c"),
        _count_up_to(20),
    ),
    Missing(
        "a_slots",
        "the number of A slots would be assumed",
        ("a capacity", "max a"),
        _count_up_to(20),
    ),
    Missing(
        "start_gap",
        "heavy checks could start on the same day",
        ("gap", "start interval", "between starts"),
        _count_up_to(14),
    ),
    Missing("start", "the counters could be taken for another day's", ("status date",), is_date),
)


class KeyedCells(NamedTuple):
    """The cells of a sheet in which each value stands to the right of its key."""

    values: dict[str, Cell]  # by our name for the key
    unread: list[Cell]  # the values of other keys, each with its key as the header


def keyed_cells(sheet: Sheet, keys: Mapping[str, Sequence[str]], faults: Faults) -> KeyedCells:
    """Find each key by any of its spellings, or by the mapping. Two for one name must agree."""
    found = KeyedCells({}, [])
    names = _names_by_key(keys)
    for row, values in enumerate(sheet.rows):
        value_column = None
        for column, value in enumerate(values):
            if not isinstance(value, str) or not any(map(str.isalpha, value)):
                continue
            name = _name_of(as_text(value), names, sheet.dialect.mapping)
            cell = Cell(sheet, row, column + 1, as_text(value))
            if name and name != IGNORE:
                _add_value(found.values, name, cell._replace(header=keys[name][0]), faults)
            elif column == value_column or cell.blank:
                continue
            elif name is None:
                found.unread.append(cell)
            value_column = column + 1
    return found


def _names_by_key(keys: Mapping[str, Sequence[str]]) -> dict[str, str]:
    return {name_key(spelling): name for name, each in keys.items() for spelling in each}


def _name_of(key: str, names: Mapping[str, str], mapping: ColumnMapping) -> str | None:
    """Return our name for a key, or IGNORE, or None if it is unknown."""
    mapped = mapping.name_for(key) or ""
    if mapped == IGNORE or mapped in names.values():
        return mapped
    return names.get(name_key(mapped)) or names.get(name_key(key))


def _add_value(values: dict[str, Cell], name: str, cell: Cell, faults: Faults) -> None:
    first = values.setdefault(name, cell)
    if as_text(first.value) != as_text(cell.value):
        faults.add(
            cell.error(f"{name} is already given as {first.shown} in {first.place}; keep one")
        )


def refuse_lookalike_keys(unread: Sequence[Cell], given: Collection[str], faults: Faults) -> None:
    """Add a fault for each unread key that could be an absent setting, by its name or its value."""
    missing = [each for each in _ASSUMED_SETTINGS if each.name not in given]
    for cell in unread:
        fitting = [each for each in missing if each.fits and each.fits(cell)]
        # A title may have a telling word, and so may the key of a cost.
        if not fitting and (is_something_else(cell.header) or len(cell.header) > _LONGEST_KEY):
            continue
        with faults.gathered():
            sheet = cell.sheet
            refuse_lookalike_names(sheet.place, "key", [cell.header], missing, sheet.dialect)
            if fitting and not is_something_else(cell.header):
                raise cell.error(
                    f"this key is not read, but by its value, {cell.shown}, it could be "
                    f"{fitting[0].name}. Without it, {fitting[0].otherwise}. Say what it is with "
                    f'--column "{cell.header}={fitting[0].name}", or leave it out with '
                    f'--column "{cell.header}={IGNORE}"'
                )


def settings_from_sheet(sheet: Sheet, faults: Faults) -> ProjectSettings | None:
    """Read a sheet of keys and values, or add its errors to `faults` and return None."""
    cells, unread = keyed_cells(sheet, _KEYS, faults)
    columns = {cell.column for cell in cells.values()}
    first_row = min((cell.row for cell in cells.values()), default=0)
    for cell in unread:
        # A misspelt key would leave its default in force. Above the keys, text may be a title.
        is_among_keys = cell.column in columns and cell.row >= first_row
        if is_among_keys or _nearest_setting(cell.header):
            key = Cell(sheet, cell.row, cell.column - 1)
            faults.add(key.error(_unknown_setting(cell.header)))
        else:
            refuse_lookalike_keys([cell], cells, faults)
    return ProjectSettings.read(cells, faults)


class _TomlCell(Cell):
    """A TOML value in the form of a cell, whose place is its line and key."""

    @property
    def place(self) -> str:
        return f"{self.sheet.file}, line {self.row + 1}, {self.header}"


def settings_from_toml(source: Source, faults: Faults) -> ProjectSettings | None:
    """Read project.toml, or add its errors to `faults` and return None."""
    text, content = read_toml(source, ascii_values=True)
    # The values go into a sheet with a row for each line, so that they are read as cells are.
    lines = text.split("\n")
    rows: list[list[object]] = [[""] for _ in lines]
    sheet = Sheet(source.name, None, rows)
    cells: dict[str, Cell] = {}
    for key, value in content.items():
        begins = re.compile(rf"""[\s\["']*{re.escape(key)}\b""")
        row = next((row for row, line in enumerate(lines) if begins.match(line)), 0)
        rows[row][0] = " ".join(map(str, value)) if isinstance(value, list) else value
        cell = _TomlCell(sheet, row, 0, key)
        name = _name_of(key, _names_by_key(_KEYS), source.dialect.mapping)
        if name is None:
            faults.add(cell.error(_unknown_setting(key)))
        elif name != IGNORE:
            _add_value(cells, name, cell, faults)
    return ProjectSettings.read(cells, faults)


def _nearest_setting(key: str) -> str | None:
    """Return the setting of which a key is surely a misspelling, if there is one."""
    return next(iter(difflib.get_close_matches(key.lower(), _KEYS, 1, MISSPELT / 100)), None)


def _unknown_setting(key: str) -> str:
    near = difflib.get_close_matches(key.lower(), _KEYS, 1)
    hint = f"is {near[0]} meant?" if near else f"there are {listed(_KEYS, len(_KEYS))}"
    return f"there is no setting {key!r}; {hint}"
