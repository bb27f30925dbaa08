"""Intervals that are written as text, such as "900 FH OR 4 MO" or "24 MT / 7500 FH"."""

import re
from typing import NamedTuple

from hangarplan.inputs.reading import numerals
from hangarplan.inputs.reading.cells import Cell, as_text, is_none
from hangarplan.inputs.reading.words import folded

# These are the words for each unit. A bare C is left out, as 2C means every second C-check.
_UNIT_WORDS = {
    "fh": r"(?:(?:flight|flying|flt|airframe) )?(?:hours?|hrs?)|a?fh|f/h|h",
    "fc": r"(?:(?:flight|flt|airframe) )?(?:cycles?|cyc?)|a?fc|f/c|landings?|ldgs?|flights?",
    "days": r"(?:calendar )?days?|dys?|d",
    "weeks": r"weeks?|wks?|w",
    "months": r"(?:calendar )?months?|mths?|mos?|mon|mt|m",
    "years": r"(?:calendar )?years?|yrs?|ye|y",
}
# Each unit maps to the field of `Limits` that holds it, and to its size in that field's unit.
_FIELDS = {
    "fh": ("fh", 1),
    "fc": ("fc", 1),
    "days": ("days", 1),
    "weeks": ("days", 7),
    "months": ("months", 1),
    "years": ("months", 12),
}
_ANY_UNIT = "|".join(f"(?P<{unit}>{words})" for unit, words in _UNIT_WORDS.items())
_TERM = re.compile(
    rf"(?P<count>\d(?:[\d.,'’]| (?=\d{{3}}))*(?::[0-5]\d)?) ?(?:{_ANY_UNIT})(?![a-z])\.?"
)
# Only these may stand around the terms. Words such as "whichever is later" change the sense.
_JOINING = re.compile(
    r"(?:[ /,;|&()]|or|and|every|w[cio]f|whichever (?:(?:comes|occurs|is) )?(?:first|earlier)\.?)*"
)
# A longer text is no interval, and is not searched.
_LONGEST_TEXT = 200


class Limits(NamedTuple):
    """An interval in each of its units, of which the first to be reached binds.

    A unit that the interval does not have is None. Weeks count as days, and years as months.
    """

    fh: float | None = None
    fc: float | None = None
    days: float | None = None
    months: float | None = None


def states_limits(cell: Cell) -> bool:
    """Tell whether a cell holds only numbers with their units, as "900 FH OR 4 MO" does."""
    return bool(_terms(as_text(cell.value)))


def mentions_limits(cell: Cell) -> bool:
    """Tell whether a cell has a number with a unit anywhere, as "first at 9000 FH" does."""
    text = folded(as_text(cell.value)[:_LONGEST_TEXT])
    return any(_TERM.match(text, word.start()) for word in re.finditer(r"(?<![\w.-])\d", text))


def read_limits(cell: Cell, unit: str | None = None) -> Limits:
    """Read an interval in one or more units. An empty cell has none, and nor has a count of 0.

    `unit` is that of a bare number: "fh", "fc", "days", "weeks", "months" or "years". It raises
    InputError unless the whole text is understood, since a part left out could be the tightest.
    """
    if is_none(cell):
        return Limits()
    terms = _terms(cell.text("an interval"))
    if terms:
        counts = [(str(term.lastgroup), _count(cell, term["count"])) for term in terms]
    elif unit:
        counts = [(unit, cell.hours() if unit == "fh" else cell.number())]
    elif 0 in numerals.readings(cell.text()).values():
        counts = []
    else:
        raise cell.error(f"{cell.shown} is not an interval such as 24 MO, or 900 FH OR 120 DY")
    found: dict[str, float] = {}
    for written_unit, count in counts:
        field, size = _FIELDS[written_unit]
        if count and found.setdefault(field, count * size) != count * size:
            raise cell.error(f"{cell.shown} gives two intervals in one unit; write one")
    return Limits(**found)


def _terms(text: str) -> list[re.Match[str]]:
    """Return each number with its unit, or nothing if the text holds anything else."""
    if len(text) > _LONGEST_TEXT:
        return []
    text = folded(text)
    return list(_TERM.finditer(text)) if _JOINING.fullmatch(_TERM.sub(" ", text)) else []


def _count(cell: Cell, text: str) -> float:
    """Return the number of one term. The column, or else the sheet, settles one such as 7,500."""
    if clock := numerals.clock(text):
        _, hours, minutes, _ = clock
        return hours + minutes / 60
    found = numerals.readings(text)
    if not found:
        raise cell.error(f"{text} in {cell.shown} is not a number")
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    sheet = cell.sheet
    shown = {} if sheet.dialect.decimal else sheet.marks_shown(cell.column)
    if len(shown) == 1:
        return found[next(iter(shown))]
    if not shown and sheet.decimal_mark:
        return found[sheet.decimal_mark]
    low, high = sorted(found.values())
    raise cell.error(
        f"{text} in {cell.shown} could be {low:g} or {high:g}; "
        "say which with --decimal point or --decimal comma"
    )
