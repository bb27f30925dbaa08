"""The integer programme: a flow of each aircraft through its checks, on HiGHS.

Given a plan and the relaxation's bound, a leg whose reduced cost is more than the gap between them
is in no better plan. That leaves thousands of legs out of millions, and the result is still exact.
"""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from ga.objective import Objective, RiskPrices
from hangarplan.solvers.exact.fleet_rows import FleetRows
from hangarplan.solvers.exact.network import END, Network, network_within
from hangarplan.solvers.exact.relaxation import Relaxation, counted_levels
from simulator.schedule import NO_CHECK, Schedule

# A plan this near its bound, in FH, is optimal: inputs come in tenths.
PROOF = 0.01
# Beyond this, HiGHS overruns its time limit by minutes and proves nothing.
_MOST_LEGS = 250_000
_FIRST_SLACK_DAYS = 3


@dataclass(frozen=True, eq=False)
class Proof:
    schedule: Schedule
    bound: float


def solve_exactly(
    objective: Objective,
    relaxation: Relaxation,
    schedule: Schedule,
    deadline: float,
    cancelled: Callable[[], bool],
    watch: Callable[[float], None],
) -> Proof:
    """Improve a plan and the bound until they meet, time runs out, or the network is too big."""

    def cost_of(each: Schedule) -> float:
        return float(objective.worst_case(each[None])[0])

    # Narrow networks come first: they solve quickly, and a better plan narrows the last.
    cost, bound, slack = (
        cost_of(schedule),
        relaxation.bound,
        _FIRST_SLACK_DAYS * objective.daily_hours,
    )
    while cost - bound > PROOF and time.time() < deadline and not cancelled():
        slack = min(slack, cost - relaxation.bound)
        network = network_within(objective, relaxation, slack, schedule, _MOST_LEGS)
        if network is None:
            break
        found, least = _solve(objective, network, schedule, deadline, cancelled)
        if cost_of(found) < cost:
            schedule, cost = found, cost_of(found)
            watch(cost)
        bound = max(bound, min(least, relaxation.bound + slack))
        if slack >= cost - relaxation.bound:
            break
        slack *= 3
    return Proof(schedule, min(bound, cost))


def _solve(
    objective: Objective,
    network: Network,
    known: Schedule,
    deadline: float,
    cancelled: Callable[[], bool],
) -> tuple[Schedule, float]:
    """The best plan found within the network, and a bound on all of them."""
    prices = RiskPrices()
    costing = objective.costing(prices)
    rows, (i, j, slot) = FleetRows(costing, counted_levels(objective, prices)), network.nodes.T
    # Each node is left as often as it is chosen, and each but a source is entered as often.
    count, checks, legs = len(i), np.flatnonzero(j >= 0), np.arange(len(network.tails))
    leaving, entering = rows.add_rows(count, 0.0, 0.0), rows.add_rows(count, 0.0, 0.0)
    matrix = rows.entries(leaving, np.arange(count), -1.0, count)
    matrix += rows.entries(entering[checks], checks, -1.0, count)
    matrix += rows.check_entries(checks, i[checks], j[checks], slot[checks], count)
    chosen = rows.add_columns(matrix, 0.0, j < 0, 1.0)
    inner = network.heads != END
    matrix = rows.cost_entries(np.column_stack([network.costs, np.zeros(len(legs))]))
    matrix += rows.entries(leaving[network.tails], legs, 1.0, len(legs))
    matrix += rows.entries(entering[network.heads[inner]], legs[inner], 1.0, len(legs))
    rows.add_columns(matrix, 0.0, 0.0, 1.0)

    highs, days = rows.highs, costing.tables.working_days[slot]
    highs.changeColsIntegrality(count, chosen, np.full(count, highspy.HighsVarType.kInteger))
    highs.setSolution(count, chosen, ((j < 0) | (known[i, j] == days)).astype(float))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", PROOF / 2)
    highs.setOptionValue("time_limit", max(deadline - time.time(), 0.01))

    def stop_if_asked(event: Any) -> None:
        if cancelled():
            event.interrupt()

    highs.cbMipInterrupt.subscribe(stop_if_asked)
    highs.run()
    info, status = highs.getInfo(), highspy.HighsModelStatus
    if highs.getModelStatus() not in (status.kOptimal, status.kTimeLimit, status.kInterrupt):
        return known, -np.inf
    if info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return known, info.mip_dual_bound
    found, taken = np.full_like(known, NO_CHECK), (rows.values()[chosen] > 0.5) & (j >= 0)
    found[i[taken], j[taken]] = days[taken]
    return found, info.mip_dual_bound
