"""The lines of each day ahead: those that are given, and copies of them for the other days."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from hangarplan.common.wording import listed
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.words import folded
from hangarplan.line.inputs.days import MOST_DAYS, dates_text, model_day
from hangarplan.line.inputs.flights import Flight, Flights
from hangarplan.line.night import DAY, DUSK, Aircraft, Line


def coming(book: TableBook, flights: Flights, lines: list[Flight]) -> list[Flight]:
    """Those of the days that can be planned, which must begin with tomorrow."""
    tomorrow, kept = flights.days.tomorrow, []
    for line in lines:
        if line.days[0] < 0:
            book.note_row(line.row, "lines that leave before tomorrow are left out")
        elif line.days[0] >= MOST_DAYS:
            book.note_row(line.row, f"lines more than {MOST_DAYS} days ahead are left out")
        else:
            kept.append(line)
    if not (flights.days.weekly or any(line.day == 0 for line in kept)):
        days = dates_text((each.day for each in flights.all), tomorrow)
        raise flights.table.sheet.error(
            f"no line leaves the base tomorrow, {tomorrow}; its rows are for {days}"
        )
    if not flights.are_legs:
        _refuse_twins(book, kept)
    _refuse_double_booking(book, kept)
    return kept


def all_lines(
    book: TableBook, flights: Flights, given: list[Flight], fleet: Sequence[Aircraft], days: int
) -> tuple[Line, ...]:
    lines = given if flights.days.weekly else _repeated(book, flights, given, fleet, days)
    found, taken = [], Counter[tuple[int, str]]()
    for line in sorted(lines, key=lambda line: line.days[0]):
        day, back = line.days.start, line.days.stop
        if day < days:
            taken[day, line.name] += 1
            count = taken[day, line.name]
            found.append(
                Line(
                    line.name if count == 1 else f"{line.name} ({count})",
                    line.type,
                    day,
                    line.departure - day * DAY,
                    back,
                    max(line.arrival - back * DAY, DUSK),
                    line.tail if line.fixed else None,
                    "-".join(line.stops),
                )
            )
    return tuple(found)


def _repeated(
    book: TableBook, flights: Flights, given: list[Flight], fleet: Sequence[Aircraft], days: int
) -> list[Flight]:
    lines, known, left_out = list(given), {line.day for line in given if line.day >= 0}, []

    def busy(day: int) -> Counter[str]:
        away = Counter(aircraft.type for aircraft in fleet if aircraft.back > day)
        return away + Counter(line.type for line in lines if day in line.days)

    models = {day: model_day(day, known) for day in range(days) if day not in known}
    for day, model in models.items():
        # A long line that is still out would otherwise call for aircraft that nobody planned.
        room = busy(model)
        room.subtract(busy(day))
        for line in sorted(
            (each for each in given if each.day == model), key=lambda x: len(x.days)
        ):
            if len(line.days) > 1 and room[line.type] <= 0:
                left_out.append(line.name)
            else:
                room[line.type] -= 1
                lines.append(replace(line.later(day - model), day=day, fixed=False))
    if models:
        tomorrow, fixed = flights.days.tomorrow, any(line.fixed for line in given)
        book.note(
            f"No lines are given for {dates_text(models, tomorrow)}: those of "
            f"{dates_text(models.values(), tomorrow)} are repeated"
            f"{', for any tail' if fixed else ''}."
        )
    if left_out:
        book.note(
            "Lines of several days are repeated only where that takes no more aircraft: "
            f"{listed(left_out, 7)}."
        )
    return lines


def _refuse_twins(book: TableBook, lines: list[Flight]) -> None:
    seen: dict[tuple[int, str], Flight] = {}
    for line in lines:
        if (first := seen.setdefault((line.day, folded(line.name)), line)) is not line:
            cause = f"{line.name} is already in row {first.row.index + 1} for the same day"
            book.faults.add(line.row["line"].error(cause))


def _refuse_double_booking(book: TableBook, lines: list[Flight]) -> None:
    booked: dict[tuple[int | None, int], Flight] = {}
    for line in lines:
        for day in line.days if line.fixed else ():
            if (first := booked.setdefault((line.tail, day), line)) is not line:
                cause = (
                    f"its tail is then still fixed to {first.name}, in row {first.row.index + 1}"
                )
                book.faults.add(line.row["departure"].error(cause))
