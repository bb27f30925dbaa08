"""A sheet as the reader of each file format hands it over."""

from collections.abc import Sequence
from typing import NamedTuple

from hangarplan.inputs.reading.merges import Merge


class SavedSheet(NamedTuple):
    """A sheet's raw values, and what makes it look different from them in a spreadsheet."""

    rows: list[list[object]]
    merges: Sequence[Merge]
    hidden_rows: Sequence[int]  # counted from 0, whether hidden by hand or by a filter
