"""Read a log's time flown, which may be in decimal hours, in h.mm, in minutes or in two columns.

Read as decimals, 1.40 for an hour and forty minutes is 16% short. So a column that could be in
another unit is refused until the unit is declared.
"""

import numpy as np

from hangarplan.common.errors import MOST_FAULTS, Faults, InputError
from hangarplan.common.notes import warning
from hangarplan.inputs.learning.columns import Columns, plain_count, plain_hours
from hangarplan.inputs.learning.log_columns import HOURS_AND_MINUTES, MINUTES_OF, header_of
from hangarplan.inputs.learning.spans import ROUNDING
from hangarplan.inputs.limits import MAX_COUNTER
from hangarplan.inputs.reading import units
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import folded
from simulator.arrays import Floats

# Hours that were rounded to tenths differ from their minutes by no more than this.
_TENTH_OF_AN_HOUR = 0.1 + ROUNDING
# If h.mm would add less than this share to the flying, as in running totals, it does not matter.
_NEGLIGIBLE_SHARE = 0.005
# Four decimal fractions in ten are .60 or more, so this many below it are hardly a coincidence.
_TELLING_FRACTIONS = 10
# Decimal hours are often rounded to these hundredths, which are therefore no sign of minutes.
_QUARTERS = (0, 25, 50)


def read_hours(columns: Columns, name: str, faults: Faults, notes: list[str]) -> Floats:
    """Return a column of time in hours, with any column of minutes that goes with it."""
    table = columns.table
    if name in MINUTES_OF.values():
        return _minutes_alone(columns, name, faults) / 60
    hours = hours_in_unit(columns, name)
    minutes_column = MINUTES_OF.get(name)
    if minutes_column and minutes_column in table and not columns.is_empty(minutes_column):
        return _with_minutes(columns, name, hours, faults)
    if not has_stated_unit(table, name):
        with faults.gathered():
            _refuse_fractions_of_days(table, name, hours[np.isfinite(hours)])
            _refuse_undeclared_h_mm(columns, name, hours, notes)
    return hours


def hours_in_unit(columns: Columns, name: str) -> Floats:
    """Return one column in hours, from the unit that is declared or that its header states."""
    unit = _stated_unit(columns.table, name)
    shortcuts = {
        None: plain_hours,
        units.HOURS: plain_hours,
        units.MINUTES: _plain_minutes,
        units.H_DOT_MM: _plain_h_mm,
    }
    return columns.read(
        name, lambda cell: cell._replace(unit=unit).hours(most=MAX_COUNTER), shortcuts.get(unit)
    )


def has_stated_unit(table: Table, name: str) -> bool:
    """Tell whether a mapping or the header leaves no doubt about a column's unit of time."""
    return bool(_stated_unit(table, name)) or name in MINUTES_OF.values()


def unit_error(table: Table, name: str, cause: str, unit: str | None) -> InputError:
    """Return an error that says how to declare that a column is in `unit`, or in decimal hours."""
    header = header_of(table, name)
    flag = f'--column "{header}={name.lower()}'
    remedy = f'if it is, give {flag}:{unit}"' if unit else "if it is, format it as [h]:mm"
    return table.sheet.error(
        f'column {header} {cause}; {remedy}, and if it is in decimal hours, {flag}:hours"'
    )


def _stated_unit(table: Table, name: str) -> str | None:
    found = HOURS_AND_MINUTES.search(folded(header_of(table, name)))
    in_header = units.H_DOT_MM if found and found["mark"] in ".," else None
    return table.unit(name) or in_header


def _from_h_mm(number: float) -> float | None:
    minutes = 100 * (number % 1)
    is_valid = round(minutes) < 60 and abs(minutes - round(minutes)) < 100 * ROUNDING
    return int(number) + round(minutes) / 60 if is_valid else None


def _plain_minutes(value: object) -> float | None:
    count = plain_count(value)
    return None if count is None else count / 60


def _plain_h_mm(value: object) -> float | None:
    count = plain_count(value)
    return None if count is None else _from_h_mm(count)


def _minutes_alone(columns: Columns, name: str, faults: Faults) -> Floats:
    minutes = columns.counts(name)
    if (minutes < 60).all():
        header = header_of(columns.table, name)
        faults.add(
            columns.table.sheet.error(
                f"column {header} is always below 60, so the hours seem to be in another column; "
                f'name that with --column "HEADER=hours", or if there is none, give '
                f'--column "{header}=hours:minutes"'
            )
        )
    return minutes


def _with_minutes(columns: Columns, name: str, hours: Floats, faults: Faults) -> Floats:
    """Add minutes below 60 to whole hours. Any others must state the same time as the hours."""
    minutes_column = MINUTES_OF[name]
    minutes = columns.counts(minutes_column)
    if not ((hours % 1 > 0).any() or (minutes >= 60).any()):
        return hours + minutes / 60
    for index in np.flatnonzero(abs(hours - minutes / 60) > _TENTH_OF_AN_HOUR)[:MOST_FAULTS]:
        cell = columns.cell(index, minutes_column)
        other = columns.cell(index, name)
        faults.add(
            cell.error(
                f"{cell.shown} is not the same time as {other.shown} in column {other.header}, and "
                "the two columns are not whole hours and minutes below 60; "
                'leave one out with --column "HEADER=ignore"'
            )
        )
    return np.maximum(hours, minutes / 60)


def _refuse_fractions_of_days(table: Table, name: str, hours: Floats) -> None:
    """Refuse times that have lost their format, as a spreadsheet stores 1:40 as 0.0694."""
    if len(hours) and hours.max() < 1 and not _has_two_decimals(hours):
        minutes = hours * 24 * 60
        if np.allclose(minutes, minutes.round(), rtol=0, atol=0.1):
            raise unit_error(table, name, "is always below 1, so it could be in days", None)


def _has_two_decimals(numbers: Floats) -> bool:
    return np.allclose(numbers, numbers.round(2), rtol=0, atol=ROUNDING)


def _refuse_undeclared_h_mm(columns: Columns, name: str, hours: Floats, notes: list[str]) -> None:
    """Refuse a column whose fractions all look like minutes, or warn if only a few tell."""
    table = columns.table
    if not (hours % 1 > _NEGLIGIBLE_SHARE * hours).any():
        return
    # A time such as 1:30 leaves no doubt.
    numbers = hours[np.isfinite(hours) & ~columns.are_times(name)]
    hundredths = np.round(100 * (numbers % 1))
    if not len(numbers) or hundredths.max() >= 60 or not _has_two_decimals(numbers):
        return
    lost = (hundredths / 60 - hundredths / 100).sum()
    if lost <= _NEGLIGIBLE_SHARE * np.nansum(hours):
        return
    header = header_of(table, name)
    telling = numbers[~np.isin(hundredths, _QUARTERS)]
    has_odd_minutes = (np.round(100 * telling) % 10 > 0).any()
    count = len(telling) if has_odd_minutes else len(np.unique(telling))
    cause = "has no fraction above .59, so it could be in hours and minutes"
    if count >= _TELLING_FRACTIONS or HOURS_AND_MINUTES.search(folded(header)):
        raise unit_error(table, name, cause, units.H_DOT_MM)
    if len(telling):
        notes.append(
            warning(
                f"The log's column {header} was read as decimal hours, but it {cause}. "
                f'If it is, give --column "{header}={name.lower()}:h.mm".'
            )
        )
