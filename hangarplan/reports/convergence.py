"""How the cost of each run's best schedule fell."""

import math
from collections.abc import Callable

from ga.evolution import Milestone
from hangarplan.reports.axes import Axes, Ticks, round_ticks
from hangarplan.reports.drawing import FULL_WIDTH, HALF_WIDTH, Drawing
from hangarplan.scoring.run import Run
from hangarplan.scoring.summary import EvolutionSearch

# The close-up begins, at the earliest, when a run comes this near to the best cost.
_CLOSE = 1.25


def convergence(run: Run) -> list[Drawing]:
    """Draw the best cost by generation. If it varied much, a logarithmic chart comes first."""
    histories = list(run.convergence.values())
    best = min(steps[-1].cost for steps in histories)
    worst = max(steps[0].cost for steps in histories)
    if worst == best:
        return []
    if worst <= _CLOSE * best:
        return [_chart(run, "Cost, FH", round_ticks(best, worst), float, FULL_WIDTH)]
    powers = range(math.floor(_log(best)), math.floor(_log(worst)) + 2)
    whole = _chart(run, "Cost, FH: the whole search", {n: f"{10**n:,}" for n in powers}, _log)

    settled = max(_cost_at(steps, steps[-1].generation // 10) for steps in histories)
    ticks = round_ticks(best, min(settled, _CLOSE * best))
    return [whole, _chart(run, "Cost, FH: close to the best", ticks, float)]


def _log(cost: float) -> float:
    # A plan can cost nothing at all.
    return math.log10(max(cost, 1))


def _cost_at(steps: list[Milestone], generation: int) -> float:
    return min(step.cost for step in steps if step.generation <= generation)


def _chart(
    run: Run, title: str, ticks: Ticks, height: Callable[[float], float], width: int = HALF_WIDTH
) -> Drawing:
    last = max(1, *(steps[-1].generation for steps in run.convergence.values()))
    drawing = Drawing(title, width, 260)
    axes = Axes(drawing, (0, last), ticks, "Generation", title)
    axes.label_x(round_ticks(0, last, steps=7))
    assert isinstance(run.summary.search, EvolutionSearch)
    winner = run.summary.search.best_run
    for number in sorted(run.convergence, key=lambda number: number == winner):
        steps = run.convergence[number]
        points: list[tuple[float, float]] = []
        level = axes.y.last_pixel
        for n, step in enumerate(steps):
            if height(step.cost) <= axes.y.high:
                x = axes.x(step.generation)
                before = level
                level = axes.y(height(step.cost))
                points += [(x, before), (x, level)] if n else [(x, level)]
        if points:
            tip = f"Run {number}: {steps[-1].cost:,.0f} after generation {steps[-1].generation:,}"
            drawing.line("kept" if number == winner else "other", points, tip)
            drawing.mark("unbeaten" if number == winner else "beaten", *points[-1], tip)
    return drawing
