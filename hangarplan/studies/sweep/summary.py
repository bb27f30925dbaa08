"""The tables that sum up a sweep."""

from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

import numpy as np

from hangarplan.common.wording import target
from hangarplan.scoring.summary import RunSummary
from robustness.sweep import Point, unbeaten
from scenarios.critical import Alpha

# Violations have as many decimals as the late days and extra slots of a run's summary.
_VIOLATION_DECIMALS = 4


@dataclass(frozen=True)
class SweepRow:
    """A row of sweep.csv. Checks and FH are nominal; the rest are means on fresh scenarios."""

    alpha: Alpha
    scenario_size: int
    population: int
    crossover_rate: float
    mutation_rate: float
    heavy_checks: int
    heavy_mean_fh: float
    violations: float  # late days and extra slots together, as the paper counts them
    late_days: float
    extra_slots: float
    p_clean: float
    unbeaten: bool  # by any other point, on both FH and violations
    folder: str  # of its run, from the sweep's folder
    reliability: float = 0.0  # the target that was asked for, or 0 for none

    @property
    def label(self) -> str:
        """Return the short name that charts and tables give the point."""
        if self.reliability:
            return f"{target(self.reliability)} asked"
        return f"α {self.alpha}, size {self.scenario_size}"


class SizeRow(NamedTuple):
    """A row of the paper's Table 8: means over all else that was varied."""

    scenario_size: int
    heavy_mean_fh: float
    violations: float


class PlannedPoint(NamedTuple):
    """A point whose run has been saved."""

    point: Point
    folder: str
    summary: RunSummary


def sweep_rows(planned: list[PlannedPoint]) -> list[SweepRow]:
    """Return a row for each point. Every run must have been scored on fresh scenarios."""
    fresh = [each.summary.sampled.random for each in planned if each.summary.sampled]
    hours = np.array([each.summary.nominal.heavy_mean_fh for each in planned])
    violations = np.array([figures.late_days + figures.extra_slots for figures in fresh])
    violations = violations.round(_VIOLATION_DECIMALS)
    is_unbeaten = unbeaten(hours, violations)
    return [
        SweepRow(
            alpha=point.alpha,
            scenario_size=point.scenario_size,
            population=point.population,
            crossover_rate=point.crossover_rate,
            mutation_rate=point.mutation_rate,
            heavy_checks=summary.nominal.heavy_checks,
            heavy_mean_fh=float(hours[index]),
            violations=float(violations[index]),
            late_days=fresh[index].late_days,
            extra_slots=fresh[index].extra_slots,
            p_clean=fresh[index].p_clean,
            unbeaten=bool(is_unbeaten[index]),
            folder=folder,
            reliability=point.reliability,
        )
        for index, (point, folder, summary) in enumerate(planned)
    ]


def min_max_rows(rows: list[SweepRow]) -> list[SweepRow]:
    """Return the rows with no price on risk, which would hide what α and the scenario size do."""
    return [row for row in rows if not row.reliability]


def unbeaten_rows(rows: list[SweepRow]) -> list[SweepRow]:
    """Return the plans that no other beats on both FH and violations, fewest violations first."""
    return sorted((row for row in rows if row.unbeaten), key=lambda row: row.violations)


def frontier(rows: list[SweepRow]) -> list[SweepRow]:
    """Return the plans that no other beats on both reliability and FH, least reliable first."""
    hours = np.array([row.heavy_mean_fh for row in rows])
    reliabilities = np.array([row.p_clean for row in rows])
    # `unbeaten` takes less of its second figure to be better.
    is_unbeaten = unbeaten(hours, -reliabilities)
    best = [row for row, keep in zip(rows, is_unbeaten, strict=True) if keep]
    return sorted(best, key=lambda row: row.p_clean)


def by_scenario_size(rows: list[SweepRow]) -> list[SizeRow]:
    """Return the means of the min-max plans for each scenario size, smallest first."""
    min_max = min_max_rows(rows)
    table = []
    for size in sorted({row.scenario_size for row in min_max}):
        group = [row for row in min_max if row.scenario_size == size]
        hours = fmean(row.heavy_mean_fh for row in group)
        violations = fmean(row.violations for row in group)
        table.append(SizeRow(size, round(hours, 1), round(violations, _VIOLATION_DECIMALS)))
    return table
