"""`check`, and what it returns."""

from dataclasses import dataclass, field
from typing import Any

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.notes import Rank, of_rank
from hangarplan.common.wording import counted
from hangarplan.inputs.case import Case, load, loaded_case_of
from hangarplan.inputs.reading.readings import TableReading
from hangarplan.planning.validation.capacity import capacity_warnings
from hangarplan.planning.validation.commitments import commitment_warnings
from hangarplan.planning.validation.demand import Season, demand
from hangarplan.planning.validation.due import (
    DueCheck,
    due_list,
    without_fh_left,
    without_third_party_checks,
)
from hangarplan.planning.validation.plausibility import fleet_warnings
from hangarplan.scoring.notes import in_rank_order
from hangarplan.solvers.heavy.conflicts import conflicts


@dataclass(frozen=True, repr=False)
class Review:
    """What `check` found. An input with errors is looked at no further.

    Attributes:
        errors: All that keeps the input from being read, each with its place; or else the
            commitments that conflict.
        warnings: What was assumed, and what is legal but suspect, with the gravest first.
        due: The heavy checks and phase-outs in the horizon, if each is done on its due day.
        demand: The hangar-days that those checks need, and those on offer, by season.
        can_make_late: Those of the warnings that can make a date late.
        harmless: Those of the warnings that are on defaults which cannot.
        readings: For each table, what each column was taken for, and which were not read.
    """

    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    due: list[DueCheck] = field(default_factory=list)
    demand: list[Season] = field(default_factory=list)
    can_make_late: list[str] = field(default_factory=list)
    harmless: list[str] = field(default_factory=list)
    readings: list[TableReading] = field(default_factory=list)

    def __repr__(self) -> str:
        errors = counted(len(self.errors), "error")
        warnings = counted(len(self.warnings), "warning")
        return f"<Review: {errors}, {warnings}, {len(self.due)} due>"


def check(path: AnyPath, **options: Any) -> Review:
    """Look an input over before planning. A bad one raises nothing: see the review's `errors`.

    Args:
        path: Any input that `load` reads.
        options: The keyword arguments of `load`.
    """
    try:
        case = load(path, **options)
    except InputError as error:
        return Review(errors=error.faults)
    return review_of(case)


def review_of(case: Case) -> Review:
    """Look over an input that was read with no error."""
    loaded = loaded_case_of(case)
    problem = loaded.problem
    if errors := conflicts(problem, loaded.uncertainty):
        return Review(errors=errors)
    nominal = loaded.uncertainty.nominal()
    due = without_fh_left(due_list(problem, nominal), loaded.resolved.without_c_fh_limit)
    in_our_hangars = without_third_party_checks(problem, due)
    seasons = demand(problem, in_our_hangars)
    warnings = [
        *loaded.notes,
        *commitment_warnings(problem, due, nominal),
        *fleet_warnings(loaded.resolved.stated_fleet),
        *capacity_warnings(problem.calendar, in_our_hangars, seasons),
    ]
    return Review(
        warnings=in_rank_order(warnings),
        due=due,
        demand=seasons,
        can_make_late=of_rank(warnings, Rank.WARNING),
        harmless=of_rank(warnings, Rank.HARMLESS),
        readings=loaded.readings,
    )
