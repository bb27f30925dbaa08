"""The cycles flown before each check, which the simulator keeps no record of."""

from hangarplan.planning.editing.state import Place, State
from simulator.full import FullSimulator
from simulator.mirror import mirrored
from simulator.problem import Utilisation
from simulator.schedule import to_light, to_schedule
from simulator.simulator import Simulator


def cycles_flown(state: State) -> dict[Place, float]:
    """In the nominal scenario, for the aircraft whose cycles are known."""
    problem = state.loaded.problem
    mirror, nominal = mirrored(problem, state.loaded.uncertainty.nominal())
    simulator = FullSimulator(Simulator(mirror))
    light, flying = to_light(state.light) if any(state.light) else None, simulator.prepare(nominal)
    walked = simulator.walk(to_schedule(problem, state.heavy), light, flying)
    counts = [len(row) for row in state.heavy], [len(row) for row in state.light]
    return {
        Place(i, is_heavy, n): round(float(stretches[0, i, n]["hours"]), 1)
        for is_heavy, stretches in ((True, walked.heavy), (False, walked.light))
        for i, count in enumerate(counts[not is_heavy])
        if _counts_cycles(problem.fleet[i].utilisation)
        for n in range(count)
    }


def _counts_cycles(flying: Utilisation) -> bool:
    return all(bool(h) == bool(c) for h, c in zip(flying.hours, flying.cycles, strict=True))
