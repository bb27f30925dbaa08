"""From the tasks that were chosen to a whole decision, with its labour hour by hour."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from hangarplan.line.decision import Decision, Work
from hangarplan.line.labour import SLACK, Windows, labour_until
from hangarplan.line.night import DAWN, DAY, DUSK, Night, Task
from hangarplan.line.programme import Clock, Programme, Relaxed, Terms, ones
from hangarplan.line.rules import expiring, window

_CREW = 4  # technicians of a skill on one aircraft, unless more are needed
# What an hour costs at the usual pace, at up to twice that, and in a crowd.
_TIERS = (1.0, 0.0), (1.0, 2.0), (np.inf, 6.0)
_MOST_TIERED = 10_000


def complete(night: Night, lines: Sequence[int | None], done: Iterable[int]) -> Decision:
    """An aircraft loses its line if a critical task would expire, and is grounded if one does."""
    chosen = frozenset(done)

    def unfit(flying: Sequence[int | None]) -> frozenset[int]:
        lapsed = (night.tasks[k] for k in expiring(night, flying, chosen))
        return frozenset(task.aircraft for task in lapsed if task.critical)

    staying = unfit(lines)
    flying = tuple(None if a in staying else line for a, line in enumerate(lines))
    grounded = unfit(flying)
    chosen = frozenset(k for k in chosen if night.tasks[k].aircraft not in grounded)
    tasks = [night.tasks[k] for k in sorted(chosen)]
    windows = {task.aircraft: window(night, task.aircraft, flying[task.aircraft]) for task in tasks}
    work = (each for p in range(len(night.skills)) for each in _spread(night, p, windows, tasks))
    return Decision(flying, grounded, frozenset(windows), chosen, tuple(work))


def _spread(night: Night, skill: int, windows: Windows, tasks: Sequence[Task]) -> list[Work]:
    """In blocks that a crew can follow: the aircraft that leaves first is worked on first."""
    needs, longest = defaultdict[int, float](float), defaultdict[int, int](int)
    for task in tasks:
        if task.hours[skill] > 0:
            needs[task.aircraft] += task.hours[skill]
            longest[task.aircraft] = max(longest[task.aircraft], task.duration, 60)
    shifts = [(s.start, s.end) for s in night.shifts if s.night == 0 and s.skill == skill]
    edges = {time for span in (*(windows[a] for a in needs), *shifts) for time in span}
    times = sorted(edges | set(range(DUSK, DAWN + 1, 60)))
    labour = np.diff(labour_until(night, 0, times)[skill])
    tiers = _TIERS if len(needs) * len(times) < _MOST_TIERED else _TIERS[::2]
    programme, pieces, taken = Programme(), {}, [Terms() for _ in labour]
    for place, a in enumerate(sorted(needs, key=lambda a: (windows[a][::-1], a))):
        start, end = windows[a]
        # Technicians: few enough that its longest task is not rushed.
        pace = max(min(60 * needs[a] / longest[a], _CREW), 60 * needs[a] / max(end - start, 1), 1)
        haste, own = (1 - place / len(needs)) / DAY, Terms()
        for j in range(times.index(start), times.index(end)):
            usual, delay = pace * (times[j + 1] - times[j]) / 60, haste * (times[j] - DUSK)
            if labour[j] > 0:
                pieces[a, j] = [programme.column(cost + delay, n * usual) for n, cost in tiers]
                taken[j] += ones(pieces[a, j])
                own += ones(pieces[a, j])
        programme.row(own, needs[a], needs[a])
    for terms, hours in zip(taken, labour, strict=True):
        programme.row(terms, high=hours + 2 * SLACK)
    relaxed = Relaxed(programme, Clock())
    relaxed.solve()
    found = {piece: float(relaxed.values[columns].sum()) for piece, columns in pieces.items()}
    return [Work(a, skill, times[j], times[j + 1], h) for (a, j), h in found.items() if h > 1e-9]
