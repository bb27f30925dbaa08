"""A check's limits, and its counters as it starts, where a schedule's rows do not have them."""

from hangarplan.inputs.case import LoadedCase
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.planning.editing.state import CheckKey, DraftState
from hangarplan.planning.limits import by_limit
from hangarplan.scoring.run import CheckRow
from simulator.due import Limit
from simulator.full_model import FullSimulator
from simulator.problem import NO_USAGE, Aircraft, CheckCounters, Problem, Utilisation
from simulator.schedule import to_a_check_schedule, to_schedule
from simulator.simulator import Simulator


def limits_of(loaded: LoadedCase, key: CheckKey) -> dict[Limit, float]:
    """Return the DY, FH and FC allowed before a check. A limit that it lacks is left out."""
    interval = _interval_of(loaded.resolved.stated_fleet[key.aircraft], key)
    # Tolerance that was used before the plan shortens the first interval alone.
    owed = by_limit(NO_USAGE if key.number else interval.tolerance_used)
    return {
        limit: allowed - owed[limit]
        for limit, allowed in by_limit(interval.limit).items()
        if allowed < NO_LIMIT
    }


def release_day(problem: Problem, key: CheckKey, previous: CheckRow | None) -> float:
    """Return the day on which a check's counters stood at zero, which may be before the plan.

    `previous` is the aircraft's check of the same kind before it, if the schedule has one.
    """
    if previous:
        return problem.calendar.day_of(previous.end) + 1
    aircraft = problem.fleet[key.aircraft]
    return aircraft.in_service - _interval_of(aircraft, key).used.days


def cycles_flown(state: DraftState) -> dict[CheckKey, float]:
    """Return the FC before each check in the nominal scenario, for aircraft whose FC are known."""
    problem = state.loaded.problem
    simulator = FullSimulator(Simulator(problem))
    schedule = to_schedule(problem, state.heavy)
    a_checks = to_a_check_schedule(state.a_checks) if any(state.a_checks) else None
    nominal = simulator.prepare(state.loaded.uncertainty.nominal())
    walked = simulator.walk(schedule, a_checks, nominal)
    heavy_cycles = walked.heavy[0]["cycles"]
    a_cycles = walked.a_checks[0]["cycles"]
    flown = {}
    for i, aircraft in enumerate(problem.fleet):
        if not _has_cycles(aircraft.utilisation):
            continue
        for j in range(len(state.heavy[i])):
            flown[CheckKey(i, is_heavy=True, number=j)] = round(float(heavy_cycles[i, j]), 1)
        for k in range(len(state.a_checks[i])):
            flown[CheckKey(i, is_heavy=False, number=k)] = round(float(a_cycles[i, k]), 1)
    return flown


def _interval_of(aircraft: Aircraft, key: CheckKey) -> CheckCounters:
    return aircraft.c_counters if key.is_heavy else aircraft.a_counters


def _has_cycles(flying: Utilisation) -> bool:
    """Tell whether the input gives cycles for exactly the months in which it gives hours."""
    months = zip(flying.hours, flying.cycles, strict=True)
    return all(bool(hours) == bool(cycles) for hours, cycles in months)
