"""The fleet's status on a later day, once a plan has been flown in one scenario."""

from dataclasses import replace

from simulator.arrays import Ints, Record
from simulator.calendar import Calendar
from simulator.full_model import FullSimulator
from simulator.problem import Aircraft, CheckCounters, Problem, Usage, Visit
from simulator.schedule import NO_CHECK, Schedule
from simulator.simulator import Scenarios, Simulator


def status_on(
    day: int, problem: Problem, schedule: Schedule, truth: Scenarios
) -> tuple[Problem, Ints]:
    """And how many checks each aircraft has begun. The end of one in progress is known."""
    simulator = FullSimulator(Simulator(problem))
    old = problem.calendar
    states = simulator.walk(schedule, None, simulator.prepare(truth), days=day).states
    tables = old.working[day:], old.hangars[day:], old.a_slots[day:]
    begun = schedule[(schedule != NO_CHECK) & (schedule < day)].tolist()
    latest = max(begun, default=problem.previous_start)
    later = replace(
        problem,
        fleet=tuple(_aged(*each, day) for each in zip(problem.fleet, states, strict=True)),
        calendar=Calendar(old.date_of(day), old.horizon - day, *tables),
        previous_start=None if latest is None else latest - day,
    )
    return later, states["done"]


def _aged(aircraft: Aircraft, state: Record, day: int) -> Aircraft:
    visits = [
        replace(visit, first_day=max(visit.first_day - day, 0), last_day=visit.last_day - day)
        for visit in aircraft.visits
        if visit.last_day >= day
    ]
    leaves_on = None if aircraft.leaves_on is None else max(aircraft.leaves_on - day, 0)
    aircraft = replace(aircraft, visits=tuple(visits), leaves_on=leaves_on)
    if aircraft.in_service >= day:
        return replace(aircraft, in_service=aircraft.in_service - day)
    held = max(int(state["back"]) - day, 0)
    return replace(
        aircraft,
        c_counters=_counters(aircraft.c_counters, state["c"], held),
        a_counters=_counters(aircraft.a_counters, state["a"], held),
        d_days_left=float(state["d"]["left"]["days"]) - held,
        programme=aircraft.programme[state["done"] :],
        in_service=held,
        visits=(*[Visit(0, held - 1, heavy=True)] * bool(held), *visits),
    )


def _counters(interval: CheckCounters, counters: Record, in_check: int) -> CheckCounters:
    used = (limit - left for limit, left in zip(counters["limit"], counters["left"], strict=True))
    return replace(interval, used=Usage() if in_check else Usage(*used), tolerance_used=Usage())
