"""Planning from what a log teaches, and scoring the plan under the truth that made the log."""

from dataclasses import replace

import numpy as np

from ga.batches import ThisProcess
from hangarplan.common import defaults
from hangarplan.common.settings import SearchSettings
from hangarplan.solvers.heavy.solver import Solver
from robustness.monte_carlo import simulate
from scenarios.durations import DurationModel
from scenarios.streams import Stream
from scenarios.uncertainty import Uncertainty
from simulator.problem import Utilisation
from simulator.schedule import NO_CHECK
from simulator.simulator import Simulator
from tests import builders
from tests.hangarplan.inputs.learning.logs import tails

SETTINGS = SearchSettings(
    method="memetic",
    nominal=False,
    reliability=0.95,
    alpha=defaults.ALPHA,
    scenario_size=defaults.SCENARIO_SIZE,
    population=4,
    crossover_rate=defaults.CROSSOVER_RATE,
    mutation_rate=defaults.MUTATION_RATE,
    runs=1,
    generations=1,
    time_limit=None,
    lookahead_days=0,
)


def fleet_problem(model, limit, horizon):
    """Checks fall due by FH alone, evenly through the interval, and hangars are plenty."""
    size = len(model.mean)
    tables = np.array([model.mean, 0 * model.mean, model.std, model.low, model.high])
    fleet = [
        builders.aircraft(
            tail,
            c_counters=builders.check_counters({"hours": limit}, {"hours": 0.9 * limit * i / size}),
            programme=(builders.check(10),) * 5,
            utilisation=Utilisation(*map(tuple, tables[:, i].tolist())),
        )
        for i, tail in enumerate(tails(size))
    ]
    return builders.problem(*fleet, horizon=horizon, hangars=3)


def plan_and_score(believed, true, limit=7500, horizon=1100, seed=0, draws=4000):
    """Return the stated and the true chance of a clean plan, and the true FH unused a check."""
    problem = fleet_problem(believed, limit, horizon)
    uncertainty = Uncertainty(believed, DurationModel.of(problem, "planned"))
    solver = Solver(problem, uncertainty, SETTINGS, seed)
    schedule = solver.solve(ThisProcess(), 1, lambda _: None, lambda: False).schedule
    stated, real = (
        simulate(Simulator(problem), schedule, each.batches(draws, seed, Stream.SCORING)).scores
        for each in (uncertainty, replace(uncertainty, utilisation=true))
    )
    clean = [np.mean((s.late_days == 0) & (s.extra_slots == 0)) for s in (stated, real)]
    return *clean, real.unused_hours.mean() / (schedule != NO_CHECK).sum()
