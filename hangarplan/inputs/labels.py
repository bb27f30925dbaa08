"""The names of checks: a kind such as C, and labels such as C06, 2C or 12.1.

The label 12.1 is check 12 of cycle 1.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.words import folded, name_key

_CHECK_WORD = re.compile(r"checks?|chk|inspection|insp\b")
_SEPARATORS = " -_#.:'\"()"
_LETTER_FIRST = re.compile(
    rf"(?P<kind>[a-d])[{re.escape(_SEPARATORS)}]*(?P<number>\d{{1,3}})(?:[.,](?P<cycle>\d{{1,3}}))?"
)
_NUMBER_FIRST = re.compile(r"(?P<number>\d{1,3})(?:[.,](?P<cycle>\d{1,3}))?[ _-]*(?P<kind>[a-d])")
# A320 and B737 are types. So a larger number counts only beside the word "check".
_HIGHEST_BARE_NUMBER = 99
# A due list's 8D and 30D are line checks that recur in so many days.
_HIGHEST_MULTIPLE_OF_D = 4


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


class CheckName(NamedTuple):
    """What the name of a check states. C06 has the kind C and the number 6, but no cycle."""

    kind: str  # A, B, C or D
    number: int | None = None
    cycle: int | None = None


def check_named(text: str) -> CheckName | None:
    """Read a name such as C, "c-check", C06, C-06, 2C or "4C check". Other text gives None.

    Checks of one kind that are done together, such as C1+C2, have the highest of their numbers.
    """
    names = [_one_check_named(part) for part in re.split(r"[+&/]", folded(text))]
    known = [name for name in names if name]
    if len(known) < len(names) or len({name.kind for name in known}) > 1:
        return _kind_alone(text)
    return max(known, key=lambda name: name.number or 0)


def _kind_alone(text: str) -> CheckName | None:
    found = re.fullmatch(r"(?:CHECK)?([A-D])(?:CHECK)?", name_key(text))
    return CheckName(found[1]) if found else None


def _one_check_named(text: str) -> CheckName | None:
    bare = _CHECK_WORD.sub("", text).strip(_SEPARATORS)
    found = _LETTER_FIRST.fullmatch(bare) or _NUMBER_FIRST.fullmatch(bare)
    if not found:
        return _kind_alone(bare)
    kind = found["kind"].upper()
    number = int(found["number"])
    if number > _HIGHEST_BARE_NUMBER and not _CHECK_WORD.search(text):
        return None
    if kind == "D" and found.re is _NUMBER_FIRST and number > _HIGHEST_MULTIPLE_OF_D:
        return None
    return CheckName(kind, number, int(found["cycle"]) if found["cycle"] else None)


def kind_of(cell: Cell) -> str | None:
    """Return A, B, C or D from any name that `check_named` reads, and None from anything else."""
    name = check_named(as_text(cell.value))
    return name.kind if name else None


def read_kind(cell: Cell) -> str:
    """Return the kind of check, A, B, C or D, that a cell must hold."""
    cell.text("the kind of check")
    if kind := kind_of(cell):
        return kind
    raise cell.error(f"{cell.shown} is not a kind of check (A, B, C or D), nor a label such as C06")


def label_of(cell: Cell) -> Label | None:
    """Return a heavy check's label from 12.1, C06 or 2C, or None if the cell holds none.

    The cycle is 1 unless it is stated.
    """
    if found := re.fullmatch(r"(\d{1,3})[.,](\d{1,3})", as_text(cell.value)):
        return Label(int(found[1]), int(found[2]))
    name = check_named(as_text(cell.value))
    if name is None or name.number is None or name.kind not in "CD":
        return None
    return Label(name.number, name.cycle or 1)


def states_cycle(cell: Cell) -> bool:
    """Tell whether a cell's label states its cycle, as 12.1 does and C12 does not."""
    name = check_named(as_text(cell.value))
    return name.cycle is not None if name else label_of(cell) is not None


def read_labels(cells: Sequence[Cell]) -> list[Label]:
    """Read labels that stand in sequence.

    A number cell loses the 0 of 1.10. It is put back where a neighbour shows the cycle. A label
    that states no cycle is in that of the one before it, or in the next if its number is lower.
    """
    labels: list[Label] = []
    for cell in cells:
        cell.text("a label")
        label = label_of(cell)
        if label is None:
            raise cell.error(f"{cell.shown} is not a label such as C12, or 12.1 in cycle 1")
        if labels and not states_cycle(cell):
            before = labels[-1]
            cycle = before.cycle + 1 if label.number < before.number else before.cycle
            label = Label(label.number, cycle)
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
