"""The cycles flown before each check, which the simulator keeps no record of."""

from dataclasses import replace

import numpy as np

from hangarplan.drafting.state import Place, State
from simulator.full import FullSimulator
from simulator.problem import Aircraft, Interval, Usage
from simulator.schedule import to_light, to_schedule
from simulator.simulator import Scenarios, Simulator


def cycles_flown(state: State) -> dict[Place, float]:
    """In the nominal scenario, for the aircraft whose cycles are known.

    The rules treat FH and FC alike. So with the two swapped, the hours that it reports are cycles.
    """
    problem, nominal = state.loaded.problem, state.loaded.uncertainty.nominal()
    hours = np.array([each.utilisation.hours for each in problem.fleet], float)
    cycles = np.array([each.utilisation.cycles for each in problem.fleet], float)
    daily = nominal.daily_hours * np.divide(
        cycles, hours, out=np.zeros_like(hours), where=hours > 0
    )
    mirror = replace(problem, fleet=tuple(map(_swapped, problem.fleet)))
    simulator = FullSimulator(Simulator(mirror))
    light = to_light(state.light) if any(state.light) else None
    flying = simulator.prepare(Scenarios(daily, nominal.lengths))
    walked = simulator.walk(to_schedule(problem, state.heavy), light, flying)
    counts = [len(row) for row in state.heavy], [len(row) for row in state.light]
    return {
        Place(i, is_heavy, n): round(float(stretches[0, i, n]["hours"]), 1)
        for is_heavy, stretches in ((True, walked.heavy), (False, walked.light))
        for i, count in enumerate(counts[not is_heavy])
        if ((cycles[i] > 0) == (hours[i] > 0)).all()
        for n in range(count)
    }


def _swapped(aircraft: Aircraft) -> Aircraft:
    def interval(own: Interval) -> Interval:
        parts = own.limit, own.used, own.tolerance_used, own.tolerance
        return Interval(*(Usage(each.days, each.cycles, each.hours) for each in parts))

    flying = aircraft.utilisation
    return replace(
        aircraft,
        c_interval=interval(aircraft.c_interval),
        a_interval=interval(aircraft.a_interval),
        b_interval=aircraft.b_interval and interval(aircraft.b_interval),
        utilisation=replace(flying, hours=flying.cycles, cycles=flying.hours),
    )
