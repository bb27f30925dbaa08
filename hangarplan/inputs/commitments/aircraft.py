"""Each aircraft's commitments, named in the planner's words, and the programme that they need."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from hangarplan.common.errors import Faults
from hangarplan.common.wording import LONG_LIST, counted, listed, target
from hangarplan.inputs.building.frame import Frame
from hangarplan.inputs.building.members import WHOLE_FLEET, Member, Names
from hangarplan.inputs.commitments.finding import NEXT, Finder, Programme
from hangarplan.inputs.commitments.flags import PinFromFlag
from hangarplan.inputs.project import commitment_values as c
from hangarplan.inputs.project.commitment_tables import CommitmentRow
from hangarplan.inputs.reading.words import folded
from simulator.commitments import Blackout, Commitment, MinimumYield, Window
from simulator.problem import Aircraft, HeavyCheck, usual_length


class Commitments:
    def __init__(
        self,
        rows: Sequence[CommitmentRow],
        fleet_share: CommitmentRow | None,
        names: Names,
        frame: Frame,
        faults: Faults,
    ) -> None:
        """`fleet_share` is of a flag or a setting, and replaces the table's for the whole fleet."""
        self._frame, self._faults, self._names = frame, faults, names
        self._rows: dict[Member, list[CommitmentRow]] = defaultdict(list)
        self._remarks: dict[str, list[str]] = defaultdict(list)
        self._in_force: dict[int, CommitmentRow] = {}
        self.reserved: list[CommitmentRow] = []
        if fleet_share:
            rows = [row for row in rows if row.meaning != c.MIN_SHARE or self._breadth(row) < 2]
            rows.append(fleet_share)
        for row in sorted(rows, key=_in_turn):
            # First, as the aircraft may have left the fleet since.
            if self._has_passed(row):
                self._remarks["Left out, as their dates have passed"].append(row.place(""))
                continue
            if row.meaning == c.RESERVED:
                self.reserved.append(self._kept(row))
                continue
            with faults.gathered():
                for member in self._members(row, everyone=row is fleet_share):
                    self._rows[member].append(row)

    def _kept(self, row: CommitmentRow) -> CommitmentRow:
        # By identity, as two rows may say the same.
        return self._in_force.setdefault(id(row), row)

    def _has_passed(self, row: CommitmentRow) -> bool:
        first, last = row.days
        final = last or (None if row.by_third_party else first)
        return final is not None and final < self._frame.begin

    def _members(self, row: CommitmentRow, *, everyone: bool) -> Sequence[Member]:
        names, who = self._names, row.who or ""
        found = names.fleet if everyone else names.group(who) if row.tail else names.of_type(who)
        if not (found := found or names.group(who)):
            raise row.error("tail" if row.tail else "type", names.no_group(who))
        first, last = row.days
        if len(found) > 1 and first and first == last and row.meaning != c.KEEP_FLYING:
            raise row.error("tail", f"a pin is for one aircraft, and {who!r} has {len(found)}")
        own_type = row.type and not c.kind_named(row.type)
        if row.tail and own_type and not names.of_type(row.type or ""):
            cause = (
                f"{row.type!r} is no type of the fleet ({names.types}), and no kind of commitment"
            )
            raise row.error("type", cause)
        return found

    def _breadth(self, row: CommitmentRow) -> int:
        """0 for a tail, 1 for a type and 2 for the fleet."""
        if not row.who or folded(row.who) in WHOLE_FLEET:
            return 2
        return 1 if self._names.of_type(row.who) else 0

    def of(self, member: Member, aircraft: Aircraft, programme: Programme, least: int) -> Aircraft:
        finder, rows = Finder(member.row, programme, least), self._rows[member]
        checks, found = list(finder.usual), list[Commitment]()
        for row in rows:
            if row.meaning == c.KEEP_FLYING:
                found += self._blackouts(self._kept(row), aircraft.tail)
            elif row.meaning != c.MIN_SHARE:
                with self._faults.gathered():
                    found += self._on_checks(row, member, finder, checks)
        if shares := [row for row in rows if row.meaning == c.MIN_SHARE]:
            # The narrowest counts, so that one aircraft can be let off.
            row = min(shares, key=lambda row: (self._breadth(row), -(row.min_share or 0)))
            if share := self._kept(row).min_share:
                whose = f" for {row.who}" if self._breadth(row) < 2 else ""
                name = _named(f"the minimum share of {target(share)}{whose}", row)
                found.append(MinimumYield(name, share))
        return replace(aircraft, programme=tuple(checks), commitments=tuple(found))

    def _blackouts(self, row: CommitmentRow, tail: str) -> Iterator[Blackout]:
        for days in self._frame.periods(row):
            first, last = (self._frame.begin + timedelta(day) for day in days)
            yield Blackout(
                _named(f"the period from {first} to {last} when {tail} must fly", row), *days
            )

    def _on_checks(
        self, row: CommitmentRow, member: Member, finder: Finder, checks: list[HeavyCheck]
    ) -> Iterator[Window]:
        """Also lengthens `checks`, and marks those of third parties."""
        tail, which = member.row.tail, row.check or NEXT
        if which.every:
            places = [j for j, check in enumerate(checks) if which.word in ("C", check.kind)]
        else:
            places = finder.places(row)
        if not places and which.number:
            if isinstance(row, PinFromFlag):
                raise row.error("check", f"{tail}'s check {which} is done")
            self._remarks["Left out, as their checks are done"].append(
                _named(f"{tail}'s {which}", row)
            )
        if which.number and not member.row.last_label:
            self._remarks["With no last_label, these count from C1 as the next"].append(tail)
        for j in places:
            whose = f"{tail}'s check {j + 1}"
            if j >= len(checks):
                if not any(row.days):
                    self._remarks["Left out, as too far ahead"].append(_named(whose, row))
                    continue
                checks += finder.longest[len(checks) : j + 1]
            if which.number:
                whose = f"{tail}'s check {checks[j].kind}{checks[j].label}"
            elif which.word and not which.every:
                self._remarks["With no number or label, these are taken for"].append(
                    _named(whose, row)
                )
            if self._kept(row).by_third_party:
                checks[j] = _at_third_party(checks[j], row.length)
            if any(row.days):
                yield self._window(row, j, whose)

    def _window(self, row: CommitmentRow, j: int, whose: str) -> Window:
        (first, last), frame = row.days, self._frame
        if first == last:
            what = f"the pin of {whose} to {first}"
        elif first and last:
            what = f"the window for {whose} from {first} to {last}"
        else:
            what = f"the {'earliest' if first else 'latest'} start of {whose} on {first or last}"
        if first and first > frame.end:
            self._remarks["These keep their checks out of the horizon"].append(_named(what, row))
        first_day = frame.day_of(first) if first and first >= frame.begin else None
        last_day = frame.day_of(last) if last else None
        return Window(
            _named(what, row), j, first_day, last_day, from_flag=isinstance(row, PinFromFlag)
        )

    @property
    def notes(self) -> Iterator[str]:
        kinds = (c.THIRD_PARTY if r.by_third_party else r.meaning for r in self._in_force.values())
        if tally := Counter(_NOUNS[kind or ""] for kind in kinds):
            counts = (counted(count, noun) for noun, count in sorted(tally.items()))
            yield f"Commitments in force: {listed(counts, LONG_LIST)}."
        for remark, items in self._remarks.items():
            items = list(dict.fromkeys(items))
            more = [f"and {len(items) - 5} more"] * (len(items) > 5)
            yield f"{remark}: {'; '.join(items[:5] + more)}."


_NOUNS = {
    c.PIN: "pin",
    c.WINDOW: "window",
    c.EARLIEST: "earliest start",
    c.LATEST: "latest start",
    c.KEEP_FLYING: "keep-flying period",
    c.THIRD_PARTY: "third-party booking",
    c.MIN_SHARE: "minimum share",
    c.RESERVED: "reservation",
}


def _in_turn(row: CommitmentRow) -> date:
    """By date. Those with none come last, when the programme has its full length."""
    return row.days[0] or row.days[1] or date.max


def _named(what: str, row: CommitmentRow) -> str:
    return f"{what} ({'; '.join(filter(None, [row.reason, row.place('')]))})"


def _at_third_party(check: HeavyCheck, length: int | None) -> HeavyCheck:
    """Its own length keeps the label's scatter, under either model of durations."""
    if length:
        shift = length - usual_length(check.past_lengths)
        past = tuple(max(each + shift, 1) for each in check.past_lengths)
        check = replace(check, planned_length=length, past_lengths=past)
    return replace(check, third_party=True)
