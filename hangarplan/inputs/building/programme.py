"""An aircraft's coming heavy checks: those listed, and as many more as the horizon can need."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from hangarplan.common.defaults import InputDefaults
from hangarplan.common.errors import Faults
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.history import History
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

# Room for a plan that brings checks forward.
SPARE_CHECKS = 2


class Programmes:
    def __init__(
        self,
        project: Project,
        learned: LearnedLengths | None,
        defaults: InputDefaults,
        faults: Faults,
        assumed: Assumptions,
    ) -> None:
        self._defaults = defaults
        self._history, self._learned, self._assumed = (
            History(project.lengths, faults),
            learned,
            assumed,
        )
        self._borrowed: set[Label] = set()
        self._listed: dict[str, dict[int, ComingCheckRow]] = defaultdict(dict)
        for check in project.coming_checks:
            if self._listed[check.tail].setdefault(check.order, check) is not check:
                faults.add(check.error("order", f"{check.tail} already has a check {check.order}"))
        self._cycles: dict[str, dict[int, int]] = defaultdict(dict)
        for row in project.programme:
            if row.label.number in self._cycles[folded(row.type)]:
                faults.add(row.error("label", f"{row.type} already has a check {row.label.number}"))
            self._cycles[folded(row.type)][row.label.number] = row.length
        self._type_lengths: dict[str, list[int]] = defaultdict(list)
        for aircraft in project.fleet:
            if aircraft.check_length:
                self._type_lengths[folded(aircraft.type or "-")].append(aircraft.check_length)

    def of(
        self, row: AircraftRow, status: Status, busiest: Usage, days: int, least: int
    ) -> tuple[HeavyCheck, ...]:
        """For `days` from the status date, and `least` checks at least unless it phases out."""
        listed, (first_d, d_every) = self._listed[row.tail], self._d_checks(row, status, busiest)
        needed = _checks_needed(row, status, busiest, days, first_d, d_every)
        count = max(least, needed + SPARE_CHECKS, *listed)
        if row.checks_left is not None:
            count = row.checks_left
            if max(listed, default=0) > count:
                raise listed[max(listed)].error("order", f"{row.tail} has {count} checks left")
            first_d = max(min(first_d, count), 1) if first_d else 0
        checks = []
        for order, label in enumerate(self._labels(row, count), 1):
            is_d = first_d and order >= first_d and (order - first_d) % d_every == 0
            planned = listed[order].length if order in listed else None
            checks.append(self._check(row, "D" if is_d else "C", label, planned, order <= needed))
        return tuple(checks)

    def note(self) -> None:
        if names := [str(label) for label in sorted(self._borrowed, key=lambda each: each[::-1])]:
            self._assumed.add(
                f"There are no past lengths of the aircraft's type for "
                f"{'label' if len(names) == 1 else 'labels'} "
                f"{listed(names, LONG_LIST)}. Those of the same "
                "check in another type or in the nearest cycle were used."
            )

    def _labels(self, row: AircraftRow, count: int) -> list[Label]:
        listed, cycle = self._listed[row.tail], self._cycles[folded(row.type or "")]
        given = {order: check.label for order, check in listed.items() if check.label}
        seen = [label.number for label in (*given.values(), row.last_label) if label]
        per_cycle = row.checks_per_cycle or max(
            cycle, default=max([self._defaults.checks_per_cycle, *seen])
        )
        labels_matter = cycle or self._history or self._learned
        if labels_matter and count and not (row.last_label or 1 in given):
            self._assumed.add("No last_label was given for {tails}: the next is 1.1.", row.tail)
        labels = [row.last_label or Label(0, 1)]
        for order in range(1, count + 1):
            labels.append(label := given.get(order) or labels[-1].following(per_cycle))
            if not 1 <= label.number <= per_cycle:
                cause = f"{label} is outside its cycle, which has checks 1 to {per_cycle}"
                raise listed[order].error("label", cause)
        if any(b != a.following(per_cycle) for a, b in pairwise(labels[1:])):
            self._assumed.add(
                "The labels of the coming checks do not follow one another for {tails}. "
                "They were taken as they stand.",
                row.tail,
            )
        return labels[1:]

    def _d_checks(self, row: AircraftRow, status: Status, busiest: Usage) -> tuple[int, int]:
        """Which is the first, counted from 1, and how often they come. The first is 0 for none."""
        interval = status.c_interval
        if status.d_limit_days == NO_LIMIT and not (row.d_every or row.next_d):
            return 0, 1
        days = interval.limit.days
        if days == NO_LIMIT:
            days = _days_to_fly(interval.limit, busiest)
        fitting = (status.d_days_left + interval.used.days) / days
        every = row.d_every or max(math.floor(status.d_limit_days / days + 0.05), 1)
        first = every if status.in_d_check else row.next_d
        if first is None:
            # The last that fits in the D limit, so that none is called in early.
            first = min(math.floor(fitting + 0.05), every)
        if not (row.d_every and (row.next_d or status.in_d_check)):
            self._assumed.add(
                "With no d_every or next_d for {tails}, the D-check is the last heavy check that "
                "fits in its limit.",
                row.tail,
            )
        return max(min(first, math.ceil(fitting)), 1), every

    def _check(
        self,
        row: AircraftRow,
        kind: Literal["C", "D"],
        label: Label,
        planned: int | None,
        due: bool,
    ) -> HeavyCheck:
        """Only a check that can fall `due` in the horizon is worth a note."""
        aircraft_type, learned = row.type or "", self._learned
        past = self._history.nearest(aircraft_type, kind, label)
        planned = (
            planned
            or (row.d_check_length if kind == "D" else None)
            or self._cycles[folded(aircraft_type)].get(label.number)
            or (row.check_length if kind == "C" else None)
            or (usual_length(past.lengths) if past else None)
            or (learned.usual(aircraft_type, kind, label.number) if learned else None)
            or self._assumed_length(row, kind, due)
        )
        if past:
            lengths = past.lengths
            if due and (past.label != label or not past.covers(aircraft_type)):
                self._borrowed.add(label)
        elif learned:
            lengths = learned.history(aircraft_type, kind, label.number, planned)
        else:
            spread = self._defaults.length_spread
            lengths = assumed_history(planned, spread)
            if due:
                self._assumed.add_spread(describe_assumed_scatter(spread), row.tail)
        return HeavyCheck(str(label), kind, planned, lengths)

    def _assumed_length(self, row: AircraftRow, kind: str, due: bool) -> int:
        own = [check.length for check in self._listed[row.tail].values() if check.length]
        known: Sequence[int] = [row.check_length] if row.check_length else own
        days = self._defaults.check_length
        source = f"{days} working days"
        if known:
            days, source = usual_length(known), "as long as its other checks"
        elif known := self._type_lengths[folded(row.type or "")]:
            days, source = usual_length(known), "as long as the type's C-checks"
        if due:
            self._assumed.add(
                f"No length was given for a {kind}-check of {{tails}}: it is {source}.", row.tail
            )
        return days


def _days_to_fly(amount: Usage, daily: Usage) -> float:
    return min(part / rate for part, rate in zip(amount, daily, strict=True) if rate)


def _checks_needed(
    row: AircraftRow, status: Status, busiest: Usage, days: int, first_d: int, d_every: int
) -> int:
    """The most checks that can fall due in so many days, if every day were the busiest."""

    def count(first_due: float, every: float) -> int:
        left = days - status.in_service - math.floor(max(first_due, 0))
        return max(math.ceil(left / max(math.floor(every), 1)), 0)

    interval = status.c_interval
    needed = count(_days_to_fly(interval.left, busiest), _days_to_fly(interval.limit, busiest))
    # A D-check that falls due needs all the checks ahead of it in the programme.
    if d_checks := count(status.d_days_left, status.d_limit_days):
        needed = max(needed, first_d + (d_checks - 1) * d_every)
    if needed > MAX_CHECKS:
        raise row.error(
            "limit_days",
            f"this aircraft's C and D limits are so short that it could need {needed} heavy "
            f"checks; the most is {MAX_CHECKS}",
        )
    return needed
