"""A model beside two plain ways of choosing, on starting states that training never drew."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import stdtrit

from hangarplan.common.progress import Progress, Watcher
from hangarplan.solvers.dqn.episode import Choice, at_random, earliest_deadline
from hangarplan.solvers.dqn.fitting import affordable
from hangarplan.solvers.dqn.judging import Figures, judge
from hangarplan.solvers.dqn.starts import disturbed
from robustness.figures import CONFIDENCE
from scenarios.streams import Stream, random_stream
from simulator.problem import Problem
from simulator.simulator import Scenarios

HELD_OUT_STATES = 100
_AFTER_INTERRUPT = 10  # states
MODEL = "dqn"

Results = dict[str, list[Figures]]  # by way of choosing, and then by state


def choices(model: Choice, rng: np.random.Generator) -> dict[str, Choice]:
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
    results: Results = {}
    count = affordable(HELD_OUT_STATES, problem, 5)
    for number in range(count):
        if number >= affordable(_AFTER_INTERRUPT, problem, 3) and cancelled():
            break
        watch(Progress("Comparing on held-out states", number / count))
        rng = random_stream(seed, Stream.HELD_OUT, number)
        state = disturbed(problem, rng)
        for name, choice in choices(model, rng).items():
            results.setdefault(name, []).append(judge(state, nominal, choice, count_from))
    return results


def compare(results: Results) -> dict[str, Any]:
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
    return {n: round(float(np.mean([each.get(n, 0) for each in states])), 2) for n in names}


def paired(ours: list[float], theirs: list[float]) -> dict[str, Any]:
    """The mean difference in cost, with Student's interval. Below zero, ours is cheaper."""
    differences = np.subtract(ours, theirs).round(2)
    count, mean = len(differences), float(differences.mean())
    half = float(stdtrit(count - 1, (1 + CONFIDENCE) / 2) * differences.std(ddof=1) / count**0.5)
    return {
        "cost": round(mean, 2),
        "interval": [round(mean - half, 2), round(mean + half, 2)],
        "cheaper_in": int((differences < 0).sum()),
        "dearer_in": int((differences > 0).sum()),
        "verdict": "cheaper" if mean + half < 0 else "dearer" if mean - half > 0 else "unclear",
    }
