"""A draft's key figures and histograms, as in Figure 4 of Deng, Santos and Verhagen (2021)."""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import Literal

import numpy as np

from hangarplan.common.wording import STRESSES
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.planning.editing import views
from hangarplan.planning.editing.costs import score_of
from hangarplan.planning.editing.counters import cycles_flown
from hangarplan.planning.editing.state import Place, State, placed_rows
from hangarplan.scoring.run import Run

_BINS = 16


def figures_of(run: Run, state: State) -> views.Figures:
    cycles = cycles_flown(state)
    heavy = run.summary.sampled
    assert heavy
    since = run.loaded.settings.count_from or run.loaded.problem.calendar.begin
    usage, histograms = [], []
    for is_heavy in (True, False)[: 1 + run.lists_a_checks]:
        every = {place: row for place, row in placed_rows(run) if row.is_heavy == is_heavy}
        rows = {place: row for place, row in every.items() if row.start >= since}
        flown = {place: cycles[place] for place in rows if place in cycles}
        usage.append(
            views.Usage(
                kind="heavy" if is_heavy else "A",
                checks=len(rows),
                mean_fh=_mean([row.fh for row in rows.values()]),
                mean_fc=_mean(list(flown.values())),
                merged=sum(bool(row.merged) for row in rows.values()),
                tolerance_uses=sum(bool(row.tolerance) for row in every.values()),
                extra_slots=sum(row.extra_slots for row in every.values()),
                late_days=sum(row.late_days for row in every.values()),
            )
        )
        limits = {place: _cycle_limit(state, place) for place in flown}
        unused = {
            "FH": [row.unused_fh for row in rows.values()],
            "FC": [max(limit - flown[place], 0) for place, limit in limits.items() if limit],
        }
        name = "heavy checks" if is_heavy else "A-checks"
        histograms += [
            _histogram(f"Unused {unit} at {name}", unit, "checks", [(v, 1) for v in values])
            for unit, values in unused.items()
            if values
        ]
    for title, unit, pairs in (
        ("Late days", "days", heavy.robustness.late_day_histogram),
        ("Extra hangar slots", "slots", heavy.robustness.extra_slot_histogram),
    ):
        histograms.append(_histogram(title, unit, "scenarios", pairs))
    return views.Figures(
        score=score_of(run),
        usage=usage,
        histograms=histograms,
        stress=[
            views.Stress(title=STRESSES[name], reliability=each.p_clean)
            for name, each in heavy.stress.items()
        ],
        seconds=run.summary.search.seconds if run.summary.search else None,
    )


def _mean(values: list[float]) -> float | None:
    return round(fmean(values), 1) if values else None


def _cycle_limit(state: State, place: Place) -> float | None:
    aircraft = state.loaded.problem.fleet[place.aircraft]
    interval = aircraft.c_interval if place.is_heavy else aircraft.a_interval
    if interval.limit.cycles >= NO_LIMIT:
        return None
    return interval.limit.cycles - (0 if place.number else interval.tolerance_used.cycles)


def _histogram(
    title: str, unit: str, of: Literal["checks", "scenarios"], pairs: Sequence[Sequence[float]]
) -> views.Histogram:
    """Bins of a round width. Among scenarios, none at all has a bin of its own."""
    values, counts = np.array(pairs, float).T
    least = max(values.max() / _BINS, 1)
    scale = 10 ** math.floor(math.log10(least))
    width = next(step * scale for step in (1, 2, 5, 10) if step * scale >= least)
    edges = np.arange(0, values.max() + width + 0.5 * width, width)
    if of == "scenarios":
        edges = np.union1d(edges, [1])
    edges = edges[: np.searchsorted(edges, values.max(), "right") + 1]
    found = np.histogram(values, edges, weights=counts)[0]
    bins = [
        views.Bin(low=float(low), high=float(high), count=int(count))
        for low, high, count in zip(edges, edges[1:], found, strict=False)
    ]
    return views.Histogram(title=title, unit=unit, of=of, bins=bins)
