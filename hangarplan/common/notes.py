"""Notes have a rank, so that the one that matters is not lost among fifteen that do not."""

from collections.abc import Iterable
from enum import Enum


class Rank(Enum):
    """How much attention a note needs."""

    WARNING = "warning"  # If it is wrong, a date can be late. It stands beside the verdict.
    NOTE = "note"  # It deserves a look. Any plain text has this rank.
    HARMLESS = "harmless"  # It is a default that makes no date late. These fold into one line.


class RankedNote(str):
    """The text of a note, which also holds its rank. `ranked` makes one."""

    rank: Rank


def ranked(text: str, rank: Rank) -> str:
    """Return the text as a note of this rank. Text that is made from it has lost the rank."""
    note = RankedNote(text)
    note.rank = rank
    return note


def warning(text: str) -> str:
    """Return a note on something that can make a date late."""
    return ranked(text, Rank.WARNING)


def harmless(text: str) -> str:
    """Return a note on a default that makes no date late."""
    return ranked(text, Rank.HARMLESS)


def rank_of(note: str) -> Rank:
    """Return the rank of any note."""
    return note.rank if isinstance(note, RankedNote) else Rank.NOTE


def of_rank(notes: Iterable[str], rank: Rank) -> list[str]:
    """Return the notes of one rank, in their order."""
    return [note for note in notes if rank_of(note) is rank]
