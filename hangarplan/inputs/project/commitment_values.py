"""The kinds of value that only commitments have, in a cell or after a flag."""

import re
from dataclasses import dataclass

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.limits import MAX_CHECKS
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.words import folded, name_key

PIN = "pin"
WINDOW = "window"
EARLIEST = "earliest"
LATEST = "latest"
KEEP_FLYING = "keep flying"
THIRD_PARTY = "third party"
MIN_SHARE = "min share"
RESERVED = "reserved"
# Each kind of commitment maps to its other names.
KINDS = {
    PIN: ("pinned", "fixed", "fixed date", "booked"),
    WINDOW: ("between", "start window"),
    EARLIEST: ("earliest start", "earliest date", "not before"),
    LATEST: ("latest start", "latest date", "not after", "deadline", "lease return"),
    KEEP_FLYING: ("must fly", "blackout", "no check", "no checks", "no maintenance", "in service"),
    THIRD_PARTY: ("3rd party", "outsourced", "external", "subcontracted", "MRO"),
    MIN_SHARE: ("minimum share", "share", "min yield", "minimum yield"),
    RESERVED: ("reserve", "reservation", "reserved slot", "reserved slots", "other work"),
}
_KINDS_BY_KEY = {name_key(each): kind for kind, others in KINDS.items() for each in (kind, *others)}
CHECK_FORMS = "1 for the next heavy check, a label such as C4 or C4.2, or D for the next D-check"


@dataclass(frozen=True)
class WhichCheck:
    """The heavy check that a commitment is for.

    It is named by its `order` among those to come, by the `number` and `cycle` of its label, or by
    a `word`: C for any heavy check, or D.
    """

    order: int | None = None
    number: int | None = None
    cycle: int | None = None
    word: str | None = None
    every: bool = False  # all checks that the word fits, and not just the next

    def __str__(self) -> str:
        if self.number:
            # With the letter, no spreadsheet takes it for a number or a date.
            return f"C{self.number}" + (f".{self.cycle}" if self.cycle else "")
        if self.every:
            return "all D" if self.word == "D" else "all"
        return self.word or str(self.order)


def parse_check(text: str) -> WhichCheck | None:
    """Return the check that a text such as "1", "C4.2" or "all D" names, or None."""
    text = folded(re.sub(r"-?\b(?:checks?|heavy|next|coming)\b|#", "", folded(text)))
    if found := re.fullmatch(r"(all|every)? ?([cd])?", text):
        # "All C" could leave the D-checks out, or not.
        word = (found[2] or "c").upper()
        every = bool(found[1])
        return None if every and found[2] == "c" else WhichCheck(word=word, every=every)
    if found := re.fullmatch(r"([0-9]{1,3})(?:[.,]0+|st|nd|rd|th)?", text):
        return WhichCheck(order=int(found[1])) if 1 <= int(found[1]) <= MAX_CHECKS else None
    found = re.fullmatch(r"[cd]?[ -]?([0-9]{1,3})(?:[.,]([0-9]{1,3}))?[ -]?[cd]?", text)
    if not found or not int(found[1]):
        return None
    return WhichCheck(number=int(found[1]), cycle=int(found[2] or 0) or None)


def check(cell: Cell) -> WhichCheck:
    """Read which heavy check a commitment is for."""
    if found := parse_check(cell.text()):
        return found
    raise cell.error(f"{cell.shown} names no heavy check: write {CHECK_FORMS}")


def column_key(header: str) -> str:
    """Return `header_key`, but for a few headers that it would confuse in this table.

    "Check no." is no row's number, "Check type" is no kind of commitment, and "Date in" is no pin.
    """
    key = "start" if name_key(header) == "DATEIN" else header_key(header)
    if "check" in folded(header):
        if key == "kind":
            return "check type"
        if key in ("no", "nr", "number"):
            return "check"
    return key


def kind_named(text: str) -> str | None:
    """Return the kind of commitment that has this name, or None."""
    return _KINDS_BY_KEY.get(name_key(text))


def kind(cell: Cell) -> str:
    """Read the kind of a commitment."""
    if found := kind_named(cell.text()):
        return found
    raise cell.error(f"{cell.shown} is none of {listed(KINDS, LONG_LIST)}")
