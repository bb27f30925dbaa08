"""Nights for the tests of the policies. Times here are in hours from midnight."""

import numpy as np

from hangarplan.line.night import DUSK, Aircraft, Line, Night, Prices, Shift, Task
from hangarplan.line.playing import decide, play
from hangarplan.line.policies import Policy

HOUR, AOG = Prices().outsourced_hour, Prices().grounding


def aircraft(tail, arrival, kind="A320", **more):
    return Aircraft(tail, kind, round(60 * arrival), **more)


def line(departure, arrival=-2, day=0, nights=1, kind="A320", **more):
    name = f"L{day}-{departure}"
    return Line(name, kind, day, round(60 * departure), day + nights, round(60 * arrival), **more)


def task(owner, hours=1, due=0, critical=False, duration=1):
    return Task("T", owner, due, critical, (float(hours),), round(60 * duration), HOUR * hours)


def night(fleet, lines, tasks, technicians=(1,), shift=(0, 9), places=None):
    """`technicians` has a number for each night."""
    shifts = [Shift(n, 0, 60 * shift[0], 60 * shift[1], k) for n, k in enumerate(technicians)]
    room = ((len(fleet) if places is None else places,),) * len(technicians)
    return Night(tuple(fleet), tuple(lines), tuple(tasks), ("mechanics",), tuple(shifts), room)


def tonight(case, policy="hvfa-rh", seconds=60):
    return decide(case, Policy(policy, seconds))


def total_cost(case, policy):
    return sum(played.outcome.cost for played in play(case, Policy(policy, 60)))


def awkward(seed, size, days, tasks, plain=False):
    """Types, spares, pins, hangar stays, nights away, odd minutes and two skills, all at once.

    `plain` leaves out the nights away.
    """
    rng = np.random.default_rng(seed)

    def pick(low, high):
        return int(rng.integers(low, high))

    def rarely():
        return rng.random() < 0.15

    fleet = [
        Aircraft(
            f"HP-{a}",
            "AB"[rarely()],
            DUSK if rarely() else pick(-240, 360),
            back=0 if plain else int(rarely()),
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
            day + 1 + (0 if plain else rarely() * pick(1, 3)),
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
        due, duration = pick(-1, days + 2), pick(0, 500) * (rng.random() < 0.5)
        price = HOUR * sum(hours) * pick(1, 3)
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
