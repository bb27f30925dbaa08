"""The covariance of daily FH between every two aircraft-months, from a labelled square table."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.common.wording import listed
from hangarplan.inputs.limits import MAX_DAILY_HOURS
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import HEADER_ROWS
from hangarplan.inputs.reading.words import MONTHS, month_number
from hangarplan.inputs.tails import Tails
from simulator.arrays import Floats
from simulator.problem import Problem

# No covariance of daily FH can be larger than this.
_LARGEST = MAX_DAILY_HOURS**2
# Round figures such as 0.9 and -1 are taken to be meant, and not to be rounded that coarsely.
_LEAST_DECIMALS = 2
_LEAST_DIGITS = 3
# Values with more places than this count as having this many.
_MOST_PLACES = 9


class _Grid(NamedTuple):
    """Where each label's row and column stand in the sheet."""

    sheet: Sheet
    rows: list[int]
    columns: list[int]
    labels: list[str]

    def cell(self, i: int, j: int) -> Cell:
        return Cell(self.sheet, self.rows[i], self.columns[j], self.labels[j])


def read_covariance(source: Source, problem: Problem) -> Floats:
    """Return the matrix in (FH/day)², ordered by aircraft and then from January to December.

    The result is symmetric and positive semi-definite: small errors from rounding are put right.
    """
    tails = Tails(aircraft.tail for aircraft in problem.fleet)
    labels = [f"{tail} {month}" for tail in tails.names for month in MONTHS]
    book = TableBook.of_file(source, "covariance", tails.names)
    header = book.read_required("covariance", _column_labels)
    sheet = header[0].sheet
    columns = [cell.column for cell in _in_order(header, sheet, "column", tails, labels)]
    rows = [cell.row for cell in _in_order(_row_labels(header), sheet, "row", tails, labels)]
    grid = _Grid(sheet, rows, columns, labels)
    matrix = _read_matrix(grid)
    error = _rounding_error(matrix)
    _check_variances_and_symmetry(matrix, error, grid)
    return _semi_definite((matrix + matrix.T) / 2, error, sheet, labels)


def _read_matrix(grid: _Grid) -> Floats:
    size = len(grid.labels)
    matrix = np.empty((size, size))
    faults = Faults()
    for i, row in enumerate(grid.rows):
        if plain := _plain_numbers(grid.sheet, row, grid.columns):
            matrix[i] = plain
            continue
        for j in range(size):
            with faults.gathered():
                matrix[i, j] = grid.cell(i, j).number(-_LARGEST, _LARGEST)
    faults.raise_any()
    return matrix


def _check_variances_and_symmetry(matrix: Floats, error: Floats, grid: _Grid) -> None:
    variance = matrix.diagonal()
    if variance.min() < 0:
        worst = grid.cell(int(variance.argmin()), int(variance.argmin()))
        raise worst.error(f"a variance cannot be negative, and this is {worst.shown}")
    # Two halves may differ by their rounding, but never by more than 0.01 in correlation.
    allowed = np.minimum(2 * error, 0.01 * np.sqrt(np.outer(variance, variance))) + 1e-12
    unequal = np.argwhere(np.abs(matrix - matrix.T) > allowed)
    if len(unequal):
        i, j = unequal[0]
        raise grid.cell(i, j).error(
            f"the table is not symmetric: {matrix[i, j]:g} here, but {matrix[j, i]:g} "
            f"in row {grid.rows[j] + 1}, column {grid.labels[i]}"
        )


def _tail_and_month(cell: Cell) -> tuple[str, int] | None:
    """Return the tail and the month's number, if the cell holds a label such as 'AB-1 JAN'."""
    found = re.fullmatch(r"(.+)[ _](\w+)", as_text(cell.value))
    return (found[1], month) if found and (month := month_number(found[2])) else None


def _column_labels(sheet: Sheet) -> list[Cell]:
    for row, values in enumerate(sheet.rows[:HEADER_ROWS]):
        cells = (Cell(sheet, row, column) for column in range(len(values)))
        labelled = [cell for cell in cells if _tail_and_month(cell)]
        if len(labelled) > 1:
            return labelled
    raise sheet.error("there is no header row with labels of the form '<tail> JAN'")


