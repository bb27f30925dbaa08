"""A draft's dates, pins and capacity, and how each edit changes them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from hangarplan.common.errors import InputError, cause_of
from hangarplan.inputs.case import LoadedCase
from hangarplan.planning.editing.edits import Edit, Move, Pin, Slots, Withdraw
from hangarplan.planning.editing.slot_changes import event_text, slot_changes
from hangarplan.scoring.run import CheckRow, Run
from simulator.commitments import Commitment, Window
from simulator.rules import broken_a_check_rules, broken_rules, overlaps
from simulator.schedule import ACheck, to_a_check_days, to_schedule, to_start_days

# A day that keeps the rules is looked for less than this many days from the one asked for.
_SEARCH_DAYS = 120
# No check's number has more digits than this. Python refuses to convert a text of very many.
_MOST_DIGITS = 8


class CheckKey(NamedTuple):
    """Identifies a check of a draft. It stays the same through edits, as none reorders checks."""

    aircraft: int
    is_heavy: bool
    number: int  # from 0, among the aircraft's heavy checks or among its A-checks

    @property
    def previous(self) -> "CheckKey":
        """Return the key of the check before this one. For a first check, no check has it."""
        return self._replace(number=self.number - 1)


@dataclass(frozen=True, eq=False)
class DraftState:
    """All that edits can change. It is never altered: each edit gives a new one."""

    # This is the run's case, with the run's own pins and the draft's changes of capacity.
    run_case: LoadedCase
    # The draft is scored on the same case without those pins, as a pin moves with its check.
    loaded: LoadedCase
    heavy: list[list[int]]  # the start days of each aircraft's heavy checks
    a_checks: list[list[ACheck]]  # each aircraft's A-checks
    pins: frozenset[CheckKey]

    @classmethod
    def of(cls, run: Run) -> "DraftState":
        """Return the state of a run that has not been edited."""
        schedule, a_checks = run.tables()
        heavy = to_start_days(schedule)
        pins = frozenset(
            CheckKey(i, is_heavy=True, number=each.check)
            for i, aircraft in enumerate(run.loaded.problem.fleet)
            for each in aircraft.commitments
            if isinstance(each, Window) and _is_run_pin(each) and each.check < len(heavy[i])
        )
        return cls(
            run.loaded, _without_run_pins(run.loaded), heavy, to_a_check_days(a_checks), pins
        )

    def name(self, key: CheckKey) -> str:
        """Return a check's name in an edit: TAIL:2 for a heavy check, or TAIL:A2 for an A-check."""
        tail = self.loaded.problem.fleet[key.aircraft].tail
        return f"{tail}:{'' if key.is_heavy else 'A'}{key.number + 1}"

    def find(self, name: str) -> CheckKey:
        """Return the check of this name. Raises InputError if there is none."""
        tail, _, ordinal = name.rpartition(":")
        digits = ordinal.removeprefix("A")
        tails = [aircraft.tail for aircraft in self.loaded.problem.fleet]
        if tail in tails and digits.isdecimal() and len(digits) <= _MOST_DIGITS:
            key = CheckKey(tails.index(tail), is_heavy=digits == ordinal, number=int(digits) - 1)
            if 0 <= key.number < len(self._days_of_same_kind(key)):
                return key
        raise InputError(f"the schedule has no check {name!r}: write TAIL:2, or TAIL:A2")

    def day(self, key: CheckKey) -> int:
        """Return the day on which a check starts."""
        if key.is_heavy:
            return self.heavy[key.aircraft][key.number]
        return self.a_checks[key.aircraft][key.number].day

    def scores_like(self, other: "DraftState") -> bool:
        """Tell whether two states have the same dates and capacity. Pins change no score."""
        return (
            self.loaded.settings.events == other.loaded.settings.events
            and self.heavy == other.heavy
            and self.a_checks == other.a_checks
        )

    def edited(self, edit: Edit) -> "DraftState":
        """Return the state after an edit. Raises InputError if the edit breaks a rule."""
        match edit:
            case Move():
                return self._after_move(edit)
            case Pin():
                return self._after_pin(edit)
            case Slots():
                return self._with_events([*self.loaded.settings.events, event_text(edit)])
            case Withdraw():
                return self._after_withdrawal(edit)

    def moved(self, key: CheckKey, day: int) -> "DraftState":
        """Return the state with a check on another day, whether or not that keeps the rules."""
        i = key.aircraft
        heavy = list(self.heavy)
        a_checks = list(self.a_checks)
        if key.is_heavy:
            heavy[i] = list(heavy[i])
            heavy[i][key.number] = day
        else:
            a_checks[i] = list(a_checks[i])
            a_checks[i][key.number] = a_checks[i][key.number]._replace(day=day)
        return replace(self, heavy=heavy, a_checks=a_checks)

    def obstacle(self, key: CheckKey, day: int) -> str | None:
        """Return the rule that keeps a check from starting on this day, or None if it may.

        A day that only costs more, or breaks a commitment, is allowed.
        """
        return self._outside_its_turn(key, day) or next(self._broken_rules(key, day), None)

    def nearest_allowed_day(self, key: CheckKey, day: int) -> int | None:
        """Return the nearest day that has no obstacle, or None if there is none near."""
        first, last = self._days_in_turn(key)
        day = min(max(day, first), last)
        for distance in range(_SEARCH_DAYS):
            # Of two days that are equally near, the earlier is the safer.
            for candidate in (day - distance, day + distance):
                if not self.obstacle(key, candidate):
                    return candidate
        return None

    def case_with_pins(self) -> LoadedCase:
        """Return the case with the draft's pins as commitments, to plan with or to store."""
        calendar = self.loaded.problem.calendar
        pins = tuple(
            f"{self.name(key)}={calendar.date_of(self.day(key))}" for key in sorted(self.pins)
        )
        # A stored run's input is read again only if its settings change.
        if pins == self.run_case.settings.pins:
            return self.run_case
        return self.run_case.changed(min_checks=self.run_case.min_checks, pins=pins)

    def _after_move(self, edit: Move) -> "DraftState":
        key = self.find(edit.check)
        day = self.loaded.problem.calendar.day_of(edit.start)
        if cause := self.obstacle(key, day):
            raise InputError(cause)
        return self.moved(key, day)

    def _after_pin(self, edit: Pin) -> "DraftState":
        key = self.find(edit.check)
        if not key.is_heavy:
            raise InputError(f"{edit.check} is an A-check, and only heavy checks are pinned")
        return replace(self, pins=self.pins | {key} if edit.kind == "pin" else self.pins - {key})

    def _after_withdrawal(self, edit: Withdraw) -> "DraftState":
        events = list(self.loaded.settings.events)
        if not any(change["event"] == edit.event for change in slot_changes(events)):
            raise InputError(f"there is no change of capacity {edit.event!r} to take back")
        events.remove(edit.event)
        return self._with_events(events)

    def _with_events(self, events: list[str]) -> "DraftState":
        try:
            case = self.run_case.changed(min_checks=self.run_case.min_checks, events=tuple(events))
        except InputError as error:
            # The planner typed no event, so its text and its form would mean nothing to them.
            raise InputError(*map(cause_of, error.faults)) from None
        return replace(self, run_case=case, loaded=_without_run_pins(case))

    def _days_of_same_kind(self, key: CheckKey) -> list[int]:
        """Return the start days of the aircraft's heavy checks, or of its A-checks."""
        i = key.aircraft
        return self.heavy[i] if key.is_heavy else [check.day for check in self.a_checks[i]]

    def _days_in_turn(self, key: CheckKey) -> tuple[int, int]:
        """Return the first and the last day that keep a check in the plan and in its order."""
        days = self._days_of_same_kind(key)
        is_last = key.number == len(days) - 1
        first = days[key.number - 1] + 1 if key.number else 0
        end = self.loaded.problem.calendar.horizon if is_last else days[key.number + 1]
        return first, end - 1

    def _outside_its_turn(self, key: CheckKey, day: int) -> str | None:
        calendar = self.loaded.problem.calendar
        if not 0 <= day < calendar.horizon:
            return f"a check must start within the plan, from {calendar.begin} to {calendar.end}"
        first, last = self._days_in_turn(key)
        if first <= day <= last:
            return None
        tail = self.loaded.problem.fleet[key.aircraft].tail
        neighbour = calendar.date_of(first - 1 if day < first else last + 1)
        return f"{tail}'s checks keep their order, and it has one on {neighbour}"

    def _broken_rules(self, key: CheckKey, day: int) -> Iterator[str]:
        i = key.aircraft
        problem = self.loaded.problem
        one_aircraft = replace(problem, fleet=(problem.fleet[i],))
        after = self.moved(key, day)
        if not key.is_heavy:
            yield from broken_a_check_rules(one_aircraft, [after.a_checks[i]])
            return
        if broken := broken_rules(problem, after.heavy, proposed=True):
            # A rule that the run broke already must not stand in the way of every move.
            broken_before = broken_rules(problem, self.heavy, proposed=True)
            yield from (rule for rule in broken if rule not in broken_before)

        lengths = self.loaded.uncertainty.durations.nominal[i : i + 1, : one_aircraft.shape[1]]

        def overlaps_in(state: DraftState) -> list[str]:
            return overlaps(one_aircraft, to_schedule(one_aircraft, [state.heavy[i]]), lengths)

        # An overlap that was there before must not stand in the way of every move.
        known = overlaps_in(self)
        yield from (overlap for overlap in overlaps_in(after) if overlap not in known)


def keyed_rows(run: Run) -> Iterator[tuple[CheckKey, CheckRow]]:
    """Yield each row of a run with its check's key, in start order."""
    positions = {aircraft.tail: i for i, aircraft in enumerate(run.loaded.problem.fleet)}
    seen: Counter[tuple[str, bool]] = Counter()
    for row in run.checks:
        yield CheckKey(positions[row.tail], row.is_heavy, seen[row.tail, row.is_heavy]), row
        seen[row.tail, row.is_heavy] += 1


def _is_run_pin(commitment: Commitment) -> bool:
    """Tell whether this is a pin from `--pin` or a draft, and not from a table of the input."""
    return isinstance(commitment, Window) and commitment.from_flag


def _without_run_pins(loaded: LoadedCase) -> LoadedCase:
    fleet = []
    for aircraft in loaded.problem.fleet:
        kept = tuple(each for each in aircraft.commitments if not _is_run_pin(each))
        fleet.append(replace(aircraft, commitments=kept))
    return loaded.with_meaning(problem=replace(loaded.problem, fleet=tuple(fleet)))
