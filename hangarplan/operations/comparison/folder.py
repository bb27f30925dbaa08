"""A simulation's folder: the results, and all that is needed to make them again."""

from dataclasses import asdict

from hangarplan.common.csv_text import to_csv
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, Files, to_json
from hangarplan.common.settings import CaseSettings
from hangarplan.common.summary import Summary
from hangarplan.operations.comparison.charts import mean_charts, slot_histograms
from hangarplan.operations.comparison.summary import FORMAT_VERSION, Comparison
from hangarplan.operations.comparison.tables import FIGURES, PATH_COLUMNS, mean_rows, path_rows
from hangarplan.operations.comparison.verdict import comparison_verdict
from hangarplan.reports.pages import render
from hangarplan.reports.records import Copy, copies_of
from hangarplan.reports.run_tables import schedule_csv
from hangarplan.version import __version__
from robustness.figures import CONFIDENCE


class _SimulationRecord(Summary):
    """The content of simulation.json: the input, and the flags with which it was read."""

    format_version: int = FORMAT_VERSION
    hangarplan_version: str = __version__
    name: str
    inputs: dict[str, Copy]  # by role
    case: CaseSettings


def comparison_files(comparison: Comparison) -> Files:
    """Return the content of a simulation's folder."""
    loaded = comparison.loaded
    inputs, input_files = copies_of(loaded.files.sources)
    record = _SimulationRecord(name=loaded.name, inputs=inputs, case=loaded.settings)
    files: dict[str, bytes | str] = {
        **input_files,
        REPORT_FILE: _comparison_report(comparison),
        SUMMARY_FILE: to_json(comparison.summary.as_dict()),
        "paths.csv": to_csv(PATH_COLUMNS, path_rows(comparison)),
        "simulation.json": to_json(record.as_dict()),
    }
    if comparison.plan:
        files["plan.csv"] = schedule_csv(comparison.plan.checks)
    return files


def _comparison_report(comparison: Comparison) -> str:
    return render(
        __package__,
        "comparison.html",
        loaded=comparison.loaded,
        calendar=comparison.loaded.problem.calendar,
        summary=comparison.summary,
        parameters=asdict(comparison.summary.parameters),
        plan=comparison.plan,
        verdict=comparison_verdict(comparison.summary),
        figures=FIGURES,
        mean_rows=mean_rows(comparison),
        mean_charts=mean_charts(comparison),
        histograms=slot_histograms(comparison),
        confidence=CONFIDENCE,
    )
