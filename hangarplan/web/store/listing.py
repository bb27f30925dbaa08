"""The list of results in the runs folder. Only small files are read, so that it is quick."""

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal, cast

from hangarplan.common.errors import InputError
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE
from hangarplan.reports.records import Record
from hangarplan.reports.run_folder import RUN_FILE, read_record, read_summary
from hangarplan.scoring.revision import CHANGES_FILE
from hangarplan.scoring.summary import RunSummary
from hangarplan.web.errors import HttpError
from hangarplan.web.schemas.responses import OtherEntry, RunEntry
from hangarplan.web.store.fleet_size import fleet_size
from hangarplan.web.store.folder import RunsFolder, StoredRun, iso_time
from hangarplan.web.store.journal import read_journal

# Results are looked for down to this many levels below the runs folder.
_MAX_DEPTH = 5
# The figures of this many runs are kept in memory.
_CACHED_RUNS = 4_096
# The first of these files that a folder has tells its kind. A run that has lost its run.json is
# still known by its calendar file, and is listed with an error.
_KIND_BY_FILE = {
    RUN_FILE: "run",
    "sweep.json": "sweep",
    "study.toml": "study",
    "allocation.json": "tasks",
    "simulation.json": "simulation",
    "learning-curve.csv": "training",
    "schedule.ics": "run",
    CHANGES_FILE: "comparison",
    REPORT_FILE: "report",
}
# A broken run is listed with these values in place of those that cannot be read.
_BLANK_ENTRY: dict[str, Any] = dict.fromkeys(RunEntry.__annotations__) | {
    "input": "",
    "kind": "evaluated",
    "lists_a_checks": False,
    "edits": 0,
}

_RunKind = Literal["planned", "replanned", "evaluated"]


@dataclass(frozen=True)
class StoredFigures:
    """Those fields of a `RunEntry` that come from the run's own folder."""

    input: str
    kind: _RunKind
    start: date | None
    end: date | None
    aircraft: int | None
    cost: float
    reliability: float | None
    target: float | None
    heavy_checks: int
    heavy_mean_fh: float
    lists_a_checks: bool


@dataclass(frozen=True)
class _ResultFolder:
    """A folder that holds a result of any kind."""

    id: str
    kind: str
    parent: str | None  # the id of the nearest result that it lies in, such as a sweep
    modified: float  # seconds since the epoch


def list_results(folder: RunsFolder) -> tuple[list[RunEntry], list[OtherEntry]]:
    """Return the runs, and the results of other kinds. In each list the newest comes first."""
    runs = []
    others = []
    for result in sorted(_find_results(folder, folder.root), key=lambda each: -each.modified):
        if result.kind == "run":
            runs.append(_run_entry(folder, result))
        else:
            others.append(_other_entry(folder, result))
    return runs, others


def stored_figures(run: StoredRun) -> StoredFigures:
    """Return a run's figures as they were stored, which is without the edits in force."""
    try:
        summary_file = (run.path / SUMMARY_FILE).stat()
    except FileNotFoundError:
        raise InputError(f"{run.path} has no {SUMMARY_FILE}") from None
    return _read_figures(run, summary_file.st_mtime_ns, summary_file.st_size)


def _find_results(
    folder: RunsFolder, place: Path, parent: str | None = None, depth: int = 1
) -> Iterator[_ResultFolder]:
    try:
        children = [Path(each) for each in os.scandir(place) if each.is_dir(follow_symlinks=False)]
    except OSError:
        return
    for child in children:
        child_id = folder.id_of(child)
        if folder.find(child_id) is None:
            continue
        marker = next((file for file in _KIND_BY_FILE if os.path.lexists(child / file)), None)
        if marker:
            # The folder may be deleted while it is looked at.
            with suppress(OSError):
                modified = (child / marker).lstat().st_mtime
                yield _ResultFolder(child_id, _KIND_BY_FILE[marker], parent, modified)
        if depth < _MAX_DEPTH and marker != RUN_FILE:
            yield from _find_results(folder, child, child_id if marker else parent, depth + 1)


def _run_entry(folder: RunsFolder, result: _ResultFolder) -> RunEntry:
    entry = _BLANK_ENTRY | {
        "id": result.id,
        "modified": iso_time(result.modified),
        "parent": result.parent,
    }
    try:
        run = folder.run(result.id)
        entry |= asdict(stored_figures(run))
        entry["edits"] = len(read_journal(folder, run).done)
    except InputError as error:
        entry["error"] = folder.without_paths(str(error))
    except HttpError:
        entry["error"] = f"{result.id} has no {RUN_FILE}"
    except OSError as error:
        entry["error"] = f"{result.id} cannot be read: {error.strerror}"
    return cast(RunEntry, entry)


def _other_entry(folder: RunsFolder, result: _ResultFolder) -> OtherEntry:
    return OtherEntry(
        id=result.id,
        kind=result.kind,
        modified=iso_time(result.modified),
        report=folder.file_url(result.id),
    )


@lru_cache(maxsize=_CACHED_RUNS)
def _read_figures(run: StoredRun, summary_mtime: int, summary_size: int) -> StoredFigures:
    """Read a run's figures. The last two arguments only make the cache notice a new summary."""
    record = read_record(run.path)
    summary = read_summary(run.path)
    return StoredFigures(
        input=record.name,
        kind=_run_kind(record, summary),
        start=record.case.start,
        end=record.case.end,
        aircraft=fleet_size(run.path, record),
        cost=summary.nominal.cost,
        reliability=summary.p_clean,
        target=summary.target,
        heavy_checks=summary.nominal.heavy_checks,
        heavy_mean_fh=summary.nominal.heavy_mean_fh,
        lists_a_checks=summary.a_checks is not None,
    )


def _run_kind(record: Record, summary: RunSummary) -> _RunKind:
    if summary.replan:
        return "replanned"
    return "planned" if record.search else "evaluated"
