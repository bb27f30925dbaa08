"""The exact method: a MIP in which each aircraft is a unit of flow through its checks.

Given a plan and the relaxation's bound, an arc whose reduced cost is more than the gap between them
is in no better plan. That leaves thousands of arcs out of millions, and the result is still exact.
"""

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ga.objective import Objective, RiskPrices
from hangarplan.common.highs import require_integers, solve_mip
from hangarplan.solvers.exact.fleet_model import FleetModel
from hangarplan.solvers.exact.network import HORIZON, SOURCE, Network, network_within
from hangarplan.solvers.exact.relaxation import Relaxation
from simulator.arrays import Ints
from simulator.schedule import NO_CHECK, Schedule

# A plan this near its bound, in FH, is optimal: inputs come in tenths.
OPTIMALITY_GAP = 0.01
# With more arcs than this, HiGHS overruns its time limit by minutes and proves nothing.
_MOST_ARCS = 250_000
# The first network holds the plans within this many days' flying of the bound.
_FIRST_SLACK_DAYS = 3
# Each next network has this many times the slack.
_SLACK_GROWTH = 3


@dataclass(frozen=True, eq=False)
class BoundedSchedule:
    """The best schedule found, and a cost that none can go below."""

    schedule: Schedule
    bound: float


def solve_exactly(
    objective: Objective,
    relaxation: Relaxation,
    schedule: Schedule,
    deadline: float,
    cancelled: Callable[[], bool],
    watch: Callable[[float], None],
) -> BoundedSchedule:
    """Improve a plan and the bound until they meet, time runs out, or the network is too big.

    `watch` is told the cost of each better plan.
    """
    cost = _cost(objective, schedule)
    bound = relaxation.bound
    # Narrow networks come first: they solve quickly, and a better plan narrows the last.
    slack = _FIRST_SLACK_DAYS * objective.daily_hours
    while cost - bound > OPTIMALITY_GAP and time.time() < deadline and not cancelled():
        slack = min(slack, cost - relaxation.bound)
        network = network_within(objective, relaxation.duals, slack, schedule, _MOST_ARCS)
        if network is None:
            break
        within = _solve_network(objective, network, schedule, deadline, cancelled)
        new_cost = _cost(objective, within.schedule)
        if new_cost < cost:
            schedule = within.schedule
            cost = new_cost
            watch(cost)
        # A plan outside the network is more than the slack above the relaxation's bound.
        bound = max(bound, min(within.bound, relaxation.bound + slack))
        if slack >= cost - relaxation.bound:
            break
        slack *= _SLACK_GROWTH
    return BoundedSchedule(schedule, min(bound, cost))


def _cost(objective: Objective, schedule: Schedule) -> float:
    return float(objective.worst_case(schedule[None])[0])


def _solve_network(
    objective: Objective,
    network: Network,
    known: Schedule,
    deadline: float,
    cancelled: Callable[[], bool],
) -> BoundedSchedule:
    """Return the best plan found within the network, and a bound on all plans within it."""
    model = FleetModel(objective, RiskPrices())
    node_columns = _add_flows(model, network)
    require_integers(model.highs, node_columns)

    i, j, working_day = network.nodes.T
    days = model.objective.tables.working_days[working_day]
    is_in_known = (j == SOURCE) | (known[i, j] == days)
    model.highs.setSolution(len(node_columns), node_columns, is_in_known.astype(float))
    result = solve_mip(
        model.highs, gap=OPTIMALITY_GAP / 2, seconds=deadline - time.time(), cancelled=cancelled
    )
    if result.values is None:
        return BoundedSchedule(known, result.bound)
    is_chosen = (result.values[node_columns] > 0.5) & (j != SOURCE)
    schedule = np.full_like(known, NO_CHECK)
    schedule[i[is_chosen], j[is_chosen]] = days[is_chosen]
    return BoundedSchedule(schedule, result.bound)


def _add_flows(model: FleetModel, network: Network) -> Ints:
    """Add a column for each node and for each arc, and return those of the nodes.

    Every source is chosen. A chosen node is left by one arc and, unless it is a source, is entered
    by one.
    """
    i, j, working_day = network.nodes.T
    nodes = np.arange(len(network.nodes))
    leaving_rows = model.add_rows(len(nodes), 0.0, 0.0)
    entering_rows = model.add_rows(len(nodes), 0.0, 0.0)

    checks = np.flatnonzero(j != SOURCE)
    matrix = model.entries(leaving_rows, nodes, -1.0, len(nodes))
    matrix += model.entries(entering_rows[checks], checks, -1.0, len(nodes))
    matrix += model.check_entries(checks, i[checks], j[checks], working_day[checks], len(nodes))
    node_columns = model.add_columns(matrix, lower=j == SOURCE, upper=1.0)

    arcs = np.arange(len(network.origins))
    to_checks = np.flatnonzero(network.destinations != HORIZON)
    no_risk = np.zeros(len(arcs))
    matrix = model.cost_entries(np.column_stack([network.costs, no_risk]))
    matrix += model.entries(leaving_rows[network.origins], arcs, 1.0, len(arcs))
    matrix += model.entries(
        entering_rows[network.destinations[to_checks]], to_checks, 1.0, len(arcs)
    )
    model.add_columns(matrix, upper=1.0)
    return node_columns
