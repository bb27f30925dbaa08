"""The CSV files of a run folder, written and read back."""

from dataclasses import astuple, fields, replace

from pydantic import TypeAdapter

from ga.evolution import Milestone
from hangarplan.common.csv_text import from_csv, to_csv, with_guard
from hangarplan.scoring.revision import Change, change_of_row
from hangarplan.scoring.run import CheckRow


def schedule_csv(checks: list[CheckRow]) -> str:
    """Return the text of schedule.csv."""
    rows = (replace(row, tail=with_guard(row.tail)) for row in checks)
    return to_csv([field.name for field in fields(CheckRow)], map(astuple, rows))


def changes_csv(changes: list[Change]) -> str:
    """Return the text of changes.csv."""
    rows = (replace(row, tail=with_guard(row.tail)) for row in changes)
    return to_csv([field.name for field in fields(Change)], map(astuple, rows))


def parse_changes(text: str) -> list[Change]:
    """Read changes.csv back. Raises ValueError if it is damaged."""
    rows = [row | {"label": row.get("label") or ""} for row in from_csv(text)]
    return [change_of_row(row) for row in TypeAdapter(list[Change]).validate_python(rows)]


def parse_schedule(text: str) -> list[CheckRow]:
    """Read schedule.csv back. Raises ValueError if it is damaged."""
    return TypeAdapter(list[CheckRow]).validate_python(from_csv(text))


def convergence_csv(convergence: dict[int, list[Milestone]]) -> str:
    """Return the text of convergence.csv, from each run's improvements."""
    rows = [
        (number, step.generation, round(step.seconds, 3), round(step.cost, 4))
        for number, steps in convergence.items()
        for step in steps
    ]
    return to_csv(["run", *Milestone._fields], rows)


def parse_convergence(text: str) -> dict[int, list[Milestone]]:
    """Read convergence.csv back, by run number. Raises ValueError if it is damaged."""
    rows = [tuple(row.values()) for row in from_csv(text)]
    convergence: dict[int, list[Milestone]] = {}
    for number, *step in TypeAdapter(list[tuple[int, int, float, float]]).validate_python(rows):
        convergence.setdefault(number, []).append(Milestone._make(step))
    return convergence
