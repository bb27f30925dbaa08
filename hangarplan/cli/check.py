"""The command `check`."""

import sys
from collections.abc import Sequence
from dataclasses import asdict
from datetime import date
from json import dumps
from typing import TYPE_CHECKING, Annotated, Literal

from rich import box
from rich.table import Table
from typer import Exit, Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output import console
from hangarplan.cli.output.progress import progress_display
from hangarplan.common.wording import counted, listed

if TYPE_CHECKING:
    from hangarplan import Review
    from hangarplan.inputs.reading.readings import TableReading
    from hangarplan.planning.validation.demand import Season
    from hangarplan.planning.validation.due import DueCheck

# The command exits with this status if the input has errors, as any command does on bad input.
HAS_ERRORS = 2


@options.with_case_flags
def check(
    input_file: options.Input,
    flags: options.CaseFlags,
    json: Annotated[bool, Option("--json", help="Print the review as JSON.")] = False,
) -> None:
    """List an input's errors, its warnings, how its columns were read, and what falls due when."""
    with progress_display():
        review = hangarplan.check(input_file, **flags)
    if json:
        sys.stdout.write(dumps(asdict(review), indent=2, default=date.isoformat) + "\n")
    else:
        _show_review(review)
    if review.errors:
        raise Exit(HAS_ERRORS)


def _show_review(review: "Review") -> None:
    if review.errors:
        from hangarplan.planning.validation.repeats import without_repeats

        _show_list(counted(len(review.errors), "error"), without_repeats(review.errors))
        console.out.print("Mend the errors to see the warnings and the due list.")
        return
    grave = review.can_make_late
    warnings = counted(len(grave), "warning") if grave else "no warnings"
    console.out.print(f"No errors, {warnings}", style="bold")
    console.show_notes(review.warnings)
    console.out.print()
    if overdue := [_overdue_line(row) for row in review.due if row.overdue_by]:
        _show_list("Overdue", overdue)
    for reading in review.readings:
        _show_reading(reading)
    if review.due:
        _show_due(review.due)
    else:
        console.out.print("Nothing falls due in the horizon.\n", style="bold")
    _show_demand(review.demand)


def _overdue_line(row: "DueCheck") -> str:
    from simulator.due import Limit

    amounts = []
    for limit, amount in row.overdue_by.items():
        unit = "DY of the D-check limit" if limit == Limit.D.label else limit
        amounts.append(f"{amount:,g} {unit}")
    return f"{row.tail}, by {' and '.join(amounts)}"


def _show_reading(reading: "TableReading") -> None:
    table = _new_table()
    for title in ("Column", "Read as", "Unit", "Sample"):
        table.add_column(title, overflow="fold")
    for column in reading.columns:
        table.add_row(column.header, column.name, column.unit or "", column.sample)
    console.out.print(f"Columns of {reading.place}", style="bold", soft_wrap=True)
    console.out.print(table)
    for title, headers in (("Not read", reading.unread), ("Ignored", reading.ignored)):
        if headers:
            console.out.print(f"{title}: {listed(headers, len(headers))}.", soft_wrap=True)
    console.out.print()


def _show_due(due: Sequence["DueCheck"]) -> None:
    from hangarplan.planning.limits import OWN_LIMITS

    units = [limit.label for limit in OWN_LIMITS]
    table = _new_table()
    # In a narrow terminal only the tail is wrapped.
    table.add_column("Tail", overflow="fold")
    _add_columns(table, ["Check", "Due", "Limit", "Last open"], "left")
    _add_columns(table, units, "right")
    for row in due:
        left = [f"{row.left[unit]:,.0f}" if unit in row.left else "" for unit in units]
        table.add_row(
            row.tail,
            f"{row.check} {row.label}" if row.label else row.check,
            f"{row.due}*" if row.in_closed_period else str(row.due),
            row.binding_limit or "",
            _last_open(row),
            *left,
        )
    console.out.print("Due, if each check is done on its due day", style="bold")
    console.out.print(table)
    if any(row.in_closed_period for row in due):
        console.out.print("* In a closed period.")
    console.out.print("C 2.1: the second check of the first cycle of the programme.")
    console.out.print("Limit: the first reached, of days (DY), flight hours (FH) and cycles (FC).")
    console.out.print("Last open: the last working day with a hangar, if that is not the due day.")
    console.out.print("DY, FH and FC: left of the C-check limits now.\n")


def _last_open(row: "DueCheck") -> str:
    # A phase-out has no working days, and needs no hangar.
    if not row.working_days or row.last_open_day == row.due:
        return ""
    return str(row.last_open_day or "none")


def _show_demand(seasons: Sequence["Season"]) -> None:
    table = _new_table()
    _add_columns(table, ["From", "To"], "left")
    _add_columns(table, ["Checks", "Needed", "On offer", "Load", "Balance"], "right")
    for season in seasons:
        table.add_row(
            str(season.first),
            str(season.last),
            f"{season.checks:,}",
            f"{season.needed:,}",
            f"{season.offered:,}",
            f"{season.needed / season.offered:.0%}" if season.offered else "",
            f"{season.balance:+,}",
        )
    console.out.print("Hangar-days by season", style="bold")
    console.out.print(table)
    console.out.print("A check due in a closed period counts to the season before it.")
    console.out.print("Load: above 100%, checks must come forward.")
    console.out.print("Balance: on offer less needed, so far.")


def _show_list(title: str, items: Sequence[str]) -> None:
    console.out.print(title, style="bold")
    for item in items:
        # The terminal is left to wrap a long line, so that a search finds a message whole.
        console.out.print(f"- {item}", soft_wrap=True)
    console.out.print()


def _new_table() -> Table:
    return Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)


def _add_columns(table: Table, titles: Sequence[str], justify: Literal["left", "right"]) -> None:
    for title in titles:
        table.add_column(title, justify=justify, overflow="fold", no_wrap=True)
