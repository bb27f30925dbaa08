"""A simulation's folder: the results, and all that is needed to make them again."""

from hangarplan.common.csv_text import to_csv
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, to_json
from hangarplan.operations.comparison.charts import mean_charts, slot_histograms
from hangarplan.operations.comparison.report import (
    FIGURES,
    FORMAT_VERSION,
    Comparison,
    comparison_verdict,
    is_significant,
    mean_rows,
)
from hangarplan.reports import tables
from hangarplan.reports.pages import render
from hangarplan.reports.records import Copy
from hangarplan.version import __version__
from robustness.figures import CONFIDENCE


def comparison_files(comparison: Comparison) -> dict[str, bytes]:
    loaded, rows = comparison.loaded, comparison.rows
    copies = {role: Copy.of(source, role) for role, source in loaded.files.sources.items()}
    record = {
        "format_version": FORMAT_VERSION,
        "hangarplan_version": __version__,
        "name": loaded.name,
        "inputs": {role: copy.model_dump() for role, copy in copies.items()},
        "case": loaded.settings.model_dump(mode="json"),
    }
    texts = {
        REPORT_FILE: comparison_report(comparison),
        SUMMARY_FILE: to_json(comparison.summary),
        "paths.csv": to_csv(list(rows[0]), (list(row.values()) for row in rows)),
        "simulation.json": to_json(record),
    }
    if comparison.plan:
        texts["plan.csv"] = tables.schedule_csv(comparison.plan.checks)
    inputs = {copies[role].file: source.content for role, source in loaded.files.sources.items()}
    return inputs | {name: text.encode() for name, text in texts.items()}


def comparison_report(comparison: Comparison) -> str:
    return render(
        __package__,
        "comparison.html",
        loaded=comparison.loaded,
        calendar=comparison.loaded.problem.calendar,
        summary=comparison.summary,
        plan=comparison.plan,
        verdict=comparison_verdict(comparison),
        figures=FIGURES,
        mean_rows=mean_rows(comparison),
        mean_charts=mean_charts(comparison),
        histograms=slot_histograms(comparison),
        is_significant=is_significant,
        confidence=CONFIDENCE,
    )
