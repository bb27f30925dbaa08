"""A row of a project's table. Its class declares the columns, for reading, writing and help."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, Self

from hangarplan.common.errors import Faults, InputError
from hangarplan.inputs.project import values
from hangarplan.inputs.reading.cells import Cell

# What exports write in a cell that has no value.
_DASHES = ("-", "--", "–", "—")


@dataclass(frozen=True)
class Column:
    read: Callable[[Cell], Any]
    help: str
    other_names: tuple[str, ...]
    required: bool


def column(read: Callable[[Cell], Any], help: str, *names: str, required: bool = False) -> Any:
    metadata = {"column": Column(read, help, names, required)}
    return field(default=MISSING if required else None, metadata=metadata)


def columns_of(kind: type) -> dict[str, Column]:
    return {each.name: each.metadata["column"] for each in fields(kind) if each.metadata}


@dataclass(frozen=True, kw_only=True)
class Entry:
    """An empty cell, or a column that is not there, is None."""

    # By column, where its cell is, even if empty; and under "", where the row is.
    places: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)

    def place(self, name: str) -> str:
        return self.places.get(name) or self.places.get("", name)

    def error(self, name: str, cause: str) -> InputError:
        return InputError(f"{self.place(name)}: {cause}")

    def verify(self) -> None:
        """Raise InputError if the values do not go together."""

    @classmethod
    def read(
        cls,
        cells: Mapping[str, Cell],
        faults: Faults,
        *,
        needed: Collection[str] = (),
        known: Mapping[str, Any] | None = None,
    ) -> Self | None:
        """None if a cell is at fault. `known` values are taken in place of their cells."""
        before, found = faults.count, dict(known or {})
        declared = columns_of(cls)
        dates = [cell for name, cell in cells.items() if declared[name].read is values.day]
        for name, cell in cells.items():
            empty = cell.blank or cell.value in _DASHES
            if name in found or (empty and not declared[name].required and name not in needed):
                continue
            with faults.gathered():
                is_date = declared[name].read is values.day
                found[name] = _day(cell, dates) if is_date else declared[name].read(cell)
        if faults.count > before:
            return None
        places = {name: cell.place for name, cell in cells.items()}
        for cell in list(cells.values())[:1]:
            places[""] = f"{cell.sheet.place}, row {cell.row + 1}"
        entry = cls(**found, places=places)
        with faults.gathered():
            entry.verify()
            return entry
        return None


def _day(cell: Cell, others: list[Cell]) -> object:
    """Any column of dates in the row may settle the order of day and month."""
    for other in others:
        with suppress(InputError):
            return cell.day(other)
    return cell.day()
