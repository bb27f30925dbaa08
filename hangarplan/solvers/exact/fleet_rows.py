"""The rows that tie aircraft together: scenarios, risk, hangars and the start gap.

The relaxation and the integer programme share them, and each adds columns of its own.
"""

from typing import Any

import highspy
import numpy as np
from scipy import sparse

from ga.objective import Costing
from ga.paths.arcs import Duals
from simulator.arrays import Floats, Ints

INFINITY = highspy.kHighsInf


class FleetRows:
    """Minimises the worst scenario's cost, priced risk and booked extra slots."""

    def __init__(self, costing: Costing, levels: list[int]) -> None:
        """Extra slots count only at these levels of check length. Fewer make a relaxation."""
        self.costing, self.levels = costing, levels
        self.highs: Any = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("threads", 1)
        tables = costing.tables
        self._slots = int(tables.worked_before[tables.horizon])
        self._days = min(self._slots + int(costing.levels.max()), len(tables.hangars))
        self._windows = _gap_windows(tables.working_days[: self._slots], tables.start_gap)

        self._scenario_rows = self.add_rows(len(costing.level_of), -INFINITY, 0.0)
        self._risk_row = self.add_rows(1, -INFINITY, 0.0)
        self._gap_rows = self.add_rows(self._windows.shape[0], -INFINITY, 1.0)
        room = self._room = tables.room[:, : self._days]
        # By level, pool and working day.
        self._load_rows = [
            self.add_rows(room.size, -INFINITY, room.ravel()).reshape(room.shape) for _ in levels
        ]

        self.add_columns(self.entries(self._scenario_rows, 0, -1.0, 1), 1.0, 0.0, INFINITY)
        self.risk_columns = self.add_columns(
            self.entries(np.repeat(self._risk_row, 2), np.arange(2), -1.0, 2),
            costing.prices.lateness,
            0.0,
            INFINITY,
        )
        self.extra_columns = [
            self._add_extra_slots(*each) for each in zip(levels, self._load_rows, strict=True)
        ]

    def _add_extra_slots(self, level: int, rows: Ints) -> Ints:
        tables, days = self.costing.tables, np.arange(self._days)
        load = self.entries(rows, days, -1.0, self._days)
        for row in self._scenario_rows[self.costing.level_of == level]:
            load += self.entries(row, days, tables.extra_slot_price, self._days)
        return self.add_columns(load, self._booking_price(level), 0.0, INFINITY)

    def _booking_price(self, level: int) -> float:
        return self.costing.prices.booking if level == len(self.costing.levels) - 1 else 0.0

    def entries(self, rows: Any, columns: Any, values: Any, width: int) -> sparse.csc_array:
        rows, columns, values = np.broadcast_arrays(rows, columns, values)
        shape = self.highs.getNumRow(), width
        return sparse.csc_array((values.ravel(), (rows.ravel(), columns.ravel())), shape, float)

    def add_rows(self, count: int, lower: float, upper: Any) -> Ints:
        first, none = self.highs.getNumRow(), np.zeros(0, np.int32)
        bounds = np.full(count, lower), np.full(count, upper, float)
        self.highs.addRows(count, *bounds, 0, np.zeros(count, np.int32), none, np.zeros(0))
        return np.arange(first, first + count)

    def add_columns(self, matrix: sparse.csc_array, cost: Any, lower: Any, upper: Any) -> Ints:
        first, count = self.highs.getNumCol(), matrix.shape[1]
        matrix.eliminate_zeros()
        vectors = (np.broadcast_to(each, count).astype(float) for each in (cost, lower, upper))
        self.highs.addCols(
            count, *vectors, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
        )
        return np.arange(first, first + count)

    def cost_entries(self, costs: Floats) -> sparse.csc_array:
        """For columns that cost this much in each scenario, and last in risk."""
        rows = np.concatenate([self._scenario_rows, self._risk_row])
        # HiGHS drops smaller entries, with a warning that it counts as a failure.
        costs = np.where(costs > 1e-8, costs, 0.0)
        return self.entries(rows, np.arange(len(costs))[:, None], costs, len(costs))

    def check_entries(
        self, columns: Ints, i: Ints, j: Ints, slot: Ints, width: int
    ) -> sparse.csc_array:
        """For columns that hold check j of aircraft i, on that working day."""
        tables = self.costing.tables
        columns, i, j, slot = (each[tables.is_ours[i, j]] for each in (columns, i, j, slot))
        windows = self._windows[:, slot].tocoo()
        matrix = self.entries(self._gap_rows[windows.row], columns[windows.col], 1.0, width)
        for level, rows in zip(self.levels, self._load_rows, strict=True):
            lengths = self.costing.levels[level, i, j]
            check, day = np.nonzero(np.arange(lengths.max(initial=0)) < lengths[:, None])
            held, pool = np.nonzero(tables.in_pool[i[check]])
            check, day = check[held], day[held]
            matrix += self.entries(rows[pool, slot[check] + day], columns[check], 1.0, width)
        return matrix

    def values(self) -> Floats:
        return np.array(self.highs.getSolution().col_value)

    def prices(self) -> Floats:
        """The last solution's duals, as one vector that can be mixed with others."""
        return -np.array(self.highs.getSolution().row_dual[: self._load_rows[-1].max() + 1])

    def first_prices(self) -> Floats:
        """The first scenario counts, and closed days cost what they will."""
        closed = np.zeros(self._room.size)
        closed[np.flatnonzero(self._room[0] == 0)] = np.inf
        weights = np.eye(len(self._scenario_rows))[0]
        slots = [np.minimum(closed, self._dearest(level, weights)) for level in self.levels]
        lateness = [self.costing.prices.lateness]
        return np.concatenate([weights, lateness, np.zeros(len(self._gap_rows)), *slots])

    def _dearest(self, level: int, weights: Floats) -> float:
        share = weights[self.costing.level_of == level].sum()
        return float(share * self.costing.tables.extra_slot_price + self._booking_price(level))

    def duals(self, prices: Floats) -> tuple[Duals, float]:
        """Duals that are valid whatever the solver's tolerances, and what capacity earns at them.

        The objective is at least the aircraft's cheapest paths under these, less those earnings.
        """
        edges = np.cumsum([len(self._scenario_rows), 1, len(self._gap_rows)])
        weights, lateness, gaps, slots = np.split(np.maximum(prices, 0.0), edges)
        weights = np.where(weights > 1e-6, weights, 0.0)
        weights = weights / weights.sum() if weights.any() else np.eye(len(weights))[0]
        room = self.costing.tables.room
        by_level = np.zeros((len(self.costing.levels), *room.shape))
        for level, rows in zip(self.levels, slots.reshape(-1, *self._room.shape), strict=True):
            # One extra slot serves every pool, so together they can be worth no more.
            within = np.minimum(rows.cumsum(0), self._dearest(level, weights))
            by_level[level, :, : self._days] = np.diff(within, axis=0, prepend=0.0)
        totals = np.cumulative_sum(by_level, axis=2, include_initial=True)
        duals = Duals(weights, weights, float(lateness[0]), totals, gaps @ self._windows)
        return duals, float((by_level * room).sum() + gaps.sum())


def _gap_windows(days: Ints, gap: int) -> sparse.csc_array:
    """By window and working day: the largest sets of days of which at most one can see a start."""
    ends = np.searchsorted(days, days + gap)
    firsts = np.flatnonzero(np.diff(ends, prepend=0) > 0) if gap else np.zeros(0, int)
    slots = np.arange(len(days))
    return sparse.csc_array((slots >= firsts[:, None]) & (slots < ends[firsts, None]), dtype=float)
