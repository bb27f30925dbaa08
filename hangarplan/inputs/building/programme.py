"""An aircraft's coming heavy checks: those listed, and as many more as the horizon can need.

A check's `order` counts from 1 for the aircraft's next, as in the table of coming checks.
"""

import math
from collections import defaultdict
from itertools import pairwise
from typing import Literal, NamedTuple

from hangarplan.common.defaults import InputDefaults
from hangarplan.common.errors import Faults
from hangarplan.common.notes import harmless
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.inheritance import NO_TYPE
from hangarplan.inputs.building.length_histories import LengthHistories
from hangarplan.inputs.building.status import Status
from hangarplan.inputs.labels import Label
from hangarplan.inputs.learning.lengths import (
    LearnedLengths,
    assumed_history,
    describe_assumed_scatter,
)
from hangarplan.inputs.limits import MAX_CHECKS, NO_LIMIT
from hangarplan.inputs.project.fleet_tables import AircraftRow, ComingCheckRow
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.words import folded
from simulator.problem import HeavyCheck, Usage, usual_length

# A programme has this many more checks than can fall due, for a plan that brings some forward.
_SPARE_CHECKS = 2
# A C interval still counts as fitting in the D limit if it passes it by this share of itself.
_FITTING_SLACK = 0.05


class _DChecks(NamedTuple):
    """Which of an aircraft's heavy checks are D-checks."""

    first: int  # the order of the first, or 0 if there is none
    every: int

    def includes(self, order: int) -> bool:
        return 0 < self.first <= order and (order - self.first) % self.every == 0


class ProgrammeBuilder:
    """Gives each aircraft's coming checks their labels, kinds and lengths."""

    def __init__(
        self,
        project: Project,
        learned: LearnedLengths | None,
        defaults: InputDefaults,
        faults: Faults,
        assumed: Assumptions,
    ) -> None:
        self._learned = learned
        self._defaults = defaults
        self._assumed = assumed
        self._histories = LengthHistories(project.lengths, faults)
        self._listed_checks = _listed_checks(project, faults)
        self._cycle_lengths = _cycle_lengths(project, faults)
        self._c_lengths_by_type: dict[str, list[int]] = defaultdict(list)
        for row in project.fleet:
            if row.check_length:
                self._c_lengths_by_type[folded(row.type or NO_TYPE)].append(row.check_length)
        self._labels_with_borrowed_history: set[Label] = set()

    def build(
        self, row: AircraftRow, status: Status, busiest_day: Usage, days: int, min_checks: int
    ) -> tuple[HeavyCheck, ...]:
        """Return enough checks for `days` days from the status date. Raises InputError.

        There are at least `min_checks`, unless the aircraft phases out after fewer.
        """
        listed_checks = self._listed_checks[row.tail]
        last_listed = max(listed_checks, default=0)
        d_checks = self._d_checks(row, status, busiest_day)
        most_due = _most_checks_due(row, status, busiest_day, days, d_checks)
        count = max(min_checks, most_due + _SPARE_CHECKS, last_listed)
        if row.checks_left is not None:
            count = row.checks_left
            if last_listed > count:
                cause = f"{row.tail} has {count} checks left"
                raise listed_checks[last_listed].error("order", cause)
            # If the D-check would come after the phase-out, the last check becomes it.
            if d_checks.first:
                d_checks = d_checks._replace(first=max(min(d_checks.first, count), 1))
        checks = []
        for order, label in enumerate(self._labels(row, count), 1):
            kind: Literal["C", "D"] = "D" if d_checks.includes(order) else "C"
            listed_length = listed_checks[order].length if order in listed_checks else None
            checks.append(
                self._check(row, kind, label, listed_length, can_be_due=order <= most_due)
            )
        return tuple(checks)

    def note_borrowed_histories(self) -> None:
        """Name the labels that took another's history. Call it once every aircraft is built."""
        labels = sorted(
            self._labels_with_borrowed_history, key=lambda label: (label.cycle, label.number)
        )
        if labels:
            noun = "label" if len(labels) == 1 else "labels"
            self._assumed.add(
                f"There are no past lengths of the aircraft's type for {noun} "
                f"{listed(map(str, labels), LONG_LIST)}. Those of the same check in another type "
                "or in the nearest cycle were used."
            )

    def _labels(self, row: AircraftRow, count: int) -> list[Label]:
        """Return `count` labels. One that is not listed follows the one before it."""
        listed_checks = self._listed_checks[row.tail]
        given = {order: check.label for order, check in listed_checks.items() if check.label}
        per_cycle = self._checks_per_cycle(row, list(given.values()))
        cycle = self._cycle_lengths[folded(row.type or "")]
        lengths_depend_on_labels = cycle or self._histories or self._learned
        if lengths_depend_on_labels and count and not (row.last_label or 1 in given):
            self._assumed.add("No last_label was given for {tails}: the next is 1.1.", row.tail)
        labels = []
        label = row.last_label or Label(0, 1)
        for order in range(1, count + 1):
            label = given.get(order) or label.following(per_cycle)
            if not 1 <= label.number <= per_cycle:
                cause = f"{label} is outside its cycle, which has checks 1 to {per_cycle}"
                raise listed_checks[order].error("label", cause)
            labels.append(label)
        if any(later != earlier.following(per_cycle) for earlier, later in pairwise(labels)):
            self._assumed.add(
                "The labels of the coming checks do not follow one another for {tails}. "
                "They were taken as they stand.",
                row.tail,
            )
        return labels

    def _checks_per_cycle(self, row: AircraftRow, listed_labels: list[Label]) -> int:
        if row.checks_per_cycle:
            return row.checks_per_cycle
        if cycle := self._cycle_lengths[folded(row.type or "")]:
            return max(cycle)
        numbers = [label.number for label in (*listed_labels, row.last_label) if label]
        return max([self._defaults.checks_per_cycle, *numbers])

    def _d_checks(self, row: AircraftRow, status: Status, busiest_day: Usage) -> _DChecks:
        if status.d_limit_days == NO_LIMIT and not (row.d_every or row.next_d):
            return _DChecks(first=0, every=1)
        c_days = status.c_counters.limit.days
        if c_days == NO_LIMIT:
            c_days = _days_to_use(status.c_counters.limit, busiest_day)
        # This many C intervals fit between the last C-check and the D limit.
        intervals_left = (status.d_days_left + status.c_counters.used.days) / c_days
        every = row.d_every or max(math.floor(status.d_limit_days / c_days + _FITTING_SLACK), 1)
        first = every if status.in_d_check else row.next_d
        if first is None:
            # The last check that fits in the D limit is chosen, so that none is called in early.
            first = min(math.floor(intervals_left + _FITTING_SLACK), every)
        if not (row.d_every and (row.next_d or status.in_d_check)):
            self._assumed.add(
                harmless(
                    "With no d_every or next_d for {tails}, the D-check is the last heavy check "
                    "that fits in its limit."
                ),
                row.tail,
            )
        return _DChecks(first=max(min(first, math.ceil(intervals_left)), 1), every=every)

    def _check(
        self,
        row: AircraftRow,
        kind: Literal["C", "D"],
        label: Label,
        listed_length: int | None,
        *,
        can_be_due: bool,
    ) -> HeavyCheck:
        """Only a check that can fall due in the horizon is worth a note on what was assumed."""
        aircraft_type = row.type or ""
        learned = self._learned
        history = self._histories.nearest(aircraft_type, kind, label)
        # The most specific source of a planned length counts.
        planned = (
            listed_length
            or (row.d_check_length if kind == "D" else None)
            or self._cycle_lengths[folded(aircraft_type)].get(label.number)
            or (row.check_length if kind == "C" else None)
            or (usual_length(history.lengths) if history else None)
            or (learned.usual(aircraft_type, kind, label.number) if learned else None)
            or self._assumed_length(row, kind, with_note=can_be_due)
        )
        if history:
            lengths = history.lengths
            if can_be_due and (history.label != label or not history.covers(aircraft_type)):
                self._labels_with_borrowed_history.add(label)
        elif learned:
            lengths = learned.history(aircraft_type, kind, label.number, planned)
        else:
            spread = self._defaults.length_spread
            lengths = assumed_history(planned, spread)
            if can_be_due:
                self._assumed.add_spread(describe_assumed_scatter(spread), row.tail)
        return HeavyCheck(str(label), kind, planned, lengths)

    def _assumed_length(self, row: AircraftRow, kind: str, *, with_note: bool) -> int:
        own = [check.length for check in self._listed_checks[row.tail].values() if check.length]
        if row.check_length:
            own = [row.check_length]
        of_type = self._c_lengths_by_type[folded(row.type or "")]
        if own:
            days = usual_length(own)
            in_words = "as long as its other checks"
        elif of_type:
            days = usual_length(of_type)
            in_words = "as long as the type's C-checks"
        else:
            days = self._defaults.check_length
            in_words = f"{days} working days"
        if with_note:
            self._assumed.add(
                f"No length was given for a {kind}-check of {{tails}}: it is {in_words}.", row.tail
            )
        return days


