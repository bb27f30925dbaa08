"""Each policy's mean with its interval, and how its extra slots spread over the paths."""

from collections import Counter

from hangarplan.operations.comparison.report import FIGURES, Comparison
from hangarplan.reports.axes import Scale, round_ticks
from hangarplan.reports.drawing import HALF_WIDTH, Drawing
from hangarplan.reports.histograms import risk_histogram

_DRAWN = ("heavy_mean_fh", "a_mean_fh", "extra_slots", "a_extra_slots", "heavy_checks", "a_checks")
_LEFT, _RIGHT, _LANE = 70, 130, 24


def mean_charts(comparison: Comparison) -> list[Drawing]:
    return [_mean_chart(comparison, name) for name in _DRAWN]


def _mean_chart(comparison: Comparison, name: str) -> Drawing:
    figure, policies = FIGURES[name], comparison.summary["policies"]
    # No figure is negative, though a rare one's interval can be.
    ends = {
        policy: [max(end, 0) for end in own["intervals"][name] or [own[name]] * 2]
        for policy, own in policies.items()
    }
    values = [row[name] for row in comparison.rows if row[name] is not None] or [0]
    values += [end for pair in ends.values() for end in pair]
    ticks, bottom = round_ticks(min(values), max(values)), _LANE * len(policies) + 4
    drawing = Drawing(figure.title, HALF_WIDTH, bottom + 22)
    x = Scale(min(ticks), max(ticks), _LEFT, HALF_WIDTH - _RIGHT)
    for value, label in ticks.items():
        drawing.line("grid", [(x(value), 0), (x(value), bottom)])
        drawing.text("tick middle", x(value), bottom + 14, label)
    for n, (policy, own) in enumerate(policies.items()):
        y, words = _LANE * (n + 0.5) + 2, figure.with_margin(own[name], own["intervals"][name])
        drawing.text("name end", _LEFT - 10, y + 4, policy)
        seen = [r[name] for r in comparison.rows if r["policy"] == policy and r[name] is not None]
        if seen:
            low, high = min(seen), max(seen)
            tip = f"{policy}: from {figure.text(low)} to {figure.text(high)} on single paths"
            drawing.box("load", x(low), y - 6, x(high) - x(low), 12, tip)
        drawing.line("capacity", [(x(end), y) for end in ends[policy]])
        drawing.mark("unbeaten", x(own[name]), y, f"{policy}: {words}")
        drawing.text("end", HALF_WIDTH - 4, y + 4, words)
    return drawing


def slot_histograms(comparison: Comparison) -> dict[str, Drawing]:
    """As the paper's Figures 3 and 4."""
    drawings = {}
    for policy in comparison.summary["policies"]:
        counts = Counter(r["total_extra_slots"] for r in comparison.rows if r["policy"] == policy)
        drawings[policy] = risk_histogram(sorted(map(list, counts.items())), "extra slot", "path")
    return drawings
