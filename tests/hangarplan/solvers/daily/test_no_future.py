"""Two paths that are the same so far get the same decisions so far."""

from contextlib import suppress

import numpy as np
import pytest

from hangarplan.solvers.daily.environment import IllegalDecisionError, play
from hangarplan.solvers.daily.paths import SamplePath, sample_path
from hangarplan.solvers.daily.policies import POLICIES
from simulator.schedule import ACheckKind
from tests.hangarplan.solvers.daily.fleets import Recorded, odd_setting


def decides_alike(make, context):
    """`make` gets the path too, so that a cheat can use it."""
    problem = context.problem
    size = len(context.problem.fleet)
    path, other = (sample_path(problem, context.uncertainty, 5, index) for index in (0, 1))
    first = Recorded(make(path))
    played = play(problem, path, first, 150)
    assert len(played.heavy) >= 2
    # The days of heavy starts, when a length is about to be revealed, and one more.
    for day in [*played.heavy["day"][:2], 101]:
        started = [sum(start < day for start in starts) for starts in played.start_days]
        known = np.arange(problem.shape[1]) < np.reshape(started, (size, 1))
        past = np.arange(len(path.hours))[:, None] <= day
        twin = SamplePath(
            np.where(past, path.hours, other.hours / 2),
            np.where(past, path.cycles, other.cycles / 2),
            np.where(known, path.lengths, path.lengths + 20),
        )
        second = Recorded(make(twin))
        # Only the decisions matter: at these lengths the last may run into a visit.
        with suppress(IllegalDecisionError):
            play(problem, twin, second, day + 1)
        if second.decisions != first.decisions[: day + 1]:
            return False
    return True


@pytest.mark.parametrize("name", POLICIES)
def test_no_policy_sees_the_future(name):
    context = odd_setting(3)
    assert decides_alike(lambda path: POLICIES[name](context), context)


class Cheat:
    """Myopic, but it adds an A-check on a tip."""

    def __init__(self, context, tip):
        self.policy = POLICIES["myopic"](context)
        self.tip = tip

    def decide(self, morning):
        decision = self.policy.decide(morning)
        if self.tip(morning, decision):
            decision.a_checks[0] = ACheckKind.A
        return decision


def test_a_look_at_tomorrows_flying_is_caught():
    def make(path):
        def tip(morning, _):
            return path.hours[morning.day + 1, 0] < 0.75 * morning.hours[0]

        return Cheat(odd_setting(3), tip)

    assert not decides_alike(make, odd_setting(3))


def test_a_look_at_the_length_of_todays_check_is_caught():
    def make(path):
        def tip(morning, decision):
            starting = np.flatnonzero(decision.heavy)
            return any(path.lengths[i, morning.states["done"][i]] > 20 for i in starting)

        return Cheat(odd_setting(3), tip)

    assert not decides_alike(make, odd_setting(3))
