"""The tables that describe aircraft: where they stand, how they fly and which checks they need.

Columns are written in the order of a dataclass's fields, and the last base class's come first. That
is why the leading columns have small classes of their own.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from hangarplan.inputs.labels import Label
from hangarplan.inputs.limits import MAX_CHECKS
from hangarplan.inputs.project import values
from hangarplan.inputs.project.entries import Entry, column
from hangarplan.inputs.reading.words import MONTHS
from hangarplan.inputs.tails import TAIL_NAMES

TYPE_NAMES = ("A/C type", "fleet", "model", "A/C model", "fleet type", "types")
LENGTH_NAMES = ("check length days", "days", "actual days", "actual length")
# The table utilisation can give each of these for each month.
FIGURES = ("daily_fh", "daily_fc", "daily_fh_std", "daily_fh_min", "daily_fh_max")

_DAYS = values.limit(values.calendar_days())
_HOURS = values.limit(values.hours)
_CYCLES = values.limit(values.amount)
_MONTHS = values.limit(values.calendar_days(1))
_YEARS = values.limit(values.calendar_days(12))
_COUNT = values.whole(1, 1000)


@dataclass(frozen=True, kw_only=True)
class TypeColumns(Entry):
    """The columns that an aircraft takes from its type, unless it has its own.

    Limits in months and years are held as days.
    """

    limit_days: float | None = column(
        _DAYS, "C-check limit in calendar days, or as '24 months'", "max days", "C-CI-DY"
    )
    limit_months: float | None = column(_MONTHS, "The same in months", "max months")
    limit_years: float | None = column(_YEARS, "The same in years")
    limit_fh: float | None = column(_HOURS, "C-check limit in flight hours", "max FH", "C-CI-FH")
    limit_fc: float | None = column(_CYCLES, "C-check limit in cycles", "max FC", "C-CI-FC")
    daily_fh: float | None = column(values.daily_hours, "Mean flight hours a day", "DFH")
    daily_fc: float | None = column(values.daily_cycles, "Mean cycles a day", "DFC")
    daily_fh_std: float | None = column(
        values.daily_hours, "Standard deviation of a month's mean daily FH", "FH std"
    )
    daily_fh_min: float | None = column(values.daily_hours, "The least that such a mean can be")
    daily_fh_max: float | None = column(values.daily_hours, "The most that such a mean can be")
    check_length: int | None = column(
        values.length, "Working days that a C-check takes", "check length days", "planned length"
    )
    checks_per_cycle: int | None = column(_COUNT, "Heavy checks before the labels start again")
    d_limit_days: float | None = column(_DAYS, "D-check limit in calendar days, or as '6 years'")
    d_limit_months: float | None = column(_MONTHS, "The same in months")
    d_limit_years: float | None = column(_YEARS, "The same in years")
    d_every: int | None = column(_COUNT, "Every this many heavy checks, one is a D-check")
    d_check_length: int | None = column(
        values.length, "Working days that a D-check takes", "D length days"
    )
    a_limit_days: float | None = column(_DAYS, "A-check limit in calendar days")
    a_limit_months: float | None = column(_MONTHS, "The same in months")
    a_limit_fh: float | None = column(_HOURS, "A-check limit in flight hours")
    a_limit_fc: float | None = column(_CYCLES, "A-check limit in cycles")
    b_limit_days: float | None = column(_DAYS, "B-check limit in calendar days, if there is one")
    b_limit_fh: float | None = column(_HOURS, "B-check limit in flight hours")
    b_limit_fc: float | None = column(_CYCLES, "B-check limit in cycles")
    tolerance_days: float | None = column(values.amount, "Days that a C-check may be put off")
    tolerance_fh: float | None = column(values.hours, "The same in flight hours")
    tolerance_fc: float | None = column(values.amount, "The same in cycles")
    d_tolerance_days: float | None = column(values.amount, "Days that a D-check may be put off")
    a_tolerance_days: float | None = column(values.amount, "Days that an A-check may be put off")
    a_tolerance_fh: float | None = column(values.hours, "The same in flight hours")
    a_tolerance_fc: float | None = column(values.amount, "The same in cycles")


@dataclass(frozen=True, kw_only=True)
class _TypeColumn(Entry):
    """The leading column of a table whose rows are for aircraft types."""

    type: str = column(values.text, "The aircraft type", *TYPE_NAMES, required=True)


@dataclass(frozen=True, kw_only=True)
class TypeRow(TypeColumns, _TypeColumn):
    """The limits, flying and check lengths that the aircraft of a type share."""


@dataclass(frozen=True, kw_only=True)
class _TailColumn(Entry):
    """The leading column of a table whose rows are for single aircraft."""

    tail: str = column(values.text, "The registration", *TAIL_NAMES, required=True)


@dataclass(frozen=True, kw_only=True)
class _StatusColumns(_TailColumn):
    """Where an aircraft stands on the status date: its counters and any check in progress."""

    type: str | None = column(values.text, "The aircraft type", *TYPE_NAMES)
    status_date: date | None = column(
        values.day,
        "The day of the counters",
        "as of",
        "as of date",
        "as at",
        "totals date",
        "report date",
    )
    last_c_check: date | None = column(
        values.day, "The day on which the last C-check ended", "last C-check date", "C-check date"
    )
    days_since_c: float | None = column(values.amount, "In place of that date")
    fh_since_c: float | None = column(values.hours, "Flight hours since then", "FH since then")
    fc_since_c: float | None = column(values.amount, "Cycles since then", "FC since then")
    total_fh: float | None = column(
        values.hours, "In their place: airframe hours now (TSN)", "A/C FH"
    )
    total_fc: float | None = column(values.amount, "Airframe cycles now (CSN)", "A/C FC")
    fh_at_c: float | None = column(
        values.hours, "Airframe hours at the last C-check", "TSN at C", "last C FH", "last C TSN"
    )
    fc_at_c: float | None = column(
        values.amount, "Airframe cycles at the last C-check", "CSN at C", "last C FC", "last C CSN"
    )
    fh: float | None = column(values.hours, "total_fh if there is fh_at_c, and else fh_since_c")
    fc: float | None = column(values.amount, "total_fc if there is fc_at_c, and else fc_since_c")
    last_label: Label | None = column(values.label, "Which check that was: C4, or 4.2 in cycle 2")
    last_a_check: date | None = column(
        values.day, "The day of the last A-check", "last A-check date"
    )
    days_since_a: float | None = column(values.amount, "In place of that date")
    fh_since_a: float | None = column(values.hours, "Flight hours since then")
    fc_since_a: float | None = column(values.amount, "Cycles since then")
    fh_at_a: float | None = column(
        values.hours, "Airframe hours at that check", "TSN at A", "last A FH", "last A TSN"
    )
    fc_at_a: float | None = column(
        values.amount, "Airframe cycles at that check", "CSN at A", "last A FC", "last A CSN"
    )
    last_b_check: date | None = column(
        values.day, "The day of the last B-check", "last B-check date"
    )
    days_since_b: float | None = column(values.amount, "In place of that date")
    fh_since_b: float | None = column(values.hours, "Flight hours since then")
    fc_since_b: float | None = column(values.amount, "Cycles since then")
    fh_at_b: float | None = column(
        values.hours, "Airframe hours at that check", "TSN at B", "last B FH", "last B TSN"
    )
    fc_at_b: float | None = column(
        values.amount, "Airframe cycles at that check", "CSN at B", "last B FC", "last B CSN"
    )
    last_d_check: date | None = column(
        values.day, "The day on which the last D-check ended", "last D-check date"
    )
    days_since_d: float | None = column(values.amount, "In place of that date")
    next_d: int | None = column(_COUNT, "Which coming heavy check is a D-check, at the latest")
    tolerance_used_days: float | None = column(
        values.amount, "By which the last C-check was put off"
    )
    tolerance_used_fh: float | None = column(values.hours, "The same in flight hours")
    tolerance_used_fc: float | None = column(values.amount, "The same in cycles")
    d_tolerance_used_days: float | None = column(
        values.amount, "By which the last D-check was put off"
    )
    a_tolerance_used_days: float | None = column(
        values.amount, "By which the last A-check was put off"
    )
    a_tolerance_used_fh: float | None = column(values.hours, "The same in flight hours")
    a_tolerance_used_fc: float | None = column(values.amount, "The same in cycles")
    in_check: str | None = column(
        values.kind, "C or D, if a heavy check is in progress", "check in progress"
    )
    check_start: date | None = column(values.day, "The first day of that check, or of the last one")
    in_check_until: date | None = column(values.day, "The last day of the heavy check in progress")
    in_a_check_until: date | None = column(values.day, "The last day of an A-check in progress")
    phase_in: date | None = column(
        values.day, "Its first day in the fleet", "phase-in date", "delivery", "delivery date"
    )
    phase_out: date | None = column(
        values.day, "Its last day in the fleet", "phase-out date", "lease end", "lease return"
    )
    checks_left: int | None = column(
        values.whole(0, MAX_CHECKS),
        "Or: after this many heavy checks it flies to its limit and leaves",
    )


@dataclass(frozen=True, kw_only=True)
class _DueColumns(Entry):
    """What a due list says of each next check, in place of the counters or beside them."""

    next_due_date: date | None = column(
        values.day, "The day on which the next C-check is due", "next due"
    )
    next_due_fh: float | None = column(values.hours, "Airframe hours at which it is due")
    next_due_fc: float | None = column(values.amount, "Airframe cycles at which it is due")
    remaining_days: float | None = column(values.amount_left, "Days left to the next C-check")
    remaining_fh: float | None = column(values.hours_left, "Flight hours left to it")
    remaining_fc: float | None = column(values.amount_left, "Cycles left to it")
    a_next_due_date: date | None = column(
        values.day, "The day on which the next A-check is due", "A next due"
    )
    a_next_due_fh: float | None = column(values.hours, "Airframe hours at which it is due")
    a_next_due_fc: float | None = column(values.amount, "Airframe cycles at which it is due")
    a_remaining_days: float | None = column(values.amount_left, "Days left to the next A-check")
    a_remaining_fh: float | None = column(values.hours_left, "Flight hours left to it")
    a_remaining_fc: float | None = column(values.amount_left, "Cycles left to it")
    b_next_due_date: date | None = column(
        values.day, "The day on which the next B-check is due", "B next due"
    )
    b_next_due_fh: float | None = column(values.hours, "Airframe hours at which it is due")
    b_next_due_fc: float | None = column(values.amount, "Airframe cycles at which it is due")
    b_remaining_days: float | None = column(values.amount_left, "Days left to the next B-check")
    b_remaining_fh: float | None = column(values.hours_left, "Flight hours left to it")
    b_remaining_fc: float | None = column(values.amount_left, "Cycles left to it")
    d_next_due_date: date | None = column(
        values.day, "The day on which the next D-check is due", "D next due"
    )
    d_remaining_days: float | None = column(values.amount_left, "Days left to the next D-check")


@dataclass(frozen=True, kw_only=True)
class AircraftRow(TypeColumns, _DueColumns, _StatusColumns):
    """A row of the fleet table."""

    # These are the input's own limits, by column, where an event has changed them. What a due list
    # says is left was counted under these.
    limits_before_events: Mapping[str, float] = field(default_factory=dict, compare=False)

    def verify(self) -> None:
        """Require dates in order, and a last day for a heavy check in progress."""
        for first, last in (("check_start", "in_check_until"), ("phase_in", "phase_out")):
            _in_order(self, first, last)
        if self.in_check in ("A", "B"):
            raise self.error("in_check", "for an A-check, give in_a_check_until alone")
        if self.in_check and not self.in_check_until:
            raise self.error("in_check", "a check in progress needs its last day, in_check_until")


def _in_order(entry: Entry, first: str, last: str) -> None:
    begin = getattr(entry, first)
    end = getattr(entry, last)
    if begin and end and end < begin:
        raise entry.error(last, f"the end, {end}, is before the start, {begin}")


@dataclass(frozen=True, kw_only=True)
class ProgrammeRow(_TypeColumn):
    """The planned length of one check in a type's cycle."""

    label: Label = column(values.label, "The check of the cycle: C1, C2", "check", required=True)
    length: int = column(values.length, "Its planned working days", *LENGTH_NAMES, required=True)


