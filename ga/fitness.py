"""Min-max fitness: a schedule is as good as its worst scenario (the paper's equation 18)."""

from simulator.arrays import Floats, Ints
from simulator.simulator import Scenarios, Simulator


class WorstCase:
    def __init__(self, simulator: Simulator, scenarios: Scenarios) -> None:
        self.simulator = simulator
        self.flying = simulator.prepare(scenarios, reused=True)

    def __call__(self, schedules: Ints) -> Floats:
        scores = self.simulator.score(schedules, self.flying)
        worst: Floats = scores.cost(self.simulator.problem.prices).max(axis=1)
        return worst
