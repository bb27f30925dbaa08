"""Nights for the tests of the policies. Times here are in hours from midnight."""

import numpy as np

from hangarplan.line.policies.playing import play_night, play_path
from hangarplan.line.policies.policy import Policy
from hangarplan.line.problem.night import NIGHT_START, Aircraft, Line, Night, Prices, Shift, Task

HOUR_PRICE = Prices().outsourced_hour
AOG_PRICE = Prices().grounding


def aircraft(tail, arrival, kind="A320", **more):
    return Aircraft(tail, kind, round(60 * arrival), **more)


def line(departure, arrival=-2, day=0, nights=1, kind="A320", **more):
    name = f"L{day}-{departure}"
    return Line(name, kind, day, round(60 * departure), day + nights, round(60 * arrival), **more)


def task(owner, hours=1, due=0, critical=False, duration=1):
    return Task(
        "T", owner, due, critical, (float(hours),), round(60 * duration), HOUR_PRICE * hours
    )


def night(fleet, lines, tasks, technicians=(1,), shift=(0, 9), places=None):
    """Return a night with one skill. `technicians` has a number for it and each later night."""
    start, end = shift
    shifts = [Shift(day, 0, 60 * start, 60 * end, count) for day, count in enumerate(technicians)]
    room = ((len(fleet) if places is None else places,),) * len(technicians)
    return Night(tuple(fleet), tuple(lines), tuple(tasks), ("mechanics",), tuple(shifts), room)


def tonight(case, policy="hvfa-rh", seconds=60):
    """Let a policy decide the first night. The checker verifies its decision."""
    return play_night(case, Policy(policy, seconds))


def total_cost(case, policy):
    """Return what a policy pays over all the nights."""
    return sum(played.outcome.cost for played in play_path(case, Policy(policy, 60)))


def random_night(seed, size, days, tasks, nights_away=True):
    """Return types, spares, kept lines, hangar stays, trips, odd minutes and two skills at once.

    Without `nights_away`, every aircraft is at the base every night.
    """
    rng = np.random.default_rng(seed)

    def pick(low, high):
        return int(rng.integers(low, high))

    def rarely():
        return rng.random() < 0.15

    def rarely_some(low, high):
        is_rare = rarely()
        count = pick(low, high)
        return count if is_rare else 0

    fleet = [
        Aircraft(
            f"HP-{a}",
            "B" if rarely() else "A",
            NIGHT_START if rarely() else pick(-240, 360),
            back=int(rarely()) if nights_away else 0,
            hangar=frozenset(range(pick(-1, 2), pick(1, 4))) if rarely() else frozenset(),
            bay=int(rarely()),
        )
        for a in range(size)
    ]
    lines = [
        Line(
            f"L{i}",
            fleet[i].type,
            day,
            pick(280, 800 if rarely() else 560),
            day + 1 + (rarely_some(1, 3) if nights_away else 0),
            pick(-240, 360),
            i if rarely() else None,
        )
        for day in range(days)
        for i in range(size)
        if not rarely()
    ]
    work = []
    for k in range(tasks):
        hours = (pick(0, 13) / 2, float(pick(0, 3)))
        due = pick(-1, days + 2)
        minutes = pick(0, 500)
        duration = minutes if rng.random() < 0.5 else 0
        price = HOUR_PRICE * sum(hours) * pick(1, 3)
        work.append(Task(f"T{k}", pick(0, size), due, rng.random() < 0.3, hours, duration, price))
    shifts = [
        Shift(number, skill, pick(-300, 60), pick(200, 600), pick(0, 3) * size / (4 + 4 * skill))
        for number in range(days)
        for skill in (0, 0, 1)
    ]
    places = tuple((pick(size // 2, size + 1), pick(0, 2)) for _ in range(days))
    skills = "mechanics", "avionics"
    return Night(
        tuple(fleet), tuple(lines), tuple(work), skills, tuple(shifts), places, turn=pick(0, 40)
    )
