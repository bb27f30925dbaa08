"""From a table of checks, ours or a planner's own, to start days by aircraft."""

import re
from collections import Counter
from datetime import date
from typing import NamedTuple

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.labels import kind_of, label_of, read_kind, states_cycle
from hangarplan.inputs.limits import MAX_CHECKS
from hangarplan.inputs.reading.book import Noted, TableBook
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.lookalikes import Missing, refuse_lookalikes
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import TAIL_NAMES, Tails
from simulator.problem import Problem
from simulator.schedule import ACheck

OTHER_NAMES = {
    "tail": TAIL_NAMES,
    "check": ["check type", "type of check", "kind"],
    "start": ["start date", "check start", "planned start", "begin", "date in"],
}
# One aircraft may have this many A- and B-checks, which is two a week for 15 years.
_MOST_A_CHECKS = 1_600
# The largest fleet has fewer checks than this in the longest horizon.
_MOST_ROWS = 500_000
# A cell that begins with one of these words may tell a light check from a heavy one.
_WORDS_FOR_KINDS = ("heavy", "light", "base", "line", "major", "minor")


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


class _CheckCounts:
    """Refuses more checks than an aircraft can have, as scoring them would exhaust the memory."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._counts = Counter[tuple[str, bool]]()

    def add(self, tail: str, kind: str) -> None:
        is_heavy = kind in "CD"
        self._counts[tail, is_heavy] += 1
        most = MAX_CHECKS if is_heavy else _MOST_A_CHECKS
        if self._counts[tail, is_heavy] > most:
            checks = "heavy checks" if is_heavy else "A- and B-checks"
            raise self._sheet.error(
                f"{tail} has more than {most:,} {checks}, which is the most for one aircraft; "
                "give one row for each check, and not for each of its days or tasks"
            )


def read_schedule(source: Source, problem: Problem) -> ListedChecks:
    """Read a schedule that is to be scored. Checks after the horizon are left out, with a note.

    A start that breaks a rule, such as one before day 0 or on a Sunday, is returned as it is.
    """
    calendar = problem.calendar
    tails = Tails(aircraft.tail for aircraft in problem.fleet)
    table = _read_table(source, tails)
    starts: list[list[int]] = [[] for _ in problem.fleet]
    light: list[list[ACheck]] = [[] for _ in problem.fleet]
    left_out = []
    counts = _CheckCounts(table.sheet)
    faults = Faults()
    for row in table:
        errors_before = faults.count
        with faults.gathered():
            aircraft = tails.position(row["tail"])
        with faults.gathered():
            kind = _kind(row)
        with faults.gathered():
            day = calendar.day_of(row["start"].day())
        if faults.count > errors_before:
            continue
        counts.add(tails.names[aircraft], kind)
        if day >= calendar.horizon:
            left_out.append(str(row.index + 1))
        elif kind in "CD":
            starts[aircraft].append(day)
        else:
            light[aircraft].append(ACheck(day, kind == "B"))
    faults.raise_any()

    notes = table.notes
    if "check" not in table and not all(map(_kind_in_label, table)):
        which = "a row with no kind in its label" if "label" in table else "every row"
        notes.append(
            warning(f"{source.name} has no column check, so {which} counts as a heavy check.")
        )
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
    table = _read_table(source, tails)
    entries = []
    faults = Faults()
    for row in table:
        with faults.gathered():
            tail = row["tail"].text("a tail")
            aircraft = tails.find(tail)
            tail = tail.removeprefix("'") if aircraft is None else tails.names[aircraft]
            kind = _kind(row)
            # Without its cycle, a label could be matched to the wrong check.
            has_label = "label" in row and states_cycle(row["label"])
            label = label_of(row["label"]) if has_label else None
            entries.append(Entry(tail, kind, str(label) if label else None, row["start"].day()))
    faults.raise_any()
    counts = _CheckCounts(table.sheet)
    for entry in entries:
        counts.add(entry.tail, entry.check)
    if entries and not {entry.tail for entry in entries} & set(tails.names):
        raise InputError(f"{source.name}: none of its tails is in the fleet")
    return entries, table.notes


def _read_table(source: Source, tails: Tails) -> Table:
    def find(sheet: Sheet) -> Table:
        return Table(
            sheet,
            ["tail", "start"],
            optional=["check", "label"],
            other_names=OTHER_NAMES,
            known=tails.names,
        )

    book = TableBook.of_file(source, "schedule", tails.names)
    table = book.required_table("schedule", find, may_be_empty=True, noted=Noted.NOTHING)
    if len(table.rows) > _MOST_ROWS:
        raise table.sheet.error(f"it has {len(table.rows):,} rows; the most is {_MOST_ROWS:,}")
    if "check" not in table:
        kind = Missing(
            "check",
            "every row would count as a heavy check",
            words=("kind", "event", "package", "inspection"),
            fits=_could_be_kind,
        )
        refuse_lookalikes(table, [kind])
    return table


def _could_be_kind(cell: Cell) -> bool:
    text = folded(as_text(cell.value))
    names_a_check = re.search(r"\b\d*[a-d]\d*[ -]?(?:check|chk)|^[a-d]\d\d?\b", text)
    return bool(kind_of(cell) or names_a_check or text.startswith(_WORDS_FOR_KINDS))


def _kind_in_label(row: Row) -> str | None:
    return kind_of(row["label"]) if "label" in row else None


def _kind(row: Row) -> str:
    """Return a row's kind of check, with which a label such as A04 must agree."""
    in_label = _kind_in_label(row)
    if "check" not in row:
        return in_label or "C"
    kind = read_kind(row["check"])
    if in_label and (in_label in "CD") != (kind in "CD"):
        check = row["check"]
        label = row["label"]
        raise label.error(f"{label.shown} contradicts {check.shown} in column {check.header}")
    return kind
