"""A project's settings, and the tables that say on which days there is room for checks."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from hangarplan.common.settings import MAX_HANGARS
from hangarplan.inputs.limits import MAX_START_GAP
from hangarplan.inputs.project import values
from hangarplan.inputs.project.countries import read_country
from hangarplan.inputs.project.entries import Entry, column
from hangarplan.inputs.project.fleet_tables import Dated
from hangarplan.inputs.project.periods import Weekdays, Yearly

# This is the version of a project's layout. A change of meaning needs a new one, and a migration.
PROJECT_VERSION = 1

DayOrYearly = date | Yearly

_SLOTS = values.whole(0, MAX_HANGARS)
_PRICE = values.number(0.001, 1e9)
_CORRELATION = values.number(-1, 1)


@dataclass(frozen=True, kw_only=True)
class ProjectSettings(Entry):
    """The settings of project.toml, or of the sheet settings. A flag overrides each."""

    format_version: int | None = column(values.whole(1, 1000), "Of this layout. Leave it as it is")
    start: date | None = column(
        values.day, "The status date: counters are of that morning", "status date"
    )
    end: date | None = column(values.day, "The last day to plan")
    hangars: int | None = column(_SLOTS, "Heavy checks that can usually be in work at once")
    a_slots: int | None = column(_SLOTS, "A-checks that can usually be done on a working day")
    start_gap: int | None = column(
        values.whole(0, MAX_START_GAP), "The fewest days between two heavy starts"
    )
    working_week: Weekdays | None = column(values.weekdays, "The days that are worked, as Mon-Fri")
    country: str | None = column(read_country, "Whose public holidays are not worked: PT, or DE-BY")
    extra_slot_cost: float | None = column(_PRICE, "The price of a slot above capacity, in FH")
    late_day_cost: float | None = column(_PRICE, "The price of a day grounded for a check, in FH")
    tolerance_cost: float | None = column(_PRICE, "The price of each use of tolerance, in FH")
    month_correlation: float | None = column(
        _CORRELATION, "Of daily FH, between an aircraft's months"
    )
    fleet_correlation: float | None = column(
        _CORRELATION, "Of daily FH, between aircraft in a month"
    )
    min_share: float | None = column(
        values.share, "Of its interval, to be used before a C-check: 0.8"
    )

    def verify(self) -> None:
        """Refuse a project that a later release wrote."""
        if (self.format_version or 1) > PROJECT_VERSION:
            raise self.error("format_version", "a later release of hangarplan wrote this: upgrade")


@dataclass(frozen=True, kw_only=True)
class _YearlyColumn(Entry):
    """The column of a yearly period, in a class of its own so that it comes first."""

    period: Yearly | None = column(
        values.yearly,
        "Every year: '1 June to 30 September', 'a week either side of Easter'. Or else dates",
        "every year",
        "when",
    )


@dataclass(frozen=True, kw_only=True)
class PeriodRow(Dated, _YearlyColumn):
    """A row that holds between two dates, or in the same period of every year."""

    def verify(self) -> None:
        """Require a yearly period or both dates, and not the two together."""
        super().verify()
        if self.period and (self.start or self.end):
            raise self.error("period", "give a yearly period or dates, and not both")
        if not self.period and not (self.start and self.end):
            raise self.error(
                "end" if self.start else "start", "both dates, or a period, are needed"
            )

    def spans(self, years: range) -> Iterator[tuple[date, date]]:
        """Yield the first and last day of the period: once for dates, or for each of `years`."""
        if self.period:
            yield from self.period.spans(years)
        elif self.start and self.end:
            yield self.start, self.end


@dataclass(frozen=True, kw_only=True)
class ClosedRow(PeriodRow):
    """A period with no heavy checks, no A-checks, or neither."""

    checks: str | None = column(values.closed_for, "For heavy (the default), A or all")
    reason: str | None = column(values.text, "For your own use", "note")


@dataclass(frozen=True, kw_only=True)
class CapacityRow(PeriodRow):
    """A period with another number of hangars or of A slots."""

    weekdays: Weekdays | None = column(values.weekdays, "Only on these days of the week: Tue Thu")
    hangars: int | None = column(_SLOTS, "In place of the usual number, closed or not", "slots")
    a_slots: int | None = column(_SLOTS, "In place of the usual number, but on public holidays")
    reason: str | None = column(values.text, "For your own use", "note")

    def verify(self) -> None:
        """Require a period, and a number of hangars or of A slots."""
        super().verify()
        if self.hangars is None and self.a_slots is None:
            raise self.error("hangars", "a number of hangars or of A slots is needed")


@dataclass(frozen=True, kw_only=True)
class HolidayRow(Entry):
    """A day off, on one date or in every year."""

    date: DayOrYearly = column(
        values.day_or_yearly,
        "A date, or for every year the text '24 December'",
        "day",
        required=True,
    )
    name: str | None = column(values.text, "For your own use", "reason", "note")
