"""One job of a comparison: every policy, and the bound, on one sample path."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from time import perf_counter

import numpy as np

from ga.batches import Channel
from hangarplan.line.experiments.experiment import Experiment
from hangarplan.line.experiments.paths import experiment_path, with_fixed_tails
from hangarplan.line.experiments.summary import BOUND, DECIMALS, PathRow
from hangarplan.line.optimisation.bound import Bound, perfect_information_bound
from hangarplan.line.optimisation.horizon import ValueFunction
from hangarplan.line.optimisation.time_limit import OutOfTimeError, TimeLimit
from hangarplan.line.policies.playing import PlayedNight, play_path
from hangarplan.line.policies.policy import Policy
from hangarplan.line.problem.night import Night
from scenarios.streams import Stream, random_stream

# Tasks that are done this many days early, or more, are counted together.
_MAX_DAYS_EARLY = 7
# This policy assigns the lines in advance, in an experiment with fixed tails.
_TAIL_PLANNER = "hvfa-rh"


@dataclass(frozen=True)
class Comparison:
    """What the jobs of a comparison share. A worker calls it with the number of a path."""

    experiment: Experiment
    policies: Sequence[str]
    learnt_values: ValueFunction
    seconds: float  # The time limit for each night.
    seed: int

    def __call__(self, path_index: int, channel: Channel) -> list[PathRow] | None:
        """Return a row for each policy, or None if the job was cancelled.

        A path counts only when every policy has met it.
        """
        path = self._path(path_index, channel.cancelled)
        began = perf_counter()
        try:
            bound = perfect_information_bound(path, TimeLimit(cancelled=channel.cancelled))
        except OutOfTimeError:
            return None
        bound_seconds = perf_counter() - began
        rows = []
        for position, name in enumerate(self.policies):
            if name == BOUND:
                rows.append(_bound_row(path_index, path, bound, bound_seconds))
                continue
            policy = Policy(name, self.seconds, self.learnt_values, channel.cancelled)
            nights = []
            for played in play_path(path, policy):
                if channel.cancelled():
                    return None
                nights.append(played)
                channel.report((position + len(nights) / path.days) / len(self.policies))
            rows.append(_policy_row(path_index, path, bound, name, nights))
        return rows

    def _path(self, path_index: int, cancelled: Callable[[], bool]) -> Night:
        path_rng = random_stream(self.seed, Stream.LINE_PATHS, path_index)
        path = experiment_path(self.experiment, path_rng, cancelled)
        if not self.experiment.fixed_tails:
            return path
        planner = Policy(_TAIL_PLANNER, self.seconds, cancelled=cancelled)
        rehearsal_rng = random_stream(self.seed, Stream.LINE_TAILS, path_index)
        return with_fixed_tails(path, self.experiment, rehearsal_rng, planner)


def _bound_row(path_index: int, path: Night, bound: Bound, seconds: float) -> PathRow:
    seconds_per_day = round(seconds / path.days, DECIMALS)
    return PathRow(
        path=path_index,
        policy=BOUND,
        aog=bound.aog,
        expired_percent=_percent_of_tasks_due(path, bound.expired_tasks),
        cost=bound.cost,
        bound=bound.cost,
        outsourced_hours=round(bound.outsourced_hours, DECIMALS),
        seconds_per_day=seconds_per_day,
        slowest_day_seconds=seconds_per_day,
        timed_out_days=0,
        days_early=(),
    )


def _policy_row(
    path_index: int, path: Night, bound: Bound, policy: str, nights: Sequence[PlayedNight]
) -> PathRow:
    outsourced = [played.night.tasks[k] for played in nights for k in played.outcome.outsourced]
    expired = len(outsourced) + sum(len(played.outcome.expired) for played in nights)
    seconds = [played.seconds for played in nights]
    return PathRow(
        path=path_index,
        policy=policy,
        aog=sum(played.outcome.aog for played in nights),
        expired_percent=_percent_of_tasks_due(path, expired),
        cost=sum(played.outcome.cost for played in nights),
        bound=bound.cost,
        outsourced_hours=round(sum(sum(task.hours) for task in outsourced), DECIMALS),
        seconds_per_day=round(float(np.mean(seconds)), DECIMALS),
        slowest_day_seconds=round(max(seconds), DECIMALS),
        timed_out_days=sum(played.solution.status == "time_limit" for played in nights),
        days_early=_count_by_days_early(nights),
    )


def _percent_of_tasks_due(path: Night, count: float) -> float:
    tasks_due = sum(task.due < path.days for task in path.tasks)
    return round(100 * count / max(tasks_due, 1), DECIMALS)


def _count_by_days_early(nights: Sequence[PlayedNight]) -> tuple[int, ...]:
    days_early = [
        min(played.night.tasks[k].due, _MAX_DAYS_EARLY)
        for played in nights
        for k in played.solution.decision.done
    ]
    return tuple(np.bincount(np.array(days_early, int), minlength=_MAX_DAYS_EARLY + 1).tolist())
