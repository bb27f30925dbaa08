"""The tables of commitments, which every plan must keep, and of the hangars by name."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

from hangarplan.common.settings import MAX_HANGARS
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.project import commitment_values, values
from hangarplan.inputs.project.calendar_tables import PeriodRow
from hangarplan.inputs.project.commitment_values import (
    CHECK_FORMS,
    EARLIEST,
    KEEP_FLYING,
    KINDS,
    LATEST,
    MIN_SHARE,
    PIN,
    RESERVED,
    THIRD_PARTY,
    WINDOW,
    WhichCheck,
    kind_named,
)
from hangarplan.inputs.project.entries import Entry, column, columns_of
from hangarplan.inputs.project.fleet_tables import END_NAMES, LENGTH_NAMES, START_NAMES, TYPE_NAMES
from hangarplan.inputs.project.periods import Weekdays, Yearly
from hangarplan.inputs.tails import TAIL_NAMES

Day = datetime.date

_SLOTS = values.whole(0, MAX_HANGARS)
_REASONS = ("note", "notes", "comment", "comments", "remark", "remarks", "why", "description")
_WHO = {"tail", "type"}
_PERIOD = {"date", "period", "start", "end"}
# A check's window has at most one column of each pair.
_FIRST_DAY = ("earliest", "start")
_LAST_DAY = ("latest", "end")
_OF_A_CHECK = _WHO | {"check", "date", "earliest", "latest", "start", "end", "third_party"}
# Each kind of commitment has a use for these columns.
_USED_COLUMNS = dict.fromkeys((PIN, WINDOW, EARLIEST, LATEST), _OF_A_CHECK) | {
    THIRD_PARTY: _OF_A_CHECK | {"length"},
    KEEP_FLYING: _WHO | _PERIOD,
    MIN_SHARE: _WHO | {"min_share"},
    RESERVED: _PERIOD | {"weekdays", "hangars", "a_slots"},
}


@dataclass(frozen=True, kw_only=True)
class _LeadingCommitmentColumns(Entry):
    """The columns of a commitment that come before those of its period."""

    tail: str | None = column(values.text, "The registration; or a type, or fleet", *TAIL_NAMES)
    type: str | None = column(values.text, "Or for all of a type", *TYPE_NAMES)
    kind: str | None = column(
        commitment_values.kind,
        f"One of {', '.join(KINDS)}. Needed only where the other cells do not tell",
        *("commitment", "commitment type", "what", "rule", "constraint"),
    )
    check: WhichCheck | None = column(
        commitment_values.check,
        f"Write {CHECK_FORMS}. For a third party, also all, or all D",
        *("label", "check label", "code", "order", "check type"),
    )
    date: Day | None = column(
        values.day,
        "The day to which the check's start is pinned",
        *("pin", "pinned to", "pin date", "pinned date", "fixed date", "planned date"),
    )
    earliest: Day | None = column(
        values.day,
        "The check starts no sooner",
        "earliest start",
        "earliest date",
        "not before",
        "no earlier than",
    )
    latest: Day | None = column(
        values.day,
        "The check starts no later, as before a lease return",
        *(
            "latest start",
            "latest date",
            "not after",
            "no later than",
            "not later than",
            "deadline",
        ),
    )


@dataclass(frozen=True, kw_only=True)
class CommitmentRow(PeriodRow, _LeadingCommitmentColumns):
    """One commitment, such as a pinned check or a period in which to keep flying."""

    weekdays: Weekdays | None = column(values.weekdays, "Slots are reserved only on these: Tue Thu")
    third_party: bool | None = column(
        values.yes_or_no, "Yes, if the check takes none of our hangars", "3rd party", "outsourced"
    )
    length: int | None = column(values.length, "Working days at the third party", *LENGTH_NAMES)
    min_share: float | None = column(
        values.share, "Of its interval, to be used before a C-check: 80%", "share", "min yield"
    )
    hangars: int | None = column(
        _SLOTS, "Reserved for other work in the period", "reserved hangars", "hangar slots"
    )
    a_slots: int | None = column(_SLOTS, "Likewise, on each day", "reserved A slots")
    reason: str | None = column(values.text, "Quoted where the commitment is named", *_REASONS)

    @property
    def who(self) -> str | None:
        """Return the tail or type that the row is for.

        The column Type does not count where it holds the kind of commitment.
        """
        return self.tail or (None if kind_named(self.type or "") else self.type)

    @property
    def meaning(self) -> str | None:
        """Return the kind of commitment: the one stated, or else the one the cells imply."""
        if stated := self.kind or kind_named(self.type or ""):
            return stated
        evidence = {
            RESERVED: self.hangars or self.a_slots,
            MIN_SHARE: self.min_share is not None,
            THIRD_PARTY: self.third_party,
            PIN: self._pinned_to,
            WINDOW: self.earliest or self.latest,
            LATEST: self.check and self.end and not self.start,
        }
        return next((kind for kind, given in evidence.items() if given), None)

    @property
    def by_third_party(self) -> bool:
        """Tell whether the check is done elsewhere, and so takes none of our hangars."""
        return self.meaning == THIRD_PARTY or bool(self.third_party)

    @property
    def _pinned_to(self) -> Day | None:
        """Return the pinned day. In a table with no column end, a start is one too."""
        return self.date or (None if "end" in self.places else self.start)

    @property
    def days(self) -> tuple[Day | None, Day | None]:
        """Return the first and last day on which the check may start, or of the period."""
        first = self.earliest or self.start
        last = self.latest or self.end
        if self.meaning in (EARLIEST, WINDOW):
            return self.date or first, last
        if self.meaning == LATEST:
            return first, self.date or last
        day = self._pinned_to or (self.start if self.meaning == PIN else None)
        return (day, day) if day else (first, last)

    def spans(self, years: range) -> Iterator[tuple[Day, Day]]:
        """Yield the first and last day of each period. A single date is a period of one day."""
        if self.date:
            yield self.date, self.date
        else:
            yield from super().spans(years)

    def verify(self) -> None:
        """Require the cells that the row's kind needs, and refuse those that it cannot use."""
        meaning = self.meaning
        if meaning is None:
            raise self.error("kind", f"say under kind what this is: {listed(KINDS, LONG_LIST)}")
        used = _USED_COLUMNS[meaning] | {"kind", "reason", "type"}
        if self.third_party:
            used.add("length")
        for name in columns_of(type(self)):
            if getattr(self, name) and name not in used:
                raise self.error(name, f"a row of the kind '{meaning}' has no use for this cell")
        if meaning == RESERVED and self.who:
            raise self.error("type", "slots are reserved from all types: leave this empty")
        if meaning != RESERVED and not self.who:
            raise self.error("tail", "a tail, a type or the word fleet is needed")
        if meaning == RESERVED and not (self.hangars or self.a_slots):
            raise self.error("hangars", "a number of hangars or of A slots is needed")
        if meaning == MIN_SHARE and self.min_share is None:
            raise self.error("min_share", "a share such as 80% is needed")
        if meaning in (RESERVED, KEEP_FLYING):
            self._check_period()
        elif meaning != MIN_SHARE:
            self._check_window(meaning)

    def _check_period(self) -> None:
        if not self.date:
            super().verify()
        elif self.start or self.end or self.period:
            raise self.error("date", "give one date, or a period, and not both")

    def _check_window(self, meaning: str) -> None:
        first, last = self.days
        given = [name for name in ("date", *_FIRST_DAY, *_LAST_DAY) if getattr(self, name)]
        if meaning == THIRD_PARTY and (self.end or (self.start and not self._pinned_to)):
            cause = "this could be the stay or a window: give date, or earliest and latest"
            raise self.error("start" if self.start else "end", cause)
        is_window = len(given) == 2 and given[0] in _FIRST_DAY and given[1] in _LAST_DAY
        if len(given) > 1 and (meaning == PIN or not is_window):
            raise self.error(given[1], "give one date for the start, or an earliest and a latest")
        has_its_days = {
            PIN: first and first == last,
            WINDOW: (first or last) and not self.date,
            EARLIEST: first,
            LATEST: last,
        }
        if not has_its_days.get(meaning, True):
            wanted = {
                PIN: "date",
                WINDOW: "earliest or latest",
            }.get(meaning, meaning)
            raise self.error("", f"a row of the kind '{meaning}' needs a day under {wanted}")
        if first and last and last < first:
            raise self.error(given[1], f"the latest start, {last}, is before the earliest, {first}")
        if self.check and self.check.every and given:
            raise self.error("check", "dates are for one check, and not for all")


@dataclass(frozen=True, kw_only=True)
class _LeadingHangarColumns(Entry):
    """The columns of a hangar that come before those of its closed period."""

    name: str = column(values.text, "Of the hangar", "hangar", "hangar name", "bay", required=True)
    types: str | None = column(
        values.text,
        "Those that it takes, as A320, E190; or any",
        *("type", "takes", "A/C types", "types taken", "allowed types", *TYPE_NAMES),
    )


@dataclass(frozen=True, kw_only=True)
class HangarRow(PeriodRow, _LeadingHangarColumns):
    """A hangar, the types that it takes, and perhaps one period in which it is closed."""

    period: Yearly | None = column(
        values.yearly,
        "When it is closed every year: 'August'",
        "closed",
        "closed period",
        "every year",
    )
    start: Day | None = column(values.day, "Or the first day closed", "closed from", *START_NAMES)
    end: Day | None = column(
        values.day, "The last. For more periods, add rows", "closed to", "closed until", *END_NAMES
    )
    reason: str | None = column(values.text, "For your own use", *_REASONS)

    def verify(self) -> None:
        """Check the closed period, if the row has one."""
        if self.period or self.start or self.end:
            super().verify()
