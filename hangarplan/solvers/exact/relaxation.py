"""The linear relaxation, by column generation over aircraft's paths.

Its bound is Lagrangian: it holds for any prices, so also when the work is cut short.
"""

from collections.abc import Callable

import numpy as np

from ga.memetic import Guide
from ga.objective import WALL, Objective, RiskPrices
from ga.paths.arcs import Duals
from ga.paths.ledger import gene_costs
from ga.paths.pricing import cheapest_path, new_labels
from hangarplan.solvers.exact.fleet_rows import INFINITY, FleetRows
from simulator.arrays import Bools, Floats
from simulator.schedule import NO_CHECK, Schedule

# The share of the best prices so far in those tried next (Wentges' smoothing).
_SMOOTHING = (0.7, 0.35, 0.0)
_TOLERANCE = 2e-5
_MOST_ROUNDS = 400
# This near the end, so many rounds with little gain mean that no more will come.
_NEAR, _PATIENCE = 0.005, 12
# The price on risk may move this many times either way from the first guess.
_PRICE_RANGE = 30.0
# The search is offered start days that lose at most this many days' flying, and at the very most.
_SLACK_DAYS, _WIDEST_DAYS = 30, 300
_DUAL_SIMPLEX, _PRIMAL_SIMPLEX = 1, 4


