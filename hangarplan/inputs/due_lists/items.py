"""Which rows of a due list are checks, and which are other items, such as a life vest's expiry."""

import re
from collections.abc import Iterator, Sequence

from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, counted, listed
from hangarplan.inputs.labels import check_named
from hangarplan.inputs.project.column_names import UNITS, due_columns
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.inputs.reading.words import folded

# Any of these can say what a row is for. A list may have several, such as a code and its words.
ITEM_COLUMNS = (
    "item",
    "check",
    "kind",
    "check name",
    "task",
    "inspection",
    "event",
    "requirement",
    "description",
    "item description",
    "task description",
)
# These may stand beside a check's name without making it something else.
_BESIDE_A_NAME = re.compile(
    r"\([^()]*\)|\b(?:perform|aircraft|airframe|scheduled|heavy|base|maintenance|package|due)\b"
    r"|\b\d[\d,.]* ?(?:fh|fc|hrs?|hours?|mo|mt|months?|yrs?|years?)\b"
)
_COULD_BE_CHECK = re.compile(
    r"\b(?:heavy|hmv|hmc|hangar|visit|layover|phase|package|block|base|major|structural|il"
    r"|\d*[a-d]\d*[ -]?(?:check|chk)|check[ -]?\d*[a-d]\d*|\d{1,2}[abc]|[a-d]\d{1,2}"
    r"|\d+[ -]?(?:y|ye|yrs?|years?|mo|months?|fh|hrs?|hours?)[ -](?:check|insp\w*))\b"
    r"|^\W*(?:\S+ )?(?:check|chk)(?: \S+)?$|^\d+ ?(?:y|ye|yrs?|years?)$"
)


def item_names(row: Row) -> list[str]:
    """Return the texts that say what a row is for."""
    texts = (as_text(row[name].value) for name in ITEM_COLUMNS if name in row)
    return [text for text in texts if text]


def kind_of_item(row: Row) -> str | None:
    """Return A, B, C or D for a row that is a check, and None for any other item.

    The user's mapping can name an item as a check, as in "HMV=C". Raises InputError if the row's
    cells name two kinds.
    """
    kinds = set()
    for text in item_names(row):
        meant = row.table.sheet.dialect.mapping.name_for(text) or text
        name = check_named(meant) or check_named(_BESIDE_A_NAME.sub(" ", folded(meant)).strip(" /"))
        if name:
            kinds.add(name.kind)
    if len(kinds) > 1:
        raise row["tail"].error(f"the row names the checks {listed(sorted(kinds))}; keep one")
    return next(iter(kinds), None)


def lists_items(table: Table) -> bool:
    """Tell whether a table has a row for each aircraft and item, and not one for each aircraft."""
    if not any(name in table for name in ITEM_COLUMNS):
        return False
    tails = [folded(as_text(row["tail"].value)) for row in table]
    if len(set(tails)) < len(tails) and len({tuple(item_names(row)) for row in table}) > 1:
        return True
    kinds = {kind_of_item(row) for row in table}
    has_due = any(name in table for unit in UNITS for name in due_columns("C", unit))
    return bool(kinds & {"A", "B"}) or (has_due and (kinds != {None} or "item" in table))


def possible_checks(rows: Sequence[Row]) -> list[str]:
    """Return the names of those other items that could be checks, but for any that are ignored."""
    return [
        text
        for row in rows
        for text in item_names(row)
        if _COULD_BE_CHECK.search(folded(text))
        and not row.table.sheet.dialect.mapping.name_for(text)
    ]


def how_to_name(text: str) -> str:
    """Return the advice on how to declare an item to be a check."""
    return f'If one is a check, give its kind, as in --column "{text}=C"'


def other_item_notes(place: str, rows: Sequence[Row]) -> Iterator[str]:
    """Yield one note that names the items that are not planned, and a warning on doubtful ones."""
    if not rows:
        return
    names = [" ".join(item_names(row)) or f"row {row.index + 1}" for row in rows]
    yield (
        f"In {place}, these are not planned, as they are no A-, B-, C- or D-check "
        f"({counted(len(rows), 'row')}): {listed(names, LONG_LIST)}."
    )
    if doubtful := possible_checks(rows):
        yield warning(
            f"In {place}, these could be checks, and are not planned: "
            f"{listed(doubtful, len(doubtful))}. {how_to_name(doubtful[0])}; "
            f'if not, --column "{doubtful[0]}=ignore".'
        )
