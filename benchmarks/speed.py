"""The speed of Monte Carlo scoring and of the fitness function, on one core."""

import resource
import time
from collections.abc import Callable
from statistics import median

import numpy as np

from benchmarks.harness import print_table
from ga.objective import Objective, ObjectiveData
from ga.operators import EpsilonGreedy
from hangarplan.inputs.case import loaded_case_of
from robustness.monte_carlo import simulate
from scenarios.critical import critical_scenarios
from scenarios.streams import Stream
from simulator.schedule import to_schedule
from simulator.simulator import Simulator
from tests import real_cases
from tests.shared import DATA, referee

# Both scorers are timed on this many scenarios.
SCENARIOS = 10_000


def seconds(work: Callable[[], object], repeats: int) -> float:
    """Return how long a call takes."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return median(times)


def main() -> None:
    """Print the simulator's speed beside the referee's."""
    loaded = loaded_case_of(real_cases.load("2017"))
    case = real_cases.referee_case("2017")
    start_days, _ = referee().read_schedule(DATA / "best-known" / "2017-nominal.csv", case)
    simulator = Simulator(loaded.problem)
    model = loaded.uncertainty
    schedule = to_schedule(loaded.problem, start_days)
    rng = np.random.default_rng(0)

    ours = seconds(
        lambda: simulate(simulator, schedule, model.batches(SCENARIOS, 0, Stream.SCORING)), 7
    )
    # Read before the referee runs, as it is the peak of the whole process.
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024

    def by_referee() -> None:
        drawn = referee().sample(case, SCENARIOS, 0, "planned")
        real_cases.referee_outcomes(case, start_days, *drawn)

    theirs = seconds(by_referee, 3)

    scenarios = critical_scenarios(model, 0.8, 3, rng)
    objective = Objective(ObjectiveData(loaded.problem, scenarios, model.durations.longest))
    operators = EpsilonGreedy(objective, rng)
    # All different, in batches the size of a generation.
    batches = np.array([[operators.create().starts for _ in range(20)] for _ in range(250)])
    rate = 5_000 / seconds(lambda: [objective.worst_case(batch) for batch in batches], 5)

    print_table(
        ("Measure", "Figure"),
        [
            ("Drawing and scoring 10,000 scenarios", f"{ours:.2f} s"),
            ("The referee, for the same", f"{theirs:.1f} s, {theirs / ours:.0f} times as long"),
            ("Peak memory of the process", f"{megabytes:.0f} MB"),
            ("Fitness on 10 scenarios", f"{rate:,.0f} schedules a second"),
        ],
    )


if __name__ == "__main__":
    main()
