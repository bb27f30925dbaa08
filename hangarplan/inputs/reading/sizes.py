"""How large a file and its sheets may be. Each limit is checked before the memory is taken."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.sheets import column_letter

# LibreOffice writes about 275 MB of XML for a log of a million rows and four columns.
MAX_UNPACKED_MEGABYTES = 400
MAX_UNPACKED = MAX_UNPACKED_MEGABYTES * 2**20
# One sheet may have this many rows and cells.
MAX_ROWS = 5_000_000
MAX_CELLS = 20_000_000
# Empty cells take memory too, so a few stray ones may not extend a sheet further than this.
MAX_SPARSE_CELLS = 2_000_000
# A larger sheet may span this many cells for each one that is filled.
_CELLS_PER_FILLED = 50


def check_extent(place: str, height: int, width: int, filled: int) -> None:
    """Refuse a sheet that is too large. `filled` is about the number of cells with a value."""
    most_cells = min(MAX_CELLS, max(MAX_SPARSE_CELLS, _CELLS_PER_FILLED * filled))
    if height > MAX_ROWS or height * width > most_cells:
        raise InputError(
            f"{place}: it reaches row {height} and column {column_letter(width - 1)}, which is "
            "too large; delete the stray cells, or the columns that are not needed"
        )


def unpacks_too_far(file: str) -> InputError:
    """Return the error for a workbook that would take too much memory."""
    return InputError(f"{file}: it unpacks to more than {MAX_UNPACKED_MEGABYTES} MB")


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the garbage collector.

    Rows hold no cycles, and searching a million new lists for some triples the time of reading.
    """
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()
