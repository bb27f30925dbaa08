"""Printing a run: its verdict, changes, figures and risks.

The engine is imported inside the functions, so that `--help` answers at once.
"""

from typing import TYPE_CHECKING

from hangarplan.cli.output.console import out, show_notes, show_saved, show_warnings
from hangarplan.cli.output.tables import show_table
from hangarplan.common.notes import Rank, rank_of
from hangarplan.common.wording import STRESSES, percent, share_that_holds

if TYPE_CHECKING:
    from hangarplan import Result
    from hangarplan.scoring.revision import Change
    from hangarplan.scoring.run import Run
    from hangarplan.scoring.summary import RunSummary

_NOMINAL = "All as expected"
# The terminal shows only the first rows of each list. The run folder has them all.
_RISKS_SHOWN = 5
_A_CHECKS_SHOWN = 10
_LINES_SHOWN = 20


def show_result(result: "Result") -> None:
    """Print a result. One that has no score shows only the rules that it breaks, and its notes."""
    from hangarplan.planning.result import outcome_of
    from hangarplan.reports.verdict import verdict, warnings_beside_verdict
    from hangarplan.scoring.run import Unscored

    run = outcome_of(result)
    out.print(" ".join(verdict(run)), style="bold")
    for rule in run.summary.broken_rules + run.summary.breaches:
        out.print(f"  {rule}", soft_wrap=True)
    show_warnings(warnings_beside_verdict(run))
    other_notes = [note for note in run.summary.notes if rank_of(note) is not Rank.WARNING]
    if isinstance(run, Unscored):
        show_notes(other_notes)
        return
    show_changes(run.changes)
    if run.lists_a_checks:
        _show_next_a_checks(run)
        _show_figures_of_all_checks(run.summary)
    _show_heavy_figures(run.summary, with_nominal=not run.lists_a_checks)
    _show_risks(run.summary)
    _show_action_lists(run)
    show_notes(other_notes)
    show_saved(result.folder)


def show_changes(changes: list["Change"]) -> None:
    """Print the first changes between two plans, with the heavy checks before the A-checks."""
    for change in sorted(changes, key=lambda change: not change.is_heavy)[:_LINES_SHOWN]:
        if change.old_start and change.new_start:
            days = f"{change.old_start} to {change.new_start}"
        else:
            days = f"{change.kind}, {change.old_start or change.new_start}"
        out.print(f"  {change.tail} {change.label}, {days}: {change.reason}", soft_wrap=True)
    if len(changes) > _LINES_SHOWN:
        out.print(f"  And {len(changes) - _LINES_SHOWN:,} more, in changes.csv.")


def _show_next_a_checks(run: "Run") -> None:
    from hangarplan.reports.a_checks import coming_and_later, remarks

    coming, _ = coming_and_later(run)
    rows = [
        (
            check.tail,
            check.check,
            str(check.start),
            str(check.due or ""),
            f"{check.unused_fh:,.0f}",
            remarks(check),
        )
        for check in coming[:_A_CHECKS_SHOWN]
    ]
    if rows:
        show_table(("Next A-checks", "Check", "Start", "Due", "FH left", ""), rows)


def _show_figures_of_all_checks(summary: "RunSummary") -> None:
    nominal = summary.nominal
    values = [nominal.late_days, nominal.extra_slots, summary.a_extra_slots, nominal.cost]
    header = ("All checks", "Late days", "Extra hangar slots", "Extra A slots", "Cost, FH")
    show_table(header, [[_NOMINAL, *(f"{value:,.0f}" for value in values)]])


def _show_heavy_figures(summary: "RunSummary", *, with_nominal: bool) -> None:
    cases = {_NOMINAL: summary.nominal} if with_nominal else {}
    if summary.sampled:
        cases["Fresh scenarios"] = summary.sampled.random
        cases |= {STRESSES[name]: figures for name, figures in summary.sampled.stress.items()}
    rows = [
        (
            title,
            share_that_holds(
                figures.p_clean, summary.assumed_spread and figures is not summary.nominal
            ),
            f"{figures.late_days:,.2f}",
            f"{figures.extra_slots:,.2f}",
            f"{figures.cost:,.0f}",
        )
        for title, figures in cases.items()
    ]
    if rows:
        heading = "" if with_nominal else "Heavy plan alone"
        show_table((heading, "Holds", "Late days", "Extra slots", "Cost, FH"), rows)
        out.print("Cost is the flight hours left unused, plus the prices of late days and slots.")


def _show_risks(summary: "RunSummary") -> None:
    risks = summary.sampled.robustness.risks if summary.sampled else []
    rows = [
        (
            risk.tail,
            risk.label or "",
            str(risk.start or "not listed"),
            percent(risk.p_late),
            percent(risk.p_extra_slot),
        )
        for risk in risks[:_RISKS_SHOWN]
    ]
    if rows:
        show_table(("Most at risk", "Check", "Start", "Late", "Extra slot"), rows)


def _show_action_lists(run: "Run") -> None:
    from hangarplan.reports.a_checks import action_lists

    for heading, lines in action_lists(run).items():
        out.print(f"{heading}:", style="bold")
        for line in lines[:_LINES_SHOWN]:
            out.print(f"  {line}", soft_wrap=True)
        if len(lines) > _LINES_SHOWN:
            out.print(f"  And {len(lines) - _LINES_SHOWN:,} more, in a run folder's report.")
