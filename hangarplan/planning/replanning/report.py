"""The summary and the folder that `diff` writes."""

from datetime import date

from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, Files, to_json
from hangarplan.common.summary import Summary
from hangarplan.reports.run_tables import changes_csv
from hangarplan.reports.verdict_changes import change_words
from hangarplan.scoring.revision import CHANGES_FILE, Change, OldPlan
from hangarplan.scoring.run import Run
from hangarplan.scoring.summary import ChangeCounts

# This is the version of the folder that `diff` writes.
FORMAT_VERSION = 1
# The table of figures shows this where a plan has none.
_NO_VALUE = "–"


class PlanFigures(Summary):
    """The key figures of one of two plans, each on its own input and horizon."""

    status_date: date
    end: date
    heavy_checks: int
    heavy_mean_fh: float
    late_days: float
    extra_slots: float
    cost: float
    p_clean: float | None

    @classmethod
    def of(cls, run: Run) -> "PlanFigures":
        """Take a run's nominal figures, and its reliability."""
        nominal = run.summary.nominal
        return cls(
            status_date=run.loaded.start,
            end=run.loaded.end,
            heavy_checks=nominal.heavy_checks,
            heavy_mean_fh=nominal.heavy_mean_fh,
            late_days=nominal.late_days,
            extra_slots=nominal.extra_slots,
            cost=nominal.cost,
            p_clean=run.summary.p_clean,
        )


class _Heading(Summary):
    """The keys that come first in summary.json, before the counts."""

    format_version: int = FORMAT_VERSION
    previous: str  # the old plan's name


class DifferenceSummary(ChangeCounts, _Heading):
    """What changed between two plans."""

    old: PlanFigures | None  # It is None if the old plan is a bare schedule.
    new: PlanFigures
    changes: list[Change]
    notes: list[str]


def figure_rows(summary: DifferenceSummary) -> list[list[str]]:
    """Return a row for each key figure: its title, its old value and its new one."""
    old = _cells(summary.old) if summary.old else {}
    new = _cells(summary.new)
    return [[title, old.get(title, _NO_VALUE), value] for title, value in new.items()]


def _cells(figures: PlanFigures) -> dict[str, str]:
    return {
        "Status date": figures.status_date.isoformat(),
        "Horizon ends": figures.end.isoformat(),
        "Heavy checks": f"{figures.heavy_checks:,}",
        "Mean FH": f"{figures.heavy_mean_fh:,.0f}",
        "Late days": f"{figures.late_days:,.0f}",
        "Extra slots": f"{figures.extra_slots:,.0f}",
        "Cost, FH": f"{figures.cost:,.0f}",
        "Holds": _NO_VALUE if figures.p_clean is None else f"{figures.p_clean:.1%}",
    }


def difference_files(plan: OldPlan, run: Run, summary: DifferenceSummary) -> Files:
    """Return the content of the folder, for the old plan and the new run."""
    from hangarplan.reports.changes_chart import changes_chart
    from hangarplan.reports.pages import render

    report = render(
        __package__,
        "difference.html",
        loaded=run.loaded,
        calendar=run.loaded.problem.calendar,
        summary=summary,
        verdict=change_words(summary),
        figures=figure_rows(summary),
        changes=summary.changes,
        pictures=changes_chart(plan, run, summary.changes),
    )
    return {
        CHANGES_FILE: changes_csv(summary.changes),
        SUMMARY_FILE: to_json(summary.as_dict()),
        REPORT_FILE: report,
    }
