"""The names of checks: their kind, and labels such as 12.1, which is check 12 of cycle 1."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.words import name_key


class Label(NamedTuple):
    """A heavy check's number in the cycle of checks, and the number of that cycle."""

    number: int
    cycle: int

    def __str__(self) -> str:
        return f"{self.number}.{self.cycle}"

    def following(self, per_cycle: int) -> "Label":
        """Return the next label, where a cycle has `per_cycle` checks."""
        if self.number < per_cycle:
            return Label(self.number + 1, self.cycle)
        return Label(1, self.cycle + 1)

    def can_follow(self, other: "Label") -> bool:
        """Tell whether this label comes next after `other`, for some length of the cycle."""
        return self in (Label(other.number + 1, other.cycle), Label(1, other.cycle + 1))


def kind_of(cell: Cell) -> str | None:
    """Return A, B, C or D from "C", "c-check" or "Check C", and None from anything else."""
    found = re.fullmatch(r"(?:CHECK)?([A-D])(?:CHECK)?", name_key(as_text(cell.value)))
    return found[1] if found else None


def read_kind(cell: Cell) -> str:
    """Return the kind of check, A, B, C or D, that a cell must hold."""
    cell.text("the kind of check")
    if kind := kind_of(cell):
        return kind
    raise cell.error(f"{cell.shown} is not a kind of check (A, B, C or D)")


def label_of(cell: Cell) -> Label | None:
    """Return the label in a cell such as 12.1, or None if it holds none."""
    found = re.fullmatch(r"(\d{1,3})[.,](\d{1,3})", as_text(cell.value))
    return Label(int(found[1]), int(found[2])) if found else None


def read_labels(cells: Sequence[Cell]) -> list[Label]:
    """Read labels that stand in sequence.

    A number cell loses the 0 of 1.10. It is put back where a neighbour shows the cycle.
    """
    labels = []
    for cell in cells:
        cell.text("a label")
        label = label_of(cell)
        if label is None:
            raise cell.error(f"{cell.shown} is not a label such as 12.1 (check 12 of cycle 1)")
        labels.append(label)
    numeric = [at for at, cell in enumerate(cells) if not isinstance(cell.value, str)]
    for at in numeric:
        tenfold = Label(labels[at].number, labels[at].cycle * 10)
        if at > 0 and tenfold.can_follow(labels[at - 1]):
            labels[at] = tenfold
    for at in reversed(numeric):
        tenfold = Label(labels[at].number, labels[at].cycle * 10)
        if at + 1 < len(labels) and labels[at + 1].can_follow(tenfold):
            labels[at] = tenfold
    return labels
