"""A run folder: the results, and all that is needed to repeat and reopen them."""

import hashlib
import json
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, Field, ValidationError

from hangarplan.common.errors import InputError
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, AnyPath, to_json, write_folder
from hangarplan.common.settings import CaseSettings, ScoringSettings, SearchSettings
from hangarplan.inputs.case import Loaded
from hangarplan.inputs.files import InputFiles
from hangarplan.inputs.reading.source import Source
from hangarplan.reports import tables
from hangarplan.scoring.revision import CHANGES_FILE, PREVIOUS_FILE, Revision
from hangarplan.scoring.run import FORMAT_VERSION, Run
from hangarplan.version import __version__

RUN_FILE = "run.json"
SCHEDULE_FILE = "schedule.csv"
CONVERGENCE_FILE = "convergence.csv"
MODEL_FILE = "model.json"

Parsed = TypeVar("Parsed")


class Copy(BaseModel):
    """An input's copy. Its file has a name of ours, as the user's may be anything."""

    name: str
    file: str = Field(pattern=r"^(input/)?\w+(\.\w+)?$")
    sha256: str

    @classmethod
    def of(cls, source: Source, stem: str) -> "Copy":
        suffix = Path(source.name).suffix.lower()
        file = stem + suffix if suffix[1:].isalnum() and suffix.isascii() else stem
        return cls(name=source.name, file=file, sha256=hashlib.sha256(source.content).hexdigest())

    def read(self, folder: Path) -> Source:
        content = Source.read(folder / self.file).content
        if hashlib.sha256(content).hexdigest() != self.sha256:
            raise InputError(f"{folder / self.file} was changed after the run")
        return Source(self.name, content)


class Record(BaseModel):
    """The content of run.json."""

    format_version: int = FORMAT_VERSION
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
        cls, loaded: Loaded, scoring: ScoringSettings, search: SearchSettings | None
    ) -> "Record":
        return cls(
            name=loaded.name,
            inputs={role: Copy.of(each, role) for role, each in loaded.files.sources.items()},
            min_checks=loaded.min_checks,
            case=loaded.settings,
            scoring=scoring,
            search=search,
        )


def write_run(run: Run, folder: Path) -> Path:
    return write_folder(folder, run_files(run))


def run_files(run: Run) -> dict[str, bytes]:
    # Only a saved run needs these libraries.
    from hangarplan.reports.excel import schedule_xlsx
    from hangarplan.reports.html import run_report
    from hangarplan.reports.ics import schedule_ics

    record = Record.of(run.loaded, run.scoring, run.search)
    texts = {
        SCHEDULE_FILE: tables.schedule_csv(run.checks),
        SUMMARY_FILE: to_json(run.summary),
        REPORT_FILE: run_report(run),
    }
    if run.convergence:
        texts[CONVERGENCE_FILE] = tables.convergence_csv(run.convergence)
    if run.revision:
        texts[CHANGES_FILE] = tables.changes_csv(run.changes)
        texts[PREVIOUS_FILE] = to_json(run.revision.model_dump(mode="json"))
    files = {name: text.encode() for name, text in texts.items()}
    files |= {"schedule.xlsx": schedule_xlsx(run), "schedule.ics": schedule_ics(run)}
    for role, source in run.loaded.files.sources.items():
        files[record.inputs[role].file] = source.content
    if run.model:
        record.model = Copy.of(Source(MODEL_FILE, run.model), "model")
        files[record.model.file] = run.model
    # Last, as it is what marks a folder as a run.
    files[RUN_FILE] = to_json(record.model_dump(mode="json")).encode()
    return files


def read_run(path: AnyPath) -> Run:
    folder = Path(path)
    if not (folder / RUN_FILE).is_file():
        raise InputError(f"{folder} is not a run folder: it has no {RUN_FILE}")
    record = read_record(folder / RUN_FILE)
    sources = {role: each.read(folder) for role, each in record.inputs.items()}
    summary = read_stored(folder / SUMMARY_FILE, json.loads)
    evolved, revised = "runs" in summary.get("search", {}), "replan" in summary
    return Run(
        Loaded(InputFiles(record.name, sources), record.case, record.min_checks),
        record.scoring,
        summary,
        read_stored(folder / SCHEDULE_FILE, tables.parse_schedule),
        record.search,
        read_stored(folder / CONVERGENCE_FILE, tables.parse_convergence) if evolved else {},
        record.model.read(folder).content if record.model else None,
        read_stored(folder / PREVIOUS_FILE, Revision.model_validate_json) if revised else None,
        read_stored(folder / CHANGES_FILE, tables.parse_changes) if revised else [],
    )


def read_record(path: Path) -> Record:
    content = read_stored(path, json.loads)
    version = content.get("format_version") if isinstance(content, dict) else None
    if version != FORMAT_VERSION:
        raise InputError(
            f"{path} has format version {version}, and this hangarplan reads up to "
            f"{FORMAT_VERSION}: open it with the release that wrote it, or a later one"
        )
    return read_stored(path, Record.model_validate_json)


def read_stored(path: Path, parse: Callable[[str], Parsed]) -> Parsed:
    content = Source.read(path).content
    try:
        return parse(content.decode("utf-8-sig"))
    except ValidationError as error:
        first = error.errors()[0]
        cause = f"{' '.join(map(str, first['loc']))}: {first['msg']}"
    except ValueError as error:
        cause = str(error)
    raise InputError(f"{path} is not as hangarplan wrote it ({cause})")
