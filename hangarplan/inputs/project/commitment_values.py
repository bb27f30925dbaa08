"""The kinds of value that only commitments have, in a cell or after a flag."""

import re
from dataclasses import dataclass

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.limits import MAX_CHECKS
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.words import folded, name_key

PIN, WINDOW, EARLIEST, LATEST = "pin", "window", "earliest", "latest"
KEEP_FLYING, THIRD_PARTY = "keep flying", "third party"
MIN_SHARE, RESERVED = "min share", "reserved"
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
_KINDS = {name_key(each): kind for kind, others in KINDS.items() for each in (kind, *others)}
CHECK_FORMS = "1 for the next heavy check, a label such as C4 or C4.2, or D for the next D-check"


@dataclass(frozen=True)
class WhichCheck:
    """By its order among those to come, by its label, or by a word: C for any heavy one, or D."""

    order: int | None = None
    number: int | None = None
    cycle: int | None = None
    word: str | None = None
    every: bool = False  # that the word fits, and not just the next

    def __str__(self) -> str:
        if self.number:
            # With the letter, no spreadsheet takes it for a number or a date.
            return f"C{self.number}" + (f".{self.cycle}" if self.cycle else "")
        if self.every:
            return "all D" if self.word == "D" else "all"
        return self.word or str(self.order)


def parse_check(text: str) -> WhichCheck | None:
    text = folded(re.sub(r"-?\b(?:checks?|heavy|next|coming)\b|#", "", folded(text)))
    if found := re.fullmatch(r"(all|every)? ?([cd])?", text):
        # "All C" could leave the D-checks out, or not.
        word, every = (found[2] or "c").upper(), bool(found[1])
        return None if every and found[2] == "c" else WhichCheck(word=word, every=every)
    if found := re.fullmatch(r"([0-9]{1,3})(?:[.,]0+|st|nd|rd|th)?", text):
        return WhichCheck(order=int(found[1])) if 1 <= int(found[1]) <= MAX_CHECKS else None
    found = re.fullmatch(r"[cd]?[ -]?([0-9]{1,3})(?:[.,]([0-9]{1,3}))?[ -]?[cd]?", text)
    if not found or not int(found[1]):
        return None
    return WhichCheck(number=int(found[1]), cycle=int(found[2] or 0) or None)


def check(cell: Cell) -> WhichCheck:
    if found := parse_check(cell.text()):
        return found
    raise cell.error(f"{cell.shown} names no heavy check: write {CHECK_FORMS}")


def column_key(header: str) -> str:
    """Check no. is no row's number, Check type no kind of commitment, and Date in no pin."""
    key = "start" if name_key(header) == "DATEIN" else header_key(header)
    of_check = key in ("no", "nr", "number", "kind") and "check" in folded(header)
    return ("check type" if key == "kind" else "check") if of_check else key


def kind_named(text: str) -> str | None:
    return _KINDS.get(name_key(text))


def kind(cell: Cell) -> str:
    if found := kind_named(cell.text()):
        return found
    raise cell.error(f"{cell.shown} is none of {listed(KINDS, LONG_LIST)}")
