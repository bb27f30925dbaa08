"""How a search ended, for the summary."""

import math

from ga.search import best_run
from hangarplan.common.settings import SearchSettings
from hangarplan.scoring.run import Summary
from hangarplan.solvers.heavy.solver import Solution

STOPPED = "The search was stopped early: this is the best plan that it had found."


def search_figures(
    solution: Solution, settings: SearchSettings, scenarios: int, seconds: float, interrupted: bool
) -> Summary:
    figures: Summary = {
        "method": settings.method,
        "status": "optimal"
        if solution.optimal
        else "timed_out"
        if solution.timed_out
        else "feasible",
        "scenarios": scenarios,
        "worst_case_cost": round(solution.value.worst_case, 4),
        "seconds": round(seconds, 2),
        "interrupted": interrupted,
        "cut_at": solution.cuts,
        "best_run": best_run(solution.runs),
        "runs": [
            {
                "run": number,
                "generations": each.generations,
                "population": each.population,
                "cost": round(each.cost, 4),
            }
            for number, each in solution.runs.items()
        ],
    }
    if settings.reliability:
        figures["risk"] = {
            "late_checks": round(solution.value.late_checks, 8),
            "late_check_price": round(solution.prices.lateness, 4),
            "booked_extra_slots": solution.value.booked_extra_slots,
            "booked_slot_price": solution.prices.booking,
        }
    return figures


def bound_figures(solution: Solution) -> Summary:
    """Rounded so as never to claim more than was proved."""
    objective, bound = solution.value.objective, solution.bound
    if bound is None:
        return {"objective": round(objective, 4)}
    gap = 0.0 if solution.optimal else math.ceil(1e6 * (objective - bound) / objective) / 1e6
    return {
        "objective": round(objective, 4),
        "lower_bound": math.floor(1e3 * bound) / 1e3,
        "gap": gap,
    }


def search_notes(solution: Solution, lost_runs: int, interrupted: bool) -> list[str]:
    notes = []
    if interrupted:
        notes.append(STOPPED)
    elif solution.cuts["preparation"] is not None:
        notes.append("Time ran out on the relaxation: more may give a better bound, and plan.")
    if lost_runs:
        notes.append(f"Runs lost when a worker died: {lost_runs}. This is the best of the rest.")
    return notes
