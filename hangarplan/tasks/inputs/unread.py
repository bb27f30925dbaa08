"""The unread parts that stop a task input, as they could hold what would otherwise be assumed."""

import re
from collections.abc import Callable, Iterable
from functools import cache

from hangarplan.common.notes import warning
from hangarplan.inputs.limits import MAX_COUNTER
from hangarplan.inputs.project.periods import parse_weekdays
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import Cell, as_text, is_none
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.intervals import mentions_limits
from hangarplan.inputs.reading.lookalikes import (
    SAMPLE_CELLS,
    Missing,
    is_date,
    number_between,
    refuse_if_absent,
    refuse_lookalike_names,
    refuse_lookalikes,
)
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import Names, folded, name_key
from hangarplan.tasks.inputs.layout import EXECUTION_COLUMNS, INTERVAL_COLUMNS
from hangarplan.tasks.inputs.values import block_key, names_a_kind

_Test = Callable[[Cell], bool]

# A task list commonly has these columns of numbers and dates, and none of them sets a limit.
_OTHER_SUBJECTS = re.compile(
    r"\b(?:chapter|zones|rev|revision|cards?|mpd|amm|men|persons|qty|quantity"
    r"|priority|seq|sequence|access|panels?|effectivity|applicability|source)\b"
)
# Programmes also give an interval as a word, or as a multiple of a check.
_NAMED_INTERVAL = re.compile(r"daily|weekly|monthly|quarterly|yearly|annual(?:ly)?|\d\d? ?[acd]")
_INTERVAL_WORDS = ("interval", "repeat", "frequency", "periodicity", "every")
# Limits may stand among texts such as "on condition", so this share of such values is enough.
_LEAST_SHARE = 0.1
_is_counter = number_between(-MAX_COUNTER, MAX_COUNTER)


def check_tables(book: TableBook, dialect: Dialect) -> None:
    """Refuse an unread sheet or file that, by its name, could be a table that the input lacks."""
    missing = []
    if "urgent" not in book:
        missing.append(Missing("urgent", "its tasks would not be planned", ("one off", "defects")))
    if "delivery" not in book:
        missing.append(Missing("delivery", "totals would be taken from elsewhere, or estimated"))
    if "ratios" not in book and not ("a_ratios" in book and "c_ratios" in book):
        words = ("ratio", "non routine", "NR", "NRs")
        missing.append(Missing("ratios", "its non-routine work would not count", words))
    refuse_lookalike_names(book.name, "sheet", book.unread_tables, missing, dialect)


def check_tasks(table: Table) -> None:
    """Refuse an unread column that could be an interval, a threshold, a limit or an execution."""
    no_limit = "it would set no limit"
    never_done = "the task would count as never done"
    counter = _in_some_rows(table, _is_counter)
    dated = _in_some_rows(table, is_date)
    candidates = [
        Missing("interval", no_limit, _INTERVAL_WORDS, _in_some_rows(table, _is_interval)),
        Missing("per_fh", no_limit, ("FH", "flight hours"), counter),
        Missing("per_fc", no_limit, ("FC", "CY", "cycles", "landings"), counter),
        Missing("per_months", no_limit, ("calendar", "CAL", "months"), counter),
        Missing("per_days", no_limit, ("days",), counter),
        Missing("threshold", no_limit, ("threshold", "initial"), counter),
        Missing("due_date", no_limit, ("due", "limit", "expiry", "deadline"), dated),
        Missing("last_date", never_done, ("done", "performed", "accomplished"), dated),
        Missing("last_fh", never_done, (), counter),
        Missing("fh_left", no_limit, ("remaining", "left"), counter),
    ]
    # A second column for a meaning that is read may be the tighter one, so those stay in, last.
    missing = sorted(candidates, key=lambda each: each.name in table)
    if "check" not in table:
        missing.append(Missing("check", "the task would need a heavy check", (), names_a_kind))
    has_intervals = any(name in table for name in INTERVAL_COLUMNS)
    if not has_intervals and any(name in table for name in EXECUTION_COLUMNS):
        # Tasks that were done and have no interval are never due, so any column is in doubt.
        anything = _in_some_rows(table, lambda cell: True)
        missing.append(Missing("interval", "no task would recur", (), anything))
    refuse_lookalikes(table, missing)


