"""Names as people type them, and lists as people read them."""

import re
import unicodedata
from collections.abc import Callable

MONTH_NAMES = (
    *("JANUARY", "FEBRUARY", "MARCH", "APRIL", "MAY", "JUNE"),
    *("JULY", "AUGUST", "SEPTEMBER", "OCTOBER", "NOVEMBER", "DECEMBER"),
)
MONTHS = tuple(name[:3] for name in MONTH_NAMES)

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
# Word processors turn a typed hyphen into one of these.
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2013\u2212"), "-")
# East Asian keyboards type these for ASCII's digits, letters and signs.
_FULL_WIDTH = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
_PLAINER = _DASHES | _FULL_WIDTH


def tidy(text: str) -> str:
    """Without stray, doubled or invisible spaces."""
    return " ".join((text if text.isascii() else text.translate(_INVISIBLE)).split())


def folded(text: str) -> str:
    """Equal for two spellings of one value, such as a tail."""
    if text.isascii():
        return tidy(text).lower()
    return unicodedata.normalize("NFC", tidy(text)).translate(_PLAINER).casefold()


def name_key(text: str) -> str:
    """Equal for two spellings of a sheet's or a column's name: punctuation does not count."""
    return re.sub(r"[\W_]", "", text).upper()


def month_number(word: str) -> int | None:
    """1 for JAN, Jan or January."""
    word = word.upper()
    found = (n for n, name in enumerate(MONTH_NAMES, 1) if len(word) > 2 and name.startswith(word))
    return next(found, None)


class Names:
    """Numbers for texts in the order of their coming. The first spelling of each is kept."""

    def __init__(self, key: Callable[[str], str] = folded) -> None:
        self.names: list[str] = []
        self._key, self._numbers = key, dict[str, int]()

    def add(self, name: str) -> int:
        number = self._numbers.setdefault(self._key(name), len(self.names))
        if number == len(self.names):
            self.names.append(name)
        return number

    def find(self, name: str) -> int | None:
        return self._numbers.get(self._key(name))
