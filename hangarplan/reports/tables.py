"""The CSV files of a run folder, written and read back."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import astuple, fields

from pydantic import TypeAdapter

from ga.evolution import Milestone
from hangarplan.reports.run import CheckRow

# A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first.
_FORMULA_STARTS = ("=", "+", "-", "@")


def to_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([_as_text(cell) for cell in row] for row in rows)
    return text.getvalue()


def _as_text(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else cell


def _from_csv(text: str) -> list[dict[str, str | None]]:
    def value(cell: str | None) -> str | None:
        guarded = cell and cell[0] == "'" and cell[1:].startswith(_FORMULA_STARTS)
        return cell[1:] if cell and guarded else cell or None

    rows = csv.DictReader(io.StringIO(text))
    return [{name: value(row[name]) for name in rows.fieldnames or ()} for row in rows]


def schedule_csv(checks: list[CheckRow]) -> str:
    return to_csv([field.name for field in fields(CheckRow)], map(astuple, checks))


def parse_schedule(text: str) -> list[CheckRow]:
    return TypeAdapter(list[CheckRow]).validate_python(_from_csv(text))


def convergence_csv(convergence: dict[int, list[Milestone]]) -> str:
    rows = [
        (number, step.generation, round(step.seconds, 3), round(step.cost, 4))
        for number, steps in convergence.items()
        for step in steps
    ]
    return to_csv(["run", *Milestone._fields], rows)


def parse_convergence(text: str) -> dict[int, list[Milestone]]:
    rows = [tuple(row.values()) for row in _from_csv(text)]
    convergence: dict[int, list[Milestone]] = {}
    for number, *step in TypeAdapter(list[tuple[int, int, float, float]]).validate_python(rows):
        convergence.setdefault(number, []).append(Milestone._make(step))
    return convergence
