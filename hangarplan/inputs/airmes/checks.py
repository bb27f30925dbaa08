"""The sheets of an AIRMES workbook about heavy checks: those to come, and past lengths."""

from collections import defaultdict
from itertools import zip_longest
from typing import NamedTuple

from hangarplan.inputs.labels import kind_of, label_of, read_kind, read_labels
from hangarplan.inputs.project import values
from hangarplan.inputs.project.fleet_tables import ComingCheckRow, LengthsRow
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import Row
from hangarplan.inputs.reading.words import folded


class _HistoryRow(NamedTuple):
    """The cells of a row of the sheet STOCHASTIC, which has no header."""

    types: Cell
    kind: Cell
    label: Cell
    lengths: list[Cell]


def read_coming_checks(
    tail: str, last_label: Cell | None, code_row: Row | None, length_row: Row | None
) -> tuple[list[ComingCheckRow], int | None]:
    """Return an aircraft's listed checks, and how many are left if it phases out.

    The rows are the aircraft's in the sheets C_CHECK_CODE and C_ELAPSED_TIME.
    """
    codes = code_row.repeats if code_row else []
    days = length_row.repeats if length_row else []
    checks_left = _checks_before_phase_out(days or codes)
    count = _checks_listed(codes, days) if checks_left is None else checks_left
    lengths = list(map(values.length, days[:count]))
    if codes and count > len(codes):
        raise days[len(codes)].error(f"sheet {codes[0].sheet.name} has no label for this check")

    # The last label is read only to tell cycle 10 from cycle 1.
    before = [last_label] if last_label and label_of(last_label) else []
    labels = read_labels(before + codes[:count])[len(before) :]
    checks = [
        ComingCheckRow(
            tail=tail,
            order=at + 1,
            label=label,
            length=length,
            places={"": (codes or days)[at].place},
        )
        for at, (label, length) in enumerate(zip_longest(labels, lengths))
    ]
    return checks, checks_left


def _checks_before_phase_out(cells: list[Cell]) -> int | None:
    """Return the position of the -1 that marks a phase-out, if there is one."""
    position = next((at for at, cell in enumerate(cells) if cell.says_none), None)
    if position is None:
        return None
    for cell in cells[position:]:
        if not (cell.blank or cell.says_none):
            cell.number()  # A cell that is no number gets that error instead.
            raise cell.error("a check is listed after the phase-out (-1) to its left")
    return position


def _checks_listed(codes: list[Cell], days: list[Cell]) -> int:
    count = max((at + 1 for at, cell in enumerate(days or codes) if not cell.blank), default=1)
    without_length = next((at for at in range(count, len(codes)) if not codes[at].blank), None)
    if without_length is None:
        return count
    if without_length >= len(days):
        cause = f"sheet {days[0].sheet.name} has no length for this check"
        raise codes[without_length].error(cause)
    # Counting this check makes the caller read its length, and so name the empty cell.
    return without_length + 1


def read_past_lengths(book: TableBook, project: Project) -> None:
    """Read the sheet STOCHASTIC, which has the past lengths of each type's heavy checks."""
    # Labels are read in sequence, so the rows are grouped by aircraft type and kind of check.
    groups: dict[tuple[str, str], list[_HistoryRow]] = defaultdict(list)
    for row in book.attempt(book.read, "STOCHASTIC", _history_rows) or ():
        with book.faults.gathered():
            kind = read_kind(row.kind)
            if kind in "CD":
                groups[folded(row.types.text("an aircraft type")), kind].append(row)
    for (_, kind), rows in groups.items():
        labels = book.attempt(read_labels, [row.label for row in rows]) or ()
        for row, label in zip(rows, labels, strict=False):
            with book.faults.gathered():
                entry = LengthsRow(
                    type=row.types.text(),
                    kind=kind,
                    label=label,
                    lengths=tuple(map(values.length, row.lengths)),
                    places={"": row.label.place},
                )
                project.lengths.append(entry)


def _history_rows(sheet: Sheet) -> list[_HistoryRow]:
    """Return the rows from the first that has a kind or a label in its place."""
    filled = []
    for row, line in enumerate(sheet.rows):
        if columns := [at for at in range(len(line)) if not Cell(sheet, row, at).blank]:
            filled.append((row, columns))
    # A title in one cell does not say where the table's left edge is.
    left = min((columns[0] for _, columns in filled if len(columns) > 1), default=0)
    first_length = left + 3
    rows: list[_HistoryRow] = []
    for row, columns in filled:
        length_columns = range(first_length, max(columns[-1], first_length) + 1)
        found = _HistoryRow(
            Cell(sheet, row, left, "types"),
            Cell(sheet, row, left + 1, "kind"),
            Cell(sheet, row, left + 2, "label"),
            [Cell(sheet, row, column, "past length") for column in length_columns],
        )
        if rows or kind_of(found.kind) or label_of(found.label):
            rows.append(found)
    if filled and not rows:
        raise sheet.error("no row has types, a kind of check, a label and past lengths, in turn")
    return rows
