"""Users' text as the name of a file or folder, safe on any system."""

import re
import unicodedata
from pathlib import PurePosixPath

# A name is cut to this many characters. Each may take four of the 255 bytes that systems allow.
_LONGEST = 50
# A suffix is cut to this many characters, its dot included.
_LONGEST_SUFFIX = 8
# An upload gets this name if nothing is left of its own.
_FALLBACK_NAME = "input"
# Windows keeps these for devices, whatever the suffix.
_RESERVED = re.compile(r"(con|prn|aux|nul|(com|lpt)\d) *(\..*)?", re.IGNORECASE)


def folder_name(text: str) -> str:
    """Return a name that needs no quotes in a shell. It is empty if the text has no word."""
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
    """Return an uploaded file's own name, without any folder or unprintable character."""
    last = re.split(r"[/\\]", text)[-1]
    return "".join(each for each in last if each.isprintable()).strip() or _FALLBACK_NAME


def file_name(shown: str) -> str:
    """Return the name under which an upload is stored.

    It changes as little as is safe, as a run and its report call an input by its file's name.
    """
    plain = re.sub(r"[^\w .,()+&-]", "_", unicodedata.normalize("NFC", shown))
    path = PurePosixPath(plain.strip(". ") or _FALLBACK_NAME)
    return _unreserved((path.stem[:_LONGEST] + path.suffix[:_LONGEST_SUFFIX]).rstrip(". "))


def _unreserved(name: str) -> str:
    return f"_{name}" if is_reserved(name) else name
