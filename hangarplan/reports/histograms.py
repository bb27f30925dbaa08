"""Flight hours at check, and the spread of late days and extra slots over the scenarios."""

import math
from collections import Counter, defaultdict
from statistics import fmean
from typing import NamedTuple

from hangarplan.common.wording import counted, percent
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.reports.axes import Axes, round_step, round_ticks
from hangarplan.reports.drawing import FULL_WIDTH, HALF_WIDTH, Drawing, text_width
from hangarplan.scoring.run import CheckRow, Run

# With more FH limits than this in the fleet, one chart shows shares of each aircraft's limit.
_MOST_CLASSES = 4
# A wider range of counts is grouped into about this many bars.
_MOST_BARS = 30


class IntervalClass(NamedTuple):
    """The counted checks of the aircraft that share an FH limit, and their histogram."""

    limit: float | None  # in FH; None if the fleet has too many limits to show each
    checks: int
    mean_fh: float
    unused_fh: float
    binding_limits: list[tuple[str | None, int]]  # the commonest first
    drawing: Drawing


def hours_at_check(run: Run) -> list[IntervalClass]:
    """Return a histogram of the FH at check for each FH limit that the input gives."""
    limits = {each.tail: each.c_counters.limit.hours for each in run.loaded.resolved.stated_fleet}
    first = run.loaded.settings.count_from
    checks = [check for check in run.heavy_checks if first is None or check.start >= first]
    checks = [check for check in checks if limits[check.tail] < NO_LIMIT]
    classes: dict[float, list[CheckRow]] = defaultdict(list)
    for check in checks:
        classes[limits[check.tail]].append(check)
    if len(classes) > _MOST_CLASSES:
        shares = [100 * check.fh / limits[check.tail] for check in checks]
        drawing = _against_limit(shares, 100, "%", FULL_WIDTH)
        return [_interval_class(None, checks, drawing)]
    width = FULL_WIDTH if len(classes) == 1 else HALF_WIDTH
    return [
        _interval_class(limit, own, _against_limit([each.fh for each in own], limit, "", width))
        for limit, own in sorted(classes.items())
    ]


def _interval_class(limit: float | None, checks: list[CheckRow], drawing: Drawing) -> IntervalClass:
    return IntervalClass(
        limit,
        len(checks),
        fmean(check.fh for check in checks),
        fmean(check.unused_fh for check in checks),
        Counter(check.binding_limit for check in checks).most_common(),
        drawing,
    )


def _against_limit(values: list[float], limit: float, unit: str, width: float) -> Drawing:
    step = round_step(max(max(*values, limit) - min(*values, 0.8 * limit), 1) / (width / 16))
    # Bins end on the limit, so that only a check that is over it stands to its right.
    counts = Counter(math.ceil((value - limit) / step) for value in values)
    low = min(limit + (min(counts) - 2) * step, 0.8 * limit)
    high = limit + (max(*counts, 0) + 2) * step
    title = "Flight hours at the check" + (", as a share of the limit" if unit else "")
    axes = Axes(
        Drawing(title, width, 250),
        (low, high),
        round_ticks(0, max(counts.values())),
        title,
        "Checks",
    )
    ticks = round_ticks(low, high, steps=round(width / 75), unit=unit)
    axes.label_x({value: label for value, label in ticks.items() if value >= 0})
    for n, count in sorted(counts.items()):
        left = limit + (n - 1) * step
        right = limit + n * step
        tip = f"{max(left, 0):,g} to {right:,g}{unit or ' FH'}: {counted(count, 'check')}"
        axes.bar("bad" if n > 0 else "good", left, right, count, tip)
    for kind, name, value, level in (
        ("limit", "Limit", limit, 12),
        ("mean", "Mean", fmean(values), 26),
    ):
        x = axes.x(value)
        axes.drawing.line(kind, [(x, level - 9), (x, axes.y.first_pixel)])
        before = x > 160
        label = f"{name} {value:,.0f}{unit}"
        place = x - 5 if before else x + 5
        axes.drawing.text(f"{kind} end" if before else kind, place, level, label)
    return axes.drawing


def risk_histogram(pairs: list[list[int]], noun: str, trial: str = "scenario") -> Drawing:
    """Draw pairs of a count and its scenarios. Zero, the good outcome, has a bar of its own."""
    scenarios = sum(n for _, n in pairs)
    low = pairs[0][0]
    high = pairs[-1][0]
    step = round(round_step(max((high - low) / _MOST_BARS, 1)))
    counts: Counter[int] = Counter()
    for value, n in pairs:
        counts[math.ceil(value / step)] += n
    first = min(counts) if min(counts) > 10 else 0
    bars = range(first, max(max(counts) + 1, first + 8))

    def name(bar: int) -> str:
        last = bar * step
        return f"{last - step + 1:,}–{last:,}" if bar and step > 1 else f"{last:,}"

    title = f"{noun.capitalize()}s in a {trial}"
    ticks = round_ticks(0, 100 * max(counts.values()) / scenarios, unit="%")
    drawing = Drawing(title, HALF_WIDTH, 240)
    axes = Axes(drawing, (first - 0.5, bars.stop - 0.5), ticks, title, f"{trial.capitalize()}s")
    every = round(round_step((text_width(name(bars[-1]), 11) + 12) / (axes.x(1) - axes.x(0))))
    axes.label_x({bar: name(bar) for bar in bars[:: max(every, 1)]})
    for bar, n in sorted(counts.items()):
        tip = f"{name(bar)}: {percent(n / scenarios)} ({counted(n, trial)})"
        axes.bar("bad" if bar else "good", bar - 0.5, bar + 0.5, 100 * n / scenarios, tip)
    return drawing
