"""How a search ended, for the summary."""

import math
from typing import Literal

from ga.search import best_run
from hangarplan.common.settings import SearchSettings
from hangarplan.scoring.summary import Bound, EndedRun, EvolutionSearch, PricedRisk
from hangarplan.solvers.heavy.solver import Solution

# A run has this note if Ctrl-C ended its search.
STOPPED = "The search was stopped early: this is the best plan that it had found."


def search_of(
    solution: Solution, settings: SearchSettings, scenarios: int, seconds: float, interrupted: bool
) -> EvolutionSearch:
    """Sum up a search against so many critical scenarios."""
    risk = None
    if settings.reliability:
        risk = PricedRisk(
            late_checks=round(solution.value.late_checks, 8),
            late_check_price=round(solution.prices.lateness, 4),
            booked_extra_slots=solution.value.booked_extra_slots,
            booked_slot_price=solution.prices.booking,
        )
    return EvolutionSearch(
        method=settings.method,
        status=_status(solution),
        scenarios=scenarios,
        worst_case_cost=round(solution.value.worst_case, 4),
        seconds=round(seconds, 2),
        interrupted=interrupted,
        cut_at=solution.cuts,
        best_run=best_run(solution.runs),
        runs=[
            EndedRun(
                run=number,
                generations=each.generations,
                population=each.population,
                cost=round(each.cost, 4),
            )
            for number, each in solution.runs.items()
        ],
        risk=risk,
    )


def _status(solution: Solution) -> Literal["optimal", "timed_out", "feasible"]:
    if solution.optimal:
        return "optimal"
    return "timed_out" if solution.timed_out else "feasible"


def bound_of(solution: Solution) -> Bound:
    """Return the objective and its bound, rounded so as never to claim more than was proved."""
    objective = solution.value.objective
    bound = solution.bound
    if bound is None:
        return Bound(objective=round(objective, 4), lower_bound=None, gap=None)
    gap = 0.0 if solution.optimal else math.ceil(1e6 * (objective - bound) / objective) / 1e6
    return Bound(objective=round(objective, 4), lower_bound=math.floor(1e3 * bound) / 1e3, gap=gap)


def search_notes(solution: Solution, lost_runs: int, interrupted: bool) -> list[str]:
    """Return the notes on whatever cut the search short."""
    notes = []
    if interrupted:
        notes.append(STOPPED)
    elif solution.cuts["preparation"] is not None:
        notes.append("Time ran out on the relaxation: more may give a better bound, and plan.")
    if lost_runs:
        notes.append(f"Runs lost when a worker died: {lost_runs}. This is the best of the rest.")
    return notes
