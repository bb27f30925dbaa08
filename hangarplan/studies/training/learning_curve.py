"""How the cost of a model's plans changed as it learned."""

import math
from statistics import median

from hangarplan.reports.axes import Axes, round_ticks
from hangarplan.reports.drawing import HALF_WIDTH, Drawing
from hangarplan.solvers.dqn.fitting import Fit

# The episodes are grouped, so that the chart of training has at most this many marks.
_MOST_MARKS = 40
# This is each chart's height, in pixels.
_HEIGHT = 260


def learning_curves(fitted: Fit) -> list[Drawing]:
    """Return a chart of the cost in training, and one of the cost on the validation states."""
    curve = fitted.curve
    episodes = len(curve)
    group_size = math.ceil(episodes / _MOST_MARKS)
    groups = [curve[first : first + group_size] for first in range(0, episodes, group_size)]
    # Episodes start from different states, and in a mean one late day would flatten the rest.
    training_costs = {group[-1].episode: median(each.cost for each in group) for group in groups}
    training_title = "Cost in training, FH"
    if group_size > 1:
        training_title += f": medians of {group_size} episodes"
    validation_costs = {
        point.episode: point.validation_cost for point in curve if point.validation_cost is not None
    }
    validation_title = "Mean cost on the validation states, FH"
    return [
        _chart(training_title, training_costs, episodes, kept_episode=None),
        _chart(validation_title, validation_costs, episodes, fitted.kept.episode),
    ]


def _chart(title: str, costs: dict[int, float], episodes: int, kept_episode: int | None) -> Drawing:
    drawing = Drawing(title, HALF_WIDTH, _HEIGHT)
    ticks = round_ticks(min(costs.values()), max(costs.values()))
    axes = Axes(drawing, (0, episodes), ticks, "Episode", title)
    axes.label_x(round_ticks(0, episodes, steps=7))
    drawing.line("other", [(axes.x(episode), axes.y(cost)) for episode, cost in costs.items()])
    for episode, cost in costs.items():
        style = "unbeaten" if episode == kept_episode else "beaten"
        drawing.mark(style, axes.x(episode), axes.y(cost), f"Episode {episode:,}: {cost:,.0f}")
    return drawing
