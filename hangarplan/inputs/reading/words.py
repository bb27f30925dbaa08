"""Names as people type them, and the keys that make two spellings of one name equal."""

import re
import unicodedata
from collections.abc import Callable

MONTH_NAMES = (
    *("JANUARY", "FEBRUARY", "MARCH", "APRIL", "MAY", "JUNE"),
    *("JULY", "AUGUST", "SEPTEMBER", "OCTOBER", "NOVEMBER", "DECEMBER"),
)
MONTHS = tuple(name[:3] for name in MONTH_NAMES)

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
# These turn the text after them around, so that it shows as something else.
_DIRECTION_MARKS = dict.fromkeys((*range(0x202A, 0x202F), *range(0x2066, 0x206A)))
# A terminal takes control characters as commands, and a calendar file may not hold them.
_CONTROLS = dict.fromkeys((*range(0x20), *range(0x7F, 0xA0)), " ")
# Text that was captured from a terminal has these around it.
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
_UNPRINTABLE = _INVISIBLE | _DIRECTION_MARKS | _CONTROLS
# Word processors turn a typed hyphen into one of these.
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2013\u2212"), "-")
# East Asian keyboards type these for ASCII's digits, letters and signs.
_FULL_WIDTH = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
_PLAINER = _DASHES | _FULL_WIDTH


def printable(text: str) -> str:
    """Return a text with a space for each control character, and without invisible marks."""
    if text.isprintable():
        return text
    return _COLOUR_CODE.sub("", text).translate(_UNPRINTABLE)


def tidy(text: str) -> str:
    """Return a text without control characters, or stray, doubled or invisible spaces."""
    return " ".join(printable(text).split())


def folded(text: str) -> str:
    """Return a key that is equal for two spellings of one value, such as a tail."""
    if text.isascii():
        return tidy(text).lower()
    return unicodedata.normalize("NFC", tidy(text)).translate(_PLAINER).casefold()


def name_key(text: str) -> str:
    """Return a key for a sheet's or column's name, in which case and punctuation do not count."""
    return re.sub(r"[\W_]", "", text).upper()


def month_number(word: str) -> int | None:
    """Return 1 for JAN, Jan or January, and so on. Any other word gives None."""
    word = word.upper()
    found = (n for n, name in enumerate(MONTH_NAMES, 1) if len(word) > 2 and name.startswith(word))
    return next(found, None)


class Names:
    """A numbering of texts, in the order in which they come.

    Texts with the same `key` share a number, and `names` keeps the first spelling of each.
    """

    def __init__(self, key: Callable[[str], str] = folded) -> None:
        self.names: list[str] = []
        self._key = key
        self._numbers = dict[str, int]()

    def add(self, name: str) -> int:
        """Return a name's number, which is a new one if the name is new."""
        number = self._numbers.setdefault(self._key(name), len(self.names))
        if number == len(self.names):
            self.names.append(name)
        return number

    def find(self, name: str) -> int | None:
        """Return a name's number, or None if it was never added."""
        return self._numbers.get(self._key(name))
