"""The kinds of value in the cells of a task input."""

import re

import numpy as np

from hangarplan.inputs.limits import MAX_COUNTER
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.cells import Cell, is_none
from hangarplan.inputs.reading.intervals import Limits, read_limits
from hangarplan.inputs.reading.words import folded
from hangarplan.tasks.task_list import Crew, Kind, Stage
from simulator.arrays import Floats, Ints

# No interval is longer than 100 years.
_MOST_MONTHS = 1_200
MOST_DAYS = 36_525
CREW_WORDS = {Crew.HEAVY: ("HM", "heavy", "base"), Crew.LIGHT: ("LM", "light", "line")}

_STAGES = {
    Stage.OPEN: re.compile(r"(?:abac|open|opening)\b"),
    Stage.INSPECT: re.compile(r"(?:insp|inspect|inspection)\b"),
    Stage.CLOSE: re.compile(r"(?:feac|close|closing)\b"),
}
_KINDS = {
    **dict.fromkeys(("a", "b", "light", "any", "lm"), Kind.A),
    **dict.fromkeys(("c", "d", "heavy", "base", "hm"), Kind.C),
    "line": Kind.LINE,
}
_ACCESS = re.compile(
    r"(?:open(?:ing)?|clos(?:e|ing)|remove|(?:re)?install|refit)\W+(?:the )?(?:access )?"
    r"(?:panels?|doors?)\b(.*)",
    re.IGNORECASE,
)
_QUOTED = re.compile(r"""(?<!\w)['"\u2018“]([^'"\u2019”]+)['"\u2019”]""")


def optional_text(cell: Cell) -> str:
    """Read a text, which is "" if the cell has no value."""
    return "" if is_none(cell) else text(cell)


def hours_left(cell: Cell) -> float:
    """Read the FH until a limit, which are negative if it is past."""
    return cell.hours(-MAX_COUNTER, MAX_COUNTER)


def cycles_left(cell: Cell) -> float:
    """Read the FC until a limit, which are negative if it is past."""
    return cell.number(-MAX_COUNTER, MAX_COUNTER)


def interval(cell: Cell, unit: str | None) -> Limits:
    """Read an interval or a threshold, such as 900 FH OR 4 MO. `unit` is that of a bare number."""
    limits = read_limits(cell, unit)
    if max(limits.fh or 0, limits.fc or 0) > MAX_COUNTER:
        raise cell.error(f"{cell.shown} is too large; the most is {MAX_COUNTER:,}")
    for count, most, name in (
        (limits.days or 0, MOST_DAYS, "days"),
        (limits.months or 0, _MOST_MONTHS, "months"),
    ):
        if count > most:
            raise cell.error(f"{cell.shown} is longer than {_MOST_MONTHS // 12} years")
        if abs(count - round(count)) > 1e-9:
            raise cell.error(f"{cell.shown} is not a whole number of {name}")
    return limits._replace(
        days=limits.days and round(limits.days), months=limits.months and round(limits.months)
    )


def months_later(begin: np.datetime64, days: Floats, months: Floats) -> Floats:
    """Return the days that lie so many months after `days`, clipped to the month's end.

    Days count from `begin`. The result is infinite where the day or the months are.
    """
    known = np.isfinite(days) & np.isfinite(months)
    dates = begin + days[known].astype(int)
    month = dates.astype("datetime64[M]")
    later = month + months[known].astype(int)
    last = (later + 1).astype("datetime64[D]") - 1
    result = np.full(len(days), np.inf)
    same: Ints = later.astype("datetime64[D]") + (dates - month.astype("datetime64[D]"))
    result[known] = (np.minimum(same, last) - begin).astype(int)
    return result


def _check_word(written: str) -> str:
    words = re.findall(r"[^\W_]+", re.sub(r"checks?|maintenance|tasks?", " ", folded(written)))
    return " ".join(words)


def kind(cell: Cell) -> Kind:
    """Read the lightest kind of visit that can do a task."""
    found = _KINDS.get(_check_word(cell.text()))
    if found is None:
        raise cell.error(f"{cell.shown} is none of A-CHECK, C-CHECK and LINE MAINTENANCE")
    return found


def names_a_kind(cell: Cell) -> bool:
    """Tell whether a filled cell could be a kind of check, or a crew."""
    return isinstance(cell.value, str) and _check_word(cell.value) in _KINDS


def crews(cell: Cell) -> list[Crew]:
    """Read which crews a row is for. An empty cell means both."""
    word = "all" if cell.blank else _check_word(cell.text())
    if word in ("all", "both", "any"):
        return list(Crew)
    if word not in _KINDS:
        raise cell.error(f"{cell.shown} is neither heavy (C, HM) nor light (A, LM)")
    return [Crew.HEAVY if _KINDS[word] == Kind.C else Crew.LIGHT]


def stage_of(words: str) -> Stage:
    """Return the stage of a block, or of a description where there is no block."""
    words = folded(words)
    return next((stage for stage, form in _STAGES.items() if form.match(words)), Stage.MAINTAIN)


def block_key(block: str) -> str:
    """Return a key that is equal for a block and its plain word, such as INSP and inspect."""
    words = folded(block)
    return next((stage.name for stage, form in _STAGES.items() if form.fullmatch(words)), words)


def panel_in(description: str) -> str:
    """Return the panel in "Open panel '734'" or "Close the panel at frame 20", or else ""."""
    found = _ACCESS.match(description)
    if quoted := [each for each in _QUOTED.findall(description) if found or re.search(r"\d", each)]:
        return ", ".join(each.strip() for each in quoted)
    rest = found[1].strip(" .:#") if found else ""
    # Other words, such as "as needed", would make one panel of many.
    return rest.removeprefix("at ") if re.search(r"\d|^at ", rest) else ""
