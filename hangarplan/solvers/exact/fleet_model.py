"""The part of the model that ties aircraft together: scenarios, risk, hangars and the start gap.

    minimise    worst + lateness price × risk + booking price × booked extra slots
    subject to  the fleet's cost in a scenario, with its extra slots  ≤ worst   (scenario rows)
                the fleet's expected number of late checks            ≤ risk    (risk row)
                the starts in a window as long as the start gap       ≤ 1       (gap rows)
                the checks in a pool on a day, less the extra slots   ≤ room    (load rows)

The relaxation and the MIP share these rows, and each adds its own columns for the aircraft.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ga.objective import CompiledObjective, Objective, RiskPrices
from ga.paths.arcs import Duals
from hangarplan.common.highs import new_highs
from simulator.arrays import Floats, Ints

# HiGHS drops entries smaller than this, with a warning that it counts as a failure.
_SMALLEST_ENTRY = 1e-8
# A value or a dual below this is the solver's rounding, and is taken for zero.
NEGLIGIBLE = 1e-6


class FleetModel:
    """A model in HiGHS that has the shared rows, and the columns for worst cost, risk and slots.

    The risk is the sum of two columns, so that the part above a cap can have a higher price.
    """

    def __init__(self, objective: Objective, prices: RiskPrices) -> None:
        self.objective = objective.compiled(prices)
        self.highs = new_highs()
        self._length_sets = _counted_length_sets(self.objective)
        tables = self.objective.tables
        start_days = tables.working_days[: tables.worked_before[tables.horizon]]
        self._gap_windows = _gap_windows(start_days, tables.start_gap)
        # A check may run on past the horizon, and takes its hangar there too.
        longest = int(self.objective.length_sets.max())
        self._hangar_days = min(len(start_days) + longest, len(tables.hangars))
        self._room = tables.room[:, : self._hangar_days]

        # `row_prices`, `first_row_prices` and `duals` rely on this order of the rows.
        self._scenario_rows = self.add_rows(len(self.objective.length_set_of), -np.inf, 0.0)
        self._risk_row = self.add_rows(1, -np.inf, 0.0)
        self._gap_rows = self.add_rows(self._gap_windows.shape[0], -np.inf, 1.0)
        # These are by counted length set, pool and working day.
        self._load_rows = [
            self.add_rows(self._room.size, -np.inf, self._room.ravel()).reshape(self._room.shape)
            for _ in self._length_sets
        ]

        # The first column is the cost in the worst scenario.
        self.add_columns(self.entries(self._scenario_rows, 0, -1.0, width=1), cost=1.0)
        self.risk_within_cap, self.risk_above_cap = self.add_columns(
            self.entries(self._risk_row, np.arange(2), -1.0, width=2),
            cost=self.objective.prices.lateness,
        )
        # These are by counted length set and working day.
        self.extra_slot_columns = [
            self._add_extra_slots(length_set, rows)
            for length_set, rows in zip(self._length_sets, self._load_rows, strict=True)
        ]

    def add_rows(self, count: int, lower: float, upper: ArrayLike) -> Ints:
        """Add empty rows with these bounds, and return their indices."""
        first = self.highs.getNumRow()
        lowers = np.full(count, lower)
        uppers = np.full(count, upper, float)
        row_starts = np.zeros(count, np.int32)
        self.highs.addRows(count, lowers, uppers, 0, row_starts, np.zeros(0, np.int32), np.zeros(0))
        return np.arange(first, first + count)

    def add_columns(
        self,
        matrix: sparse.csc_array,
        *,
        cost: float = 0.0,
        lower: ArrayLike = 0.0,
        upper: float = np.inf,
    ) -> Ints:
        """Add the columns of this matrix, and return their indices."""
        first = self.highs.getNumCol()
        count = matrix.shape[1]
        matrix.eliminate_zeros()
        self.highs.addCols(
            count,
            np.full(count, cost, float),
            np.full(count, lower, float),
            np.full(count, upper, float),
            matrix.nnz,
            matrix.indptr[:-1],
            matrix.indices,
            matrix.data,
        )
        return np.arange(first, first + count)

    def entries(
        self, rows: ArrayLike, columns: ArrayLike, values: ArrayLike, width: int
    ) -> sparse.csc_array:
        """Return a matrix of `width` new columns. The three arrays are broadcast together."""
        rows, columns, values = np.broadcast_arrays(rows, columns, values)
        shape = (self.highs.getNumRow(), width)
        return sparse.csc_array((values.ravel(), (rows.ravel(), columns.ravel())), shape, float)

    def cost_entries(self, costs: Floats) -> sparse.csc_array:
        """Return the entries of new columns, given each one's costs by scenario and its risk."""
        rows = np.concatenate([self._scenario_rows, self._risk_row])
        costs = np.where(costs > _SMALLEST_ENTRY, costs, 0.0)
        return self.entries(rows, np.arange(len(costs))[:, None], costs, width=len(costs))

    def check_entries(
        self, columns: Ints, i: Ints, j: Ints, working_day: Ints, width: int
    ) -> sparse.csc_array:
        """Return the entries of new columns in the gap rows and the load rows.

        Column `columns[k]` starts check `j[k]` of aircraft `i[k]` on `working_day[k]`.
        """
        tables = self.objective.tables
        ours = tables.in_house[i, j]
        columns = columns[ours]
        i = i[ours]
        j = j[ours]
        working_day = working_day[ours]
        windows = self._gap_windows[:, working_day].tocoo()
        matrix = self.entries(self._gap_rows[windows.row], columns[windows.col], 1.0, width)
        for length_set, rows in zip(self._length_sets, self._load_rows, strict=True):
            # A check has an entry for each of its days, in each pool that its aircraft is in.
            lengths = self.objective.length_sets[length_set, i, j]
            check, day_of_check = np.nonzero(np.arange(lengths.max(initial=0)) < lengths[:, None])
            entry, pool = np.nonzero(tables.in_pool[i[check]])
            day = working_day[check[entry]] + day_of_check[entry]
            matrix += self.entries(rows[pool, day], columns[check[entry]], 1.0, width)
        return matrix

    def column_values(self) -> Floats:
        """Return the last solution."""
        return np.array(self.highs.getSolution().col_value)

    def row_duals(self) -> Floats:
        """Return the last solution's duals of all rows, with the signs that HiGHS gives them."""
        return np.array(self.highs.getSolution().row_dual)

    def row_prices(self) -> Floats:
        """Return the last solution's prices of the shared rows, as a vector that can be mixed."""
        shared_rows = self._load_rows[-1].max() + 1
        return -self.row_duals()[:shared_rows]

    def first_row_prices(self) -> Floats:
        """Return prices to begin with: the first scenario counts, and only closed days cost."""
        weights = np.eye(len(self._scenario_rows))[0]
        # Only the first pool, which is the whole fleet, is priced.
        is_closed = np.zeros(self._room.shape, np.bool_)
        is_closed[0] = self._room[0] == 0
        slot_prices = [
            np.where(is_closed.ravel(), self._extra_slot_cost(length_set, weights), 0.0)
            for length_set in self._length_sets
        ]
        gap_prices = np.zeros(len(self._gap_rows))
        return np.concatenate([weights, [self.objective.prices.lateness], gap_prices, *slot_prices])

    def duals(self, row_prices: Floats) -> tuple[Duals, float]:
        """Return duals that are valid whatever the solver's tolerances, and what capacity earns.

        The objective is at least the aircraft's cheapest paths at the duals, less those earnings.
        """
        edges = np.cumsum([len(self._scenario_rows), 1, len(self._gap_rows)])
        weights, lateness, gap_prices, load_prices = np.split(np.maximum(row_prices, 0.0), edges)
        weights = np.where(weights > NEGLIGIBLE, weights, 0.0)
        weights = weights / weights.sum() if weights.any() else np.eye(len(weights))[0]

        room = self.objective.tables.room
        slot_prices = np.zeros((len(self.objective.length_sets), *room.shape))
        by_length_set = load_prices.reshape(-1, *self._room.shape)
        for length_set, by_pool in zip(self._length_sets, by_length_set, strict=True):
            # One extra slot serves every pool, so together they can be worth no more than it costs.
            capped = np.minimum(by_pool.cumsum(0), self._extra_slot_cost(length_set, weights))
            slot_prices[length_set, :, : self._hangar_days] = np.diff(capped, axis=0, prepend=0.0)
        duals = Duals(
            hours_weights=weights,
            late_weights=weights,
            lateness=float(lateness[0]),
            cumulative_slot_prices=np.cumulative_sum(slot_prices, axis=2, include_initial=True),
            start_prices=gap_prices @ self._gap_windows,
        )
        return duals, float((slot_prices * room).sum() + gap_prices.sum())

    def _add_extra_slots(self, length_set: int, load_rows: Ints) -> Ints:
        """Add a column for each day's extra slots, paid for in the scenarios of these lengths."""
        days = np.arange(self._hangar_days)
        matrix = self.entries(load_rows, days, -1.0, len(days))
        for row in self._scenario_rows[self.objective.length_set_of == length_set]:
            matrix += self.entries(row, days, self.objective.tables.extra_slot_price, len(days))
        return self.add_columns(matrix, cost=self._booking_price(length_set))

    def _booking_price(self, length_set: int) -> float:
        is_booked = length_set == len(self.objective.length_sets) - 1
        return self.objective.prices.booking if is_booked else 0.0

    def _extra_slot_cost(self, length_set: int, weights: Floats) -> float:
        """Return what one extra slot in this length set costs, with the scenarios so weighted."""
        weight = weights[self.objective.length_set_of == length_set].sum()
        in_scenarios = weight * self.objective.tables.extra_slot_price
        return float(in_scenarios + self._booking_price(length_set))


