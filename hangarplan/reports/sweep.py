"""The tables of a sweep."""

from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

import numpy as np

from hangarplan.reports.run import Summary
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


class SizeRow(NamedTuple):
    """A row of the paper's Table 8: means over all else that was varied."""

    scenario_size: int
    heavy_mean_fh: float
    violations: float


def sweep_rows(done: list[tuple[Point, str, Summary]]) -> list[SweepRow]:
    hours = np.array([summary["nominal"]["heavy_mean_fh"] for *_, summary in done])
    randoms = [summary["random"] for *_, summary in done]
    violations = np.array([each["late_days"] + each["extra_slots"] for each in randoms]).round(4)
    best = unbeaten(hours, violations)
    return [
        SweepRow(
            point.alpha,
            point.scenario_size,
            point.population,
            point.crossover_rate,
            point.mutation_rate,
            summary["nominal"]["heavy_checks"],
            float(hours[n]),
            float(violations[n]),
            randoms[n]["late_days"],
            randoms[n]["extra_slots"],
            randoms[n]["p_clean"],
            bool(best[n]),
            folder,
        )
        for n, (point, folder, summary) in enumerate(done)
    ]


def by_scenario_size(rows: list[SweepRow]) -> list[SizeRow]:
    table = []
    for size in sorted({row.scenario_size for row in rows}):
        group = [row for row in rows if row.scenario_size == size]
        hours = fmean(row.heavy_mean_fh for row in group)
        violations = fmean(row.violations for row in group)
        table.append(SizeRow(size, round(hours, 1), round(violations, 4)))
    return table
