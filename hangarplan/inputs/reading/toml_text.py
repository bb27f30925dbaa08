"""TOML files, in the encodings that editors on Windows save them in."""

import codecs
import tomllib
from typing import Any, NamedTuple

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.source import Source


class Toml(NamedTuple):
    """A parsed TOML file, with its text so that a caller can name the line of a key."""

    text: str
    content: dict[str, Any]


def read_toml(source: Source, *, ascii_values: bool = False) -> Toml:
    """Parse a file in UTF-8 or UTF-16.

    With `ascii_values`, only comments can hold other letters, so any code page is accepted.
    """
    is_utf16 = source.content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = source.content.decode(
            "utf-16" if is_utf16 else "utf-8-sig", errors="replace" if ascii_values else "strict"
        )
        return Toml(text, tomllib.loads(text))
    except UnicodeDecodeError:
        raise InputError(f"{source.name}: this must be a TOML file, saved as UTF-8 text") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{source.name}: this is not TOML: {error}. Text, and a name with a space, "
            "need quotation marks"
        ) from None
