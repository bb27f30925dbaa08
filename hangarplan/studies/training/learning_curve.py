"""How the cost of a model's plans changed as it learned."""

from statistics import median

from hangarplan.reports.axes import Axes, round_ticks
from hangarplan.reports.drawing import HALF_WIDTH, Drawing
from hangarplan.solvers.dqn.fitting import Fit

_MOST_POINTS = 40


def learning_curves(found: Fit) -> list[Drawing]:
    last = len(found.curve)
    # Episodes start from different states, and one with a late day would flatten the rest.
    width = -(-last // _MOST_POINTS)
    groups = [found.curve[first : first + width] for first in range(0, last, width)]
    played = {group[-1].episode: median(each.cost for each in group) for group in groups}
    title = "Cost in training, FH" + (f": medians of {width} episodes" if width > 1 else "")
    checked = {p.episode: p.validation_cost for p in found.curve if p.validation_cost is not None}
    return [
        _chart(title, played, last, None),
        _chart("Mean cost on the validation states, FH", checked, last, found.kept.episode),
    ]


def _chart(title: str, costs: dict[int, float], last: int, kept: int | None) -> Drawing:
    drawing = Drawing(title, HALF_WIDTH, 260)
    ticks = round_ticks(min(costs.values()), max(costs.values()))
    axes = Axes(drawing, (0, last), ticks, "Episode", title)
    axes.label_x(round_ticks(0, last, steps=7))
    drawing.line("other", [(axes.x(episode), axes.y(cost)) for episode, cost in costs.items()])
    for episode, cost in costs.items():
        kind, tip = "unbeaten" if episode == kept else "beaten", f"Episode {episode:,}: {cost:,.0f}"
        drawing.mark(kind, axes.x(episode), axes.y(cost), tip)
    return drawing
