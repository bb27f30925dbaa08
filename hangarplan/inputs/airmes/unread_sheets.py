"""Stop where an AIRMES workbook lacks a sheet, and has an unread one that could be it."""

from collections.abc import Sequence
from typing import NamedTuple

from hangarplan.common.errors import InputError
from hangarplan.common.wording import listed
from hangarplan.inputs.airmes.layout import has_columns
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.dialect import NO_OPTIONS
from hangarplan.inputs.reading.lookalikes import Missing, refuse_lookalike_names
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.workbook import Workbook
from hangarplan.inputs.tails import TAIL


class _Signs(NamedTuple):
    """What would be assumed without a sheet, and how it is known under another name."""

    otherwise: str
    words: Sequence[str]  # in its name
    columns: Sequence[str]  # all of which it has


_BY_MONTH = (TAIL, "JAN", "DEC")
_PERIODS = ("BEGIN", "END")
_SPREAD_ASSUMED = "the spread of flying would be assumed"
_SIGNS = {
    "ADDITIONAL": _Signs("the hangars would be assumed", ("settings", "parameters"), ["BEGIN DAY"]),
    "A_INITIAL": _Signs("no A-check would fall due", ("a status",), (TAIL, "FH-A")),
    "D_INITIAL": _Signs("no D-check would fall due", ("d status", "d check"), (TAIL, "DY-D")),
    "C_CHECK_CODE": _Signs("the labels would be assumed", ("c label",), (TAIL, "C CODE")),
    "C_ELAPSED_TIME": _Signs(
        "the lengths of checks would be assumed", ("c tat", "c duration"), (TAIL, "TAT")
    ),
    "DFH": _Signs("the daily FH would be estimated", ("daily fh", "utilisation"), _BY_MONTH),
    "DFC": _Signs("the daily FC would be estimated", ("daily fc",), _BY_MONTH),
    "FH_STD": _Signs(_SPREAD_ASSUMED, (), _BY_MONTH),
    "FH_MIN": _Signs(_SPREAD_ASSUMED, (), _BY_MONTH),
    "FH_MAX": _Signs(_SPREAD_ASSUMED, (), _BY_MONTH),
    "STOCHASTIC": _Signs("the scatter of lengths would be assumed", ("history", "past"), ()),
    "PUBLIC_HOLIDAYS": _Signs("every weekday would be worked", ("holiday",), ["DATE"]),
    "C_PEAK": _Signs("checks would be planned in the peak season", ("peak",), _PERIODS),
    "C_NOT_ALLOWED": _Signs("the hangars would not close", ("closed", "closure"), _PERIODS),
    "MORE_C_SLOTS": _Signs("the hangars would never change", ("c slots",), (*_PERIODS, "SLOTS")),
    "A_NOT_ALLOWED": _Signs("A-checks would be done on any working day", (), ["DATE"]),
    "MORE_A_SLOTS": _Signs("the A slots would never change", ("a slots",), ("DATE", "SLOTS")),
    "RESERVED": _Signs("no visit would be booked", ("booked",), (TAIL, "RESERVED BEGIN")),
}


def refuse_lookalike_sheets(book: TableBook) -> None:
    """Raise InputError for an unread sheet with the name or the columns of one that is absent."""
    absent = {name: signs for name, signs in _SIGNS.items() if name not in book}
    if not (absent and book.unread_tables):
        return
    missing = [Missing(name, signs.otherwise, signs.words) for name, signs in absent.items()]
    # The book has already left out the sheets that the mapping ignores.
    refuse_lookalike_names(book.name, "sheet", book.unread_tables, missing, NO_OPTIONS)
    workbook = Workbook(Source(book.name, next(iter(book.kept.values()))))
    for unread in book.unread_tables:
        try:
            sheet = workbook.sheet_named_exactly(unread)
        except InputError:
            # A sheet that cannot be opened, such as a chart, holds no table.
            continue
        names = [
            name
            for name, signs in absent.items()
            if signs.columns and has_columns(sheet, signs.columns)
        ]
        if names:
            others = f" (or else {listed(names[1:])})" if names[1:] else ""
            raise sheet.error(
                f"this sheet is not read, but by its columns it could be {names[0]}{others}. "
                f"Without it, {absent[names[0]].otherwise}. Say what it is with "
                f'--column "{unread}={names[0]}", or leave it out with --column "{unread}=ignore"'
            )
