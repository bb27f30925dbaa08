"""A run folder: the results, and all that is needed to repeat and reopen them."""

from dataclasses import replace
from pathlib import Path

from hangarplan.common.defaults import InputDefaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import (
    REPORT_FILE,
    SUMMARY_FILE,
    AnyPath,
    Files,
    to_json,
    write_folder,
)
from hangarplan.common.json_text import parse_json
from hangarplan.inputs.case import LoadedCase, dialect_of
from hangarplan.inputs.files import InputFiles
from hangarplan.inputs.reading.source import Source
from hangarplan.reports import release_0_1
from hangarplan.reports import run_tables as tables
from hangarplan.reports.records import Copy, Record, read_stored, stored_version
from hangarplan.reports.stored_problem import problem_json, read_resolved, uncertainty_npz
from hangarplan.scoring.revision import CHANGES_FILE, PREVIOUS_FILE, CalendarHistory, Revision
from hangarplan.scoring.run import Run
from hangarplan.scoring.summary import EvolutionSearch, RunSummary

# A change of meaning or layout in a run folder needs a new version, and a migration.
FORMAT_VERSION = 2

RUN_FILE = "run.json"
SCHEDULE_FILE = "schedule.csv"
CONVERGENCE_FILE = "convergence.csv"
PROBLEM_FILE = "problem.json"
UNCERTAINTY_FILE = "uncertainty.npz"
MODEL_FILE = "model.json"


class RunRecord(Record):
    """The content of run.json. Version 1, of release 0.1, is a plain `Record`."""

    aircraft: int  # the size of the fleet, for a list of runs
    defaults: InputDefaults
    problem: Copy
    uncertainty: Copy
    edit_history: CalendarHistory | None = None


def write_run(run: Run, folder: AnyPath) -> Path:
    """Save a run in a new folder, and return where that is."""
    return write_folder(folder, run_files(run))


def run_files(run: Run) -> Files:
    """Return the content of a run's folder."""
    # Only a saved run needs the libraries behind these.
    from hangarplan.reports.excel import schedule_xlsx
    from hangarplan.reports.ics import schedule_ics
    from hangarplan.reports.run_page import run_report

    loaded = run.loaded
    problem = Source(PROBLEM_FILE, problem_json(loaded.resolved))
    uncertainty = Source(UNCERTAINTY_FILE, uncertainty_npz(loaded.uncertainty.utilisation))
    record = RunRecord(
        **dict(Record.of(FORMAT_VERSION, loaded, run.scoring, run.search)),
        aircraft=len(loaded.problem.fleet),
        defaults=loaded.defaults,
        problem=Copy.of(problem, "problem"),
        uncertainty=Copy.of(uncertainty, "uncertainty"),
        edit_history=run.edit_history,
    )
    files: dict[str, bytes | str] = {
        SCHEDULE_FILE: tables.schedule_csv(run.checks),
        SUMMARY_FILE: to_json(run.summary.as_dict()),
        REPORT_FILE: run_report(run),
        "schedule.xlsx": schedule_xlsx(run),
        "schedule.ics": schedule_ics(run),
        PROBLEM_FILE: problem.content,
        UNCERTAINTY_FILE: uncertainty.content,
    }
    if run.convergence:
        files[CONVERGENCE_FILE] = tables.convergence_csv(run.convergence)
    if run.revision:
        files[CHANGES_FILE] = tables.changes_csv(run.changes)
        files[PREVIOUS_FILE] = to_json(run.revision.model_dump(mode="json"))
    for role, source in loaded.files.sources.items():
        files[record.inputs[role].file] = source.content
    if run.model:
        record.model = Copy.of(Source(MODEL_FILE, run.model), "model")
        files[MODEL_FILE] = run.model
    # This file comes last, as it is what marks a folder as a run.
    files[RUN_FILE] = to_json(record.model_dump(mode="json"))
    return files


def read_run(path: AnyPath) -> Run:
    """Reopen a run folder of any release."""
    folder = Path(path)
    if not (folder / RUN_FILE).is_file():
        raise InputError(f"{folder} is not a run folder: it has no {RUN_FILE}")
    record = read_record(folder)
    summary = read_summary(folder)
    convergence = {}
    if isinstance(summary.search, EvolutionSearch):
        convergence = read_stored(folder / CONVERGENCE_FILE, tables.parse_convergence)
    revision = None
    changes = []
    if summary.replan:
        revision = read_stored(folder / PREVIOUS_FILE, Revision.model_validate_json)
        changes = read_stored(folder / CHANGES_FILE, tables.parse_changes)
    run = Run(
        loaded=read_case(folder, record),
        scoring=record.scoring,
        summary=summary,
        checks=read_stored(folder / SCHEDULE_FILE, tables.parse_schedule),
        search=record.search,
        convergence=convergence,
        model=record.model.read(folder).content if record.model else None,
        revision=revision,
        changes=changes,
    )
    if isinstance(record, RunRecord):
        return replace(run, edit_history=record.edit_history)
    return release_0_1.checked(run)


def read_record(folder: Path) -> Record:
    """Return how a stored run was made. It is a `RunRecord` unless release 0.1 wrote it."""
    version = stored_version(folder / RUN_FILE, FORMAT_VERSION)
    kind = Record if version == 1 else RunRecord
    return read_stored(folder / RUN_FILE, kind.model_validate_json)


def read_summary(folder: Path) -> RunSummary:
    """Return the summary of a stored run."""
    return read_stored(folder / SUMMARY_FILE, lambda text: RunSummary.from_dict(parse_json(text)))


def read_case(folder: Path, record: Record) -> LoadedCase:
    """Return the case of a stored run. Only a run of release 0.1 has its input read again."""
    sources = {role: each.read(folder) for role, each in record.inputs.items()}
    files = InputFiles(record.name, sources).written_in(dialect_of(record.case))
    if not isinstance(record, RunRecord):
        return release_0_1.read_case(files, record)
    resolved = read_resolved(
        record.problem.read(folder).content,
        record.uncertainty.read(folder).content,
        record.case.durations,
    )
    return LoadedCase(files, record.case, record.defaults, record.min_checks, resolved)
