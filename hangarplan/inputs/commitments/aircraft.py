"""Each aircraft's commitments, named in the planner's words, and the programme that they need."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from enum import IntEnum

from hangarplan.common.errors import Faults
from hangarplan.common.wording import LONG_LIST, counted, listed, target
from hangarplan.inputs.building.members import WHOLE_FLEET, FleetLookup, FleetMember
from hangarplan.inputs.building.scope import PlanScope
from hangarplan.inputs.commitments.check_finder import (
    NEXT_CHECK,
    CheckFinder,
    MakeProgramme,
    is_of_kind,
)
from hangarplan.inputs.commitments.flags import PinFromFlag
from hangarplan.inputs.project.commitment_tables import CommitmentRow
from hangarplan.inputs.project.commitment_values import (
    EARLIEST,
    KEEP_FLYING,
    LATEST,
    MIN_SHARE,
    PIN,
    RESERVED,
    THIRD_PARTY,
    WINDOW,
    kind_named,
)
from hangarplan.inputs.reading.words import folded
from simulator.commitments import Blackout, Commitment, MinimumYield, Window
from simulator.problem import HeavyCheck, usual_length

# The note that counts the commitments in force calls each kind by this noun.
_NOUNS = {
    PIN: "pin",
    WINDOW: "window",
    EARLIEST: "earliest start",
    LATEST: "latest start",
    KEEP_FLYING: "keep-flying period",
    THIRD_PARTY: "third-party booking",
    MIN_SHARE: "minimum share",
    RESERVED: "reservation",
}
# A note names this many commitments, and counts the rest.
_MOST_NAMED = 5


class _Breadth(IntEnum):
    """How much of the fleet a row is about, from the narrowest."""

    TAIL = 0
    TYPE = 1
    FLEET = 2


class CommitmentBuilder:
    """Shares the rows of commitments out among the aircraft, and turns their dates into days."""

    def __init__(
        self,
        rows: Sequence[CommitmentRow],
        fleet_yield: CommitmentRow | None,
        lookup: FleetLookup,
        scope: PlanScope,
        faults: Faults,
    ) -> None:
        """`fleet_yield`, from a flag or a setting, replaces the table's for the whole fleet."""
        self._lookup = lookup
        self._scope = scope
        self._faults = faults
        self._rows_by_member: dict[FleetMember, list[CommitmentRow]] = defaultdict(list)
        # Each key begins a note, which goes on with the things that it is said of.
        self._remarks: dict[str, list[str]] = defaultdict(list)
        # Rows are keyed by identity, as two may say the same.
        self._in_force: dict[int, CommitmentRow] = {}
        # These rows take slots from the calendar, and belong to no aircraft.
        self.reservations: list[CommitmentRow] = []
        if fleet_yield:
            rows = [row for row in rows if not self._is_fleet_yield(row)]
            rows.append(fleet_yield)
        for row in sorted(rows, key=_first_date):
            # Dates are looked at before tails, as the aircraft may have left the fleet since.
            if self._has_passed(row):
                self._remarks["Left out, as their dates have passed"].append(row.place(""))
            elif row.meaning == RESERVED:
                self._count_in_force(row)
                self.reservations.append(row)
            else:
                with faults.gathered():
                    members = lookup.fleet if row is fleet_yield else self._members_named(row)
                    for member in members:
                        self._rows_by_member[member].append(row)

    def build(
        self, member: FleetMember, make_programme: MakeProgramme, min_checks: int
    ) -> tuple[tuple[HeavyCheck, ...], tuple[Commitment, ...]]:
        """Return an aircraft's programme and its commitments.

        The programme reaches to the last check that has dates, and marks those of third parties.
        """
        finder = CheckFinder(member.row, make_programme, min_checks)
        programme = list(finder.programme)
        commitments: list[Commitment] = []
        yield_rows = []
        for row in self._rows_by_member[member]:
            if row.meaning == KEEP_FLYING:
                commitments += self._blackouts(row, member.row.tail)
            elif row.meaning == MIN_SHARE:
                yield_rows.append(row)
            else:
                with self._faults.gathered():
                    commitments += self._apply_to_checks(row, member, finder, programme)
        if minimum_yield := self._minimum_yield(yield_rows):
            commitments.append(minimum_yield)
        return tuple(programme), tuple(commitments)

    @property
    def notes(self) -> Iterator[str]:
        """Yield a count of what is in force, and remarks, once every aircraft is built."""
        kinds = (
            THIRD_PARTY if row.by_third_party else row.meaning for row in self._in_force.values()
        )
        if tally := Counter(_NOUNS[kind or ""] for kind in kinds):
            counts = (counted(count, noun) for noun, count in sorted(tally.items()))
            yield f"Commitments in force: {listed(counts, LONG_LIST)}."
        for remark, subjects in self._remarks.items():
            distinct = list(dict.fromkeys(subjects))
            named = distinct[:_MOST_NAMED]
            if len(distinct) > _MOST_NAMED:
                named.append(f"and {len(distinct) - _MOST_NAMED} more")
            yield f"{remark}: {'; '.join(named)}."

    def _count_in_force(self, row: CommitmentRow) -> None:
        self._in_force[id(row)] = row

    def _has_passed(self, row: CommitmentRow) -> bool:
        first, last = row.days
        if last:
            return last < self._scope.begin
        # A third party still does the check when its earliest start has passed.
        return first is not None and first < self._scope.begin and not row.by_third_party

    def _breadth(self, row: CommitmentRow) -> _Breadth:
        if not row.who or folded(row.who) in WHOLE_FLEET:
            return _Breadth.FLEET
        return _Breadth.TYPE if self._lookup.by_type(row.who) else _Breadth.TAIL

    def _is_fleet_yield(self, row: CommitmentRow) -> bool:
        return row.meaning == MIN_SHARE and self._breadth(row) == _Breadth.FLEET

    def _members_named(self, row: CommitmentRow) -> list[FleetMember]:
        lookup = self._lookup
        who = row.who or ""
        # In the column of types, a type comes before a tail of the same name.
        members = [] if row.tail else lookup.by_type(who)
        members = members or lookup.by_any_name(who)
        if not members:
            raise row.error("tail" if row.tail else "type", lookup.unknown_name(who))
        first, last = row.days
        if len(members) > 1 and first and first == last and row.meaning != KEEP_FLYING:
            raise row.error("tail", f"a pin is for one aircraft, and {who!r} has {len(members)}")
        # Beside a tail, the column Type may hold a mistyped kind of commitment.
        if row.tail and row.type and not kind_named(row.type) and not lookup.by_type(row.type):
            raise row.error(
                "type",
                f"{row.type!r} is no type of the fleet ({lookup.listed_types}), "
                "and no kind of commitment",
            )
        return members

    def _minimum_yield(self, rows: Sequence[CommitmentRow]) -> MinimumYield | None:
        """The narrowest row counts, so that one aircraft can be exempt, and then the highest."""
        if not rows:
            return None
        row = min(rows, key=lambda row: (self._breadth(row), -(row.min_share or 0)))
        self._count_in_force(row)
        if not row.min_share:
            return None
        what = f"the minimum share of {target(row.min_share)}"
        if self._breadth(row) != _Breadth.FLEET:
            what += f" for {row.who}"
        return MinimumYield(_with_source(what, row), row.min_share)

    def _blackouts(self, row: CommitmentRow, tail: str) -> Iterator[Blackout]:
        self._count_in_force(row)
        for first_day, last_day in self._scope.periods(row):
            first = self._scope.begin + timedelta(first_day)
            last = self._scope.begin + timedelta(last_day)
            what = f"the period from {first} to {last} when {tail} must fly"
            yield Blackout(_with_source(what, row), first_day, last_day)

    def _apply_to_checks(
        self,
        row: CommitmentRow,
        member: FleetMember,
        finder: CheckFinder,
        programme: list[HeavyCheck],
    ) -> Iterator[Window]:
        """Yield a row's windows. Lengthen `programme` for them, and mark third parties in it."""
        tail = member.row.tail
        which = row.check or NEXT_CHECK
        has_dates = any(row.days)
        for index in self._checks_named(row, member, finder, programme):
            check_name = f"{tail}'s check {index + 1}"
            if index >= len(programme):
                if not has_dates:
                    self._remark("Left out, as too far ahead", check_name, row)
                    continue
                programme += finder.longest_programme[len(programme) : index + 1]
            check = programme[index]
            if which.number:
                check_name = f"{tail}'s check {check.kind}{check.label}"
            elif which.word and not which.every:
                self._remark("With no number or label, these are taken for", check_name, row)
            self._count_in_force(row)
            if row.by_third_party:
                programme[index] = _at_third_party(check, row.length)
            if has_dates:
                yield self._window(row, index, check_name)

    def _checks_named(
        self,
        row: CommitmentRow,
        member: FleetMember,
        finder: CheckFinder,
        programme: Sequence[HeavyCheck],
    ) -> list[int]:
        """Return the indices of the checks that a row is about, which may lie past `programme`."""
        tail = member.row.tail
        which = row.check or NEXT_CHECK
        if which.every:
            return [index for index, check in enumerate(programme) if is_of_kind(check, which)]
        found = finder.find(row)
        if found is None:
            # A table may outlive its checks, but a flag was typed for this run.
            if isinstance(row, PinFromFlag):
                raise row.error("check", f"{tail}'s check {which} is done")
            self._remark("Left out, as their checks are done", f"{tail}'s {which}", row)
        if which.number and not member.row.last_label:
            self._remarks["With no last_label, these count from C1 as the next"].append(tail)
        return [] if found is None else [found]

    def _window(self, row: CommitmentRow, index: int, check_name: str) -> Window:
        scope = self._scope
        first, last = row.days
        if first == last:
            what = f"the pin of {check_name} to {first}"
        elif first and last:
            what = f"the window for {check_name} from {first} to {last}"
        elif first:
            what = f"the earliest start of {check_name} on {first}"
        else:
            what = f"the latest start of {check_name} on {last}"
        if first and first > scope.end:
            self._remark("These keep their checks out of the horizon", what, row)
        return Window(
            name=_with_source(what, row),
            check=index,
            first_day=scope.day_of(first) if first and first >= scope.begin else None,
            last_day=scope.day_of(last) if last else None,
            from_flag=isinstance(row, PinFromFlag),
        )

    def _remark(self, remark: str, what: str, row: CommitmentRow) -> None:
        self._remarks[remark].append(_with_source(what, row))


def _first_date(row: CommitmentRow) -> date:
    """Rows with no date sort last, and so find the programme at its full length."""
    first, last = row.days
    return first or last or date.max


def _with_source(what: str, row: CommitmentRow) -> str:
    """Add the row's reason and its place in the input, in brackets."""
    return f"{what} ({'; '.join(filter(None, [row.reason, row.place('')]))})"


def _at_third_party(check: HeavyCheck, length: int | None) -> HeavyCheck:
    """A third party's own length keeps the label's scatter, under either model of durations."""
    if length:
        shift = length - usual_length(check.past_lengths)
        past = tuple(max(days + shift, 1) for days in check.past_lengths)
        check = replace(check, planned_length=length, past_lengths=past)
    return replace(check, third_party=True)
