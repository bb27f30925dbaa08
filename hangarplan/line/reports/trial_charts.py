"""Each policy's cost against the bound, and how early it does its tasks."""

from typing import Any

from hangarplan.line.reports.trial_verdict import real_policies
from hangarplan.line.reports.words import amount
from hangarplan.reports.axes import Axes, Scale, round_ticks
from hangarplan.reports.drawing import FULL_WIDTH, Drawing

_LEFT, _RIGHT, _TOP, _LANE = 70, 220, 20, 28
_SMALL = 350, 220


def cost_chart(summary: dict[str, Any]) -> Drawing:
    policies = sorted(real_policies(summary).items(), key=lambda each: each[1]["cost"])
    bound, bottom = summary["bound"], _TOP + _LANE * len(policies) + 4
    highest = max([bound or 0, *(own["cost"] + (own["cost_interval"] or 0) for _, own in policies)])
    ticks = round_ticks(0, highest, steps=8)
    drawing = Drawing("Mean cost of each policy, against the bound", FULL_WIDTH, bottom + 22)
    x = Scale(0, max(ticks), _LEFT, FULL_WIDTH - _RIGHT)
    for value, label in ticks.items():
        drawing.line("grid", [(x(value), _TOP), (x(value), bottom)])
        drawing.text("tick middle", x(value), bottom + 14, label)
    for n, (name, own) in enumerate(policies):
        y, cost, words = _TOP + _LANE * (n + 0.5) + 2, own["cost"], f"{own['cost']:,.0f}"
        if own["gap_percent"] is not None:
            words += f", {amount(own['gap_percent'], 1)}% above the bound"
        drawing.text("name end", _LEFT - 10, y + 4, name)
        drawing.box("load", x(0), y - 9, x(cost) - x(0), 18, f"{name}: {words}")
        if margin := own["cost_interval"]:
            low, high = x(max(cost - margin, 0)), x(cost + margin)
            drawing.line("capacity", [(low, y), (high, y)])
            for end in (low, high):
                drawing.line("capacity", [(end, y - 4), (end, y + 4)])
        drawing.text("", x(max(cost + (margin or 0), bound or 0)) + 8, y + 4, words)
    if bound is not None:
        drawing.line("limit", [(x(bound), _TOP - 4), (x(bound), bottom)])
        drawing.text("limit middle", x(bound), _TOP - 9, f"Bound {bound:,.0f}")
    return drawing


def days_early_charts(summary: dict[str, Any]) -> dict[str, Drawing]:
    """As the paper's Figure 9. All have one scale, so that they can be compared."""
    shares = {name: own["days_early"] for name, own in summary["policies"].items()}
    shares = {name: each for name, each in shares.items() if any(each)}
    ticks = round_ticks(0, 100 * max(map(max, shares.values()), default=1), unit="%")
    drawings = {}
    for name, each in shares.items():
        drawing = drawings[name] = Drawing(f"How early {name} does its tasks", *_SMALL)
        axes = Axes(drawing, (-0.5, len(each) - 0.5), ticks, "Days before due", "")
        labels = [*map(str, range(len(each) - 1)), f"{len(each) - 1}+"]
        axes.label_x(dict(enumerate(labels)))
        for days, share in enumerate(each):
            if share:
                tip = f"{name}, days early {labels[days]}: {share:.1%} of the tasks done"
                axes.bar("good", days - 0.4, days + 0.4, 100 * share, tip)
                figure = f"{100 * share:.0f}" if share >= 0.01 else "<1"
                drawing.text("middle", axes.x(days), axes.y(100 * share) - 4, figure)
    return drawings
