"""The record of how a stored result was made, and reading back the files that we wrote."""

import hashlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, Field, ValidationError

from hangarplan.common.errors import InputError
from hangarplan.common.json_text import parse_json
from hangarplan.common.settings import CaseSettings, ScoringSettings, SearchSettings
from hangarplan.inputs.case import LoadedCase
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.words import printable
from hangarplan.version import __version__

Parsed = TypeVar("Parsed")


class Copy(BaseModel):
    """A file that a folder keeps. It is under a name of ours, as the user's may be anything."""

    name: str
    file: str = Field(pattern=r"^(input/)?\w+(\.\w+)?$")
    sha256: str

    @classmethod
    def of(cls, source: Source, stem: str) -> "Copy":
        """Describe the copy of a file, to be kept under this stem and its own suffix."""
        suffix = Path(source.name).suffix.lower()
        file = stem + suffix if suffix[1:].isalnum() and suffix.isascii() else stem
        return cls(name=source.name, file=file, sha256=hashlib.sha256(source.content).hexdigest())

    def read(self, folder: Path) -> Source:
        """Return the file as it was stored. Raises InputError if it was changed since."""
        content = Source.read(folder / self.file).content
        if hashlib.sha256(content).hexdigest() != self.sha256:
            raise InputError(f"{folder / self.file} was changed after the run")
        return Source(self.name, content)


def copies_of(sources: Mapping[str, Source]) -> tuple[dict[str, Copy], dict[str, bytes]]:
    """Return the record of each input's copy, by role, and the files of those copies."""
    copies = {role: Copy.of(source, role) for role, source in sources.items()}
    return copies, {copies[role].file: source.content for role, source in sources.items()}


class Record(BaseModel):
    """The inputs and settings from which a run or a sweep was made."""

    format_version: int
    hangarplan_version: str = __version__
    name: str
    inputs: dict[str, Copy]  # by role
    min_checks: int
    case: CaseSettings
    scoring: ScoringSettings
    search: SearchSettings | None
    model: Copy | None = None

    @classmethod
    def of(
        cls,
        version: int,
        loaded: LoadedCase,
        scoring: ScoringSettings,
        search: SearchSettings | None,
    ) -> "Record":
        """Record a case and the settings of its planning, for a folder of this format version."""
        inputs, _ = copies_of(loaded.files.sources)
        return cls(
            format_version=version,
            name=loaded.name,
            inputs=inputs,
            min_checks=loaded.min_checks,
            case=loaded.settings,
            scoring=scoring,
            search=search,
        )


def stored_version(path: Path, latest: int) -> int:
    """Return the format version of a JSON file. Raises InputError if it is not one that we read."""
    content = read_stored(path, parse_json)
    version = content.get("format_version") if isinstance(content, dict) else None
    if not isinstance(version, int) or not 1 <= version <= latest:
        raise InputError(
            f"{path} has format version {version!r}, and this hangarplan reads up to "
            f"{latest}: open it with the release that wrote it, or a later one"
        )
    return version


def read_stored(path: Path, parse: Callable[[str], Parsed]) -> Parsed:
    """Parse a text file that we wrote. Raises InputError if it has been damaged."""
    content = Source.read(path).content
    try:
        return parse(content.decode("utf-8-sig"))
    except ValidationError as error:
        first = error.errors()[0]
        cause = f"{' '.join(map(str, first['loc']))}: {first['msg']}"
    except ValueError as error:
        cause = str(error)
    raise InputError(f"{path} is not as hangarplan wrote it ({printable(cause)})")