def _counted_length_sets(objective: CompiledObjective) -> list[int]:
    """Return the length sets whose extra slots the model counts.

    Each one slows the solver much, and leaving one out only relaxes the model.
    """
    of_scenarios = sorted(set(objective.length_set_of.tolist()))
    booked = len(objective.length_sets) - 1
    if not objective.prices.booking:
        return of_scenarios
    # Where booked extra slots are dear there are none, and so none in any scenario either.
    if objective.prices.booking > objective.tables.extra_slot_price:
        return [booked]
    # Where they are bought, the worst scenario is all but surely one with the longest checks.
    longest = max(of_scenarios, key=lambda length_set: objective.length_sets[length_set].sum())
    return sorted({longest, booked})


def _gap_windows(days: Ints, gap: int) -> sparse.csc_array:
    """Return the largest sets of these days on which at most one check can start.

    The matrix is by window and working day.
    """
    ends = np.searchsorted(days, days + gap)
    # A window that ends where the one before it does lies within that one.
    firsts = np.flatnonzero(np.diff(ends, prepend=0) > 0) if gap else np.zeros(0, int)
    working_days = np.arange(len(days))
    in_window = (working_days >= firsts[:, None]) & (working_days < ends[firsts, None])
    return sparse.csc_array(in_window, dtype=float)
