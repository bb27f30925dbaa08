"""A file that holds one table, as text or on some sheet of a workbook."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading.delimited import read_delimited
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import MissingColumnsError, advised
from hangarplan.inputs.reading.workbook import Workbook, is_workbook

T = TypeVar("T")


def find_table(
    source: Source, subject: str, recognise: Callable[[Sheet], T], expected: Sequence[str]
) -> T:
    """Return what `recognise` makes of a text file, or of the right sheet of a workbook.

    `recognise` raises InputError for a sheet that lacks the header. `expected` are names that a
    text file should hold, which tell its code page.
    """
    if is_workbook(source):
        return find_in_workbook(Workbook(source), subject, recognise)
    return recognised(read_delimited(source, expected), recognise)


def recognised(sheet: Sheet, recognise: Callable[[Sheet], T]) -> T:
    """Return what `recognise` makes of a sheet. A refusal for missing columns gains advice."""
    try:
        return recognise(sheet)
    except MissingColumnsError as error:
        raise advised(error) from None


def find_in_workbook(workbook: Workbook, subject: str, recognise: Callable[[Sheet], T]) -> T:
    """Read the sheet named after the subject or, failing that, the only one that is recognised."""
    if subject in workbook:
        return recognised(workbook.sheet(subject), recognise)
    found = {}
    failures = []
    for name in workbook.names:
        try:
            found[name] = recognise(workbook.sheet_named_exactly(name))
        except InputError as error:
            failures.append(error)
    if len(found) > 1:
        raise InputError(
            f"{workbook.file}: sheets {listed(found, LONG_LIST)} each hold a {subject}; "
            f"name the one to use {subject!r}"
        )
    if found:
        return next(iter(found.values()))
    if len(failures) == 1:
        raise advised(failures[0])
    causes = "".join(f"\n  {advised(error)}" for error in failures[:3])
    raise InputError(f"{workbook.file}: no sheet holds a {subject}{causes}")
