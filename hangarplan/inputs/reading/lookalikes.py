"""Stop where something would be assumed, and the file has an unread part that could be it."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from hangarplan.common.errors import InputError
from hangarplan.common.wording import listed
from hangarplan.inputs.reading import non_data
from hangarplan.inputs.reading.cells import Cell, as_text, is_none
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.headers import words_of
from hangarplan.inputs.reading.mapping import IGNORE
from hangarplan.inputs.reading.near_names import WORTH_SUGGESTING, likeness, mentions
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.unused_rules import verify_against_table

# A header with one of these is about something else, whatever its values look like.
_SOMETHING_ELSE = re.compile(
    r"\b(?:msn|s n|sn|serial|p n|pn|line (?:no|number)|remarks?|comments?|notes?|description"
    r"|operator|owner|lessor|airline|base|station|seats?|pax|mtow|weight|fuel|cost|price"
    r"|built|build|manufactured?|dom|yom|age|ata|zone|id|ref|reference|work order|wo|phone)\b"
    r"|^(?:no|nr|row|index|unnamed \d+)$"
)
# A column is judged by this many of its filled cells.
SAMPLE_CELLS = 200
# A refusal offers this many meanings for one column.
_MOST_MEANINGS = 3


@dataclass(frozen=True)
class Missing:
    """Something that an input lacks, and for which a reader would assume a value or no limit."""

    name: str  # our column or key, such as "limit_fh"
    otherwise: str  # what would be assumed, such as "no limit in flight hours would bind"
    # Any one of these in a header points at it. All the words of a phrase must be there.
    # Abbreviations and near spellings match too.
    words: Sequence[str] = ()
    fits: Callable[[Cell], bool] | None = None  # whether a filled cell could be one of its values


def refuse_lookalikes(table: Table, missing: Iterable[Missing]) -> None:
    """Raise InputError for each unread column that could be missing, by its name or its values.

    A column with nothing in it could supply nothing, and passes.
    """
    missing = list(missing)
    if not missing:
        return
    # A typing error in the mapping is the likelier cause of an unread column.
    verify_against_table(table)
    faults = []
    for column, header in table.unread_columns.items():
        cells = table.filled_cells(column, SAMPLE_CELLS)
        cells = [cell for cell in cells if not is_none(cell)]
        if not cells:
            continue
        meanings = [each for each in missing if _is_named(header, each) and _may_hold(cells, each)]
        evidence = "name"
        if not meanings and not is_something_else(header):
            meanings = [each for each in missing if _mostly_fit(cells, each)]
            evidence = f"values, such as {cells[0].shown},"
        if meanings:
            place = Cell(table.sheet, table.header_row, column, header).place
            faults.append(_refusal(place, "column", header, evidence, meanings))
    if faults:
        raise InputError(*faults)


def refuse_if_absent(table: Table, *candidates: Missing) -> None:
    """Refuse the unread columns that could be one of those candidates which the table lacks."""
    refuse_lookalikes(table, [each for each in candidates if each.name not in table])


def refuse_lookalike_names(
    place: str, kind: str, unread: Iterable[str], missing: Iterable[Missing], dialect: Dialect
) -> None:
    """Raise InputError for each unread name that could be missing. `kind` is "key" or "sheet"."""
    missing = list(missing)
    faults = []
    for text in unread:
        if dialect.mapping.name_for(text) == IGNORE:
            continue
        if meanings := [each for each in missing if _is_named(text, each)]:
            faults.append(_refusal(f"{place}, {kind} {text}", kind, text, "name", meanings))
    if faults:
        raise InputError(*faults)


def number_between(least: float, most: float) -> Callable[[Cell], bool]:
    """Return a test of whether a cell holds a number, or hours, in this range."""

    def fits(cell: Cell) -> bool:
        for read in (cell.hours, cell.number):
            with suppress(InputError):
                read(least, most)
                return True
        # A number such as 7.500 has two readings, and either may be the one.
        return any(least <= number <= most for number in cell.possible_numbers)

    return fits


def is_date(cell: Cell) -> bool:
    """Tell whether a cell surely holds a date, in whichever order of day and month."""
    return non_data.is_date(cell.value)


def is_something_else(header: str) -> bool:
    """Tell whether a header is known to be of nothing that planning needs, as MSN is."""
    return header.startswith("#") or bool(_SOMETHING_ELSE.search(" ".join(words_of(header))))


def _is_named(header: str, missing: Missing) -> bool:
    return any(mentions(header, phrase) for phrase in (missing.name, *missing.words))


def _may_hold(cells: Sequence[Cell], missing: Missing) -> bool:
    """Tell whether a column with a telling name may hold the value, even in a form we lack."""
    if missing.fits is None or any(map(missing.fits, cells)):
        return True
    return any(re.search(r"\d", as_text(cell.value)) and not is_date(cell) for cell in cells)


def _mostly_fit(cells: Sequence[Cell], missing: Missing) -> bool:
    return missing.fits is not None and 2 * sum(map(missing.fits, cells)) > len(cells)


def _refusal(place: str, kind: str, text: str, evidence: str, meanings: list[Missing]) -> str:
    def closeness(meaning: Missing) -> float:
        """Return 0 for a likeness that may be chance, so that the reader's order then decides."""
        alike = likeness(text, meaning.name)
        return alike if alike >= WORTH_SUGGESTING else 0.0

    meanings = sorted(meanings, key=closeness, reverse=True)[:_MOST_MEANINGS]
    best = meanings[0]
    others = [each.name for each in meanings if each.name != best.name]
    besides = f" (or else {listed(others)})" if others else ""
    return (
        f"{place}: this {kind} is not read, but by its {evidence} it could be {best.name}"
        f"{besides}. Without it, {best.otherwise}. Say what it is with "
        f'--column "{text}={best.name}", or leave it out with --column "{text}={IGNORE}"'
    )
