"""Hangars that take only some aircraft types, as limits on the load of pools of aircraft.

A pool is all the aircraft that can use no hangar outside some set of hangars. By Hall's theorem, a
day's extra slots are the most by which any pool's checks outnumber that pool's hangars.
"""

import numpy as np

from simulator.arrays import Bools, Ints
from simulator.problem import Problem

_HangarSet = frozenset[int]  # places among the named hangars


def open_hangars(problem: Problem) -> Bools:
    """Return whether each named hangar is open, by hangar and day."""
    is_open = np.ones((len(problem.named_hangars), len(problem.calendar)), np.bool_)
    for row, hangar in zip(is_open, problem.named_hangars, strict=True):
        for first, last in hangar.closed:
            row[max(first, 0) : max(last + 1, 0)] = False
    return is_open


def pools(problem: Problem) -> tuple[Ints, Bools]:
    """Return the room that visits leave, by pool and day, and the members, by aircraft and pool.

    The first pool is the whole fleet. Capacity beyond the named hangars takes any type.
    """
    capacity = problem.calendar.hangars
    is_open = open_hangars(problem)
    usable = [_hangars_for(problem, aircraft.type) for aircraft in problem.fleet]
    hangar_sets = _limiting_sets(usable, len(problem.named_hangars))
    unnamed = np.maximum(capacity - is_open.sum(0), 0)
    room_in_sets = [is_open[sorted(hangars)].sum(0) + unnamed for hangars in hangar_sets]
    room = np.minimum(np.array([capacity, *room_in_sets]), capacity)
    in_pool = np.array([[True, *(own <= hangars for hangars in hangar_sets)] for own in usable])
    for own_pools, aircraft in zip(in_pool, problem.fleet, strict=True):
        for visit in aircraft.visits:
            room[own_pools, visit.first_day : visit.last_day + 1] -= visit.heavy
    return np.maximum(room, 0), in_pool


def _hangars_for(problem: Problem, aircraft_type: str) -> _HangarSet:
    hangars = enumerate(problem.named_hangars)
    return frozenset(place for place, hangar in hangars if hangar.takes(aircraft_type))


def _limiting_sets(usable: list[_HangarSet], hangar_count: int) -> list[_HangarSet]:
    """Return every union of the aircraft's sets that leaves a hangar out. No other set can bind."""
    unions: set[_HangarSet] = set()
    for own in set(usable):
        unions |= {own, *(own | other for other in unions)}
    return sorted((hangars for hangars in unions if len(hangars) < hangar_count), key=sorted)
