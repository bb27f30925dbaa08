"""A weekly roster that makes labour scarce, though no schedule is known yet.

Days are drawn with the checks that may fall on them, and the work that falls due in those. Each
skill gets the hours that leave a set share of its work over, to be moved to another day.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hangarplan.common.defaults import HOURS_A_DAY
from hangarplan.tasks.inputs.example.programme import SKILLS, Item
from hangarplan.tasks.inputs.example.records import Airframe, Record
from hangarplan.tasks.task_list import Crew, Kind
from simulator.arrays import Floats
from simulator.calendar import Calendar

Ratios = dict[tuple[str, str, str], float]

# A week's crew is sized on this many random days.
_DAYS_DRAWN = 4_000
# The days draw from about this many random checks of each length.
_CHECKS_DRAWN = 600
# The search for a skill's hours halves its range this many times.
_BISECTIONS = 30
_MAIN_SKILLS = ("GR1", "GR2")
# This share of a main skill's work is left over. Little of a heavy check's work can move, as the
# check before it is years away.
_LEFT_OVER = {Crew.HEAVY: 0.025, Crew.LIGHT: 0.07}
# The other skills have this part of that share left over.
_OTHER_SKILLS = 0.5
# A task that moves is done more often, so the mean load needs room to grow.
_HEADROOM = 1.12


class _DrawnChecks(NamedTuple):
    """Random checks of one crew, with the work that falls due in each."""

    daily: Floats  # by drawn check and skill: the hours for each of its working days
    days: Floats  # by drawn check
    total: float  # the days that the fleet spends in such checks, for each day of the calendar


def weekly_roster(
    calendar: Calendar,
    items: Sequence[Item],
    fleet: Sequence[tuple[Airframe, list[Record]]],
    ratios: dict[Crew, Ratios],
    rng: np.random.Generator,
) -> dict[int, Floats]:
    """Return the technicians by crew and skill, for the week of each Monday."""
    mondays = range(-calendar.begin.weekday(), len(calendar), 7)
    found = np.zeros((len(mondays), len(Crew), len(SKILLS)))
    for crew, slots in ((Crew.HEAVY, calendar.hangars), (Crew.LIGHT, calendar.a_slots)):
        checks = _draw_checks(crew, _labour(items, ratios[crew]), items, fleet, rng)
        if checks is None:
            continue
        slots = np.minimum(slots * calendar.working, len(fleet))
        open_days = slots[: calendar.horizon][slots[: calendar.horizon] > 0]
        busy = min(checks.total * calendar.horizon / max(open_days.sum(), 1), 1)
        # A check may run on into a closed week.
        usual = int(np.median(open_days)) if len(open_days) else 1
        hours_by_slots: dict[tuple[int, ...], Floats] = {}
        for week, monday in enumerate(mondays):
            days = slots[max(monday, 0) : monday + 7]
            week_slots = tuple(sorted(days[days > 0].tolist())) or (usual,)
            if week_slots not in hours_by_slots:
                hours_by_slots[week_slots] = _hours(checks, week_slots, busy, _LEFT_OVER[crew], rng)
            found[week, crew] = hours_by_slots[week_slots] / HOURS_A_DAY
    return dict(zip(mondays, _rounded(found), strict=True))


def _labour(items: Sequence[Item], ratios: Ratios) -> Floats:
    """Return the hours by item and skill, non-routine work included."""
    found = np.zeros((len(items), len(SKILLS)))
    for row, item in zip(found, items, strict=True):
        for step in item.steps:
            for n, skill in enumerate(SKILLS):
                extra = ratios.get((step.skill, step.block, skill), 0.0)
                routine = 1 if skill == step.skill else 0
                row[n] += step.hours * (extra + routine)
    return found


def _draw_checks(
    crew: Crew,
    labour: Floats,
    items: Sequence[Item],
    fleet: Sequence[tuple[Airframe, list[Record]]],
    rng: np.random.Generator,
) -> _DrawnChecks | None:
    kind = Kind.C if crew == Crew.HEAVY else Kind.A
    daily = []
    days = []
    total = 0.0
    for airframe, records in fleet:
        lengths = [each.planned_length for each in airframe.aircraft.programme[:2]]
        if kind == Kind.A:
            lengths = [1] if airframe.has_a_checks else []
        if not lengths:
            continue
        # A heavy check does the A tasks that fall due too.
        served = [airframe.kind_of(item) <= kind for item in items]
        chances = np.array(served) / [record.checks for record in records]
        total += float(np.mean(lengths)) / airframe.gap(kind)
        for length in lengths:
            due = rng.random((_CHECKS_DRAWN // len(fleet) + 1, len(items))) < chances
            daily.append(due @ labour / length)
            days += [length] * len(due)
    return _DrawnChecks(np.vstack(daily), np.array(days, float), total) if daily else None


def _hours(
    checks: _DrawnChecks,
    slots: Sequence[int],
    busy: float,
    left_over: float,
    rng: np.random.Generator,
) -> Floats:
    """Return each skill's hours for one day.

    `slots` has the slots on each of the week's open days, and `busy` is the share of them that is
    taken.
    """
    # Plans spread their checks, until the slots are nearly all taken.
    at_once = 1 + rng.binomial(rng.choice(slots, _DAYS_DRAWN) - 1, busy * (1 + busy) / 2)
    drawn = rng.choice(len(checks.days), at_once.sum(), p=checks.days / checks.days.sum())
    load = np.add.reduceat(checks.daily[drawn], np.cumsum(at_once) - at_once)
    shares = np.array(
        [left_over * (1 if each in _MAIN_SKILLS else _OTHER_SKILLS) for each in SKILLS]
    )
    low = np.zeros(len(SKILLS))
    high = load.max(0)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        short = np.maximum(load - middle, 0).sum(0) > shares * load.sum(0)
        low = np.where(short, middle, low)
        high = np.where(short, high, middle)
    return np.asarray(np.maximum(high, _HEADROOM * load.mean(0)))


def _rounded(technicians: Floats) -> Floats:
    """Round up, to three digits at most. A small crew has shares of a person."""
    scale = np.select([technicians >= 30, technicians >= 3, technicians >= 0.3], [1, 10, 100], 1000)
    return np.asarray(np.ceil(technicians * scale) / scale)
