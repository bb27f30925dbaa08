"""From a schedule's outcomes in many scenarios to the figures of its summary."""

from datetime import date

import numpy as np

from hangarplan.inputs.case import LoadedCase
from hangarplan.scoring.summary import CheckRisk, Figures, Robustness, Spread, StressFigures
from robustness import figures
from robustness.monte_carlo import Outcomes
from simulator.arrays import Bools
from simulator.problem import Problem
from simulator.schedule import NO_CHECK, Schedule

# A chance has this many decimals, which is exact for the usual 10,000 scenarios.
_DECIMALS = 4


def rounded(value: float) -> float:
    """Round a chance or a mean for the summary."""
    return round(float(value), _DECIMALS)


def interval_of(event: Bools) -> tuple[float, float]:
    """Return the confidence interval of an event's chance, from the scenarios that have it."""
    low, high = np.round(figures.confidence_interval(int(event.sum()), len(event)), _DECIMALS)
    return float(low), float(high)


def label_of(problem: Problem, aircraft: int, check: int) -> str | None:
    """Return a heavy check's label, or None if it lies beyond the aircraft's programme."""
    programme = problem.fleet[aircraft].programme
    return programme[check].label if check < len(programme) else None


def start_of(problem: Problem, starts: Schedule, aircraft: int, check: int) -> date | None:
    """Return the date on which a check starts, or None if the table of starts leaves it out."""
    if check >= starts.shape[1] or starts[aircraft, check] == NO_CHECK:
        return None
    return problem.calendar.date_of(starts[aircraft, check])


def figures_of(loaded: LoadedCase, schedule: Schedule, outcomes: Outcomes) -> Figures:
    """Return the means over the scenarios."""
    means = figures.means(outcomes, schedule, loaded.problem.prices, loaded.count_from)
    return Figures.model_validate(means)


def robustness_of(
    problem: Problem, schedule: Schedule, outcomes: Outcomes, seed: int
) -> Robustness:
    """Return the spread over the fresh scenarios, which were drawn with this seed."""
    return Robustness(
        **dict(_spread_of(problem, schedule, outcomes)),
        scenarios=len(outcomes),
        seed=seed,
        late_day_histogram=figures.histogram(outcomes.scores.late_days),
        extra_slot_histogram=figures.histogram(outcomes.scores.extra_slots),
    )


def stress_figures_of(loaded: LoadedCase, schedule: Schedule, outcomes: Outcomes) -> StressFigures:
    """Return the means and the spread over the scenarios of one stress test."""
    means = figures_of(loaded, schedule, outcomes)
    spread = _spread_of(loaded.problem, schedule, outcomes)
    return StressFigures(**dict(means), **dict(spread))


def _spread_of(problem: Problem, schedule: Schedule, outcomes: Outcomes) -> Spread:
    scores = outcomes.scores
    return Spread(
        intervals={name: interval_of(event) for name, event in figures.events(outcomes).items()},
        late_day_bins=figures.binned(scores.late_days, figures.LATE_DAY_BINS),
        extra_slot_bins=figures.binned(scores.extra_slots, figures.EXTRA_SLOT_BINS),
        risks=_risks(problem, schedule, outcomes),
    )


def _risks(problem: Problem, schedule: Schedule, outcomes: Outcomes) -> list[CheckRisk]:
    means = outcomes.intervals
    risks = [
        CheckRisk(
            tail=problem.fleet[i].tail,
            label=label_of(problem, i, j),
            start=start_of(problem, schedule, i, j),
            p_late=rounded(means.p_late[i, j]),
            late_days=rounded(means.late_days[i, j]),
            p_extra_slot=rounded(means.p_extra_slot[i, j]),
            extra_slots=rounded(means.extra_slots[i, j]),
        )
        for i, j in np.argwhere(means.p_late + means.p_extra_slot > 0).tolist()
    ]
    return sorted(risks, key=lambda risk: -risk.p_late - risk.p_extra_slot)
