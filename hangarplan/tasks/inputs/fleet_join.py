"""Which aircraft each task row is for. No row is dropped without a note."""

from collections.abc import Collection, Sequence

import numpy as np

from hangarplan.common.errors import MOST_FAULTS
from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.learning.columns import Columns
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import Names
from hangarplan.inputs.tails import Tails, bare_tail
from hangarplan.tasks.inputs.rows import TablePart
from simulator.arrays import Bools, Ints

# Fewer rows under an unknown tail are more likely a typing error than another aircraft's programme.
_LEAST_PROGRAMME_ROWS = 10


def join_fleet(
    book: TableBook, tables: Sequence[Table], tails: Tails, delivered: Collection[str]
) -> list[TablePart]:
    """Return the rows of each table that are for the fleet.

    The first table is the main one, and the others hold urgent tasks. `delivered` are the bare
    tails of the delivery table. An unknown tail is an error, unless it is plainly another aircraft.
    """
    size = len(tails.names)
    # Tails that are not in the fleet are numbered on from its size.
    unknown = Names(bare_tail)

    def number(text: str) -> int:
        found = tails.find(text)
        return size + unknown.add(text) if found is None else found

    all_rows = [Columns(table, np.array(table.rows, int), book.faults) for table in tables]
    numbers = [each.read("tail", lambda cell: number(cell.text("a tail"))) for each in all_rows]
    book.faults.raise_any()
    aircraft = [each.astype(int) for each in numbers]
    counts = np.bincount(aircraft[0], minlength=size + len(unknown.names))
    own_counts = counts[:size]
    is_other = _other_aircraft(own_counts, counts[size:], unknown.names, delivered)
    accepted = np.concatenate([np.ones(size, bool), is_other])

    parts: list[TablePart] = []
    left_out = 0
    for columns, found in zip(all_rows, aircraft, strict=True):
        firsts = np.unique(found, return_index=True)[1]
        for place in np.sort(firsts[~accepted[found[firsts]]])[:MOST_FAULTS].tolist():
            # This fails, and so records what is wrong with the tail.
            book.attempt(tails.position, columns.cell(place, "tail"))
        ours = found < size
        left_out += int(np.sum(~ours))
        kept = columns if ours.all() else Columns(columns.table, columns.rows[ours], book.faults)
        parts.append(TablePart(kept, found[ours], urgent=bool(parts)))
    if left_out:
        book.note(
            f"{book.name} covers a larger fleet: {left_out:,} task rows of "
            f"{len(unknown.names)} other aircraft are left out ("
            f"{listed(unknown.names, LONG_LIST)})."
        )
    if no_tasks := [tail for tail, count in zip(tails.names, own_counts, strict=True) if not count]:
        note = f"{tables[0].sheet.place} has no task for {listed(no_tasks, LONG_LIST)}."
        # The rows that were left out may be these aircraft's, under other names.
        book.note(warning(note) if left_out else note)
    return parts


def _other_aircraft(
    own_counts: Ints, unknown_counts: Ints, unknown: Sequence[str], delivered: Collection[str]
) -> Bools:
    """Tell for each unknown tail whether the input plainly covers it as part of a larger fleet.

    It does if it lists the tail as delivered, or has a programme for it and for each of ours. The
    counts are rows of the main table.
    """
    is_delivered = np.array([bare_tail(name) in delivered for name in unknown], bool)
    least_rows = max(_LEAST_PROGRAMME_ROWS, np.median(own_counts) / 2)
    has_programme = own_counts.all() & (unknown_counts >= least_rows)
    return np.asarray((is_delivered & own_counts.any()) | has_programme)
