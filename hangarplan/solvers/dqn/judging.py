"""The simulator's figures for the plans that a way of choosing makes."""

from hangarplan.solvers.dqn.episode import Choice, Episode
from robustness.full_model import full_means, simulate_full
from simulator.full import FullSimulator
from simulator.problem import Problem
from simulator.schedule import to_light, to_schedule
from simulator.simulator import Scenarios

Figures = dict[str, float]


def figures_of(episode: Episode, nominal: Scenarios, count_from: int = 0) -> Figures:
    """Of a finished episode."""
    problem, (start_days, light_days) = episode.simulator.problem, episode.plan()
    schedule, light = to_schedule(problem, start_days), to_light(light_days)
    outcomes = simulate_full(FullSimulator(episode.simulator), schedule, light, [lambda: nominal])
    means = full_means(outcomes, schedule, light, problem.prices, count_from)
    return {name: value for name, value in means.items() if not name.startswith("p_")}


def judge(problem: Problem, nominal: Scenarios, choice: Choice, count_from: int = 0) -> Figures:
    episode = Episode(problem, nominal)
    episode.play(choice)
    return figures_of(episode, nominal, count_from)
