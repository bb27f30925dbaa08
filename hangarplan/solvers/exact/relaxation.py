"""The linear relaxation, solved by column generation over the aircraft's paths.

Each aircraft takes a mix of whole paths through its checks. The bound is Lagrangian: it holds for
any prices, and so also when the work is cut short.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ga.memetic import Guide
from ga.objective import OVER_CAP_PENALTY, Objective, RiskPrices
from ga.paths.arcs import Duals
from ga.paths.incremental import aircraft_costs
from ga.paths.pricing import cheapest_path, new_labels
from hangarplan.common.highs import DUAL_SIMPLEX, PRIMAL_SIMPLEX, run_highs
from hangarplan.solvers.exact.fleet_model import NEGLIGIBLE, FleetModel
from simulator.arrays import Bools, Floats
from simulator.schedule import NO_CHECK, Schedule

# The best prices so far have each of these shares in the prices tried next, until one of them
# gives a new column. This is Wentges' smoothing.
_SMOOTHING = (0.7, 0.35, 0.0)
# By default, column generation stops when the bound is within this share of the model's value.
_DEFAULT_GAP = 2e-5
# It also stops after this many rounds.
_MOST_ROUNDS = 400
# Once the gap is below this, column generation may be found to have stalled.
_STALLING_GAP = 0.005
# It has stalled if this many rounds leave more than this share of the gap.
_STALLING_ROUNDS = 12
_STALLING_SHARE = 0.8
# The price on risk may move this many times either way from the first guess.
_PRICE_RANGE = 30.0
# The search is offered the start days that lose at most this many days' flying.
_SLACK_DAYS = 30
# An aircraft that needs more choice gets at most this many days' flying on top.
_MOST_ADDED_SLACK_DAYS = 300
# Safer days are offered too: those within this share of the slack when risk pays its penalty.
_SAFE_SLACK_SHARE = 1 / 8


class _Path(NamedTuple):
    """One aircraft's row of a schedule, in a form that can be hashed."""

    aircraft: int
    starts: bytes


