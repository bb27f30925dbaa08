"""The tables of what has been promised, and of the hangars by name."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.limits import MAX_HANGARS
from hangarplan.inputs.project import commitment_values as c
from hangarplan.inputs.project import values as v
from hangarplan.inputs.project.calendar_tables import PeriodRow
from hangarplan.inputs.project.entries import Entry, column, columns_of
from hangarplan.inputs.project.fleet_tables import END_NAMES, LENGTH_NAMES, START_NAMES, TYPE_NAMES
from hangarplan.inputs.project.periods import Weekdays, Yearly
from hangarplan.inputs.tails import TAIL_NAMES

Day = datetime.date

_SLOTS = v.whole(0, MAX_HANGARS)
_REASONS = ("note", "notes", "comment", "comments", "remark", "remarks", "why", "description")
_WHO, _PERIOD = {"tail", "type"}, {"date", "period", "start", "end"}
_OF_A_CHECK = _WHO | {"check", "date", "earliest", "latest", "start", "end", "third_party"}
# The columns that each kind has a use for.
_USED = dict.fromkeys((c.PIN, c.WINDOW, c.EARLIEST, c.LATEST), _OF_A_CHECK) | {
    c.THIRD_PARTY: _OF_A_CHECK | {"length"},
    c.KEEP_FLYING: _WHO | _PERIOD,
    c.MIN_SHARE: _WHO | {"min_share"},
    c.RESERVED: _PERIOD | {"weekdays", "hangars", "a_slots"},
}


@dataclass(frozen=True, kw_only=True)
class _Promised(Entry):
    tail: str | None = column(v.text, "The registration; or a type, or fleet", *TAIL_NAMES)
    type: str | None = column(v.text, "Or for all of a type", *TYPE_NAMES)
    kind: str | None = column(
        c.kind,
        f"One of {', '.join(c.KINDS)}. Needed only where the other cells do not tell",
        *("commitment", "commitment type", "what", "rule", "constraint"),
    )
    check: c.WhichCheck | None = column(
        c.check,
        f"Write {c.CHECK_FORMS}. For a third party, also all, or all D",
        *("label", "check label", "code", "order", "check type"),
    )
    date: Day | None = column(
        v.day,
        "The day to which the check's start is pinned",
        *("pin", "pinned to", "pin date", "pinned date", "fixed date", "planned date"),
    )
    earliest: Day | None = column(
        v.day,
        "The check starts no sooner",
        "earliest start",
        "earliest date",
        "not before",
        "no earlier than",
    )
    latest: Day | None = column(
        v.day,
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
class CommitmentRow(PeriodRow, _Promised):
    weekdays: Weekdays | None = column(v.weekdays, "Slots are reserved only on these: Tue Thu")
    third_party: bool | None = column(
        v.yes_or_no, "Yes, if the check takes none of our hangars", "3rd party", "outsourced"
    )
    length: int | None = column(v.length, "Working days at the third party", *LENGTH_NAMES)
    min_share: float | None = column(
        v.share, "Of its interval, to be used before a C-check: 80%", "share", "min yield"
    )
    hangars: int | None = column(
        _SLOTS, "Reserved for other work in the period", "reserved hangars", "hangar slots"
    )
    a_slots: int | None = column(_SLOTS, "Likewise, on each day", "reserved A slots")
    reason: str | None = column(v.text, "Quoted where the commitment is named", *_REASONS)

    @property
    def who(self) -> str | None:
        """A column Type may hold the kind of commitment."""
        return self.tail or (None if c.kind_named(self.type or "") else self.type)

    @property
    def meaning(self) -> str | None:
        if stated := self.kind or c.kind_named(self.type or ""):
            return stated
        signs = {
            c.RESERVED: self.hangars or self.a_slots,
            c.MIN_SHARE: self.min_share is not None,
            c.THIRD_PARTY: self.third_party,
            c.PIN: self._pinned_to,
            c.WINDOW: self.earliest or self.latest,
            c.LATEST: self.check and self.end and not self.start,
        }
        return next((kind for kind, sign in signs.items() if sign), None)

    @property
    def by_third_party(self) -> bool:
        return self.meaning == c.THIRD_PARTY or bool(self.third_party)

    @property
    def _pinned_to(self) -> Day | None:
        """In a table with no ends, a start can be nothing else."""
        return self.date or (None if "end" in self.places else self.start)

    @property
    def days(self) -> tuple[Day | None, Day | None]:
        """The first and last on which a check may start, or of a period."""
        first, last = self.earliest or self.start, self.latest or self.end
        if self.meaning in (c.EARLIEST, c.WINDOW):
            return self.date or first, last
        if self.meaning == c.LATEST:
            return first, self.date or last
        day = self._pinned_to or (self.start if self.meaning == c.PIN else None)
        return (day, day) if day else (first, last)

    def spans(self, years: range) -> Iterator[tuple[Day, Day]]:
        yield from [(self.date, self.date)] if self.date else super().spans(years)

    def verify(self) -> None:
        if (meaning := self.meaning) is None:
            raise self.error("kind", f"say under kind what this is: {listed(c.KINDS, LONG_LIST)}")
        used = _USED[meaning] | {"kind", "reason", "type"}
        used |= {"length"} if self.third_party else set()
        for name in columns_of(type(self)):
            if getattr(self, name) and name not in used:
                raise self.error(name, f"a row of the kind '{meaning}' has no use for this cell")
        if meaning == c.RESERVED and self.who:
            raise self.error("type", "slots are reserved from all types: leave this empty")
        if meaning != c.RESERVED and not self.who:
            raise self.error("tail", "a tail, a type or the word fleet is needed")
        if meaning == c.RESERVED and not (self.hangars or self.a_slots):
            raise self.error("hangars", "a number of hangars or of A slots is needed")
        if meaning == c.MIN_SHARE and self.min_share is None:
            raise self.error("min_share", "a share such as 80% is needed")
        if meaning in (c.RESERVED, c.KEEP_FLYING):
            self._check_period()
        elif meaning != c.MIN_SHARE:
            self._check_window(meaning)

    def _check_period(self) -> None:
        if not self.date:
            super().verify()
        elif self.start or self.end or self.period:
            raise self.error("date", "give one date, or a period, and not both")

    def _check_window(self, meaning: str) -> None:
        first, last = self.days
        names = ("date", "earliest", "start", "latest", "end")
        given = [name for name in names if getattr(self, name)]
        if meaning == c.THIRD_PARTY and (self.end or (self.start and not self._pinned_to)):
            cause = "this could be the stay or a window: give date, or earliest and latest"
            raise self.error("start" if self.start else "end", cause)
        if len(given) > 1 and (
            meaning == c.PIN or given[0] not in names[1:3] or given[1] not in names[3:] or given[2:]
        ):
            raise self.error(given[1], "give one date for the start, or an earliest and a latest")
        needed = {
            c.PIN: first and first == last,
            c.WINDOW: (first or last) and not self.date,
            c.EARLIEST: first,
            c.LATEST: last,
        }
        if not needed.get(meaning, True):
            wanted = {c.PIN: "date", c.WINDOW: "earliest or latest"}.get(meaning, meaning)
            raise self.error("", f"a row of the kind '{meaning}' needs a day under {wanted}")
        if first and last and last < first:
            raise self.error(given[1], f"the latest start, {last}, is before the earliest, {first}")
        if self.check and self.check.every and given:
            raise self.error("check", "dates are for one check, and not for all")


@dataclass(frozen=True, kw_only=True)
class _Named(Entry):
    name: str = column(v.text, "Of the hangar", "hangar", "hangar name", "bay", required=True)
    types: str | None = column(
        v.text,
        "Those that it takes, as A320, E190; or any",
        *("type", "takes", "A/C types", "types taken", "allowed types", *TYPE_NAMES),
    )


@dataclass(frozen=True, kw_only=True)
class HangarRow(PeriodRow, _Named):
    period: Yearly | None = column(
        v.yearly, "When it is closed every year: 'August'", "closed", "closed period", "every year"
    )
    start: Day | None = column(v.day, "Or the first day closed", "closed from", *START_NAMES)
    end: Day | None = column(
        v.day, "The last. For more periods, add rows", "closed to", "closed until", *END_NAMES
    )
    reason: str | None = column(v.text, "For your own use", *_REASONS)

    def verify(self) -> None:
        if self.period or self.start or self.end:
            super().verify()
