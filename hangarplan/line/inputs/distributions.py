"""An experiment's task sizes and flight times, as one table of what, value and weight."""

import difflib
import os
import re
from pathlib import Path
from typing import Literal

from hangarplan.common.csv_text import to_csv
from hangarplan.common.errors import Faults
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.project.values import share, text
from hangarplan.inputs.reading import numerals
from hangarplan.inputs.reading.book import Noted, TableBook
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.clock import clock_text, read_clock
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import Row, Table, finder
from hangarplan.inputs.reading.words import Names
from hangarplan.line.experiments.experiment import Distributions, Weights
from hangarplan.line.inputs.base import NightFlags
from hangarplan.line.inputs.roster import MOST_SKILLS, skill_key
from hangarplan.line.inputs.task_hours import MOST_HOURS
from hangarplan.line.problem.night import MINUTES_PER_DAY, NIGHT_END

_COLUMNS = {
    "what": ("distribution", "quantity", "kind", "skill", "name"),
    "value": ("hours", "hour", "time"),
    "weight": ("weights", "frequency", "count", "share", "probability", "percent"),
}
_ARRIVAL = "arrival"
_DEPARTURE = "departure"
_TIMES = {
    skill_key(name): what
    for what in (_ARRIVAL, _DEPARTURE)
    for name in (what, f"{what} time", f"{what} hour", what[:3])
}
# A larger weight is taken for a typing error.
_MOST_WEIGHT = 10**12


def read_distributions(
    path: str | os.PathLike[str],
    *,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    notes: list[str] | None = None,
) -> Distributions:
    """Read the table of --distributions, and add to `notes` what was assumed in reading it.

    Arrivals, departures and the skills are three parts. One that is left out keeps its default.
    """
    source = Source.read(Path(path), NightFlags.checked(decimal=decimal, encoding=encoding).dialect)
    book = TableBook.of_file(source, "distributions")
    find = finder(_COLUMNS, ["what", "value"])
    table = book.required_table("distributions", find, noted=Noted.ASSUMPTIONS)
    if notes is not None:
        notes += book.notes
    if "weight" not in table and table.unread:
        raise table.sheet.error(
            f"it has no column weight, but it has {listed(table.unread, LONG_LIST)}"
        )
    return _distributions(table)


def _distributions(table: Table) -> Distributions:
    parts = _weights_by_name(table)
    default = Distributions()
    arrivals = parts.pop(_ARRIVAL, default.arrivals)
    departures = parts.pop(_DEPARTURE, default.departures)
    faults = Faults()
    last = round(60 * max(arrivals)) - MINUTES_PER_DAY
    first = round(60 * min(departures))
    if last > first:
        cause = f"the last arrival, {clock_text(last)}, is after the first departure"
        faults.add(table.sheet.error(f"{cause}, {clock_text(first)}: give both, with no overlap"))
    for skill, weights in parts.items():
        if not any(weights):
            faults.add(table.sheet.error(f"no task needs any hours of {skill}; leave it out"))
    if len(parts) > MOST_SKILLS:
        faults.add(table.sheet.error(f"it has more than {MOST_SKILLS} skills ({listed(parts, 6)})"))
    faults.raise_any()
    return Distributions(parts or default.task_hours, arrivals, departures)


def distributions_csv(distributions: Distributions) -> bytes:
    """Write the table that `read_distributions` reads. Times are written to the minute."""
    times = {_ARRIVAL: distributions.arrivals, _DEPARTURE: distributions.departures}
    rows = [
        (
            what,
            clock_text(round(60 * value)) if what in times else _number_text(value),
            _number_text(weight),
        )
        for what, weights in (times | distributions.task_hours).items()
        for value, weight in weights.items()
    ]
    return to_csv(list(_COLUMNS), rows).encode()


def _number_text(number: float) -> str:
    """Write a number unambiguously: 1.125 could be read as 1125, and 1.1250 cannot."""
    return re.sub(r"\.\d{3}$", r"\g<0>0", repr(float(number)).removesuffix(".0"))


def _weights_by_name(table: Table) -> dict[str, Weights]:
    parts: dict[str, Weights] = {}
    firsts: dict[str, Row] = {}
    skills = Names(skill_key)
    faults = Faults()
    for row in table:
        weight = 0.0
        with faults.gathered():
            weight = _weight(row)
        with faults.gathered():
            what = _what(row["what"], skills)
            value = _value(what, row["value"])
            firsts.setdefault(what, row)
            weights = parts.setdefault(what, {})
            if weight:
                weights[value] = weights.get(value, 0) + weight
    faults.raise_any()
    for what, weights in parts.items():
        if not weights:
            faults.add(firsts[what]["weight"].error(f"all the weights of {what} are 0"))
    faults.raise_any()
    return parts


def _what(cell: Cell, skills: Names) -> str:
    name = text(cell)
    key = skill_key(name)
    if key in _TIMES:
        return _TIMES[key]
    # A misspelt "arrival" would otherwise pass as a skill with tasks of 25 hours.
    if near := difflib.get_close_matches(key, _TIMES, 1, 0.8):
        raise cell.error(f"{cell.shown} would be the name of a skill; is {_TIMES[near[0]]} meant?")
    return skills.names[skills.add(name)]


def _weight(row: Row) -> float:
    """Return a row's weight. Without the column, each row is one observation."""
    if "weight" not in row:
        return 1.0
    cell = row["weight"]
    in_percent = cell.text("a weight").endswith("%")
    return 100 * share(cell) if in_percent else cell.number(0, _MOST_WEIGHT)


def _value(what: str, cell: Cell) -> float:
    if what not in (_ARRIVAL, _DEPARTURE):
        return cell.hours(0, MOST_HOURS)
    minutes = _minutes(cell)
    if what == _DEPARTURE:
        if minutes > NIGHT_END:
            raise cell.error(f"{cell.shown} is not a departure from 00:00 to 12:00")
        return minutes / 60
    if minutes < NIGHT_END:
        minutes += MINUTES_PER_DAY
    if not NIGHT_END < minutes < MINUTES_PER_DAY + NIGHT_END:
        raise cell.error(f"{cell.shown} is not an arrival after 12:00 and before 36:00 (12:00+1)")
    return minutes / 60


def _minutes(cell: Cell) -> int:
    """Read a time. Here, as in the paper, a small number counts hours: 25.5 is 01:30."""
    written = cell.text("a time")
    number = min(numerals.readings(written).values(), default=-1)
    # 0030 and 22.30 are for the reader of clocks to judge.
    if 0 <= number <= 36 and not re.fullmatch(r"\d{3,4}|\d+[.,][1-5]0", written):
        of_a_day = number < 1 or (number < 1.5 and round(number, 2) != number)
        return round(number * (MINUTES_PER_DAY if of_a_day else 60))
    return read_clock(cell).minutes
