"""Long tables, held by column. Each distinct value is formatted once."""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from hangarplan.common.csv_text import UTF8_MARK, csv_field, with_guard
from simulator.arrays import Ints
from simulator.problem import Problem
from simulator.tables import NEVER

if TYPE_CHECKING:
    import pandas as pd

Column = NDArray[Any]  # of numbers, of days, or of objects that are all text
Table = dict[str, Column]

# Hours and costs in a table are rounded to this many decimals.
DECIMALS = 4


def texts(values: Iterable[str]) -> Column:
    """Return a column of text."""
    return np.array(list(values), object)


def tails(problem: Problem) -> Column:
    """Return the fleet's tails as a column, to be indexed by aircraft."""
    return texts(aircraft.tail for aircraft in problem.fleet)


def dates(problem: Problem, days: Ints | list[int]) -> Column:
    """Return days of the calendar as a column of dates. A day that never comes is blank."""
    days = np.asarray(days, np.int64)
    found: Column = np.datetime64(problem.calendar.begin) + days
    found[days >= NEVER] = np.datetime64("NaT", "D")
    return found


def rows_of(table: Table, chosen: Column | slice) -> Table:
    """Return the rows that a mask, a list of indices or a slice picks."""
    return {name: column[chosen] for name, column in table.items()}


def records(table: Table) -> list[dict[str, Any]]:
    """Return a table as one dict for each row."""
    rows = zip(*(column.tolist() for column in table.values()), strict=True)
    return [dict(zip(table, row, strict=True)) for row in rows]


def formatted(column: Column, write: Callable[[Any], str]) -> list[str]:
    """Return the text of each cell, calling `write` once for each distinct value."""
    if column.dtype == object:
        values = column.tolist()
        written = {value: write(value) for value in set(values)}
        return list(map(written.__getitem__, values))
    distinct, places = np.unique(column, return_inverse=True)
    return list(texts(map(write, distinct.tolist()))[places].tolist())


def as_csv(table: Table) -> str:
    """Return a table as CSV text in which no cell can run as a formula."""
    columns = []
    for name, column in table.items():
        # A check's label is as schedule.csv has it.
        of_text = csv_field if name == "label" else _text
        columns.append(formatted(column, of_text if column.dtype == object else _plain))
    text = "\n".join(map(",".join, chain([table], zip(*columns, strict=True)))) + "\n"
    return text if text.isascii() else UTF8_MARK + text


def _plain(value: object) -> str:
    return "" if value is None else str(value)


def _text(text: str) -> str:
    return csv_field(with_guard(text))


def as_frame(table: Table) -> "pd.DataFrame":
    """Return a table as a data frame."""
    import pandas as pd

    return pd.DataFrame(table)
