"""Which aircraft each task row is for. No row is dropped unseen."""

from collections.abc import Collection, Sequence

import numpy as np

from hangarplan.common.errors import MOST_FAULTS
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.learning.columns import Columns
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import Names
from hangarplan.inputs.tails import Tails, bare_tail
from hangarplan.tasks.inputs.rows import Part

# Fewer rows under a strange tail are more likely a slip than another aircraft's programme.
_A_PROGRAMME = 10


def join_fleet(
    book: TableBook, tables: Sequence[Table], tails: Tails, delivered: Collection[str]
) -> list[Part]:
    """The first table is the main one. `delivered` are the bare tails of the delivery table."""
    strangers, size = Names(bare_tail), len(tails.names)

    def number(text: str) -> int:
        return size + strangers.add(text) if (found := tails.find(text)) is None else found

    wholes = [Columns(table, np.array(table.rows, int), book.faults) for table in tables]
    numbers = [each.read("tail", lambda cell: number(cell.text("a tail"))) for each in wholes]
    book.faults.raise_any()
    aircraft = [each.astype(int) for each in numbers]
    counts = np.bincount(aircraft[0], minlength=size + len(strangers.names))
    own, others = counts[:size], counts[size:]
    # The input plainly covers a larger fleet if it lists them as delivered, or has a programme
    # for each of them and of ours.
    is_delivered = np.array([bare_tail(name) in delivered for name in strangers.names], bool)
    whole = own.all() & (others >= max(_A_PROGRAMME, np.median(own) / 2))
    excused = np.concatenate([np.ones(size, bool), (is_delivered & own.any()) | whole])

    parts, left_out = list[Part](), 0
    for columns, found in zip(wholes, aircraft, strict=True):
        firsts = np.unique(found, return_index=True)[1]
        for place in np.sort(firsts[~excused[found[firsts]]])[:MOST_FAULTS].tolist():
            with book.faults.gathered():
                tails.position(columns.cell(place, "tail"))
        ours = found < size
        left_out += int(np.sum(~ours))
        kept = columns if ours.all() else Columns(columns.table, columns.rows[ours], book.faults)
        parts.append(Part(kept, found[ours], urgent=bool(parts)))
    if left_out:
        book.notes.append(
            f"{book.name} covers a larger fleet: {left_out:,} task rows of "
            f"{len(strangers.names)} other aircraft are left out ("
            f"{listed(strangers.names, LONG_LIST)})."
        )
    if bare := [tail for tail, count in zip(tails.names, own, strict=True) if not count]:
        book.notes.append(f"{tables[0].sheet.place} has no task for {listed(bare, LONG_LIST)}.")
    return parts
