"""The checks and legs that a plan near the bound can use, with each leg's cost by scenario."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ga.objective import Costing, Objective, RiskPrices
from ga.paths.arcs import Duals, Row, fill_row
from ga.paths.pricing import Labels, cheapest_path, new_labels
from hangarplan.solvers.exact.relaxation import Relaxation
from simulator.arrays import Floats, Ints
from simulator.schedule import NO_CHECK, Schedule

END = -1  # in place of a leg's head: the horizon

Node = tuple[int, int, int]  # aircraft, check (-1 for its source) and working day


@dataclass(frozen=True, eq=False)
class Network:
    nodes: Ints
    tails: Ints
    heads: Ints
    costs: Floats  # by leg and scenario


def network_within(
    objective: Objective, relaxation: Relaxation, slack: float, known: Schedule, most_legs: int
) -> Network | None:
    """All that plans within `slack` of the bound can use, and `known`. None if that is too much."""
    costing = objective.costing(RiskPrices())
    labels, numbers = new_labels(costing), dict[Node, int]()
    by_scenario = [
        relaxation.duals._replace(hours_weights=w, late_weights=w)
        for w in np.eye(len(costing.level_of))
    ]
    tails: list[int] = []
    heads: list[int] = []
    costs = []
    for i, starts in enumerate(known):
        for (j, slot), (targets, ends) in _legs(
            costing, relaxation.duals, i, starts, slack, labels
        ):
            tails += [numbers.setdefault((i, j, slot), len(numbers))] * (len(targets) + ends)
            heads += [
                numbers.setdefault((i, j + 1, each), len(numbers)) for each in targets.tolist()
            ]
            heads += [END] * ends
            rows = (
                _row(costing, duals, (i, j, slot), np.inf, labels.row, targets)
                for duals in by_scenario
            )
            costs.append(np.array([np.append(row[targets], [end] * ends) for row, end in rows]).T)
        if len(tails) > most_legs:
            return None
    return Network(np.array(list(numbers)), np.array(tails), np.array(heads), np.concatenate(costs))


def _legs(
    costing: Costing, duals: Duals, i: int, starts: Ints, slack: float, labels: Labels
) -> Iterator[tuple[tuple[int, int], tuple[Ints, bool]]]:
    """For each node: the working days of the next check, and whether there may be none."""
    most = cheapest_path(costing, duals, i, starts.copy(), slack, labels) + slack + 1e-6
    slots = costing.tables.worked_before[starts[starts != NO_CHECK]].tolist()
    known = dict(zip(enumerate([0, *slots], -1), [*slots, END], strict=True))
    near = np.argwhere(labels.reach + labels.onward <= most).tolist()
    # The least cost from a node on, its own price included.
    rest = np.vstack([labels.onward + labels.prices, np.full(labels.onward.shape[1], np.inf)])
    for j, slot in sorted({*known, *map(tuple, near)}):
        budget = most - (labels.reach[j, slot] if j >= 0 else 0.0)
        row, end = _row(costing, duals, (i, j, slot), max(budget, 0.0), labels.row)
        worthwhile, following = row + rest[j + 1] <= budget, known.get((j, slot))
        if following is not None and following != END:
            worthwhile[following] = True
        yield (j, slot), (np.flatnonzero(worthwhile), bool(end <= budget or following == END))


def _row(
    costing: Costing, duals: Duals, node: Node, budget: float, row: Row, targets: Ints | None = None
) -> tuple[Floats, float]:
    i, j, slot = node
    wanted = 0, len(row.cost)
    if targets is not None:
        wanted = (int(targets[0]), int(targets[-1]) + 1) if len(targets) else (0, 0)
    leg = i, j + 1, int(costing.tables.working_days[slot])
    low, high, end, _ = fill_row(costing, duals, leg, wanted, float(budget), row)
    costs = np.full(len(row.cost), np.inf)
    costs[low:high] = row.cost[low:high]
    return costs, end
