"""Rounding times so that lines of flight fall into a few equal groups. Windows only shrink."""

from collections.abc import Iterable

# A night has fewer minutes than this, so a limit of so many distinct times rounds nothing.
TO_THE_MINUTE = 10_000
# These are the steps of the grids that are tried, in minutes, finest first.
_GRID_STEPS = (1, 5, 15, 30, 60, 120)


def round_down(times: Iterable[int], max_times: int, needed: Iterable[int] = ()) -> dict[int, int]:
    """Map each time to the earliest of the times in its cell of a grid.

    The grid is the finest that leaves no more than `max_times` cells in use. A time at or after
    one of `needed` is never rounded to before it.
    """
    times = sorted(set(times))
    needed = sorted(set(needed))
    step = _finest_step(times, max_times)
    earliest_in_cell: dict[tuple[int, int], int] = {}
    rounded = {}
    for time in times:
        # Each needed time splits a cell of the grid in two.
        cell = (time // step, sum(each <= time for each in needed))
        rounded[time] = earliest_in_cell.setdefault(cell, time)
    return rounded


def round_up(times: Iterable[int], max_times: int) -> dict[int, int]:
    """Map each time to the latest of the times in its cell, on a grid as for `round_down`."""
    negated = round_down((-time for time in times), max_times)
    return {-time: -rounded for time, rounded in negated.items()}


def _finest_step(times: list[int], max_times: int) -> int:
    for step in _GRID_STEPS:
        if len({time // step for time in times}) <= max_times:
            return step
    return _GRID_STEPS[-1]
