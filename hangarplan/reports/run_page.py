"""The reports, each one offline file. A section is a template of its own, under templates/."""

from hangarplan.reports.a_checks import (
    a_slots_to_buy,
    action_lists,
    coming_and_later,
    firm_until,
    remarks,
)
from hangarplan.reports.a_slot_chart import a_slot_chart
from hangarplan.reports.aircraft_gantt import aircraft_gantt
from hangarplan.reports.changes_chart import changes_chart
from hangarplan.reports.convergence import convergence
from hangarplan.reports.hangar_gantt import hangar_gantt
from hangarplan.reports.histograms import hours_at_check, risk_histogram
from hangarplan.reports.pages import render
from hangarplan.reports.verdict import (
    BOUNDLESS_METHODS,
    slot_name,
    verdict,
    warnings_beside_verdict,
)
from hangarplan.scoring.nominal import AFTER_HORIZON_DAYS
from hangarplan.scoring.run import Run
from robustness.figures import CONFIDENCE


def run_report(run: Run) -> str:
    """Return the page of a run."""
    return render(
        __package__,
        "run.html",
        loaded=run.loaded,
        calendar=run.loaded.problem.calendar,
        run=run,
        summary=run.summary,
        sampled=run.summary.sampled,
        both=run.lists_a_checks,
        slot=slot_name(run),
        actions=action_lists(run),
        boundless_methods=BOUNDLESS_METHODS,
        a_slot_chart=a_slot_chart,
        a_slots_to_buy=a_slots_to_buy,
        coming_and_later=coming_and_later,
        firm_until=firm_until,
        remarks=remarks,
        verdict=verdict(run),
        warnings=warnings_beside_verdict(run),
        warnings_shown=True,
        changes=run.changes,
        pictures=changes_chart(run.revision.previous, run, run.changes) if run.revision else [],
        aircraft_gantt=aircraft_gantt,
        hangar_gantt=hangar_gantt,
        hours_by_limit=hours_at_check(run),
        risk_histogram=risk_histogram,
        convergence=convergence,
        after_horizon_days=AFTER_HORIZON_DAYS,
        confidence=CONFIDENCE,
    )
