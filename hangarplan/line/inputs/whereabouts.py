"""Where the legs put each aircraft, against which its stated arrival is checked."""

from dataclasses import dataclass, field
from typing import NamedTuple

from hangarplan.common.errors import row_place
from hangarplan.common.notes import warning
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.tables import Row
from hangarplan.line.inputs.days import night_of
from hangarplan.line.problem.night import MINUTES_PER_DAY, NIGHT_START

# An aircraft's place in the coming night is judged at this moment, which is 03:00.
_DEAD_OF_NIGHT = 3 * 60
# A stated arrival may be fresher than the timetable, and so be this many minutes earlier.
_MOST_EARLY = 60


class TailLeg(NamedTuple):
    """A leg that names its tail. Its times are moments."""

    row: Row
    origin: str
    destination: str
    departure: int
    arrival: int

    @property
    def place(self) -> str:
        """Return the file and row of the leg, as a message names them."""
        return row_place(self.row.table.sheet.place, self.row.index + 1)


@dataclass(frozen=True)
class Whereabouts:
    """What the legs tell of the aircraft that they name. It is empty for a table of lines."""

    base: str
    # By aircraft, these are the moments at which legs that make no line bring it in.
    arrivals: dict[int, int] = field(default_factory=dict)
    # By aircraft, these are its legs in order of departure.
    legs: dict[int, list[TailLeg]] = field(default_factory=dict)

    def reconciled(self, book: TableBook, row: Row, aircraft: int, stated: int) -> int:
        """Return the arrival to plan with, for an aircraft whose `row` states one.

        It raises InputError if the aircraft is said to be at the base tonight, and its legs have
        it spend the night at another station.
        """
        stated = max(stated, NIGHT_START)
        before, after = self._around(aircraft, stated) if night_of(stated) == 0 else (None, None)
        lands_away = before is not None and before.destination != self.base
        if (
            after
            and after.origin != self.base
            and (lands_away or after.departure < MINUTES_PER_DAY)
        ):
            raise row["arrival"].error(
                f"{row['arrival'].shown} puts {row['tail'].text()} at {self.base} tonight, but its "
                f"legs have it at {after.origin}, which it leaves in {after.place}; give the time "
                f"at which it next comes in for a night at {self.base}, or mend the legs"
            )
        if before and lands_away:
            words = "the aircraft's last leg ends away from the base; this arrival was kept"
            book.note_row(row, warning(words))
        elif before and before.arrival > stated + _MOST_EARLY:
            words = "the legs bring the aircraft in later than this; their arrival was taken"
            book.note_row(row, warning(words))
            return before.arrival
        elif night_of(max(self.arrivals.get(aircraft, stated), NIGHT_START)) != night_of(stated):
            words = "the legs bring the aircraft in on another night; this arrival was kept"
            book.note_row(row, warning(words))
        return stated

    def _around(self, aircraft: int, arrival: int) -> tuple[TailLeg | None, TailLeg | None]:
        """Return the legs before and after tonight's stay, which is said to begin at `arrival`."""
        before = None
        for leg in self.legs.get(aircraft, ()):
            # A line of tomorrow may leave the base in the small hours.
            starts_line = leg.origin == self.base and leg.departure >= max(arrival, 0)
            if starts_line or leg.departure > max(arrival, _DEAD_OF_NIGHT):
                return before, leg
            before = leg
        return before, None
