"""Small random cases for the checker, each with some of the oddities of real ones."""

from datetime import date
from random import Random

from tests.hangarplan.tasks.checker_case import DAY, Aircraft, Case, Check, Step, Task, each_day

SKILLS = ["GR1", "GR2", "NDT"]
# These are just before a leap day, a month's end, and a February that has no leap day.
STARTS = [date(2028, 1, 24), date(2027, 12, 27), date(2030, 1, 26), date(2029, 7, 30)]


def random_case(seed, tasks_each=7):
    rng = Random(seed)
    start = rng.choice(STARTS) + rng.randrange(4) * DAY
    end = start + rng.randint(90, 140) * DAY
    case = Case(
        start,
        end,
        fleet={},
        checks=[],
        tasks=[],
        technicians=_roster(rng, start, end),
        ratios={
            (crew, block, skill, rng.choice(SKILLS)): rng.choice([0.1, 0.25, 0.6])
            for crew in ("heavy", "light")
            for block in ("INSP", "LUB", "ABAC")
            for skill in SKILLS
            if rng.random() < 0.4
        },
        rates={skill: rng.choice([1, 2, 3.5]) for skill in SKILLS},
        holidays=frozenset(start + rng.randrange(n) * DAY for n in (14, 40, 90)),
        hours_a_day=rng.choice([4.8, 8]),
        extra_hour_cost=rng.choice([0.5, 5, 100]),
        shift_days=rng.choice([3, 14, 14, 40]),
        most_per_task=rng.choice([1, 2, 4]),
        shares=rng.choice([(0.4, 0.4, 0.2), (0.5, 0.5, 0), (0.25, 0.25, 0.5)]),
    )
    for tail in ("HP-1", "HP-2", "HP-3"):
        aircraft = _aircraft(rng, start)
        case.fleet[tail] = aircraft
        case.checks += _checks(rng, case, tail, aircraft)
        case.tasks += [_task(rng, start, tail, f"T{n}") for n in range(tasks_each)]
    return case


def _roster(rng, start, end):
    """Return a tight roster, now and then with nobody, or with part of somebody."""
    counts = rng.choice([[0, 1, 1, 2], [1, 2, 3, 5], [0.5, 1.5, 3], [4, 10]])
    mondays = each_day(start - start.weekday() * DAY, end + 30 * DAY)[::7]
    pools = [(crew, skill) for crew in ("heavy", "light") for skill in SKILLS]
    return {monday: {pool: rng.choice(counts) for pool in pools} for monday in mondays}


def _aircraft(rng, start):
    """Return an aircraft that flies round figures, so that limits are often reached exactly."""
    return Aircraft(
        fh=tuple(rng.choice([7.5, 10, 10, 12.3]) for _ in range(12)),
        fc=tuple(rng.choice([3.1, 4, 5]) for _ in range(12)),
        joins=start + rng.randint(1, 25) * DAY if rng.random() < 0.15 else None,
        last_day=start + rng.randint(50, 100) * DAY if rng.random() < 0.2 else None,
    )


def _checks(rng, case, tail, aircraft):
    found = []
    first = aircraft.joins or case.start
    last = min(aircraft.last_day or case.end, case.end)
    if not aircraft.joins and rng.random() < 0.3:
        found.append(Check(tail, "C", first, first + rng.randint(0, 12) * DAY, running=True))
        first = found[0].last + DAY
    length = rng.randint(2, 9)
    day = first + rng.choice([0, 2, 5, 8, 30]) * DAY
    while True:
        days = [each for each in each_day(day, day + 30 * DAY) if case.is_working(each)][:length]
        # One may run on past the horizon, but not past the day on which the aircraft leaves.
        if days[0] > last or days[-1] > (aircraft.last_day or date.max):
            break
        found.append(Check(tail, "C", days[0], days[-1], third_party=rng.random() < 0.15))
        day = days[-1] + rng.randint(15, 60) * DAY
    # A-checks fall on the same weekdays, so that aircraft share a crew. Those in a heavy check
    # are merged.
    days = [day for day in each_day(first, last) if day.weekday() in (1, 5)]
    return found + [Check(tail, "A", day, day) for day in days if rng.random() < 0.3]


def _task(rng, start, tail, item):
    def step(block, hours, panel=""):
        return Step(block, rng.choice(SKILLS), rng.choice(hours), panel)

    panels = rng.sample(["191AT", "312AR", "734", ""], rng.choice([0, 1, 1, 2]))
    steps = [step(block, [0.1, 0.5, 1.5], each) for each in panels for block in ("ABAC", "FEAC")]
    for block in rng.choices(["INSP", "LUB"], k=rng.randint(1, 3)):
        steps.append(step(block, [0.2, 1, 2.5, 6, 14]))
    rng.shuffle(steps)
    kind = rng.choices(["A", "C", "line"], [5, 4, 1])[0]
    months = rng.choice([1, 1, 2] if kind == "A" else [1, 2, 3])
    days = rng.randint(5, 35) * months
    limits = {}
    for unit in rng.sample(["fh", "fc", "days", "months"], rng.choice([1, 1, 2, 3])):
        first = rng.choice([rng.randint(-2, 12), rng.randint(0, 70), rng.randint(0, 150)])
        if unit in ("fh", "fc"):
            rate = 10 if unit == "fh" else 4
            limits |= {f"per_{unit}": rate * days, f"{unit}_left": rate * min(first, days)}
        else:
            limits |= {f"per_{unit}": days if unit == "days" else months}
            limits["limit"] = start + first * DAY
    if rng.random() < 0.12:
        limits = {name: value for name, value in limits.items() if not name.startswith("per_")}
    return Task(tail, item, kind, tuple(steps), other_cost=rng.choice([0, 0, 40]), **limits)
