"""The list of runs, from their small files alone: reading each input would take too long."""

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, cast

from hangarplan.common.errors import InputError
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE
from hangarplan.reports import folder as files
from hangarplan.reports.records import Record
from hangarplan.web import shapes
from hangarplan.web.answers import Refusal
from hangarplan.web.store.folder import RunsFolder, StoredRun, iso_time
from hangarplan.web.store.journal import read_journal

_DEEPEST = 5
# By the first of these that a folder has.
_KINDS = {
    files.RUN_FILE: "run",
    "sweep.json": "sweep",
    "study.toml": "study",
    "allocation.json": "tasks",
    "simulation.json": "simulation",
    "learning-curve.csv": "training",
    "schedule.ics": "run",
    "changes.csv": "comparison",
    REPORT_FILE: "report",
}
_UNKNOWN: dict[str, Any] = dict.fromkeys(shapes.RunEntry.__annotations__) | {
    "input": "",
    "kind": "evaluated",
    "lists_a_checks": False,
    "edits": 0,
}


def catalogue(folder: RunsFolder) -> tuple[list[shapes.RunEntry], list[shapes.OtherEntry]]:
    """Newest first."""
    runs, others = [], []
    for name, kind, parent, seconds in sorted(_walk(folder, folder.root), key=lambda e: -e[3]):
        modified = iso_time(seconds)
        if kind == "run":
            entry = _UNKNOWN | _entry(folder, name) | {"modified": modified, "parent": parent}
            runs.append(cast(shapes.RunEntry, entry))
        else:
            report = folder.file_address(name)
            others.append(shapes.OtherEntry(id=name, kind=kind, modified=modified, report=report))
    return runs, others


def figures_of(run: StoredRun) -> dict[str, Any]:
    """Those keys of a run's entry that its folder decides."""
    try:
        summary = (run.path / SUMMARY_FILE).stat()
    except FileNotFoundError:
        raise InputError(f"{run.path} has no {SUMMARY_FILE}") from None
    return _figures(run, summary.st_mtime_ns, summary.st_size)


def _walk(
    folder: RunsFolder, place: Path, parent: str | None = None, depth: int = 1
) -> Iterator[tuple[str, str, str | None, float]]:
    try:
        inner = [each.path for each in os.scandir(place) if each.is_dir(follow_symlinks=False)]
    except OSError:
        return
    for name in (folder.id_of(Path(each)) for each in inner):
        if not (path := folder.find(name)):
            continue
        mark = next((each for each in _KINDS if os.path.lexists(path / each)), None)
        if mark:
            # It may be deleted as we look.
            with suppress(OSError):
                yield name, _KINDS[mark], parent, (path / mark).lstat().st_mtime
        if depth < _DEEPEST and mark != files.RUN_FILE:
            yield from _walk(folder, path, name if mark else parent, depth + 1)


def _entry(folder: RunsFolder, name: str) -> dict[str, Any]:
    entry: dict[str, Any] = {"id": name}
    try:
        run = folder.run(name)
        entry |= figures_of(run)
        entry["edits"] = len(read_journal(folder, run).done)
    except InputError as error:
        entry["error"] = folder.without_paths(str(error))
    except Refusal:
        entry["error"] = f"{name} has no {files.RUN_FILE}"
    except OSError as error:
        entry["error"] = f"{name} cannot be read: {error.strerror}"
    return entry


@lru_cache(maxsize=4_096)
def _figures(run: StoredRun, *stamp: int) -> dict[str, Any]:
    record = files.read_record(run.path)
    summary = files.read_summary(run.path)
    kind = "planned" if record.search else "evaluated"
    return {
        "input": record.name,
        "kind": "replanned" if summary.replan else kind,
        "start": record.case.start,
        "end": record.case.end,
        "aircraft": _fleet_size(run.path, record),
        "cost": summary.nominal.cost,
        "reliability": summary.p_clean,
        "target": summary.target,
        "heavy_checks": summary.nominal.heavy_checks,
        "heavy_mean_fh": summary.nominal.heavy_mean_fh,
        "lists_a_checks": summary.a_checks is not None,
    }


def _fleet_size(folder: Path, record: Record) -> int | None:
    """Return the number of aircraft. Release 0.1 did not record it, so its input is read."""
    if isinstance(record, files.RunRecord):
        return record.aircraft
    try:
        return len(files.read_case(folder, record).problem.fleet)
    except InputError:
        return None
