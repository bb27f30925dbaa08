"""A draft's key figures and histograms, as in Figure 4 of Deng, Santos and Verhagen (2021)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from hangarplan.common.wording import STRESSES
from hangarplan.inputs.case import LoadedCase
from hangarplan.planning.editing import views
from hangarplan.planning.editing.counters import cycles_flown, limits_of
from hangarplan.planning.editing.score import score_of
from hangarplan.planning.editing.state import CheckKey, DraftState, keyed_rows
from hangarplan.scoring.run import CheckRow, Run
from simulator.arrays import Floats
from simulator.due import Limit

# A histogram has about this many bins at most.
_MOST_BINS = 16
# A bin's width is one of these times a power of ten.
_ROUND_WIDTHS = (1, 2, 5, 10)


@dataclass(frozen=True)
class _ChecksOfKind:
    """A run's heavy checks, or its A-checks."""

    is_heavy: bool
    rows: list[CheckRow]
    # Counts, means and histograms cover only the checks from the case's `count_from` on.
    counted: list[CheckRow]
    cycles: dict[CheckKey, float]  # the FC before each counted check, where they are known


def figures_of(run: Run, state: DraftState) -> views.Figures:
    """Return the figures of a state. Its run must have been scored on a sample."""
    sampled = run.summary.sampled
    assert sampled
    cycles = cycles_flown(state)
    kinds = [_checks_of_kind(run, cycles, is_heavy=True)]
    if run.lists_a_checks:
        kinds.append(_checks_of_kind(run, cycles, is_heavy=False))
    histograms = [each for kind in kinds for each in _unused_histograms(state.loaded, kind)]
    spread = sampled.robustness
    histograms += [
        _histogram_of_scenarios("Late days", "days", spread.late_day_histogram),
        _histogram_of_scenarios("Extra hangar slots", "slots", spread.extra_slot_histogram),
    ]
    return views.Figures(
        score=score_of(run),
        usage=[_usage(kind) for kind in kinds],
        histograms=histograms,
        stress=[
            views.Stress(title=STRESSES[name], reliability=figures.p_clean)
            for name, figures in sampled.stress.items()
        ],
        seconds=run.summary.search.seconds if run.summary.search else None,
    )


def _checks_of_kind(run: Run, cycles: dict[CheckKey, float], *, is_heavy: bool) -> _ChecksOfKind:
    count_from = run.loaded.settings.count_from or run.loaded.problem.calendar.begin
    rows = {key: row for key, row in keyed_rows(run) if key.is_heavy == is_heavy}
    counted = {key: row for key, row in rows.items() if row.start >= count_from}
    return _ChecksOfKind(
        is_heavy=is_heavy,
        rows=list(rows.values()),
        counted=list(counted.values()),
        cycles={key: cycles[key] for key in counted if key in cycles},
    )


def _usage(checks: _ChecksOfKind) -> views.Usage:
    return views.Usage(
        kind="heavy" if checks.is_heavy else "A",
        checks=len(checks.counted),
        mean_fh=_mean([row.fh for row in checks.counted]),
        mean_fc=_mean(list(checks.cycles.values())),
        merged=sum(bool(row.merged) for row in checks.counted),
        tolerance_uses=sum(bool(row.tolerance) for row in checks.rows),
        extra_slots=sum(row.extra_slots for row in checks.rows),
        late_days=sum(row.late_days for row in checks.rows),
    )


def _mean(values: list[float]) -> float | None:
    return round(fmean(values), 1) if values else None


def _unused_histograms(loaded: LoadedCase, checks: _ChecksOfKind) -> Iterator[views.Histogram]:
    """Yield a histogram of the unused FH, and one of the unused FC, if any check has such."""
    unused_cycles = []
    for key, flown in checks.cycles.items():
        if allowed := limits_of(loaded, key).get(Limit.FC):
            unused_cycles.append(max(allowed - flown, 0))
    unused = {Limit.FH: [row.unused_fh for row in checks.counted], Limit.FC: unused_cycles}
    name = "heavy checks" if checks.is_heavy else "A-checks"
    for limit, amounts in unused.items():
        if amounts:
            values = np.array(amounts, float)
            yield views.Histogram(
                title=f"Unused {limit.label} at {name}",
                unit=limit.label,
                of="checks",
                bins=_bins(values, np.ones(len(values)), _round_edges(values.max())),
            )


def _histogram_of_scenarios(
    title: str, unit: str, pairs: Sequence[Sequence[int]]
) -> views.Histogram:
    """Bin pairs of a value and its count of scenarios. Zero, the good outcome, is its own bin."""
    values, counts = np.array(pairs, float).T
    edges = np.union1d(_round_edges(values.max()), [1])
    return views.Histogram(
        title=title, unit=unit, of="scenarios", bins=_bins(values, counts, edges)
    )


def _round_edges(largest: float) -> Floats:
    """Return the edges of bins of a round width, from zero to beyond the largest value."""
    narrowest = max(largest / _MOST_BINS, 1)
    scale = 10 ** math.floor(math.log10(narrowest))
    width = next(step * scale for step in _ROUND_WIDTHS if step * scale >= narrowest)
    return np.asarray(np.arange(0, largest + width + 0.5 * width, width))


def _bins(values: Floats, counts: Floats, edges: Floats) -> list[views.Bin]:
    """Add up the counts between the edges, as far as the bin of the largest value."""
    edges = edges[: np.searchsorted(edges, values.max(), "right") + 1]
    totals, _ = np.histogram(values, edges, weights=counts)
    return [
        views.Bin(low=float(low), high=float(high), count=int(total))
        for low, high, total in zip(edges[:-1], edges[1:], totals, strict=True)
    ]
