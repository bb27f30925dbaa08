"""From a table of checks, ours or a planner's own, to start days by aircraft."""

from datetime import date
from typing import NamedTuple

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.labels import label_of, read_kind, states_cycle
from hangarplan.inputs.reading.book import Noted, TableBook
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.tails import TAIL_NAMES, Tails
from simulator.problem import Problem
from simulator.schedule import ACheck

OTHER_NAMES = {
    "tail": TAIL_NAMES,
    "check": ["check type", "type of check", "kind"],
    "start": ["start date", "check start", "planned start", "begin", "date in"],
}


class ListedChecks(NamedTuple):
    """The days on which a schedule starts checks, by aircraft and sorted."""

    start_days: list[list[int]]  # of heavy checks
    a_check_days: list[list[ACheck]]  # A- and B-checks
    notes: list[str]


class Entry(NamedTuple):
    """One row of an earlier plan. `check` is its kind: A, B, C or D."""

    tail: str
    check: str
    label: str | None
    start: date


def read_schedule(source: Source, problem: Problem) -> ListedChecks:
    """Read a schedule that is to be scored. Checks after the horizon are left out, with a note.

    A start that breaks a rule, such as one before day 0 or on a Sunday, is returned as it is.
    """
    calendar = problem.calendar
    tails = Tails(aircraft.tail for aircraft in problem.fleet)
    table = _read_table(source, tails, ["check"])
    starts: list[list[int]] = [[] for _ in problem.fleet]
    light: list[list[ACheck]] = [[] for _ in problem.fleet]
    left_out = []
    faults = Faults()
    for row in table:
        errors_before = faults.count
        with faults.gathered():
            aircraft = tails.position(row["tail"])
        with faults.gathered():
            kind = read_kind(row["check"]) if "check" in row else "C"
        with faults.gathered():
            day = calendar.day_of(row["start"].day())
        if faults.count > errors_before:
            continue
        if day >= calendar.horizon:
            left_out.append(str(row.index + 1))
        elif kind in "CD":
            starts[aircraft].append(day)
        else:
            light[aircraft].append(ACheck(day, kind == "B"))
    faults.raise_any()

    notes = table.notes
    if "check" not in table and table.rows:
        notes.append(f"{source.name} has no column check, so every row counts as a heavy check.")
    if left_out:
        notes.append(
            f"Checks that start after the horizon ends on {calendar.end} were left out: "
            f"{'row' if len(left_out) == 1 else 'rows'} "
            f"{listed(left_out, LONG_LIST)} of {source.name}."
        )
    return ListedChecks(list(map(sorted, starts)), list(map(sorted, light)), notes)


def read_earlier_plan(source: Source, problem: Problem) -> tuple[list[Entry], list[str]]:
    """Return the rows of an earlier plan, and notes on reading it.

    The plan may have any dates, and tails that have left the fleet since.
    """
    tails = Tails(aircraft.tail for aircraft in problem.fleet)
    table = _read_table(source, tails, ["check", "label"])
    entries = []
    faults = Faults()
    for row in table:
        with faults.gathered():
            tail = row["tail"].text("a tail")
            aircraft = tails.find(tail)
            tail = tail.removeprefix("'") if aircraft is None else tails.names[aircraft]
            kind = read_kind(row["check"]) if "check" in row else "C"
            # Without its cycle, a label could be matched to the wrong check.
            has_label = "label" in row and states_cycle(row["label"])
            label = label_of(row["label"]) if has_label else None
            entries.append(Entry(tail, kind, str(label) if label else None, row["start"].day()))
    faults.raise_any()
    if entries and not {entry.tail for entry in entries} & set(tails.names):
        raise InputError(f"{source.name}: none of its tails is in the fleet")
    return entries, table.notes


def _read_table(source: Source, tails: Tails, optional: list[str]) -> Table:
    def find(sheet: Sheet) -> Table:
        return Table(
            sheet, ["tail", "start"], optional=optional, other_names=OTHER_NAMES, known=tails.names
        )

    book = TableBook.of_file(source, "schedule", tails.names)
    return book.required_table("schedule", find, may_be_empty=True, noted=Noted.NOTHING)
