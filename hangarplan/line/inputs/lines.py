"""The lines of each day ahead: those that are given, and copies of them for the other days."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from hangarplan.common.wording import listed
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.words import folded
from hangarplan.line.inputs.days import MOST_DAYS, dates_text, day_to_repeat
from hangarplan.line.inputs.flights import Flight, Flights
from hangarplan.line.problem.night import MINUTES_PER_DAY, NIGHT_START, Aircraft, Line


def coming_lines(book: TableBook, flights: Flights, lines: list[Flight]) -> list[Flight]:
    """Return the lines of the days that can be planned, which must begin with tomorrow."""
    tomorrow = flights.days.tomorrow
    kept = []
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
        _refuse_repeated_names(book, kept)
    _refuse_double_booking(book, kept)
    return kept


def all_lines(
    book: TableBook, flights: Flights, given: list[Flight], fleet: Sequence[Aircraft], days: int
) -> tuple[Line, ...]:
    """Return the lines of each of the `days`. A day that is not given repeats another."""
    lines = given if flights.days.weekly else _with_missing_days(book, flights, given, fleet, days)
    found = []
    name_counts = Counter[tuple[int, str]]()
    for line in sorted(lines, key=lambda line: line.days[0]):
        day = line.days.start
        back = line.days.stop
        if day < days:
            name_counts[day, line.name] += 1
            count = name_counts[day, line.name]
            found.append(
                Line(
                    line.name if count == 1 else f"{line.name} ({count})",
                    line.type,
                    day,
                    line.departure - day * MINUTES_PER_DAY,
                    back,
                    max(line.arrival - back * MINUTES_PER_DAY, NIGHT_START),
                    line.tail if line.fixed else None,
                    "-".join(line.stops),
                )
            )
    return tuple(found)


def _with_missing_days(
    book: TableBook, flights: Flights, given: list[Flight], fleet: Sequence[Aircraft], days: int
) -> list[Flight]:
    lines = list(given)
    known = {line.day for line in given if line.day >= 0}
    left_out = []

    def busy(day: int) -> Counter[str]:
        away = Counter(aircraft.type for aircraft in fleet if aircraft.back > day)
        return away + Counter(line.type for line in lines if day in line.days)

    repeats = {day: day_to_repeat(day, known) for day in range(days) if day not in known}
    for day, source_day in repeats.items():
        # A long line that is still out would otherwise call for aircraft that nobody planned.
        room = busy(source_day)
        room.subtract(busy(day))
        to_repeat = [line for line in given if line.day == source_day]
        for line in sorted(to_repeat, key=lambda line: len(line.days)):
            if len(line.days) > 1 and room[line.type] <= 0:
                left_out.append(line.name)
            else:
                room[line.type] -= 1
                lines.append(replace(line.later(day - source_day), day=day, fixed=False))
    if repeats:
        tomorrow = flights.days.tomorrow
        fixed = any(line.fixed for line in given)
        book.note(
            f"No lines are given for {dates_text(repeats, tomorrow)}: those of "
            f"{dates_text(repeats.values(), tomorrow)} are repeated"
            f"{', for any tail' if fixed else ''}."
        )
    if left_out:
        book.note(
            "Lines of several days are repeated only where that takes no more aircraft: "
            f"{listed(left_out, 7)}."
        )
    return lines


def _refuse_repeated_names(book: TableBook, lines: list[Flight]) -> None:
    seen: dict[tuple[int, str], Flight] = {}
    for line in lines:
        first = seen.setdefault((line.day, folded(line.name)), line)
        if first is not line:
            cause = f"{line.name} is already in row {first.row.index + 1} for the same day"
            book.faults.add(line.row["line"].error(cause))


def _refuse_double_booking(book: TableBook, lines: list[Flight]) -> None:
    booked: dict[tuple[int | None, int], Flight] = {}
    for line in lines:
        if not line.fixed:
            continue
        for day in line.days:
            first = booked.setdefault((line.tail, day), line)
            if first is not line:
                cause = (
                    f"its tail is then still fixed to {first.name}, in row {first.row.index + 1}"
                )
                book.faults.add(line.row["departure"].error(cause))
