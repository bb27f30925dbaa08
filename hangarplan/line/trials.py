"""One job of an experiment: every policy, and the bound, on one sample path."""

from collections.abc import Sequence
from dataclasses import dataclass
from time import perf_counter
from typing import Any

import numpy as np

from ga.batches import Line
from hangarplan.line.bound import perfect_information
from hangarplan.line.experiment import Experiment
from hangarplan.line.horizon import ValueFunction
from hangarplan.line.night import Night
from hangarplan.line.paths import experiment_path, with_fixed_tails
from hangarplan.line.playing import Played, play
from hangarplan.line.policies import Policy
from hangarplan.line.programme import Clock, OutOfTimeError
from scenarios.streams import Stream, random_stream

BOUND = "pir"
_EARLIEST = 7
Figures = dict[str, Any]


@dataclass(frozen=True)
class Trials:
    experiment: Experiment
    policies: Sequence[str]
    learnt: ValueFunction
    seconds: float
    seed: int

    def __call__(self, index: int, line: Line) -> dict[str, Figures] | None:
        """None if it was cancelled: a path counts only when every policy has met it."""
        path = self.path(index, line)
        due = max(sum(task.due < path.days for task in path.tasks), 1)
        began = perf_counter()
        try:
            bound = perfect_information(path, Clock(cancelled=line.cancelled))
        except OutOfTimeError:
            return None
        seconds, found = (perf_counter() - began) / path.days, {}
        for number, name in enumerate(self.policies):
            figures: Figures
            if name == BOUND:
                figures = bound._asdict() | {"seconds": [seconds], "timed_out": 0, "early": []}
            else:
                nights = []
                for played in play(path, Policy(name, self.seconds, self.learnt, line.cancelled)):
                    if line.cancelled():
                        return None
                    nights.append(played)
                    line.report((number + len(nights) / path.days) / len(self.policies))
                figures = _totals(nights)
            found[name] = {
                "aog": figures["aog"],
                "expired_percent": round(100 * figures["expired"] / due, 4),
                "cost": figures["cost"],
                "bound": bound.cost,
                "outsourced_hours": round(figures["outsourced_hours"], 4),
                "seconds_per_day": round(float(np.mean(figures["seconds"])), 4),
                "slowest_day_seconds": round(max(figures["seconds"]), 4),
                "timed_out_days": figures["timed_out"],
                "days_early": figures["early"],
            }
        return found

    def path(self, index: int, line: Line) -> Night:
        rng = random_stream(self.seed, Stream.LINE_PATHS, index)
        path = experiment_path(self.experiment, rng, line.cancelled)
        if not self.experiment.fixed_tails:
            return path
        planner = Policy("hvfa-rh", self.seconds, cancelled=line.cancelled)
        rng = random_stream(self.seed, Stream.LINE_TAILS, index)
        return with_fixed_tails(path, self.experiment, rng, planner)


def _totals(nights: Sequence[Played]) -> Figures:
    early = [min(n.night.tasks[k].due, _EARLIEST) for n in nights for k in n.solved.decision.done]
    outsourced = [n.night.tasks[k] for n in nights for k in n.outcome.outsourced]
    return {
        "aog": sum(n.outcome.aog for n in nights),
        "cost": sum(n.outcome.cost for n in nights),
        "expired": len(outsourced) + sum(len(n.outcome.expired) for n in nights),
        "outsourced_hours": sum(sum(task.hours) for task in outsourced),
        "seconds": [n.seconds for n in nights],
        "timed_out": sum(n.solved.status == "time_limit" for n in nights),
        "early": np.bincount(np.array(early, int), minlength=_EARLIEST + 1).tolist(),
    }
