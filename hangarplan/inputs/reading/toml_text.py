"""TOML files, in the encodings that editors on Windows save them in."""

import codecs
import re
import tomllib
import unicodedata
from typing import Any, NamedTuple

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.source import Source

# tomllib recurses into brackets, and its memory grows with the square of a key's parts.
_DEEPEST = 16
_MOST_KEY_PARTS = 16
_MAX_MEGABYTES = 1
# This matches a text or a comment. One that is left open matches too, so none is scanned twice.
_TEXT_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]|\\[\s\S]|"(?!""))*+"{0,5}'
    r"|'''(?:[^']|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|#.*"
)


class Toml(NamedTuple):
    """A parsed TOML file, with its text so that a caller can name the line of a key."""

    text: str
    content: dict[str, Any]


def read_toml(source: Source, *, ascii_values: bool = False) -> Toml:
    """Parse a file in UTF-8 or UTF-16.

    With `ascii_values`, only comments can hold other letters, so any code page is accepted.
    """
    if len(source.content) > _MAX_MEGABYTES * 2**20:
        raise InputError(f"{source.name}: a TOML file may be at most {_MAX_MEGABYTES} MB")
    is_utf16 = source.content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = source.content.decode(
            "utf-16" if is_utf16 else "utf-8-sig", errors="replace" if ascii_values else "strict"
        )
    except UnicodeDecodeError:
        raise InputError(f"{source.name}: this must be a TOML file, saved as UTF-8 text") from None
    _refuse_deep_nesting(source.name, text)
    try:
        content = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{source.name}: this is not TOML: {error}. Text, and a name with a space, "
            "need quotation marks"
        ) from None
    except ValueError:
        raise InputError(f"{source.name}: it holds a number with too many digits") from None
    _refuse_control_characters(source.name, content)
    return Toml(text, content)


def _refuse_deep_nesting(file: str, text: str) -> None:
    structure = _TEXT_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    line = 1
    depth = 0
    parts = 1
    for mark in re.findall(r"[][{}.,=\n]", structure):
        parts = parts + 1 if mark == "." else 1
        if mark == "\n":
            line += 1
        elif mark in "[{":
            depth += 1
        elif mark in "]}":
            depth -= 1
        if depth > _DEEPEST:
            raise InputError(f"{file}, line {line}: brackets are nested more than {_DEEPEST} deep")
        if parts > _MOST_KEY_PARTS:
            raise InputError(
                f"{file}, line {line}: a key has more than {_MOST_KEY_PARTS} dotted parts"
            )


def _refuse_control_characters(file: str, value: object) -> None:
    """Refuse a key with a control character, as messages name keys as they are."""
    if isinstance(value, dict):
        for key in value:
            if any(unicodedata.category(letter) == "Cc" for letter in key):
                raise InputError(f"{file}: the key {key!r} holds a control character")
        value = list(value.values())
    if isinstance(value, list):
        for each in value:
            _refuse_control_characters(file, each)
