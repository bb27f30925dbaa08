"""The mean FC at a check, in the nominal scenario."""

from hangarplan.inputs.case import Loaded
from hangarplan.inputs.limits import NO_LIMIT
from robustness.figures import means
from robustness.full_model import full_means, simulate_full
from robustness.monte_carlo import heavy_model, simulate
from simulator.full import FullSimulator
from simulator.mirror import mirrored
from simulator.schedule import Light, Schedule
from simulator.simulator import Simulator


def mean_cycles(
    loaded: Loaded, schedule: Schedule, light: Light | None
) -> tuple[float | None, float | None]:
    """At heavy checks and at A-checks. Without an FC limit, an input need not count cycles."""
    fleet = loaded.problem.fleet
    at_heavy = all(aircraft.c_interval.limit.cycles < NO_LIMIT for aircraft in fleet)
    at_light = all(aircraft.a_interval.limit.cycles < NO_LIMIT for aircraft in fleet)
    found = _swapped_means(loaded, schedule, light) if at_heavy or at_light else {}
    return (
        found["heavy_mean_fh"] if at_heavy else None,
        found.get("a_mean_fh") if at_light else None,
    )


def _swapped_means(loaded: Loaded, schedule: Schedule, light: Light | None) -> dict[str, float]:
    problem, cycles = mirrored(loaded.problem, loaded.uncertainty.nominal())
    nominal = [lambda: cycles]
    if light is None:
        outcomes = simulate(heavy_model(problem), schedule, nominal)
        return means(outcomes, schedule, problem.prices, loaded.count_from)
    both = simulate_full(FullSimulator(Simulator(problem)), schedule, light, nominal)
    return full_means(both, schedule, light, problem.prices, loaded.count_from)