class Relaxation:
    """The relaxation of one objective, with the best `duals` found so far and their `bound`.

    The bound is on the objective in which lateness has the price `duals.lateness`.
    """

    def __init__(self, objective: Objective, prices: RiskPrices, schedule: Schedule) -> None:
        """Begin with the paths of any schedule that keeps the start gap."""
        self._model = FleetModel(objective, prices)
        self._objective = self._model.objective
        self._daily_hours = objective.daily_hours
        # The shares of each aircraft's paths add up to 1.
        self._aircraft_rows = self._model.add_rows(len(schedule), 1.0, 1.0)
        self._first_path_column = self._model.highs.getNumCol()
        self._paths: dict[_Path, None] = {}  # a set, in the order of the columns
        self._labels = new_labels(self._objective)
        self._cheapest = schedule.copy()  # each aircraft's best path at the prices last tried
        # Until the risk is capped, its price is fixed.
        self._risk_cap = 0.0
        self._lowest_risk_price = prices.lateness
        self._highest_risk_price = prices.lateness
        self.add(schedule)
        self._best_row_prices = self._model.first_row_prices()
        self.duals, self.bound = self._price_paths(self._best_row_prices)

    @property
    def cap_is_out_of_reach(self) -> bool:
        """Return whether the last solution exceeds the cap on risk, even at the highest price."""
        return bool(self._model.column_values()[self._model.risk_above_cap] > NEGLIGIBLE)

    @property
    def booked_extra_slots(self) -> float:
        """Return the extra slots that the last solution takes at the booked lengths."""
        return float(self._model.column_values()[self._model.extra_slot_columns[-1]].sum())

    def cap_risk(self, cap: float) -> None:
        """Make `solve` look for the price at which the expected number of late checks is `cap`.

        Risk up to the cap gets a very low price, and risk above it a very high one. The dual of the
        risk row then settles between the two.
        """
        model = self._model
        guess = self._objective.prices.lateness
        self._risk_cap = cap
        self._lowest_risk_price = guess / _PRICE_RANGE
        self._highest_risk_price = guess * _PRICE_RANGE
        model.highs.changeColBounds(model.risk_within_cap, 0.0, cap)
        model.highs.setOptionValue("simplex_strategy", DUAL_SIMPLEX)
        model.highs.changeColCost(model.risk_within_cap, self._lowest_risk_price)
        model.highs.changeColCost(model.risk_above_cap, self._highest_risk_price)

    def solve(self, may_continue: Callable[[], bool], gap: float = _DEFAULT_GAP) -> None:
        """Improve `duals` and `bound`, until that is within this share of the model's value."""
        highs = self._model.highs
        gaps: list[float] = []
        for _ in range(_MOST_ROUNDS):
            run_highs(highs)
            # New columns leave the basis feasible.
            highs.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX)
            value = highs.getObjectiveValue()
            bound = self._bound_with_cap(self.duals, self.bound)
            gaps.append(1 - bound / value if value > 0 else 0.0)
            if gaps[-1] <= gap or _has_stalled(gaps) or not may_continue():
                return
            if not self._generate_columns():
                return
        run_highs(highs)

    def add(self, schedule: Schedule) -> None:
        """Add each aircraft's path as a column, unless it is one."""
        paths = [_Path(i, starts.tobytes()) for i, starts in enumerate(schedule)]
        aircraft = np.array([path.aircraft for path in paths if path not in self._paths], np.int64)
        self._paths |= dict.fromkeys(paths)
        width = len(aircraft)
        if not width:
            return
        model = self._model
        column, j = np.nonzero(schedule[aircraft] != NO_CHECK)
        i = aircraft[column]
        working_day = self._objective.tables.worked_before[schedule[i, j]]
        matrix = model.cost_entries(aircraft_costs(self._objective, schedule)[aircraft])
        matrix += model.entries(self._aircraft_rows[aircraft], np.arange(width), 1.0, width)
        matrix += model.check_entries(column, i, j, working_day, width)
        model.add_columns(matrix)

    def guide(self) -> Guide:
        """Return what the memetic search takes from the last `solve`."""
        shares = self._model.column_values()[self._first_path_column :]
        is_used = shares > NEGLIGIBLE
        used = [path for path, wanted in zip(self._paths, is_used, strict=True) if wanted]
        aircraft = np.array([path.aircraft for path in used])
        paths = np.array([np.frombuffer(path.starts, np.int32) for path in used])

        promising = self._promising_days()
        # The solution's own start days are always among them.
        path, j = np.nonzero(paths != NO_CHECK)
        promising[aircraft[path], j, self._objective.tables.worked_before[paths[path, j]]] = True
        return Guide(self.duals, promising, aircraft, paths, shares[is_used])

    def _generate_columns(self) -> bool:
        """Look for new paths at prices near the model's, and return whether there were any."""
        latest = self._model.row_prices()
        path_count = len(self._paths)
        for share in _SMOOTHING:
            row_prices = share * self._best_row_prices + (1 - share) * latest
            duals, bound = self._price_paths(row_prices)
            if self._bound_with_cap(duals, bound) > self._bound_with_cap(self.duals, self.bound):
                self._best_row_prices = row_prices
                self.duals = duals
                self.bound = bound
            if len(self._paths) > path_count:
                return True
        return False

    def _price_paths(self, row_prices: Floats) -> tuple[Duals, float]:
        """Add each aircraft's cheapest path at these prices, and return their duals and bound."""
        duals, earnings = self._model.duals(row_prices)
        risk_price = np.clip(duals.lateness, self._lowest_risk_price, self._highest_risk_price)
        duals = duals._replace(lateness=float(risk_price))
        costs = [
            cheapest_path(self._objective, duals, i, starts, 0.0, self._labels)
            for i, starts in enumerate(self._cheapest)
        ]
        self.add(self._cheapest)
        return duals, sum(costs) - earnings

    def _bound_with_cap(self, duals: Duals, bound: float) -> float:
        """Return the bound on the model's own value, in which risk up to the cap is cheap."""
        return bound - (duals.lateness - self._lowest_risk_price) * self._risk_cap

    def _promising_days(self) -> Bools:
        """Return the start days to offer the search, by aircraft, check and working day."""
        # A day that is worth moving to may well move the aircraft's next check too.
        slack = _SLACK_DAYS * self._daily_hours + 2 * self._objective.date_costs.change_cost
        promising = self._days_within(self.duals, slack, widen=True)
        if self.duals.lateness:
            over_cap = self.duals._replace(lateness=OVER_CAP_PENALTY * self.duals.lateness)
            promising |= self._days_within(over_cap, _SAFE_SLACK_SHARE * slack, widen=False)
        return promising

    def _days_within(self, duals: Duals, slack: float, *, widen: bool) -> Bools:
        """Return the start days on each aircraft's paths that are within `slack` of its cheapest.

        An aircraft's columns may cost more than its cheapest path, as when a D limit that arcs
        leave out binds. With `widen`, it gets that much more slack.
        """
        labels = self._labels
        column_costs = self._model.row_duals()[self._aircraft_rows]
        most_added = _MOST_ADDED_SLACK_DAYS * self._daily_hours
        is_within = np.zeros((len(self._cheapest), *labels.cost_to.shape), np.bool_)
        for i, starts in enumerate(self._cheapest.copy()):
            own_slack = slack
            if widen:
                least = cheapest_path(self._objective, duals, i, starts, 0.0, labels)
                own_slack += float(np.clip(column_costs[i] - least, 0, most_added))
            least = cheapest_path(self._objective, duals, i, starts, own_slack, labels)
            is_within[i] = labels.cost_to + labels.cost_from <= least + own_slack
        return is_within


def _has_stalled(gaps: list[float]) -> bool:
    """Return whether the last rounds, near the end, gained so little that no more will come."""
    if len(gaps) <= _STALLING_ROUNDS:
        return False
    return _STALLING_SHARE * gaps[-_STALLING_ROUNDS] < gaps[-1] < _STALLING_GAP
