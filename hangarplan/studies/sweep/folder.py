"""A sweep's folder: a run folder for each point that is done, and tables made from those."""

from dataclasses import astuple, fields
from pathlib import Path

from hangarplan.common.csv_text import to_csv
from hangarplan.common.errors import InputError
from hangarplan.common.folders import (
    REPORT_FILE,
    Files,
    add_to_folder,
    check_free,
    to_json,
    write_folder,
)
from hangarplan.common.settings import flag_of
from hangarplan.inputs.case import LoadedCase
from hangarplan.reports.records import Record, read_stored, stored_version
from hangarplan.reports.run_folder import RUN_FILE, read_summary
from hangarplan.studies.sweep.summary import (
    PlannedPoint,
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


def check_usable(folder: Path, record: Record) -> None:
    """Raise InputError unless the folder is free, or holds this same sweep to be resumed.

    Points are comparable only if all that the sweep does not vary is as it was.
    """
    path = folder / SWEEP_FILE
    if not path.is_file():
        check_free(folder)
        return
    # This refuses a version that a later release wrote.
    stored_version(path, FORMAT_VERSION)
    stored = _fixed_settings(read_stored(path, Record.model_validate_json))
    asked = _fixed_settings(record)
    if changed := [name for name in asked if asked[name] != stored[name]]:
        raise InputError(
            f"{folder} holds a sweep that differs in {', '.join(changed)}: "
            "give the same to resume it, or name a new folder"
        )


def begin(folder: Path, record: Record) -> Path:
    """Write the sweep's record unless it is being resumed, and return where its folder is."""
    if (folder / SWEEP_FILE).is_file():
        return folder
    return write_folder(folder, {SWEEP_FILE: to_json(record.model_dump(mode="json"))})


def is_done(folder: Path, point: Point) -> bool:
    """Tell whether the sweep's folder holds the point's run."""
    return (folder / _point_folder(point) / RUN_FILE).is_file()


def write_point(folder: Path, point: Point, files: Files) -> None:
    """Save a point's run in the sweep's folder."""
    write_folder(folder / _point_folder(point), files)


def read_rows(folder: Path, points: list[Point]) -> list[SweepRow]:
    """Return a row for each of these points that is done, from its saved run."""
    planned = []
    for point in points:
        if is_done(folder, point):
            name = _point_folder(point)
            planned.append(PlannedPoint(point, name, read_summary(folder / name)))
    return sweep_rows(planned)


def write_tables(folder: Path, loaded: LoadedCase, rows: list[SweepRow]) -> None:
    """Write the tables, the plots and the report. A resumed sweep writes them anew."""
    # matplotlib is slow to import, and only a sweep that has results needs it.
    from hangarplan.studies.sweep.contour_plots import contours_png
    from hangarplan.studies.sweep.report import sweep_report

    files: dict[str, bytes | str] = {
        "sweep.csv": to_csv([field.name for field in fields(SweepRow)], map(astuple, rows)),
        "by-scenario-size.csv": to_csv(SizeRow._fields, by_scenario_size(rows)),
        REPORT_FILE: sweep_report(loaded, rows),
    }
    if min_max := min_max_rows(rows):
        files["contours.png"] = contours_png(min_max)
    add_to_folder(folder, files)


def point_name(point: Point) -> str:
    """Return the name of a point's run folder, which spells out its settings."""
    scenarios = f"alpha-{point.alpha}_size-{point.scenario_size}"
    rates = f"rates-{point.population}-{point.crossover_rate}-{point.mutation_rate}"
    return f"reliability-{point.reliability}_{scenarios}_{rates}"


def _point_folder(point: Point) -> str:
    return f"points/{point_name(point)}"


def _fixed_settings(record: Record) -> dict[str, object]:
    """Return all that is the same for every point, by the names that an error gives it."""
    fixed: dict[str, object] = {
        "its input": {role: copy.sha256 for role, copy in record.inputs.items()}
    }
    for settings in (record.case, record.scoring, record.search):
        if settings is not None:
            for name, value in settings.model_dump().items():
                fixed[flag_of(name)] = value
    return fixed
