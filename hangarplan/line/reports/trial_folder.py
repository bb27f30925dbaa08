"""The folder of a comparison of line maintenance policies."""

from typing import Any

from hangarplan.common.csv_text import to_csv
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, to_json
from hangarplan.common.statistics import interval
from hangarplan.line.reports.page import render
from hangarplan.line.reports.trial_charts import cost_chart, days_early_charts
from hangarplan.line.reports.trial_verdict import BOUND, real_policies, trial_sentences
from hangarplan.line.reports.words import clock

COLUMNS = (
    "path",
    "policy",
    "aog",
    "expired_percent",
    "cost",
    "bound",
    "outsourced_hours",
    "seconds_per_day",
    "slowest_day_seconds",
    "timed_out_days",
)


def trial_files(summary: dict[str, Any], rows: list[dict[str, Any]]) -> dict[str, bytes]:
    compared = bool(summary["paths"] and real_policies(summary))
    report = render(
        "line_trial.html",
        summary=summary,
        experiment=summary["experiment"],
        verdict=trial_sentences(summary),
        bound_name=BOUND,
        margins={name: _margins(rows, name) for name in summary["policies"]},
        cost_chart=cost_chart(summary) if compared else None,
        days_early=days_early_charts(summary) if compared else {},
        distributions=_distributions(summary["experiment"]["distributions"]),
    )
    return {
        "paths.csv": to_csv(COLUMNS, ([row[name] for name in COLUMNS] for row in rows)).encode(),
        REPORT_FILE: report.encode(),
        SUMMARY_FILE: to_json(summary).encode(),
    }


def _margins(rows: list[dict[str, Any]], policy: str) -> dict[str, float | None]:
    """Half the 95% interval, of the means that the summary gives none for."""
    margins = {}
    for name in ("aog", "expired_percent", "outsourced_hours"):
        ends = interval([r[name] for r in rows if r["policy"] == policy and r[name] is not None])
        margins[name] = (ends[1] - ends[0]) / 2 if ends else None
    return margins


def _distributions(given: dict[str, Any]) -> dict[str, list[tuple[str, float]]]:
    """By title: each value in words, and its share."""
    tables = {
        f"Hours of {skill} in a task": [(f"{hours:g}", share) for hours, share in _shares(weights)]
        for skill, weights in given["task_hours"].items()
    }
    for title, name in (("Arrival", "arrivals"), ("Departure", "departures")):
        tables[title] = [(clock(round(60 * hour)), share) for hour, share in _shares(given[name])]
    return tables


def _shares(weights: dict[str, float]) -> list[tuple[float, float]]:
    total = sum(weights.values())
    return sorted((float(value), weight / total) for value, weight in weights.items())
