"""A model beside two plain ways of choosing, on starting states that training never drew."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import stdtrit

from hangarplan.common.progress import Progress, Watcher
from hangarplan.solvers.dqn.episode import Choice, at_random, earliest_deadline
from hangarplan.solvers.dqn.fitting import affordable
from hangarplan.solvers.dqn.judging import Figures, judge
from hangarplan.solvers.dqn.starting_states import disturbed
from robustness.figures import CONFIDENCE
from scenarios.streams import Stream, random_stream
from simulator.problem import Problem
from simulator.simulator import Scenarios

# The comparison takes this many states, and fewer for a large fleet.
HELD_OUT_STATES = 100
_FEWEST_STATES = 5
# An interrupt ends it only after this many, so that there is still something to report.
_STATES_IF_INTERRUPTED = 10
_FEWEST_IF_INTERRUPTED = 3
# The results have the model under this name.
MODEL = "dqn"

Results = dict[str, list[Figures]]  # by way of choosing, and then by state


def choices(model: Choice, rng: np.random.Generator) -> dict[str, Choice]:
    """Return the ways of choosing that are compared, by name."""
    return {MODEL: model, "earliest_deadline": earliest_deadline, "random": at_random(rng)}


def held_out(
    problem: Problem,
    nominal: Scenarios,
    model: Choice,
    seed: int,
    count_from: int,
    watch: Watcher,
    cancelled: Callable[[], bool],
) -> Results:
    """Plan each held-out state in each way of choosing, and return the figures of the plans."""
    results: Results = {}
    count = affordable(HELD_OUT_STATES, problem, _FEWEST_STATES)
    needed = affordable(_STATES_IF_INTERRUPTED, problem, _FEWEST_IF_INTERRUPTED)
    for number in range(count):
        if number >= needed and cancelled():
            break
        watch(Progress("Comparing on held-out states", number / count))
        rng = random_stream(seed, Stream.HELD_OUT, number)
        state = disturbed(problem, rng)
        for name, choice in choices(model, rng).items():
            results.setdefault(name, []).append(judge(state, nominal, choice, count_from))
    return results


def compare(results: Results) -> dict[str, Any]:
    """Return the means, and the model's difference in cost from each other way of choosing."""
    costs = {name: [each["cost"] for each in states] for name, states in results.items()}
    return {
        "states": len(costs[MODEL]),
        "confidence": CONFIDENCE,
        "means": {name: _means(states) for name, states in results.items()},
        "dqn_minus": {name: paired(costs[MODEL], costs[name]) for name in costs if name != MODEL},
    }


def _means(states: list[Figures]) -> Figures:
    # A state with no B-check has no such figure.
    names = dict.fromkeys(name for each in states for name in each)
    return {
        name: round(float(np.mean([each.get(name, 0) for each in states])), 2) for name in names
    }


def paired(ours: list[float], theirs: list[float]) -> dict[str, Any]:
    """Return the mean difference in cost, with Student's interval. Below zero, ours is cheaper."""
    differences = np.subtract(ours, theirs).round(2)
    count = len(differences)
    mean = float(differences.mean())
    critical_value = stdtrit(count - 1, (1 + CONFIDENCE) / 2)
    half_width = float(critical_value * differences.std(ddof=1) / count**0.5)
    low = mean - half_width
    high = mean + half_width
    return {
        "cost": round(mean, 2),
        "interval": [round(low, 2), round(high, 2)],
        "cheaper_in": int((differences < 0).sum()),
        "dearer_in": int((differences > 0).sum()),
        "verdict": _verdict(low, high),
    }


def _verdict(low: float, high: float) -> str:
    if high < 0:
        return "cheaper"
    return "dearer" if low > 0 else "unclear"