def check_delivery(book: TableBook, table: Table) -> None:
    """Refuse an unread column that could be a delivery date, a total, or the date of the totals."""
    estimated = "the total would be taken from elsewhere, or estimated"
    refuse_if_absent(
        table,
        Missing("delivery", "the fleet table's phase-in would serve", ("delivery",), is_date),
        Missing("total_fh", estimated, ("FH", "hours"), _is_counter),
        Missing("total_fc", estimated, ("FC", "cycles", "landings"), _is_counter),
        Missing("status_date", "the totals would be those of the status date", (), is_date),
    )
    has_totals = "total_fh" in table or "total_fc" in table
    if has_totals and "delivery" in table and "status_date" not in table:
        header = as_text(table.sheet.value(table.header_row, table.column("delivery")))
        if name_key(header) == "DATE":
            book.note(
                warning(
                    f"In {table.sheet.place}, the column {header} was taken for the day of "
                    "delivery. If it dates the totals, call it status_date; if not, delivery."
                )
            )


def check_skills(table: Table) -> None:
    """Refuse an unread column that could be the rate of an hour."""
    words = ("rate", "cost", "price")
    refuse_if_absent(table, Missing("rate", "every hour would cost 1", words))


def check_ratios(table: Table, skills: Names, blocks: Names) -> None:
    """Refuse an unread column that could say which work, skill or check a ratio is for."""

    def is_block(cell: Cell) -> bool:
        text = as_text(cell.value)
        return blocks.find(text) is not None or block_key(text) != folded(text)

    def is_skill(cell: Cell) -> bool:
        return skills.find(as_text(cell.value)) is not None

    refuse_if_absent(
        table,
        Missing("block", "each ratio would hold for all blocks", ("block", "stage"), is_block),
        Missing("extra_skill", "the work would stay in its own skill", ("skill",), is_skill),
        Missing("check", "the table's name would tell the check", ("check",), names_a_kind),
    )


def check_roster(table: Table) -> None:
    """Refuse an unread column that could say which crew or days a row of the roster is for."""
    missing = [Missing("crew", "each crew would have all these technicians", (), names_a_kind)]
    if "date" not in table:
        missing.append(Missing("weekday", "a row would hold on all weekdays", (), _is_weekdays))
    if not any(name in table for name in ("date", "from", "week_start", "week_end", "week")):
        words = ("week", "date", "period", "month")
        missing.append(Missing("week", "a row would hold on all days", words, is_date))
    elif "from" in table:
        missing.append(Missing("to", "a row would hold until the next", ("until", "end"), is_date))
    refuse_if_absent(table, *missing)


def check_headcounts(table: Table, lacking: Iterable[str]) -> None:
    """Refuse an unread column of numbers, if tasks need the technicians of `lacking` columns."""
    otherwise = "nobody would be there for that work"
    names = dict.fromkeys(lacking)
    refuse_if_absent(table, *(Missing(name, otherwise, (), _is_counter) for name in names))


def _in_some_rows(table: Table, fits: _Test) -> _Test:
    """Return a test of whether some values of a cell's column fit.

    No column passes under a header on another subject, such as Task card.
    """

    @cache
    def column_fits(column: int, header: str) -> bool:
        names_interval = "limit" in header_key(header).split()
        if _OTHER_SUBJECTS.search(re.sub(r"[\W_]+", " ", folded(header))) and not names_interval:
            return False
        cells = [cell for cell in table.filled_cells(column, SAMPLE_CELLS) if not is_none(cell)]
        return sum(map(fits, cells)) >= _LEAST_SHARE * len(cells)

    return lambda cell: column_fits(cell.column, cell.header)


def _is_interval(cell: Cell) -> bool:
    return mentions_limits(cell) or bool(_NAMED_INTERVAL.fullmatch(folded(as_text(cell.value))))


def _is_weekdays(cell: Cell) -> bool:
    return parse_weekdays(folded(as_text(cell.value))) is not None