def _row_labels(header: list[Cell]) -> list[Cell]:
    """Return the column of row labels, wherever sorting the columns has left it."""
    sheet = header[0].sheet
    below = range(header[0].row + 1, len(sheet.rows))
    cells = (Cell(sheet, row, column) for row in below for column in range(len(sheet.rows[row])))
    first = next(filter(_tail_and_month, cells), None)
    if first is None:
        raise sheet.error("no row under the header has a label of the form '<tail> JAN'")
    if first.column in (cell.column for cell in header):
        raise first.error("the header is shifted: it needs a cell of its own above the row labels")
    # A remark such as "Exported in May" looks like a label, but stands alone.
    filled = (row for row in below if any(sheet.value(row, at.column) != "" for at in header))
    return [Cell(sheet, row, first.column) for row in filled]


def _in_order(
    cells: Iterable[Cell], sheet: Sheet, axis: str, tails: Tails, labels: list[str]
) -> list[Cell]:
    """Return the cell that holds each of the labels. `axis` is "row" or "column"."""
    found: dict[int, Cell] = {}
    for cell in cells:
        if parts := _tail_and_month(cell):
            aircraft = tails.find(parts[0])
            if aircraft is None:
                raise cell.error(f"{parts[0]!r} is not a tail of the fleet")
            if found.setdefault(12 * aircraft + parts[1] - 1, cell) is not cell:
                raise cell.error(f"there is another {axis} for {cell.shown}")
    if missing := [label for at, label in enumerate(labels) if at not in found]:
        raise sheet.error(f"there is no {axis} for {listed(missing, 6)}")
    return [found[at] for at in range(len(labels))]


def _plain_numbers(sheet: Sheet, row: int, columns: list[int]) -> list[float] | None:
    """Read a row quickly if nothing in it is odd, as 45 aircraft make 291,600 cells."""
    values = [sheet.value(row, column) for column in columns]
    if not all(type(value) in (int, float) for value in values):
        # Only the sheet's own decimal mark may stand in a text.
        foreign = {".": "[,_]", ",": "[._]", None: "[.,_]"}[sheet.decimal_mark]
        if re.search(foreign, "".join(map(str, values))):
            return None
    with suppress(ValueError):
        numbers = [float(str(value).replace(",", ".")) for value in values]
        if all(abs(number) <= _LARGEST for number in numbers):
            return numbers
    return None


def _semi_definite(matrix: Floats, error: Floats, sheet: Sheet, labels: list[str]) -> Floats:
    """Remove the negative eigenvalues that rounding can explain, and refuse any others."""
    values, vectors = np.linalg.eigh(matrix)
    negative = values < -1e-12 * values[-1]
    if not negative.any():
        return matrix
    # Rounding can lower the variance along a vector v by at most |v|' error |v|.
    weights = np.abs(vectors[:, negative])
    excess = -values[negative] - (weights * (error @ weights)).sum(axis=0)
    if excess.max() > 0:
        worst = weights[:, excess.argmax()]
        involved = [labels[at] for at in np.flatnonzero(worst > worst.max() / 2)]
        raise sheet.error(
            "the table is not positive semi-definite, so no flying can have this covariance "
            f"(eigenvalue {values[excess.argmax()]:.3g}); see {listed(involved, 6)}"
        )
    # Drop the negative directions, then scale back to the variances that were given.
    factor = vectors * np.sqrt(np.maximum(values, 0))
    lengths = np.maximum(np.linalg.norm(factor, axis=1), 1e-100)
    factor *= (np.sqrt(matrix.diagonal()) / lengths)[:, None]
    return np.asarray(factor @ factor.T)


def _rounding_error(values: Floats) -> Floats:
    """Return half a unit in each value's last place, whether cut to decimals or to digits."""
    magnitude = 10 ** np.floor(np.log10(np.maximum(np.abs(values), 1e-30)))
    by_decimals = 10.0 ** -_places(values, _LEAST_DECIMALS)
    by_digits = magnitude * 10.0 ** -_places(values / magnitude, _LEAST_DIGITS - 1)
    return np.asarray(np.maximum(by_decimals, by_digits) / 2)


def _places(values: Floats, least: int) -> int:
    """Return the fewest decimal places that write all the values exactly."""
    for places in range(least, _MOST_PLACES):
        if np.allclose(values, values.round(places), rtol=1e-12, atol=0):
            return places
    return _MOST_PLACES
