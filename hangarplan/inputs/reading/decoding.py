"""From the bytes of a text file to its text."""

import codecs
import re
from collections.abc import Sequence
from contextlib import suppress

from hangarplan.common.errors import InputError
from hangarplan.common.notes import warning
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.words import folded

# UTF-32's mark begins with UTF-16's, and so comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_USUAL_PAGE = "cp1252"
_CODE_PAGES = (
    *(f"cp{number}" for number in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 850, 437)),
    *("mac_roman", "cp932", "gb18030", "cp949", "cp950"),
)
_ADVICE = "If that is wrong, name its code page, as in --encoding cp1250."
_MARKUP = r"\s*(?:<(?:\?xml|!doctype|!--|html|head|meta|body|style|div|table)|mime-version:)"


def refuse_other_formats(source: Source) -> None:
    """Refuse a web page, XML or a PDF. Many systems export a web page and call it .xls."""
    start = source.content[:1000]
    text = start.decode(_unicode_form(start) or "latin-1", errors="replace")
    if re.match(_MARKUP, text, re.IGNORECASE):
        raise InputError(
            f"{source.name}: this is a web page or XML, whatever its name says; "
            "open it in a spreadsheet and save it as .xlsx or CSV"
        )
    if text.startswith("%PDF-"):
        raise InputError(f"{source.name}: this is a PDF; export the table as .xlsx or CSV")


def decode(source: Source, expected: Sequence[str]) -> tuple[str, list[str]]:
    """Return a file's text, and a note if its code page was assumed or some bytes are lost.

    `expected` are names that the file should hold. One with an accent can tell the code page.
    """
    content = source.content
    if form := _unicode_form(content):
        return _decode_noting_losses(source, form)
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8"), []
    if source.dialect.encoding:
        return _decode_as(source, source.dialect.encoding), []
    lines = content[:1_000_000].splitlines()
    sample = b"\n".join([line for line in lines if not line.isascii()][:200])
    if page := _page_of_names(sample, expected):
        return _decode_noting_losses(source, page)
    as_utf8 = sample.decode("utf-8", errors="replace")
    # A code page seldom makes valid UTF-8 by chance.
    if sample and 2 * as_utf8.count("\ufffd") <= sum(not letter.isascii() for letter in as_utf8):
        note = f"{source.name} was read as UTF-8, though some of its bytes are not. {_ADVICE}"
        return content.decode("utf-8", errors="replace"), [warning(note)]
    # A few accents are too little for statistical detection.
    words = sample[:10_000].decode(_USUAL_PAGE, errors="replace")
    word = next((word for word in re.split(r'[\s,;|"]', words) if not word.isascii()), None)
    example = f", which gives {word[:40]!r}" if word else ""
    note = (
        f"{source.name} is not UTF-8, and was read as {_USUAL_PAGE} (Western European){example}. "
        + _ADVICE
    )
    return content.decode(_USUAL_PAGE, errors="replace"), [note]


def _decode_noting_losses(source: Source, encoding: str) -> tuple[str, list[str]]:
    """Decode a file whose encoding is known, and warn of any bytes that do not fit it."""
    with suppress(UnicodeDecodeError):
        return source.content.decode(encoding), []
    text = source.content.decode(encoding, errors="replace")
    row = text.count("\n", 0, text.index("\ufffd")) + 1
    name = encoding.removesuffix("-sig").upper()
    note = (
        f"{source.name} was read as {name}, though some of its bytes are not, first in row {row}. "
        "A garbled tail matches no other file's: type that text again, and save the file as UTF-8."
    )
    return text, [warning(note)]


def _unicode_form(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:1000]
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if start[offset::2].count(0) > len(start) / 4:
            return encoding
    return None


def _decode_as(source: Source, encoding: str) -> str:
    try:
        return source.content.decode(encoding)
    except UnicodeDecodeError as error:
        row = source.content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{source.name}, row {row}: this is not {encoding} text, as --encoding says"
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"--encoding {encoding} is not a known encoding, such as cp1252 or cp1250"
        ) from None


def _page_of_names(sample: bytes, expected: Sequence[str]) -> str | None:
    accented = [folded(name) for name in expected if not name.isascii()]

    def names_found(page: str) -> int:
        text = folded(sample.decode(page, errors="replace"))
        return sum(name in text for name in accented)

    best = max(_CODE_PAGES, key=names_found) if accented else None
    return best if best and names_found(best) else None