class Relaxation:
    def __init__(self, objective: Objective, prices: RiskPrices, schedule: Schedule) -> None:
        """`schedule` is any that keeps the start gap."""
        self._costing = costing = objective.costing(prices)
        self._rows = FleetRows(costing, counted_levels(objective, prices))
        self._aircraft_rows = self._rows.add_rows(len(schedule), 1.0, 1.0)
        self._first_path = self._rows.highs.getNumCol()
        self._paths: dict[tuple[int, bytes], None] = {}
        self._labels, self._cheapest = new_labels(costing), schedule.copy()
        self._daily_hours = objective.daily_hours
        self._price_range, self._cap = (prices.lateness, prices.lateness), 0.0
        self.add(schedule)
        self._best = self._rows.first_prices()
        self.duals, self.bound = self._try(self._best)

    @property
    def at_top_price(self) -> bool:
        """Whether the cap on risk is out of reach."""
        return bool(self._rows.values()[self._rows.risk_columns[1]] > 1e-6)

    @property
    def booked_extra_slots(self) -> float:
        return float(self._rows.values()[self._rows.extra_columns[-1]].sum())

    def cap_risk(self, cap: float) -> None:
        """From now on, look for the price at which the expected number of late checks is this."""
        guess, (within, above) = self._costing.prices.lateness, self._rows.risk_columns
        self._price_range, self._cap = (guess / _PRICE_RANGE, guess * _PRICE_RANGE), cap
        self._rows.highs.changeColBounds(within, 0.0, cap)
        self._rows.highs.setOptionValue("simplex_strategy", _DUAL_SIMPLEX)
        for column, price in zip((within, above), self._price_range, strict=True):
            self._rows.highs.changeColCost(column, price)

    def solve(self, go_on: Callable[[], bool], tolerance: float = _TOLERANCE) -> None:
        """Improve `duals` and `bound`, which is on the objective at the price `duals.lateness`."""
        gaps: list[float] = []
        for _ in range(_MOST_ROUNDS):
            self._rows.highs.run()
            # New columns leave the basis feasible.
            self._rows.highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)
            ceiling = self._rows.highs.getObjectiveValue()
            gaps.append(1 - self._capped(self.duals, self.bound) / ceiling if ceiling > 0 else 0.0)
            stalled = len(gaps) > _PATIENCE and _NEAR > gaps[-1] > 0.8 * gaps[-_PATIENCE]
            if gaps[-1] <= tolerance or stalled or not go_on():
                return
            latest, known = self._rows.prices(), len(self._paths)
            for share in _SMOOTHING:
                prices = share * self._best + (1 - share) * latest
                duals, bound = self._try(prices)
                if self._capped(duals, bound) > self._capped(self.duals, self.bound):
                    self._best, self.duals, self.bound = prices, duals, bound
                if len(self._paths) > known:
                    break
            else:
                return
        self._rows.highs.run()

    def _capped(self, duals: Duals, bound: float) -> float:
        return bound - (duals.lateness - self._price_range[0]) * self._cap

    def _try(self, prices: Floats) -> tuple[Duals, float]:
        duals, earnings = self._rows.duals(prices)
        duals = duals._replace(lateness=float(np.clip(duals.lateness, *self._price_range)))
        costs = [
            cheapest_path(self._costing, duals, i, starts, 0.0, self._labels)
            for i, starts in enumerate(self._cheapest)
        ]
        self.add(self._cheapest)
        return duals, sum(costs) - earnings

    def add(self, schedule: Schedule) -> None:
        """Add each aircraft's path as a column, unless it is one."""
        keys = [(i, starts.tobytes()) for i, starts in enumerate(schedule)]
        new = np.array([key[0] for key in keys if key not in self._paths], np.int64)
        self._paths |= dict.fromkeys(keys)
        if not len(new):
            return
        rows, width = self._rows, len(new)
        column, j = np.nonzero(schedule[new] != NO_CHECK)
        slot = self._costing.tables.worked_before[schedule[new[column], j]]
        matrix = rows.cost_entries(gene_costs(self._costing, schedule)[new])
        matrix += rows.entries(self._aircraft_rows[new], np.arange(width), 1.0, width)
        matrix += rows.check_entries(column, new[column], j, slot, width)
        rows.add_columns(matrix, 0.0, 0.0, INFINITY)

    def _nodes(self, duals: Duals, slacks: Floats, ceilings: Floats | None = None) -> Bools:
        """By aircraft, check and working day: on a path within its slack of the cheapest."""
        labels = self._labels
        chosen = np.zeros((len(slacks), *labels.reach.shape), np.bool_)
        for i, starts in enumerate(self._cheapest.copy()):
            slack = float(slacks[i])
            if ceilings is not None:
                cheapest = cheapest_path(self._costing, duals, i, starts, 0.0, labels)
                slack += float(np.clip(ceilings[i] - cheapest, 0, _WIDEST_DAYS * self._daily_hours))
            cheapest = cheapest_path(self._costing, duals, i, starts, slack, labels)
            chosen[i] = labels.reach + labels.onward <= cheapest + slack
        return chosen

    def guide(self) -> Guide:
        """What the search takes from the last `solve`."""
        shares = self._rows.values()[self._first_path :]
        used = [
            (key, share) for key, share in zip(self._paths, shares, strict=True) if share > 1e-6
        ]
        aircraft = np.array([i for (i, _), _ in used])
        paths = np.array([np.frombuffer(starts, np.int32) for (_, starts), _ in used])

        slacks = np.full(len(self._cheapest), _SLACK_DAYS * self._daily_hours)
        # A day that is worth moving to may well move the aircraft's next check too.
        slacks += 2 * self._costing.terms.change_cost
        # An aircraft whose columns cost more than its cheapest path, as when a D limit that arcs
        # leave out binds, needs that much more choice.
        ceilings = np.array(self._rows.highs.getSolution().row_dual)[self._aircraft_rows]
        nodes = self._nodes(self.duals, slacks, ceilings)
        if self.duals.lateness:
            nodes |= self._nodes(
                self.duals._replace(lateness=WALL * self.duals.lateness), slacks / 8
            )
        k, j = np.nonzero(paths != NO_CHECK)
        nodes[aircraft[k], j, self._costing.tables.worked_before[paths[k, j]]] = True
        return Guide(self.duals, nodes, aircraft, paths, np.array([share for _, share in used]))


def counted_levels(objective: Objective, prices: RiskPrices) -> list[int]:
    """The levels of check length at which extra slots count. Each more slows the solver much."""
    costing = objective.costing(prices)
    booked, critical = len(costing.levels) - 1, sorted(set(costing.level_of.tolist()))
    if not prices.booking:
        return critical
    # Where booked extra slots are dear there are none, and so none in any scenario either.
    if prices.booking > costing.tables.extra_slot_price:
        return [booked]
    # Where they are bought, the worst scenario is all but surely one with the longest checks.
    return sorted({max(critical, key=lambda level: costing.levels[level].sum()), booked})
