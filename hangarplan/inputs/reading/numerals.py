"""Numbers and hours that were saved as text."""

import re
from collections.abc import Iterable
from itertools import islice

from hangarplan.inputs.reading.words import folded


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}})+"
    digits = rf"(?:{grouped}|\d+)(?:[{mark}]\d*)?|[{mark}]\d+"
    return re.compile(rf"[+-]?(?:{digits})(?:e[+-]?\d+)?", re.ASCII)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_CLOCK = re.compile(
    r"([+-]?)(\d+|[1-9]\d{0,2}(?:[., '’]\d{3})+):(\d\d)(?::(\d\d(?:[.,]\d+)?))?", re.ASCII
)
_UNIT = re.compile(
    r"(?<=\d) ?(?:(?P<fh>fh|h|hrs?|hours?|flight hours?)"
    r"|(?P<fc>fc|cyc|cycles?|flight cycles?|ldgs?|landings?)|(?P<days>d|dy|days?))\.?$"
)
# The label 12.1, the day 25.09 and the time 10.30 have a point in any country.
_NO_PROOF = re.compile(r"(?!0\.|.*\.0$)\d\d?\.\d\d?")
# This many numbers prove a decimal mark, and looking at no more keeps a large table quick.
_ENOUGH_NUMBERS = 1000


def readings(text: str) -> dict[str, float]:
    """Return the text's value under each decimal mark, "." or ",", with which it makes sense."""
    text = folded(text)
    return {
        mark: float(re.sub(rf"[^\de+\-{mark}]", "", text).replace(",", "."))
        for mark, pattern in _PATTERNS.items()
        if pattern.fullmatch(text)
    }


def split_unit(text: str) -> tuple[str, str | None]:
    """Split 7500 FH into its number and its unit, which is "fh", "fc", "days" or None."""
    text = folded(text)
    found = _UNIT.search(text)
    return (text[: found.start()], found.lastgroup) if found else (text, None)


def clock(text: str) -> tuple[int, float, float, float] | None:
    """Return the sign, hours, minutes and seconds of 6438:42 or 6,438:42:30."""
    found = _CLOCK.fullmatch(text)
    if not found:
        return None
    sign, hours, minutes, seconds = found.groups("0")
    return (
        -1 if sign == "-" else 1,
        float(re.sub(r"\D", "", hours)),
        float(minutes),
        float(seconds.replace(",", ".")),
    )


def mark_shown(text: str) -> str | None:
    """Return the decimal mark, if the text is a number under just one."""
    if "." not in text and "," not in text:
        return None
    text, _ = split_unit(text)
    if hours := _CLOCK.fullmatch(text):
        # A sign among the hours parts the thousands, so the decimal mark is the other one.
        if "," in hours[2]:
            return "."
        return "," if "." in hours[2] else None
    found = readings(text)
    # "1." numbers a list.
    return next(iter(found)) if len(found) == 1 and text[-1].isdigit() else None


def decimal_mark(texts: Iterable[str], *, comma_separated: bool = False) -> str | None:
    """Return the mark that texts from any column prove, if they agree."""
    shown = ((mark, text) for text in texts if (mark := mark_shown(text)))
    marks = {
        mark
        for mark, text in islice(shown, _ENOUGH_NUMBERS)
        if comma_separated or not _NO_PROOF.fullmatch(text.strip())
    }
    return marks.pop() if len(marks) == 1 else None