@dataclass(frozen=True, kw_only=True)
class ComingCheckRow(_TailColumn):
    """A coming heavy check of one aircraft, where it differs from its type's programme."""

    order: int = column(values.whole(1, MAX_CHECKS), "1 for its next heavy check", required=True)
    label: Label | None = column(
        values.label, "C4, or 4.2 in cycle 2. By default, the next", "code"
    )
    length: int | None = column(
        values.length, "Planned working days, with extra work", *LENGTH_NAMES
    )


@dataclass(frozen=True, kw_only=True)
class MonthlyRow(Entry):
    """One figure of daily flying, such as the mean FH, for each month of the year."""

    tail: str | None = column(values.text, "For one aircraft", *TAIL_NAMES)
    type: str | None = column(values.text, "Or for all of a type", *TYPE_NAMES)
    figure: str = column(values.one_of(*FIGURES), "One of " + ", ".join(FIGURES), required=True)
    jan: float = column(values.hours, "Its value in each month", "January", required=True)
    feb: float = column(values.hours, "", "February", required=True)
    mar: float = column(values.hours, "", "March", required=True)
    apr: float = column(values.hours, "", "April", required=True)
    may: float = column(values.hours, "", required=True)
    jun: float = column(values.hours, "", "June", required=True)
    jul: float = column(values.hours, "", "July", required=True)
    aug: float = column(values.hours, "", "August", required=True)
    sep: float = column(values.hours, "", "September", "Sept", required=True)
    oct: float = column(values.hours, "", "October", required=True)
    nov: float = column(values.hours, "", "November", required=True)
    dec: float = column(values.hours, "", "December", required=True)

    @property
    def months(self) -> list[tuple[float, str]]:
        """Return each month's value, with the place of its cell."""
        return [(getattr(self, name), self.place(name)) for name in map(str.lower, MONTHS)]

    def verify(self) -> None:
        """Require a tail or a type."""
        if self.tail is None and self.type is None:
            raise self.error("tail", "a tail or a type is needed")


