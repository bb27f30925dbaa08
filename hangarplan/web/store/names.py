"""Users' text as the name of a file or folder, safe on any system."""

import re
import unicodedata
from pathlib import PurePosixPath

# In characters, of up to four bytes each.
_LONGEST = 50
# Windows keeps these for devices, whatever the suffix.
_RESERVED = re.compile(r"(con|prn|aux|nul|(com|lpt)\d) *(\..*)?", re.IGNORECASE)


def folder_name(text: str) -> str:
    """Needs no quotes in a shell. Empty if the text has no letter or digit."""
    words = re.findall(r"\w+", unicodedata.normalize("NFC", text))
    return _unreserved("-".join(words)[:_LONGEST].rstrip("-"))


def shown_name(text: str) -> str:
    """An uploaded file's own name, without any folder."""
    last = re.split(r"[/\\]", text)[-1]
    return "".join(each for each in last if each.isprintable()).strip() or "input"


def file_name(shown: str) -> str:
    """Mostly the same, as a run and its report call an input by the name of its file."""
    plain = re.sub(r"[^\w .,()+&-]", "_", unicodedata.normalize("NFC", shown))
    path = PurePosixPath(plain.strip(". ") or "input")
    return _unreserved((path.stem[:_LONGEST] + path.suffix[:8]).rstrip(". "))


def _unreserved(name: str) -> str:
    return f"_{name}" if _RESERVED.fullmatch(name) else name
