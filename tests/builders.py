"""Small problems, made by hand or at random."""

from dataclasses import replace
from datetime import date

import numpy as np

from ga.objective import Objective, ObjectiveData
from hangarplan.common.settings import SearchSettings
from scenarios.correlation import TwoCorrelations
from scenarios.durations import DurationModel
from scenarios.lateness import tabulate
from scenarios.uncertainty import Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.calendar import SPARE_DAYS, Calendar
from simulator.problem import (
    Aircraft,
    CheckCounters,
    HeavyCheck,
    Prices,
    Problem,
    Usage,
    Utilisation,
    Visit,
)
from simulator.simulator import Simulator

MONDAY = date(2024, 1, 1)
FAR = 30_000  # a limit that never binds
PRICES = Prices(extra_slot=500.0, late_day=100_000.0, tolerance_use=400.0)


def check_counters(limit=None, used=None, tolerance_used=None):
    """Each argument is a dict of some of days, hours and cycles."""
    return CheckCounters(
        Usage(FAR, 1e9, 1e9)._replace(**limit or {}),
        Usage(**used or {}),
        Usage(**tolerance_used or {}),
    )


def flying(hours=10.0, cycles=4.0, std=0.0, bound=2.0):
    """The bounds lie `bound` standard deviations from the mean."""
    hours, cycles, std = (np.broadcast_to(x, 12).astype(float) for x in (hours, cycles, std))
    rows = hours, cycles, std, hours - bound * std, hours + bound * std
    return Utilisation(*(tuple(row.tolist()) for row in rows))


def check(length=5, past=None, kind="C", label="1.1"):
    """With no `past` lengths, it always lasts as planned."""
    return HeavyCheck(label, kind, length, tuple(past or [length]))


def aircraft(tail="A", **changes):
    """10 FH a day, a C-check of 5 working days every 1,000 FH, and no A-checks."""
    plain = Aircraft(
        tail=tail,
        type="T",
        c_counters=check_counters({"hours": 1000}),
        a_counters=check_counters(),
        d_limit_days=FAR,
        d_days_left=FAR,
        programme=(check(),) * 4,
        phases_out=False,
        utilisation=flying(),
    )
    return replace(plain, **changes)


def problem(*fleet, horizon=150, hangars=1, closed=(), holidays=(), start_gap=3, **more):
    """Day 0 is Monday 1 January 2024."""
    working = np.arange(horizon + SPARE_DAYS) % 7 < 5
    working[list(holidays)] = False
    capacity = np.full(len(working), hangars)
    capacity[list(closed)] = 0
    calendar = Calendar(MONDAY, horizon, working, capacity, working.astype(int))
    return Problem(fleet or (aircraft(),), calendar, start_gap, **{"prices": PRICES} | more)


def uncertainty(problem, durations="planned", month=0.0, fleet=0.0):
    return Uncertainty(
        UtilisationModel.of(problem, TwoCorrelations(month, fleet)),
        DurationModel.of(problem, durations),
    )


def objective(problem, scenarios=None, priced=False):
    """Nominal unless given scenarios. If `priced`, it knows the risks too."""
    model = uncertainty(problem)
    longest = model.durations.longest
    scenarios = scenarios or model.nominal()
    if priced:
        lateness = tabulate(Simulator(problem), model, np.random.default_rng(0))
        return Objective(ObjectiveData(problem, scenarios, longest, longest, lateness))
    return Objective(ObjectiveData(problem, scenarios, longest))


def random_problem(seed, size=4, horizon=400, interval_days=140):
    """Short intervals, so that every limit binds somewhere, with each oddity now and then."""
    rng = np.random.default_rng(seed)

    def random_interval(days):
        limit = np.array([days, 9 * days, 4 * days]) * rng.uniform(0.8, 1.2, 3)
        used = limit * rng.uniform(0, 1.02)
        owed = limit * 0.05 * (rng.random(3) < 0.2)
        return CheckCounters(*(Usage(*row.round().tolist()) for row in (limit, used, owed)))

    def random_aircraft(number):
        phases_out = rng.random() < 0.2
        first = int(rng.integers(horizon))
        lengths = rng.integers(1, 9, rng.integers(3) if phases_out else 5).tolist()
        visit = Visit(first, first + int(rng.integers(horizon // 20 + 1)), rng.random() < 0.5)
        hours = rng.uniform(5, 13, 12).round(1)
        return aircraft(
            f"T{number}",
            c_counters=random_interval(interval_days),
            a_counters=random_interval(interval_days / 7),
            d_limit_days=round(interval_days * rng.uniform(1.7, 2.5)),
            d_days_left=round(interval_days * rng.uniform(0.5, 2)),
            programme=tuple(
                check(n, [n, n, n + 2, max(n - 1, 1)], "CD"[(j + number) % 2], f"{j + 1}.1")
                for j, n in enumerate(lengths)
            ),
            phases_out=phases_out,
            utilisation=flying(hours, hours * rng.uniform(0.35, 0.55, 12), std=0.6),
            in_service=int(rng.integers(horizon // 8)) if rng.random() < 0.2 else 0,
            visits=(visit,) if rng.random() < 0.3 else (),
            leaves_on=int(rng.integers(horizon + 50)) if rng.random() < 0.15 else None,
        )

    closure = int(rng.integers(horizon))
    return problem(
        *map(random_aircraft, range(size)),
        horizon=horizon,
        hangars=int(rng.integers(1, 3)),
        closed=range(closure, closure + horizon // 12),
        holidays=rng.integers(horizon, size=horizon // 50),
        start_gap=int(rng.integers(4)),
    )


def end_of_service(case, aircraft):
    """The horizon, or the day on which the aircraft leaves if that is sooner."""
    horizon = case.calendar.horizon
    return horizon if aircraft.leaves_on is None else min(aircraft.leaves_on, horizon)


def random_starts(case, rng):
    """Any number of checks on any working days in service, however late or crowded."""
    working = np.flatnonzero(case.calendar.working[: case.calendar.horizon])
    starts = []
    for each in case.fleet:
        days = working[(working >= each.in_service) & (working < end_of_service(case, each))]
        starts.append(
            sorted(rng.permutation(days)[: rng.integers(len(each.programme) + 1)].tolist())
        )
    return starts


def search_settings(method="memetic", **changes):
    """A short search."""
    short = {
        "nominal": False,
        "reliability": None,
        "alpha": 0.8,
        "scenario_size": 2,
        "population": 6,
        "crossover_rate": 0.9,
        "mutation_rate": 0.6,
        "runs": 1,
        "generations": 40 if method == "paper" else 1,
        "time_limit": None,
        "lookahead_days": 0,
    }
    return SearchSettings(method=method, **short | changes).with_defaults()
