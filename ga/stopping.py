"""Stopping rules. Each is asked after every generation, with its number and the best cost.

While the first generation is being made, it is asked with -1 and an infinite cost.
"""

import time
from collections.abc import Callable

Stop = Callable[[int, float], bool]


def after_generations(count: int) -> Stop:
    """Stop once this many generations have been bred from the first."""
    return lambda generation, cost: generation >= count


def at_time(deadline: float) -> Stop:
    """Stop at a deadline by `time.time`, the one clock that processes share."""
    return lambda generation, cost: time.time() >= deadline


def at_cost(good_enough: float) -> Stop:
    """Stop once the best schedule costs no more than this."""
    return lambda generation, cost: cost <= good_enough


def on_request(requested: Callable[[], bool]) -> Stop:
    """Stop when the caller asks, as after Ctrl-C."""
    return lambda generation, cost: requested()


def first_of(*rules: Stop) -> Stop:
    """Stop as soon as any of these rules says so."""
    return lambda generation, cost: any(rule(generation, cost) for rule in rules)
