"""The folder that `diff` writes."""

from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, to_json
from hangarplan.reports.tables import changes_csv
from hangarplan.reports.verdict_changes import change_words
from hangarplan.scoring.revision import CHANGES_FILE, Change, OldPlan
from hangarplan.scoring.run import Run, Summary

FORMAT_VERSION = 1
FIGURES = {
    "status_date": "Status date",
    "end": "Horizon ends",
    "heavy_checks": "Heavy checks",
    "heavy_mean_fh": "Mean FH",
    "late_days": "Late days",
    "extra_slots": "Extra slots",
    "cost": "Cost, FH",
    "p_clean": "Holds",
}


def difference_summary(
    plan: OldPlan,
    old: Run | None,
    new: Run,
    counts: Summary,
    changes: list[Change],
    notes: list[str],
) -> Summary:
    rows = [
        vars(change)
        | {name: day and day.isoformat() for name, day in vars(change).items() if "start" in name}
        for change in changes
    ]
    return {
        "format_version": FORMAT_VERSION,
        "previous": plan.name,
        **counts,
        "old": _figures(old) if old else None,
        "new": _figures(new),
        "changes": rows,
        "notes": notes,
    }


def _figures(run: Run) -> Summary:
    """Each is of its own input and horizon."""
    calendar = run.loaded.problem.calendar
    figures = {name: run.summary["nominal"].get(name) for name in FIGURES}
    return figures | {
        "status_date": calendar.begin.isoformat(),
        "end": calendar.end.isoformat(),
        "p_clean": run.heavy.summary.get("random", {}).get("p_clean"),
    }


def figure_rows(summary: Summary) -> list[list[str]]:
    def text(name: str, figures: Summary | None) -> str:
        value = figures[name] if figures else None
        if value is None or isinstance(value, str):
            return value or "–"
        return f"{value:.1%}" if name == "p_clean" else f"{value:,.0f}"

    return [
        [title, text(name, summary["old"]), text(name, summary["new"])]
        for name, title in FIGURES.items()
    ]


def difference_files(
    plan: OldPlan, run: Run, changes: list[Change], summary: Summary
) -> dict[str, bytes]:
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
        changes=changes,
        pictures=changes_chart(plan, run, changes),
    )
    texts = {
        CHANGES_FILE: changes_csv(changes),
        SUMMARY_FILE: to_json(summary),
        REPORT_FILE: report,
    }
    return {name: text.encode() for name, text in texts.items()}
