"""Merged cells. A file keeps the value in the first cell alone, but a reader sees it in all."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hangarplan.common.errors import InputError
from hangarplan.common.notes import warning
from hangarplan.common.wording import listed
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.non_data import is_value
from hangarplan.inputs.reading.sheets import column_letter
from hangarplan.inputs.reading.sizes import MAX_SPARSE_CELLS

# Titles and headers are looked for in this many rows.
_HEADING_ROWS = 100


class Merge(NamedTuple):
    """A block of merged cells. Rows and columns count from 0, and both ends are included."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def name(self) -> str:
        """Return the block as a spreadsheet names it, such as G2:G4."""
        first = f"{column_letter(self.left)}{self.top + 1}"
        return f"{first}:{column_letter(self.right)}{self.bottom + 1}"


def fill_merged_cells(place: str, rows: list[list[object]], merges: Sequence[Merge]) -> list[str]:
    """Give each merged value to the rows that it spans, and return notes on that.

    A row of `rows` is replaced and never changed, as equal rows may share one list.
    """
    if not merges:
        return []
    layout = _Layout(place, rows, merges)
    shared = []
    overruled = []
    for merge in layout.merges:
        value = layout.value(merge.top, merge.left)
        is_heading = layout.is_heading(merge)
        cells = list(layout.heading_cells(merge) if is_heading else layout.data_cells(merge))
        for row, column in cells:
            if as_text(layout.value(row, column)) not in ("", as_text(value)):
                overruled.append(merge.name)
            if rows[row] is layout.rows[row]:
                rows[row] = list(rows[row])
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = value
        if cells and not is_heading:
            shared.append(merge.name)
    notes = []
    if shared:
        notes.append(f"In {place}, a merged value counts for each of its cells: {listed(shared)}.")
    if overruled:
        notes.append(
            warning(
                f"In {place}, other values lie hidden under the merged cells {listed(overruled)}. "
                "The value that shows was read."
            )
        )
    return notes


class _Layout:
    """A sheet as it was saved, and which of its merged blocks are titles or headers.

    A sheet is filled before any reader has found its header, so its shape has to tell.
    """

    def __init__(self, place: str, rows: list[list[object]], merges: Sequence[Merge]) -> None:
        self.rows = list(rows)
        self._place = place
        width = max(map(len, rows), default=0)
        self.merges = [
            Merge(top, left, min(bottom, len(rows) - 1), min(right, width - 1))
            for top, left, bottom, right in sorted(merges)
            if top < len(rows) and as_text(self.value(top, left))
        ]
        self._refuse_too_many_cells()
        self._counts = [len(self._filled(row)) for row in range(min(len(rows), _HEADING_ROWS))]
        self._tall_blocks = Counter(each.top for each in self.merges if each.bottom > each.top)
        # A paged export repeats its header, so a heading is known again by its column and text.
        self._headings: set[tuple[int, object]] = set()

    def value(self, row: int, column: int) -> object:
        """Return a value as it was saved, which is "" beyond the end of a short row."""
        values = self.rows[row]
        return values[column] if column < len(values) else ""

    def is_heading(self, merge: Merge) -> bool:
        """Tell whether a block is a title or a header. Ask for the blocks from the top down."""
        value = self.value(merge.top, merge.left)
        if is_value(value):
            return False
        below = range(merge.top + 1, merge.bottom + 1)
        if any(is_value(each) for row in below for each in self._filled(row)):
            return False
        # A row of data that holds only words has a header above it, which is at least as full.
        fullest_above = max(self._counts[: merge.top], default=0)
        if fullest_above < max(len(self._filled(merge.top)), 2):
            self._headings.add((merge.left, value))
        return (merge.left, value) in self._headings

    def heading_cells(self, merge: Merge) -> Iterator[tuple[int, int]]:
        """Yield the block's cell in its last row, if the columns have their names in that row.

        Names of columns outnumber the names of groups above them. Units under a header do not.
        """
        groups = len(self._filled(merge.top)) - self._tall_blocks[merge.top]
        if merge.bottom > merge.top and len(self._filled(merge.bottom)) > groups:
            yield merge.bottom, merge.left

    def data_cells(self, merge: Merge) -> Iterator[tuple[int, int]]:
        """Yield the cells that take the block's value, besides its first."""
        columns = [merge.left, *self._named_columns_beside(merge)]
        for row in range(merge.top, merge.bottom + 1):
            # A row with nothing of its own only makes the row above it taller.
            if any(map(as_text, self.rows[row])):
                skipped = 1 if row == merge.top else 0
                yield from ((row, column) for column in columns[skipped:])

    def _named_columns_beside(self, merge: Merge) -> list[int]:
        """Return the further columns over which a number or date lies, if they have a header.

        Words that lie across a table are a remark, and a column with no header only adds width.
        """
        above = self._counts[: merge.top]
        if merge.left == merge.right or not above:
            return []
        header = above.index(max(above))
        if not (is_value(self.value(merge.top, merge.left)) and self.value(header, merge.left)):
            return []
        return [at for at in range(merge.left + 1, merge.right + 1) if self.value(header, at)]

    def _filled(self, row: int) -> list[object]:
        return [value for value in self.rows[row] if value != "" and as_text(value)]

    def _refuse_too_many_cells(self) -> None:
        """Refuse blocks that overlap so often that filling them would take minutes."""
        covered = sum(
            max(each.bottom - each.top + 1, 0) * max(each.right - each.left + 1, 0)
            for each in self.merges
        )
        if covered > max(MAX_SPARSE_CELLS, sum(map(len, self.rows))):
            raise InputError(f"{self._place}: too many of its cells are merged; unmerge them")
