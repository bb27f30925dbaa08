"""From the tasks that were chosen to a whole decision, with its labour hour by hour."""

from collections.abc import Iterable, Sequence

import numpy as np

from hangarplan.line.decision import Decision, Work
from hangarplan.line.labour import SLACK, Windows, labour_until
from hangarplan.line.night import DAWN, DUSK, Night
from hangarplan.line.programme import Clock, Programme, Relaxed, Terms, ones
from hangarplan.line.rules import expiring, window
from simulator.arrays import Floats

# Labour costs more as it goes past these multiples of an aircraft's even share.
_TIERS = (1.0, 0.0), (1.0, 1.0), (np.inf, 3.0)
_MOST_TIERED = 10_000


def complete(
    night: Night, lines: Sequence[int | None], grounded: Iterable[int], done: Iterable[int]
) -> Decision:
    """An aircraft whose critical task would expire loses its line: for a short one if need be."""
    chosen, flying, standing = frozenset(done), list(lines), set(grounded)

    def unfit() -> set[int]:
        lapsed = (night.tasks[k] for k in expiring(night, flying, chosen))
        return {task.aircraft for task in lapsed if task.critical}

    for a in unfit():
        flying[a] = None
    standing |= unfit()
    chosen = frozenset(k for k in chosen if night.tasks[k].aircraft not in standing)
    flying = [None if a in standing else line for a, line in enumerate(flying)]
    needs = np.zeros((len(night.aircraft), len(night.skills)))
    for k in chosen:
        needs[night.tasks[k].aircraft] += night.tasks[k].hours
    in_base = frozenset(night.tasks[k].aircraft for k in chosen)
    windows = {a: window(night, a, flying[a]) for a in sorted(in_base)}
    work = (each for p in range(len(night.skills)) for each in _spread(night, p, windows, needs))
    return Decision(tuple(flying), frozenset(standing), in_base, chosen, tuple(work))


def _spread(night: Night, skill: int, windows: Windows, needs: Floats) -> list[Work]:
    """As evenly as the roster allows, so that no aircraft is crowded with no need."""
    windows = {a: span for a, span in windows.items() if needs[a, skill] > 0}
    shifts = [(s.start, s.end) for s in night.shifts if s.night == 0 and s.skill == skill]
    edges = {time for span in (*windows.values(), *shifts) for time in span}
    times = sorted(edges | set(range(DUSK, DAWN + 1, 60)))
    labour = np.diff(labour_until(night, 0, times)[skill])
    tiers = _TIERS if len(windows) * len(times) < _MOST_TIERED else _TIERS[::2]
    programme, pieces, taken = Programme(), {}, [Terms() for _ in labour]
    for a, (start, end) in windows.items():
        own = [j for j in range(times.index(start), times.index(end)) if labour[j] > 0]
        even = needs[a, skill] / labour[own].sum()
        for j in own:
            pieces[a, j] = [programme.column(cost, n * even * labour[j]) for n, cost in tiers]
            taken[j] += ones(pieces[a, j])
        terms = ones(column for j in own for column in pieces[a, j])
        programme.row(terms, needs[a, skill], needs[a, skill])
    for terms, hours in zip(taken, labour, strict=True):
        programme.row(terms, high=hours + 2 * SLACK)
    relaxed = Relaxed(programme, Clock())
    relaxed.solve()
    found = {piece: float(relaxed.values[columns].sum()) for piece, columns in pieces.items()}
    return [Work(a, skill, times[j], times[j + 1], h) for (a, j), h in found.items() if h > 1e-9]
