"""The tables of a sweep."""

from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

import numpy as np

from hangarplan.scoring.summary import RunSummary
from robustness.sweep import Point, unbeaten
from scenarios.critical import Alpha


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
    reliability: float = 0.0  # asked for


class SizeRow(NamedTuple):
    """A row of the paper's Table 8: means over all else that was varied."""

    scenario_size: int
    heavy_mean_fh: float
    violations: float


def sweep_rows(done: list[tuple[Point, str, RunSummary]]) -> list[SweepRow]:
    hours = np.array([summary.nominal.heavy_mean_fh for *_, summary in done])
    randoms = [summary.sampled.random for *_, summary in done if summary.sampled]
    violations = np.array([each.late_days + each.extra_slots for each in randoms]).round(4)
    best = unbeaten(hours, violations)
    return [
        SweepRow(
            point.alpha,
            point.scenario_size,
            point.population,
            point.crossover_rate,
            point.mutation_rate,
            summary.nominal.heavy_checks,
            float(hours[n]),
            float(violations[n]),
            randoms[n].late_days,
            randoms[n].extra_slots,
            randoms[n].p_clean,
            bool(best[n]),
            folder,
            point.reliability,
        )
        for n, (point, folder, summary) in enumerate(done)
    ]


def min_max_rows(rows: list[SweepRow]) -> list[SweepRow]:
    """For the paper's tables: a price on risk would hide what α and the scenario size do."""
    return [row for row in rows if not row.reliability]


def frontier(rows: list[SweepRow]) -> list[SweepRow]:
    """The plans that no other beats on both reliability and FH, least reliable first."""
    hours, failing = np.array([(row.heavy_mean_fh, -row.p_clean) for row in rows]).T
    best = [row for row, keep in zip(rows, unbeaten(hours, failing), strict=True) if keep]
    return sorted(best, key=lambda row: row.p_clean)


def by_scenario_size(rows: list[SweepRow]) -> list[SizeRow]:
    rows, table = min_max_rows(rows), []
    for size in sorted({row.scenario_size for row in rows}):
        group = [row for row in rows if row.scenario_size == size]
        hours = fmean(row.heavy_mean_fh for row in group)
        violations = fmean(row.violations for row in group)
        table.append(SizeRow(size, round(hours, 1), round(violations, 4)))
    return table
