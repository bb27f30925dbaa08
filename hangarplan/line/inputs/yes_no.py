"""Yes and no, in the words that planners use for them."""

from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.words import folded

_YES = ("yes", "y", "true", "1", "x", "✓", "✔", "fixed", "locked")
_CRITICAL = ("critical", "crit", "no-go", "no go", "nogo", "mandatory", "aog", "airworthiness")
_NO = ("no", "n", "false", "0", "-", "'-", "free")
_NORMAL = ("normal", "non-critical", "non critical", "not critical", "routine", "go", "deferrable")
_WORDS = dict.fromkeys((*_YES, *_CRITICAL), True) | dict.fromkeys((*_NO, *_NORMAL), False)


def yes_or_no(cell: Cell) -> bool | None:
    """Return True for a yes, False for a no, and None for anything else."""
    return _WORDS.get(folded(as_text(cell.value)))


def read_yes_no(cell: Cell) -> bool:
    """Read a cell that must say yes or no."""
    cell.text("yes or no")
    found = yes_or_no(cell)
    if found is None:
        raise cell.error(f"{cell.shown} is neither yes nor no")
    return found
