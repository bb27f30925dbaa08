"""The files of one task input, as they were read, so that a run can keep them."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.files import TABLE_SUFFIXES, files_in
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.words import name_key
from hangarplan.tasks.inputs.layout import table_named

# Not "tasks": a run folder has a tasks.csv of its own.
TASK_INPUT, URGENT = "task_input", "urgent"


@dataclass(frozen=True)
class TaskFiles:
    name: str
    # By role: "task_input", or "task_input/tasks" and so on for a folder; and beside it "urgent".
    sources: dict[str, Source]
    # The tables in a folder that are none of a task input's.
    others: tuple[str, ...] = ()

    @classmethod
    def read(
        cls, path: str | os.PathLike[str], urgent: str | os.PathLike[str] | None = None
    ) -> "TaskFiles":
        path = Path(path)
        beside = {} if urgent is None else {URGENT: Source.read(urgent)}
        if not path.is_dir():
            return cls(path.name, {TASK_INPUT: Source.read(path)} | beside)
        files = files_in(path)
        stems = ((each.name, each.stem) for each in files if each.suffix.lower() in TABLE_SUFFIXES)
        named, others = sort_out(str(path), stems)
        if "tasks" not in named:
            raise InputError(f"{path}: a folder of tasks needs a tasks.csv, and this has none")
        sources = {f"{TASK_INPUT}/{table}": Source.read(path / named[table]) for table in named}
        return cls(path.resolve().name, sources | beside, tuple(others))


def sort_out(place: str, found: Iterable[tuple[str, str]]) -> tuple[dict[str, str], list[str]]:
    """From the names and stems of files or sheets: the name of each table, and the other names."""
    named: dict[str, str] = {}
    others = []
    for name, stem in found:
        if table := table_named(stem):
            if named.setdefault(table, name) != name:
                both = listed([named[table], name], LONG_LIST)
                raise InputError(f"{place}: {both} are both the table {table}; keep one")
        elif name_key(stem) not in ("README", "GUIDE", "ABOUT"):
            others.append(name)
    return named, others