def _listed_checks(project: Project, faults: Faults) -> dict[str, dict[int, ComingCheckRow]]:
    """Return the rows of coming checks by tail and order."""
    by_tail: dict[str, dict[int, ComingCheckRow]] = defaultdict(dict)
    for row in project.coming_checks:
        if by_tail[row.tail].setdefault(row.order, row) is not row:
            faults.add(row.error("order", f"{row.tail} already has a check {row.order}"))
    return by_tail


def _cycle_lengths(project: Project, faults: Faults) -> dict[str, dict[int, int]]:
    """Return the planned lengths by folded type and by the check's number in the cycle."""
    by_type: dict[str, dict[int, int]] = defaultdict(dict)
    for row in project.programme:
        cycle = by_type[folded(row.type)]
        if row.label.number in cycle:
            faults.add(row.error("label", f"{row.type} already has a check {row.label.number}"))
        cycle[row.label.number] = row.length
    return by_type


def _days_to_use(amount: Usage, daily: Usage) -> float:
    """Return the days until the first of the three amounts is used up."""
    return min(part / rate for part, rate in zip(amount, daily, strict=True) if rate)


def _most_checks_due(
    row: AircraftRow, status: Status, busiest_day: Usage, days: int, d_checks: _DChecks
) -> int:
    """Return the most checks that can fall due in so many days, if every day were the busiest."""

    def times_due(days_to_first: float, days_between: float) -> int:
        days_after_first = days - status.in_service - math.floor(max(days_to_first, 0))
        return max(math.ceil(days_after_first / max(math.floor(days_between), 1)), 0)

    count = times_due(
        _days_to_use(status.c_counters.left, busiest_day),
        _days_to_use(status.c_counters.limit, busiest_day),
    )
    # A D-check that falls due needs all the checks ahead of it in the programme.
    if d_count := times_due(status.d_days_left, status.d_limit_days):
        count = max(count, d_checks.first + (d_count - 1) * d_checks.every)
    if count > MAX_CHECKS:
        raise row.error(
            "limit_days",
            f"this aircraft's C and D limits are so short that it could need {count} heavy "
            f"checks; the most is {MAX_CHECKS}",
        )
    return count
