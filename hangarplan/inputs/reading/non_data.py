"""Texts that mark a row as something other than data: totals, remarks, comments and units.

The patterns and functions here take text that is already `folded`.
"""

import re
from datetime import date

from hangarplan.inputs.limits import FIRST_YEAR
from hangarplan.inputs.reading import dates, numerals
from hangarplan.inputs.reading.cells import ERROR_CODE, as_text, units_of
from hangarplan.inputs.reading.words import folded, month_number

_SUM = r"(?:grand |sub[- ]?|fleet )?totals?|sum|summe|gesamt|totaal|totale|totaux|suma|soma|σ|∑"
_MEAN = r"(?:fleet )?(?:average|avg|mean)"
_STAMP = (
    r"(?:report |last )?(?:exported|printed|generated|created|prepared|updated|checked|approved"
    r"|extracted|issued)"
)
SUM = re.compile(rf"(?:{_SUM}) ?[:.]?")
TOTAL = re.compile(
    rf"(?:{_SUM}|{_MEAN})(?:[ :(].*|\.)?|.* (?:total|average):?"
    r"|(?:count|median|min|max|minimum|maximum) ?[:.]?"
)
# A stamp says when or by whom a report was made. A bare "Approved" may be a row's status.
STAMP = re.compile(
    rf"(?:{_STAMP}(?: on| by| at|(?= ?:))|as (?:of|at)|(?:export|print|report) date) ?:?"
)
REMARK = re.compile(
    rf"(?:{_STAMP}|as (?:of|at)|(?:export|print|report) date|notes?|n\.?b\.?|remarks?|sources?"
    r"|legend|page \d+|end of \w+|confidential|draft|copyright|©)(?:[ :,./].*)?"
    r"|\(?\d[\d,.]* (?:rows?|records?|aircraft|items?|entries)\b.*"
)
FOOTNOTE = re.compile(r"(?:\*+|[†‡¹²³]|[(\[]?\d\d?[)\]]) ?[^\W\d].* .*")
RULED_LINE = re.compile(r"[-=_*+` ]+")
# Under a header, these tell only how the values are written.
_NEUTRAL_UNIT = re.compile(
    r"|-|#|text|date|number|no\.?|[dmy]{1,4}(?:[-/. ][dmy]{1,4}){2}|\[?h+\]?:mm(?::ss)?"
)
_IN_KEY = re.compile("|".join(p.pattern for p in (TOTAL, REMARK, FOOTNOTE, RULED_LINE)) + "|#.*")
_BESIDE_KEY = re.compile("|".join(p.pattern for p in (TOTAL, STAMP)) + r"|#(?!n/a$| ?\d+$).*")
_NUMBER_OR_DATE = re.compile(r"\d[\d.,:/ T-]*")


def is_marked(text: str, *, in_key: bool) -> bool:
    """Tell whether a row with this text needs a closer look.

    The text need not be folded. `in_key` says that it stands in the table's key column. This is
    quick for numbers and dates.
    """
    marks = _IN_KEY if in_key else _BESIDE_KEY
    return not _NUMBER_OR_DATE.fullmatch(text) and bool(marks.fullmatch(folded(text)))


def is_comment(text: str) -> bool:
    """Tell whether a row that begins with this text is a comment. #N/A and #12 are values."""
    return text[0] == "#" and not (ERROR_CODE.fullmatch(text) or re.fullmatch(r"# ?\d+", text))


def is_prose(text: str) -> bool:
    """Tell whether a text is too wordy for a tail, and is no mistyped date."""
    words = text.split()
    opening = re.sub(r"\W", "", words[0]) if words else ""
    if re.match(r"\d|(?:mon|tues|wednes|thurs|fri|satur|sun)day", opening) or month_number(opening):
        return False
    return len(words) > 3 or sum(bool(re.fullmatch(r"[^\W\d]{3,}\W?", w)) for w in words) > 1


def is_unit(text: str, header: str) -> bool:
    """Tell whether a text is a unit that agrees with the header above it."""
    text = re.sub(r"^[(\[](.*)[)\]]$", r"\1", text)
    if _NEUTRAL_UNIT.fullmatch(text):
        return True
    text = re.sub(r"^(?:working|calendar) | ?(?:/|per ) ?(?:day|d)$", "", text)
    stated = units_of(header)
    if unit := numerals.split_unit(f"1 {text}")[1]:
        return not stated or unit in stated
    return f"{text.removesuffix('s')}s" in stated


def is_date(value: object) -> bool:
    """Tell whether a raw value is surely a date.

    A serial number does not count, as a sum can look like one. Nor does a sum of hours that is
    shown as a day in 1904.
    """
    if not isinstance(value, str):
        return isinstance(value, date) and value.year >= FIRST_YEAR
    found = dates.readings(value).values()
    return any(day.year >= FIRST_YEAR for day in found) and not numerals.readings(value)


def is_value(value: object) -> bool:
    """Tell whether a raw value is a number, hours or a date."""
    if not isinstance(value, str):
        return True
    text, _ = numerals.split_unit(as_text(value))
    return bool(numerals.readings(text) or numerals.clock(text) or dates.readings(value))
