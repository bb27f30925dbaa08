"""The files of one input, as they were read, so that a run can keep them."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.project.project import LOG, SETTINGS, SETTINGS_FILE, TABLES
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.words import name_key

INPUT = "input"
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_NAMES = {
    name_key(other): name for name, each in TABLES.items() for other in (name, *each.other_names)
} | {name_key(other): LOG for other in (LOG, "utilisation log", "utilization log", "flight log")}


def table_named(name: str) -> str | None:
    """Which table of a project a sheet or file of this name holds."""
    return SETTINGS if name_key(name) == name_key(SETTINGS) else _NAMES.get(name_key(name))


@dataclass(frozen=True)
class InputFiles:
    name: str
    # By role: "input", or "input/fleet" and so on for a folder; and beside it "log",
    # "past_checks", "covariance", "commitments" and "hangars".
    sources: dict[str, Source]
    # The tables in a folder that are none of a project's.
    others: tuple[str, ...] = ()

    @classmethod
    def read(
        cls, path: str | os.PathLike[str], **more: str | os.PathLike[str] | None
    ) -> "InputFiles":
        path = Path(path)
        beside = {role: Source.read(each) for role, each in more.items() if each is not None}
        if path.name.lower() == SETTINGS_FILE and path.is_file():
            path = path.parent
        if not path.is_dir():
            return cls(path.name, {INPUT: Source.read(path)} | beside)
        sources, others = _in_folder(path)
        return cls(path.resolve().name, sources | beside, others)

    def written_in(self, dialect: Dialect) -> "InputFiles":
        sources = {role: replace(each, dialect=dialect) for role, each in self.sources.items()}
        return replace(self, sources=sources)


def files_in(folder: Path) -> list[Path]:
    try:
        # A spreadsheet keeps a lock file beside one that is open.
        return sorted(each for each in folder.iterdir() if not each.name.startswith(("~$", ".")))
    except OSError as error:
        raise InputError(f"{folder}: the folder cannot be read ({error.strerror})") from None


def _in_folder(folder: Path) -> tuple[dict[str, Source], tuple[str, ...]]:
    paths: dict[str, Path] = {}
    others = []
    for path in files_in(folder):
        if path.name.lower() == SETTINGS_FILE:
            paths["project"] = path
        elif path.suffix.lower() not in (*TABLE_SUFFIXES, ".toml"):
            continue
        elif (table := _NAMES.get(name_key(path.stem))) and path.suffix.lower() != ".toml":
            if paths.setdefault(table, path) != path:
                both = listed([paths[table].name, path.name], LONG_LIST)
                raise InputError(f"{folder}: {both} are both the table {table}; keep one")
        elif name_key(path.stem) not in ("README", "GUIDE"):
            others.append(path.name)
    if "fleet" not in paths:
        raise InputError(f"{folder}: a project's folder needs a fleet.csv, and this has none")
    return {f"{INPUT}/{table}": Source.read(path) for table, path in paths.items()}, tuple(others)
