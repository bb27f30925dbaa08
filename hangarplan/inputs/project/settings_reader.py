"""Settings, from a sheet of keys and values or from a TOML file."""

import difflib
import re
from collections.abc import Mapping, Sequence

from hangarplan.common.errors import Faults
from hangarplan.common.wording import listed
from hangarplan.inputs.project.calendar_tables import ProjectSettings
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.toml_text import read_toml
from hangarplan.inputs.reading.words import name_key

_KEYS = {name: (name, *each.other_names) for name, each in columns_of(ProjectSettings).items()}


def keyed_cells(sheet: Sheet, keys: Mapping[str, Sequence[str]], faults: Faults) -> dict[str, Cell]:
    """Return the cell to the right of each key that is there, by any of its spellings."""
    names = {name_key(spelling): name for name, each in keys.items() for spelling in each}
    found: dict[str, Cell] = {}
    for row, values in enumerate(sheet.rows):
        for column, value in enumerate(values):
            if name := names.get(name_key(as_text(value))):
                cell = Cell(sheet, row, column + 1, keys[name][0])
                first = found.setdefault(name, cell)
                if first is not cell:
                    faults.add(cell.error(f"{cell.header} is already given in row {first.row + 1}"))
    return found


def settings_from_sheet(sheet: Sheet, faults: Faults) -> ProjectSettings | None:
    """Read a sheet of keys and values, or add its errors to `faults` and return None."""
    cells = keyed_cells(sheet, _KEYS, faults)
    read = {cell.row for cell in cells.values()}
    # A misspelt key would leave its default in force.
    for column in {cell.column - 1 for cell in cells.values()}:
        for row in set(range(min(read), len(sheet.rows))) - read:
            key = Cell(sheet, row, column)
            if not (key.blank or Cell(sheet, row, column + 1).blank):
                faults.add(key.error(_unknown_setting(as_text(key.value))))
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
    cells = {}
    for key, value in content.items():
        begins = re.compile(rf"""[\s\["']*{re.escape(key)}\b""")
        row = next((row for row, line in enumerate(lines) if begins.match(line)), 0)
        rows[row][0] = " ".join(map(str, value)) if isinstance(value, list) else value
        cell = _TomlCell(sheet, row, 0, key)
        if names := [name for name in _KEYS if name_key(key) in map(name_key, _KEYS[name])]:
            cells[names[0]] = cell
        else:
            faults.add(cell.error(_unknown_setting(key)))
    return ProjectSettings.read(cells, faults)


def _unknown_setting(key: str) -> str:
    near = difflib.get_close_matches(key.lower(), _KEYS, 1)
    hint = f"is {near[0]} meant?" if near else f"there are {listed(_KEYS, len(_KEYS))}"
    return f"there is no setting {key!r}; {hint}"
