"""The simulator's figures for the plans that a way of choosing makes."""

from hangarplan.solvers.dqn.episode import Choice, Episode
from robustness.figures import events
from robustness.full_model import full_means, simulate_full
from simulator.full_model import FullSimulator
from simulator.problem import Problem
from simulator.schedule import to_a_check_schedule, to_schedule
from simulator.simulator import Scenarios

Figures = dict[str, float]


def figures_of(episode: Episode, nominal: Scenarios, count_from: int = 0) -> Figures:
    """Return the nominal figures of a finished episode's plan."""
    problem = episode.simulator.problem
    start_days, a_check_days = episode.plan()
    schedule = to_schedule(problem, start_days)
    a_checks = to_a_check_schedule(a_check_days)
    outcomes = simulate_full(
        FullSimulator(episode.simulator), schedule, a_checks, [lambda: nominal]
    )
    means = full_means(outcomes, schedule, a_checks, problem.prices, count_from)
    # One scenario gives no chances.
    chances = events(outcomes.heavy)
    return {name: value for name, value in means.items() if name not in chances}


def judge(problem: Problem, nominal: Scenarios, choice: Choice, count_from: int = 0) -> Figures:
    """Make a plan by this way of choosing, and return its nominal figures."""
    episode = Episode(problem, nominal)
    episode.play(choice)
    return figures_of(episode, nominal, count_from)
