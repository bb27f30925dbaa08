"""The folder of a comparison of line maintenance policies."""

from collections.abc import Sequence
from typing import NamedTuple

from hangarplan.common.csv_text import to_csv
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, Files, to_json
from hangarplan.line.experiments.experiment import Distributions, Weights
from hangarplan.line.experiments.summary import (
    BOUND,
    PATH_COLUMNS,
    PathRow,
    SimulationSummary,
    half_interval,
)
from hangarplan.line.inputs.distributions import distributions_csv
from hangarplan.line.reports.formatting import time_of_day
from hangarplan.line.reports.page import render_page
from hangarplan.line.reports.simulation_charts import cost_chart, days_early_charts
from hangarplan.line.reports.simulation_verdict import simulation_sentences


class _Margins(NamedTuple):
    """Half the 95% interval of each of a policy's means that the summary gives none for."""

    aog: float | None
    expired_percent: float | None
    outsourced_hours: float | None


def simulation_files(summary: SimulationSummary, rows: Sequence[PathRow]) -> Files:
    """Return the content of each file in the folder of `line simulate`."""
    return {
        "paths.csv": to_csv(PATH_COLUMNS, (row.cells() for row in rows)),
        REPORT_FILE: _report(summary, rows),
        SUMMARY_FILE: to_json(summary.as_dict()),
        "distributions.csv": distributions_csv(summary.experiment.distributions),
    }


def _report(summary: SimulationSummary, rows: Sequence[PathRow]) -> str:
    has_charts = summary.paths > 0 and bool(summary.real_policies)
    content = {
        "summary": summary,
        "experiment": summary.experiment,
        "verdict": simulation_sentences(summary),
        "bound_name": BOUND,
        "margins": {name: _margins(rows, name) for name in summary.policies},
        "cost_chart": cost_chart(summary) if has_charts else None,
        "days_early": days_early_charts(summary) if has_charts else {},
        "distributions": _distribution_tables(summary.experiment.distributions),
    }
    return render_page("line_simulation.html", content)


def _margins(rows: Sequence[PathRow], policy: str) -> _Margins:
    own_rows = [row for row in rows if row.policy == policy]
    return _Margins(
        aog=half_interval([row.aog for row in own_rows]),
        expired_percent=half_interval([row.expired_percent for row in own_rows]),
        outsourced_hours=half_interval([row.outsourced_hours for row in own_rows]),
    )


def _distribution_tables(distributions: Distributions) -> dict[str, list[tuple[str, float]]]:
    """Return each distribution by its title, as each value in words with its share."""
    tables = {
        f"Hours of {skill} in a task": [(f"{hours:g}", share) for hours, share in _shares(weights)]
        for skill, weights in distributions.task_hours.items()
    }
    tables["Arrival"] = _shares_by_time(distributions.arrivals)
    tables["Departure"] = _shares_by_time(distributions.departures)
    return tables


def _shares_by_time(weights: Weights) -> list[tuple[str, float]]:
    return [(time_of_day(round(60 * hour)), share) for hour, share in _shares(weights)]


def _shares(weights: Weights) -> list[tuple[float, float]]:
    total = sum(weights.values())
    return sorted((value, weight / total) for value, weight in weights.items())
