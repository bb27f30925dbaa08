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


def ascii_name(text: str, longest: int) -> str:
    """Join the text's words with hyphens, in ASCII. The result is empty if it has none."""
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[A-Za-z0-9]+", plain[:longest]))


def is_reserved(name: str) -> bool:
    """Tell whether Windows keeps this name for a device."""
    return bool(_RESERVED.fullmatch(name))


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
    return f"_{name}" if is_reserved(name) else name