@dataclass(frozen=True, kw_only=True)
class LengthsRow(_TypeColumn):
    """The lengths that one check of a type may turn out to have."""

    kind: str = column(values.kind, "C or D", "check", required=True)
    label: Label = column(values.label, "C4, or 4.2 in cycle 2", required=True)
    lengths: tuple[int, ...] = column(
        values.lengths, "Equally likely lengths in working days, as 9 10 10 14", required=True
    )


START_NAMES = ("start date", "from", "begin", "date in", "input date", "first day")
END_NAMES = ("end date", "to", "until", "date out", "release date", "last day")


@dataclass(frozen=True, kw_only=True)
class Dated(Entry):
    """A row with a first and a last day."""

    start: date | None = column(values.day, "The first day", *START_NAMES)
    end: date | None = column(values.day, "The last day", *END_NAMES)

    def verify(self) -> None:
        """Refuse an end before the start."""
        _in_order(self, "start", "end")


@dataclass(frozen=True, kw_only=True)
class PastCheckRow(Dated, _TailColumn):
    """A check that was done, from which lengths are learned."""

    type: str | None = column(
        values.text, "Needed only for one that has left the fleet", *TYPE_NAMES
    )
    kind: str | None = column(values.text, "C, D, A, or a label such as C4", "check")
    label: Label | None = column(values.label, "C4, or 4.2 in cycle 2", "check number", "code")
    length: int | None = column(values.length, "In place of the dates: working days", *LENGTH_NAMES)
    planned_length: int | None = column(
        values.length, "Working days that were planned", "planned days"
    )

    def verify(self) -> None:
        """Require both dates, or a length."""
        super().verify()
        if self.length is None and not (self.start and self.end):
            raise self.error(
                "end" if self.start else "start", "both dates, or a length, are needed"
            )


@dataclass(frozen=True, kw_only=True)
class VisitRow(Dated, _TailColumn):
    """Booked time on the ground that restarts no counter, such as painting."""

    hangar: bool = column(values.yes_or_no, "Whether it holds a hangar: yes or no", required=True)
    a_slot: bool | None = column(values.yes_or_no, "Whether it holds an A slot on each of its days")
    reason: str | None = column(values.text, "For your own use", "note")

    def verify(self) -> None:
        """Require both dates, in order."""
        super().verify()
        if not (self.start and self.end):
            raise self.error("end" if self.start else "start", "a visit needs both its dates")
