"""Writing projects: one to fill in, or one that says the same as another input."""

from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Literal

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath, check_free, write_folder, write_new_file
from hangarplan.inputs.case import load, loaded_case_of
from hangarplan.inputs.generated.template import (
    GENERATED_REMARK,
    template_fleet_table,
    template_project,
)
from hangarplan.inputs.project import writer
from hangarplan.inputs.project.calendar_tables import PROJECT_VERSION
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.mapping_text import CaseColumns, Columns, column_texts
from hangarplan.inputs.reading.words import tidy

# No project is written in these forms, and a folder with such a name would be taken for a file.
_REFUSED_SUFFIXES = (".csv", ".tsv", ".xls", ".xlsm", ".ods", ".toml")


def template(path: AnyPath) -> Path:
    """Write an invented, commented project to fill in. Nothing is ever overwritten.

    Args:
        path: A name in .xlsx gives a workbook, and one in .csv a fleet table alone. A name with
            no such ending gives a folder of CSV tables with a TOML file.
    """
    path = Path(path)
    if path.suffix.lower() == ".csv":
        write_new_file(
            path, writer.as_fleet_table(template_fleet_table(date.today()), GENERATED_REMARK)
        )
        return path
    return _save(template_project(date.today()), path, GENERATED_REMARK, with_empty=True)


def convert(
    source: AnyPath,
    path: AnyPath,
    *,
    start: date | str | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    columns: Columns = None,
    mapping: AnyPath | None = None,
) -> Path:
    """Write any input as a project that gives the same results.

    Args:
        source: An AIRMES workbook, a fleet table or another project.
        path: A new workbook, if it ends in .xlsx, and else a new folder.
        start: The status date, as in `load`.
        date_order: The order of day, month and year, as in `load`.
        decimal: The decimal mark, as in `load`.
        encoding: That of text files which are not in Unicode, as in `load`.
        columns: What the source's columns are, as in `load`.
        mapping: A file that says the same, as in `load`. The project that is written needs neither.
    """
    case = load(
        source,
        start=start,
        date_order=date_order,
        decimal=decimal,
        encoding=encoding,
        columns=CaseColumns(column_texts(columns)),
        mapping=mapping,
    )
    project = loaded_case_of(case).project
    if project.log:
        raise InputError(f"{project.name}: a log is not converted; take it out, and copy it over")
    settings = replace(project.settings, format_version=PROJECT_VERSION, start=case.start)
    origin = f"Converted by hangarplan from {tidy(project.name)}."
    return _save(replace(project, settings=settings), Path(path), origin, with_empty=False)


def _save(project: Project, path: Path, origin: str, *, with_empty: bool) -> Path:
    """Write a workbook or a folder. `with_empty` includes the tables that have no rows."""
    if path.suffix.lower() == ".xlsx":
        write_new_file(path, writer.as_workbook(project, origin, with_empty=with_empty))
        return path
    if path.suffix.lower() in _REFUSED_SUFFIXES:
        raise InputError(f"{path}: name an .xlsx file, or a folder")
    check_free(path)
    return write_folder(path, writer.as_folder(project, origin, with_empty=with_empty))
