"""What the commands print. Results go to standard output, and progress to standard error."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from rich import box
from rich import progress as bars
from rich.console import Console
from rich.table import Table

from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.wording import STRESSES, held, percent, target

if TYPE_CHECKING:
    from hangarplan import Result, Sweep
    from hangarplan.scoring.revision import Change
    from hangarplan.scoring.run import Run
    from hangarplan.scoring.summary import RunSummary

# No markup: a tail such as [bold] is text.
out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True)

_LOG_SECONDS = 5
_NOMINAL = "All as expected"
_RISKS_SHOWN, _A_CHECKS_SHOWN, _LINES_SHOWN = 5, 10, 20


@contextmanager
def progress() -> Iterator[Watcher]:
    """A live bar on a terminal; in a log, a line now and then."""
    if not err.is_terminal:
        yield _logger()
        return
    text = bars.TextColumn("{task.description}", markup=False)
    columns = bars.SpinnerColumn(), text, bars.BarColumn(), bars.TimeElapsedColumn()
    with bars.Progress(*columns, console=err, transient=True) as bar:
        task = bar.add_task("Reading", total=1)
        yield lambda now: bar.update(
            task, description=_describe(now), completed=min(now.done or 0, 0.999)
        )


def _logger() -> Watcher:
    stage, logged = "", 0.0

    def log(now: Progress) -> None:
        nonlocal stage, logged
        if now.stage != stage or time.monotonic() - logged >= _LOG_SECONDS:
            stage, logged = now.stage, time.monotonic()
            err.print(_describe(now), soft_wrap=True)

    return log


def _describe(now: Progress) -> str:
    done = f", {now.done:.0%}" if now.done else ""
    return now.stage + done + ("" if now.best_cost is None else f", best {now.best_cost:,.0f}")


def show_result(result: "Result") -> None:
    from hangarplan.planning.result import outcome_of
    from hangarplan.reports.a_checks import action_lists
    from hangarplan.scoring.run import Unscored

    run = outcome_of(result)
    out.print(result.verdict, style="bold")
    for rule in run.summary.broken_rules + run.summary.breaches:
        out.print(f"  {rule}", soft_wrap=True)
    if isinstance(run, Unscored):
        show_notes(run.summary.notes)
        return
    summary = run.summary
    show_changes(run.changes)
    if run.lists_a_checks:
        _show_a_checks(run)
    _show_figures(summary, with_nominal=not run.lists_a_checks)
    if summary.sampled and (risks := summary.sampled.robustness.risks):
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
        show_table(("Most at risk", "Check", "Start", "Late", "Extra slot"), rows)
    for heading, lines in action_lists(run).items():
        out.print(f"{heading}:", style="bold")
        for line in lines[:_LINES_SHOWN]:
            out.print(f"  {line}", soft_wrap=True)
        if lines[_LINES_SHOWN:]:
            out.print(f"  And {len(lines) - _LINES_SHOWN:,} more, in a run folder's report.")
    show_notes(summary.notes)
    show_saved(result.folder)


def show_json(content: object) -> None:
    from hangarplan.common.folders import to_json

    sys.stdout.write(to_json(content))


def show_notes(notes: Sequence[str], console: Console = out) -> None:
    for note in notes:
        console.print(f"Note: {note}", soft_wrap=True)


def show_saved(folder: Path | None, console: Console = out) -> None:
    if folder:
        console.print(f"Saved in {folder}. Open {folder / 'report.html'}", soft_wrap=True)


def show_changes(changes: list["Change"]) -> None:
    for change in sorted(changes, key=lambda change: not change.is_heavy)[:_LINES_SHOWN]:
        was, now = change.old_start, change.new_start
        days = f"{was} to {now}" if was and now else f"{change.kind}, {was or now}"
        out.print(f"  {change.tail} {change.label}, {days}: {change.reason}", soft_wrap=True)
    if changes[_LINES_SHOWN:]:
        out.print(f"  And {len(changes) - _LINES_SHOWN:,} more, in changes.csv.")


def _show_a_checks(run: "Run") -> None:
    from hangarplan.reports.a_checks import coming_and_later, remarks

    if coming := coming_and_later(run)[0][:_A_CHECKS_SHOWN]:
        rows = [
            (c.tail, c.check, str(c.start), str(c.due or ""), f"{c.unused_fh:,.0f}", remarks(c))
            for c in coming
        ]
        show_table(("Next A-checks", "Check", "Start", "Due", "FH left", ""), rows)
    nominal = run.summary.nominal
    values = [nominal.late_days, nominal.extra_slots, run.summary.a_extra_slots, nominal.cost]
    row = [_NOMINAL, *(f"{value:,.0f}" for value in values)]
    show_table(
        ("All checks", "Late days", "Extra hangar slots", "Extra A slots", "Cost, FH"), [row]
    )


def _show_figures(summary: "RunSummary", *, with_nominal: bool) -> None:
    cases = {_NOMINAL: summary.nominal} if with_nominal else {}
    if summary.sampled:
        cases["Fresh scenarios"] = summary.sampled.random
        cases |= {STRESSES[name]: figures for name, figures in summary.sampled.stress.items()}
    rows = [
        (
            name,
            held(figures.p_clean, summary.assumed_spread and name != _NOMINAL),
            f"{figures.late_days:,.2f}",
            f"{figures.extra_slots:,.2f}",
            f"{figures.cost:,.0f}",
        )
        for name, figures in cases.items()
    ]
    if rows:
        title = "" if with_nominal else "Heavy plan alone"
        show_table((title, "Holds", "Late days", "Extra slots", "Cost, FH"), rows)
        out.print("Cost is the flight hours left unused, plus the prices of late days and slots.")


def show_sweep(sweep: "Sweep") -> None:
    from hangarplan.studies.sweep.sweep import by_scenario_size

    if sweep._rows:
        sizes = [
            (str(size), f"{hours:,.0f}", f"{violations:,.2f}")
            for size, hours, violations in by_scenario_size(sweep._rows)
        ]
        if sizes:
            show_table(("Scenario size", "Mean FH", "Violations"), sizes)
        out.print("Settings that no other beats on both flight hours and violations:")
        rows = [
            (
                str(row.alpha),
                str(row.scenario_size),
                f"{row.population}, {row.crossover_rate}, {row.mutation_rate}",
                target(row.reliability) if row.reliability else "",
                str(row.heavy_checks),
                f"{row.heavy_mean_fh:,.0f}",
                f"{row.violations:,.2f}",
                percent(row.p_clean),
            )
            for row in sorted(sweep._rows, key=lambda row: row.violations)
            if row.unbeaten
        ]
        show_table(("Alpha", "Size", "Rates", "Asked", "Checks", "FH", "Violations", "Holds"), rows)
        show_saved(sweep.folder)
    if sweep.missing:
        again = f"run the same command with --out {sweep.folder}"
        out.print(f"Points not done: {sweep.missing}. To resume, {again}", soft_wrap=True)


def show_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    table = Table(box=box.SIMPLE_HEAD)
    for n, name in enumerate(header):
        table.add_column(name, justify="right" if n else "left", overflow="fold")
    for row in rows:
        table.add_row(*row)
    out.print(table)
