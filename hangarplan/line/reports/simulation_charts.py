"""Each policy's cost against the bound, and how early it does its tasks."""

from collections.abc import Sequence

from hangarplan.line.experiments.summary import PolicyMeans, SimulationSummary
from hangarplan.line.reports.formatting import amount
from hangarplan.reports.axes import Axes, Scale, Ticks, round_ticks
from hangarplan.reports.drawing import FULL_WIDTH, Drawing

# These are the cost chart's margins in pixels: for the names, the figures and the bound's label.
_LEFT_MARGIN = 70
_RIGHT_MARGIN = 220
_TOP_MARGIN = 20
# Each policy's bar has a row of this many pixels.
_ROW_HEIGHT = 28
# This is the size in pixels of a chart of days early, of which three fit side by side.
_SMALL_WIDTH = 350
_SMALL_HEIGHT = 220


def cost_chart(summary: SimulationSummary) -> Drawing:
    """Return a bar for each policy's mean cost, cheapest first, with a line at the bound."""
    policies = summary.real_policies
    bound = summary.bound
    bottom = _TOP_MARGIN + _ROW_HEIGHT * len(policies) + 4
    bar_ends = [means.cost + (means.cost_interval or 0) for means in policies.values()]
    ticks = round_ticks(0, max([bound or 0, *bar_ends]), steps=8)
    drawing = Drawing("Mean cost of each policy, against the bound", FULL_WIDTH, bottom + 22)
    x = Scale(0, max(ticks), _LEFT_MARGIN, FULL_WIDTH - _RIGHT_MARGIN)
    for value, label in ticks.items():
        drawing.line("grid", [(x(value), _TOP_MARGIN), (x(value), bottom)])
        drawing.text("tick middle", x(value), bottom + 14, label)
    for row, name in enumerate(sorted(policies, key=lambda name: policies[name].cost)):
        y = _TOP_MARGIN + _ROW_HEIGHT * (row + 0.5) + 2
        _draw_cost_bar(drawing, x, y, name, policies[name], bound or 0)
    if bound is not None:
        drawing.line("limit", [(x(bound), _TOP_MARGIN - 4), (x(bound), bottom)])
        drawing.text("limit middle", x(bound), _TOP_MARGIN - 9, f"Bound {bound:,.0f}")
    return drawing


def days_early_charts(summary: SimulationSummary) -> dict[str, Drawing]:
    """Return a chart like the paper's Figure 9 for each policy that did any task.

    All have one scale, so that they can be compared.
    """
    shares = {
        name: means.days_early for name, means in summary.policies.items() if any(means.days_early)
    }
    largest = max(map(max, shares.values()), default=1)
    ticks = round_ticks(0, 100 * largest, unit="%")
    return {name: _days_early_chart(name, shares[name], ticks) for name in shares}


def _draw_cost_bar(
    drawing: Drawing, x: Scale, y: float, name: str, means: PolicyMeans, bound: float
) -> None:
    """Draw one policy's bar about the height `y`, with whiskers for its interval."""
    label = f"{means.cost:,.0f}"
    if means.gap_percent is not None:
        label += f", {amount(means.gap_percent, 1)}% above the bound"
    drawing.text("name end", _LEFT_MARGIN - 10, y + 4, name)
    drawing.box("load", x(0), y - 9, x(means.cost) - x(0), 18, f"{name}: {label}")
    margin = means.cost_interval or 0
    if margin:
        low = x(max(means.cost - margin, 0))
        high = x(means.cost + margin)
        drawing.line("capacity", [(low, y), (high, y)])
        for end in (low, high):
            drawing.line("capacity", [(end, y - 4), (end, y + 4)])
    drawing.text("", x(max(means.cost + margin, bound)) + 8, y + 4, label)


def _days_early_chart(name: str, shares: Sequence[float], ticks: Ticks) -> Drawing:
    drawing = Drawing(f"How early {name} does its tasks", _SMALL_WIDTH, _SMALL_HEIGHT)
    axes = Axes(drawing, (-0.5, len(shares) - 0.5), ticks, "Days before due", "")
    labels = [str(days) for days in range(len(shares))]
    # The last bar holds all that were done earlier still.
    labels[-1] += "+"
    axes.label_x(dict(enumerate(labels)))
    for days, share in enumerate(shares):
        if share:
            tip = f"{name}, days early {labels[days]}: {share:.1%} of the tasks done"
            axes.bar("good", days - 0.4, days + 0.4, 100 * share, tip)
            figure = f"{100 * share:.0f}" if share >= 0.01 else "<1"
            drawing.text("middle", axes.x(days), axes.y(100 * share) - 4, figure)
    return drawing
