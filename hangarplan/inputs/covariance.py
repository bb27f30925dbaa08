"""The covariance of daily FH between every two aircraft-months, from a labelled square table."""

import re
from collections.abc import Iterable
from contextlib import suppress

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
from hangarplan.inputs.rounding import rounding_error
from hangarplan.inputs.tails import Tails
from simulator.arrays import Floats
from simulator.problem import Problem

LARGEST = MAX_DAILY_HOURS**2


def read_covariance(source: Source, problem: Problem) -> Floats:
    """In (FH/day)², ordered by aircraft and then from January to December.

    The result is symmetric and positive semi-definite: what rounding spoilt is put right.
    """
    tails = Tails(aircraft.tail for aircraft in problem.fleet)
    labels = [f"{tail} {month}" for tail in tails.names for month in MONTHS]
    header = TableBook.of_file(source, "covariance", tails.names).read_required(
        "covariance", _header
    )
    sheet = header[0].sheet
    columns = [cell.column for cell in _in_order(header, sheet, "column", tails, labels)]
    rows = [cell.row for cell in _in_order(_side(header), sheet, "row", tails, labels)]

    def cell(i: int, j: int) -> Cell:
        return Cell(sheet, rows[i], columns[j], labels[j])

    matrix = np.empty((len(labels), len(labels)))
    faults = Faults()
    for i, row in enumerate(rows):
        if plain := _plain_numbers(sheet, row, columns):
            matrix[i] = plain
            continue
        for j in range(len(labels)):
            with faults.gathered():
                matrix[i, j] = cell(i, j).number(-LARGEST, LARGEST)
    faults.raise_any()

    variance = matrix.diagonal()
    if variance.min() < 0:
        worst = cell(int(variance.argmin()), int(variance.argmin()))
        raise worst.error(f"a variance cannot be negative, and this is {worst.shown}")
    error = rounding_error(matrix)
    allowed = np.minimum(2 * error, 0.01 * np.sqrt(np.outer(variance, variance))) + 1e-12
    if len(unequal := np.argwhere(np.abs(matrix - matrix.T) > allowed)):
        i, j = unequal[0]
        raise cell(i, j).error(
            f"the table is not symmetric: {matrix[i, j]:g} here, but {matrix[j, i]:g} "
            f"in row {rows[j] + 1}, column {labels[i]}"
        )
    return _semi_definite((matrix + matrix.T) / 2, error, sheet, labels)


def _split(cell: Cell) -> tuple[str, int] | None:
    """The tail and month of a label."""
    found = re.fullmatch(r"(.+)[ _](\w+)", as_text(cell.value))
    return (found[1], month) if found and (month := month_number(found[2])) else None


def _header(sheet: Sheet) -> list[Cell]:
    for row, values in enumerate(sheet.rows[:HEADER_ROWS]):
        cells = (Cell(sheet, row, column) for column in range(len(values)))
        if len(labelled := [cell for cell in cells if _split(cell)]) > 1:
            return labelled
    raise sheet.error("there is no header row with labels of the form '<tail> JAN'")


def _side(header: list[Cell]) -> list[Cell]:
    """The column of row labels, wherever sorting the columns has left it."""
    sheet = header[0].sheet
    below = range(header[0].row + 1, len(sheet.rows))
    cells = (Cell(sheet, row, column) for row in below for column in range(len(sheet.rows[row])))
    first = next(filter(_split, cells), None)
    if first is None:
        raise sheet.error("no row under the header has a label of the form '<tail> JAN'")
    if first.column in (cell.column for cell in header):
        raise first.error("the header is shifted: it needs a cell of its own above the row labels")
    # A remark such as "Exported in May" looks like a label, but stands alone.
    filled = (row for row in below if any(sheet.value(row, at.column) != "" for at in header))
    return [Cell(sheet, row, first.column) for row in filled]


def _in_order(
    cells: Iterable[Cell], sheet: Sheet, line: str, tails: Tails, labels: list[str]
) -> list[Cell]:
    """The cell that holds each of the labels."""
    found: dict[int, Cell] = {}
    for cell in cells:
        if parts := _split(cell):
            if (aircraft := tails.find(parts[0])) is None:
                raise cell.error(f"{parts[0]!r} is not a tail of the fleet")
            if found.setdefault(12 * aircraft + parts[1] - 1, cell) is not cell:
                raise cell.error(f"there is another {line} for {cell.shown}")
    if missing := [label for at, label in enumerate(labels) if at not in found]:
        raise sheet.error(f"there is no {line} for {listed(missing, 6)}")
    return [found[at] for at in range(len(labels))]


def _plain_numbers(sheet: Sheet, row: int, columns: list[int]) -> list[float] | None:
    """A quick way through a row with nothing odd in it: 45 aircraft make 291,600 cells."""
    values = [sheet.value(row, column) for column in columns]
    if not all(type(value) in (int, float) for value in values):
        # Only the sheet's own decimal mark may stand in a text.
        foreign = {".": "[,_]", ",": "[._]", None: "[.,_]"}[sheet.decimal_mark]
        if re.search(foreign, "".join(map(str, values))):
            return None
    with suppress(ValueError):
        numbers = [float(str(value).replace(",", ".")) for value in values]
        if all(abs(number) <= LARGEST for number in numbers):
            return numbers
    return None


def _semi_definite(matrix: Floats, error: Floats, sheet: Sheet, labels: list[str]) -> Floats:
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
