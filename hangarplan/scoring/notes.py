"""Keeping each note's rank in a typed summary and in a stored file, and wording notes by rank."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Annotated, Any

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

from hangarplan.common.notes import Rank, RankedNote, of_rank, rank_of, ranked

# Beside `notes`, which has them all, a stored file lists the notes of these ranks again.
_KEYS = {Rank.WARNING: "warnings", Rank.HARMLESS: "harmless_notes"}


def _keep_rank(note: object, validate: ValidatorFunctionWrapHandler) -> object:
    return note if isinstance(note, RankedNote) else validate(note)


# A summary declares its notes so, because pydantic makes plain text of any `str` field.
Notes = list[Annotated[str, WrapValidator(_keep_rank)]]


def stored_ranks(notes: Sequence[str]) -> dict[str, list[str]]:
    """Return the keys that a file needs beside `notes` to keep their ranks."""
    return {key: list(map(str, of_rank(notes, rank))) for rank, key in _KEYS.items()}


def notes_with_ranks(content: Mapping[str, Any]) -> list[str]:
    """Return the `notes` of a stored file. Those of a file that has no ranks are plain notes."""
    notes: list[str] = content["notes"]
    for rank, key in _KEYS.items():
        listed = content.get(key, [])
        notes = [ranked(note, rank) if note in listed else note for note in notes]
    return notes


def in_rank_order(notes: Iterable[str]) -> list[str]:
    """Return the warnings first and the harmless defaults last, each kind in its own order."""
    return sorted(notes, key=lambda note: list(Rank).index(rank_of(note)))


def with_prefix(prefix: str, note: str) -> str:
    """Return a note with some words before it, and with the rank that it had."""
    return ranked(prefix + note, rank_of(note))
