"""A sweep's folder: a run folder for each point that is done, and tables made from those."""

from dataclasses import astuple, fields
from pathlib import Path

from hangarplan.common.csv_text import to_csv
from hangarplan.common.errors import InputError
from hangarplan.common.folders import (
    REPORT_FILE,
    add_to_folder,
    check_free,
    to_json,
    write_folder,
)
from hangarplan.inputs.case import Loaded
from hangarplan.reports import folder as runs
from hangarplan.reports.records import Record, read_stored, stored_version
from hangarplan.studies.sweep.sweep import (
    SizeRow,
    SweepRow,
    by_scenario_size,
    min_max_rows,
    sweep_rows,
)
from robustness.sweep import Point

# This is the version of sweep.json. Each point is a run folder with its own.
FORMAT_VERSION = 1
SWEEP_FILE = "sweep.json"


def point_folder(point: Point) -> str:
    rates = f"rates-{point.population}-{point.crossover_rate}-{point.mutation_rate}"
    scenarios = f"alpha-{point.alpha}_size-{point.scenario_size}"
    return f"points/reliability-{point.reliability}_{scenarios}_{rates}"


def is_done(folder: Path, point: Point) -> bool:
    return (folder / point_folder(point) / runs.RUN_FILE).is_file()


def begin(folder: Path, record: Record) -> Path:
    if (folder / SWEEP_FILE).is_file():
        return folder
    return write_folder(folder, {SWEEP_FILE: to_json(record.model_dump(mode="json")).encode()})


def check_usable(folder: Path, record: Record) -> None:
    """Points are comparable only if all that the sweep does not vary is as it was."""
    if not (folder / SWEEP_FILE).is_file():
        check_free(folder)
        return
    stored_version(folder / SWEEP_FILE, FORMAT_VERSION)
    before = _fixed(read_stored(folder / SWEEP_FILE, Record.model_validate_json))
    now = _fixed(record)
    if changed := [name for name in now if now[name] != before[name]]:
        raise InputError(
            f"{folder} holds a sweep that differs in {', '.join(changed)}: "
            "give the same to resume it, or name a new folder"
        )


def _fixed(record: Record) -> dict[str, object]:
    parts = [part.model_dump() for part in (record.case, record.scoring, record.search) if part]
    return {
        "its input": {role: each.sha256 for role, each in record.inputs.items()},
        **{f"--{name.replace('_', '-')}": value for part in parts for name, value in part.items()},
    }


def read_rows(folder: Path, points: list[Point]) -> list[SweepRow]:
    names = {point: point_folder(point) for point in points if is_done(folder, point)}
    return sweep_rows(
        [(point, name, runs.read_summary(folder / name)) for point, name in names.items()]
    )


def write_tables(folder: Path, loaded: Loaded, rows: list[SweepRow]) -> None:
    """These follow from the points alone, so a resumed sweep writes them anew."""
    from hangarplan.studies.sweep.report import sweep_report
    from hangarplan.studies.sweep.sweep_plots import contours_png

    header = [field.name for field in fields(SweepRow)]
    files = {
        "sweep.csv": to_csv(header, map(astuple, rows)).encode(),
        "by-scenario-size.csv": to_csv(SizeRow._fields, by_scenario_size(rows)).encode(),
        REPORT_FILE: sweep_report(loaded, rows).encode(),
    }
    if min_max := min_max_rows(rows):
        files["contours.png"] = contours_png(min_max)
    add_to_folder(folder, files)
