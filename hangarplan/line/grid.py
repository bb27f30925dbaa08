"""Rounding times so that lines of flight fall into a few equal groups. Windows only shrink."""

from collections.abc import Iterable

TO_THE_MINUTE = 10_000  # more marks than a night has minutes
_STEPS = 1, 5, 15, 30, 60, 120


def rounded(times: Iterable[int], most: int, needed: Iterable[int] = ()) -> dict[int, int]:
    """Each time's earliest neighbour on the finest grid that leaves no more than `most` of them.

    A time at or after one of `needed` stays so.
    """
    times, needed = sorted(set(times)), sorted(set(needed))
    step = next((s for s in _STEPS if len({t // s for t in times}) <= most), _STEPS[-1])
    firsts: dict[tuple[int, int], int] = {}
    return {t: firsts.setdefault((t // step, sum(n <= t for n in needed)), t) for t in times}


def rounded_up(times: Iterable[int], most: int) -> dict[int, int]:
    return {-time: -later for time, later in rounded((-t for t in times), most).items()}
