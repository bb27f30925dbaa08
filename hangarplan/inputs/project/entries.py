"""A row of a project's table. Its class declares the columns, for reading, writing and help."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, Self

from hangarplan.common.errors import Faults, InputError, RowPlace, error_at, row_place
from hangarplan.inputs.project import values
from hangarplan.inputs.reading.cells import Cell

# Exports write these in a cell that has no value.
_NO_VALUE = ("-", "--", "–", "—", "n/a", "N/A")


@dataclass(frozen=True)
class Column:
    """How a column's cells are read, its help text, and the other headers that it may have."""

    read: Callable[[Cell], Any]
    help: str
    other_names: tuple[str, ...]
    required: bool


def column(read: Callable[[Cell], Any], help: str, *names: str, required: bool = False) -> Any:
    """Declare a dataclass field that is a column. `names` are its other headers."""
    metadata = {"column": Column(read, help, names, required)}
    return field(default=MISSING if required else None, metadata=metadata)


def is_empty(cell: Cell) -> bool:
    """Tell whether a cell is blank, or holds what exports write for no value."""
    return cell.blank or cell.value in _NO_VALUE


def columns_of(kind: type) -> dict[str, Column]:
    """Return the columns that a class of rows declares, in the order in which they are written."""
    return {each.name: each.metadata["column"] for each in fields(kind) if each.metadata}


@dataclass(frozen=True, kw_only=True)
class Entry:
    """A row whose cells have been read. An empty cell, or a column that is not there, is None."""

    # Each column maps to the place of its cell, even if that is empty. "" maps to the row's place.
    places: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)

    def place(self, name: str) -> str:
        """Return the place of a column's cell, or else that of the row."""
        return self.places.get(name) or self.places.get("", name)

    def header(self, name: str) -> str:
        """Return a column as the input names it, or else by its own name."""
        place = self.places.get(name)
        return place.column if isinstance(place, RowPlace) else name

    def error(self, name: str, cause: str) -> InputError:
        """Return an error that begins with the place of a column's cell."""
        return error_at(self.place(name), cause)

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
        """Read a row from its cells, or add its errors to `faults` and return None.

        The cells of `needed` columns may not be empty. `known` values are taken in place of their
        cells.
        """
        errors_before = faults.count
        found = dict(known or {})
        declared = columns_of(cls)
        dates = [cell for name, cell in cells.items() if declared[name].read is values.day]
        for name, cell in cells.items():
            if name in found or (
                is_empty(cell) and not declared[name].required and name not in needed
            ):
                continue
            with faults.gathered():
                is_date = declared[name].read is values.day
                found[name] = _day(cell, dates) if is_date else declared[name].read(cell)
        if faults.count > errors_before:
            return None
        places = {name: cell.place for name, cell in cells.items()}
        if cells:
            first = next(iter(cells.values()))
            places[""] = row_place(first.sheet.place, first.row + 1)
        entry = cls(**found, places=places)
        with faults.gathered():
            entry.verify()
            return entry
        return None


def _day(cell: Cell, others: list[Cell]) -> object:
    """Read a date. Any column of dates in the row may settle the order of day and month."""
    for other in others:
        with suppress(InputError):
            return cell.day(other)
    return cell.day()
