"""Each policy's mean with its interval, and how its extra slots spread over the paths."""

from collections import Counter

from hangarplan.operations.comparison.summary import Comparison, PolicyMeans
from hangarplan.operations.comparison.tables import FIGURES, mean_text
from hangarplan.reports.axes import Scale, round_ticks
from hangarplan.reports.drawing import HALF_WIDTH, Drawing
from hangarplan.reports.histograms import risk_histogram

_CHARTED_FIGURES = (
    "heavy_mean_fh",
    "a_mean_fh",
    "extra_slots",
    "a_extra_slots",
    "heavy_checks",
    "a_checks",
)
# These sizes are in pixels. Names stand to the left of the lanes, and means to their right.
_NAMES_WIDTH = 70
_MEANS_WIDTH = 130
_LANE_HEIGHT = 24
_BAR_HEIGHT = 12


def mean_charts(comparison: Comparison) -> list[Drawing]:
    """Return a chart for each of the main figures, with a lane for each policy."""
    return [_mean_chart(comparison, figure) for figure in _CHARTED_FIGURES]


def slot_histograms(comparison: Comparison) -> dict[str, Drawing]:
    """Return each policy's histogram of extra slots, as in the paper's Figures 3 and 4."""
    drawings = {}
    for policy in comparison.summary.policies:
        paths_by_slots = Counter(
            policies[policy].total_extra_slots for policies in comparison.by_path.values()
        )
        pairs = [[slots, paths] for slots, paths in sorted(paths_by_slots.items())]
        drawings[policy] = risk_histogram(pairs, "extra slot", "path")
    return drawings


def _mean_chart(comparison: Comparison, figure: str) -> Drawing:
    """A lane has a bar over the values on single paths, a line for the interval, and the mean."""
    policies = comparison.summary.policies
    values = {policy: comparison.values_of(policy, figure) for policy in policies}
    intervals = {policy: _interval_ends(means, figure) for policy, means in policies.items()}
    all_values = [value for own in values.values() for value in own] or [0.0]
    all_values += [end for ends in intervals.values() for end in ends]
    ticks = round_ticks(min(all_values), max(all_values))

    style = FIGURES[figure]
    bottom = _LANE_HEIGHT * len(policies) + 4
    drawing = Drawing(style.title, HALF_WIDTH, bottom + 22)
    x = Scale(min(ticks), max(ticks), _NAMES_WIDTH, HALF_WIDTH - _MEANS_WIDTH)
    for tick, label in ticks.items():
        drawing.line("grid", [(x(tick), 0), (x(tick), bottom)])
        drawing.text("tick middle", x(tick), bottom + 14, label)

    for lane, (policy, means) in enumerate(policies.items()):
        y = _LANE_HEIGHT * (lane + 0.5) + 2
        drawing.text("name end", _NAMES_WIDTH - 10, y + 4, policy)
        if values[policy]:
            low = min(values[policy])
            high = max(values[policy])
            tip = f"{policy}: from {style.text(low)} to {style.text(high)} on single paths"
            drawing.box("load", x(low), y - _BAR_HEIGHT / 2, x(high) - x(low), _BAR_HEIGHT, tip)
        drawing.line("capacity", [(x(end), y) for end in intervals[policy]])
        label = mean_text(means, figure)
        drawing.mark("unbeaten", x(means.mean_of(figure)), y, f"{policy}: {label}")
        drawing.text("end", HALF_WIDTH - 4, y + 4, label)
    return drawing


def _interval_ends(means: PolicyMeans, figure: str) -> list[float]:
    mean = means.mean_of(figure)
    ends = means.intervals[figure] or [mean, mean]
    # No figure is negative, though a rare one's interval can be.
    return [max(end, 0) for end in ends]
