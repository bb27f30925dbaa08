"""The linear relaxation, solved by column generation.

A column is one package's change from its starting path to another. The master problem begins with
a row for each pool, and a column for the pool's extra hours. Each package that has columns gains a
row, which keeps their sum to 1 at most.

The lower bound is Lagrangian. It holds for any prices, so also when the work is cut short.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from hangarplan.common.highs import PRIMAL_SIMPLEX, Highs, load_model, run_highs
from hangarplan.tasks.allocation.network import AllocationProblem, Network, interval_costs
from hangarplan.tasks.allocation.paths import (
    NO_NODE,
    Solution,
    find_cheapest_paths,
    flat_prices,
    labour_matrix,
    new_cheapest_paths,
    predecessors,
    recount,
)
from hangarplan.tasks.allocation.stopping import StoppingRule
from simulator.arrays import Floats, Ints

# A round finds every package's cheapest path, adds columns, and solves the master problem.
_MOST_ROUNDS = 40
# The best prices so far have this share in those that are tried next (Wentges' smoothing).
_SMOOTHING = 0.7
# A round may add columns for this share of the packages that have a choice.
_COLUMN_SHARE = 0.03
# However few those packages are, a round may add this many columns.
_COLUMNS_ALWAYS_ALLOWED = 500
# The rounds end once the bound is within this share of the master problem's value.
_GAP = 5e-5
# A column is added only if its reduced cost is below this.
_REDUCED_COST_TO_ENTER = -1e-7
# A column with a smaller value than this is not in the master problem's solution.
_LEAST_VALUE = 1e-6
# This stands for the row of a package that has no columns yet.
_NO_ROW = -1


class _PathColumns(NamedTuple):
    """One path for each package."""

    costs: Floats  # by package
    nodes: sparse.csc_array  # by node and package: 1 where the path uses the node


def _path_columns(network: Network, next_node: Ints) -> _PathColumns:
    previous = predecessors(network, next_node)
    used = np.flatnonzero(previous != NO_NODE)
    package_count = len(network.sources) - 1
    node_costs = interval_costs(network, previous[used], used) + network.penalties[used]
    costs = np.bincount(network.nodes["package"][used], node_costs, package_count).astype(float)
    column_starts = np.searchsorted(used, network.sources)
    nodes = sparse.csc_array(
        (np.ones(len(used)), used, column_starts), shape=(len(network.nodes), package_count)
    )
    return _PathColumns(costs, nodes)


class Relaxation:
    """The master problem and its columns so far.

    `bound` is the best lower bound that has been found, and `hourly` holds the prices that gave
    it, by segment and skill.
    """

    def __init__(self, problem: AllocationProblem, start: Solution, hourly: Floats) -> None:
        network = problem.network
        package_count = len(network.sources) - 1
        self.hourly = hourly
        self.bound = -np.inf
        self._network = network
        self._flexible = problem.flexible
        self._start = start.copy()
        self._start_paths = _path_columns(network, start.next_node)
        self._labour = labour_matrix(network, np.arange(len(network.nodes)))
        # The packages that have no choice get their one path here, and are not priced again.
        self._cheapest = new_cheapest_paths(network)
        find_cheapest_paths(network, flat_prices(hourly), np.arange(package_count), self._cheapest)
        # These two lists have an entry for each round: the paths it added, and their packages.
        self._added_paths: list[sparse.csc_array] = []
        self._added_packages: list[Ints] = []
        self._row_of_package = np.full(package_count, _NO_ROW)
        self._highs = self._first_master_problem()

    def solve(self, should_stop: StoppingRule) -> None:
        """Generate columns, and so improve `hourly` and `bound`."""
        dual_prices = self.hourly
        row_duals = np.zeros(1)
        smoothing = _SMOOTHING
        for number in range(_MOST_ROUNDS):
            paths = self._price_paths(smoothing * self.hourly + (1 - smoothing) * dual_prices)
            added = self._add_columns(paths, dual_prices, row_duals)
            if should_stop(number / _MOST_ROUNDS) or (not added and not smoothing):
                break
            # Smoothed prices can miss a column, so the duals alone are tried before giving up.
            smoothing = _SMOOTHING if added or number == 0 else 0.0
            run_highs(self._highs)
            value = self._highs.getObjectiveValue()
            if value - self.bound <= _GAP * value:
                break
            # The zero at the end is what _NO_ROW indexes.
            row_duals = -np.array([*self._highs.getSolution().row_dual, 0.0])
            pool_duals = row_duals[: self.hourly.size].reshape(self.hourly.shape)
            dual_prices = pool_duals.clip(0, self._network.extra_prices)

    def rounded(self) -> Solution:
        """Return the solution that puts each package on the path with the largest share of it."""
        network = self._network
        run_highs(self._highs)
        shares = np.array(self._highs.getSolution().col_value)[network.capacity.size :]
        packages = np.concatenate(self._added_packages)
        paths = sparse.hstack(self._added_paths, "csc")
        solution = self._start.copy()
        # What a package's columns leave is the share of its starting path.
        largest_share = 1 - np.bincount(packages, shares, len(self._row_of_package))
        for column in np.flatnonzero(shares > _LEAST_VALUE):
            package = packages[column]
            if shares[column] > largest_share[package]:
                largest_share[package] = shares[column]
                path = np.sort(paths.indices[paths.indptr[column] : paths.indptr[column + 1]])
                solution.next_node[[network.sources[package], *path]] = [*path, NO_NODE]
        recount(network, solution)
        return solution

    def _first_master_problem(self) -> Highs:
        network = self._network
        pool_count = network.capacity.size
        highs = load_model(
            -sparse.eye_array(pool_count, format="csc"),
            costs=network.extra_prices.ravel(),
            column_upper=np.full(pool_count, np.inf),
            row_lower=np.full(pool_count, -np.inf),
            row_upper=(network.capacity - self._start.load).ravel(),
            offset=float(self._start_paths.costs.sum()),
        )
        # New columns leave the last basis feasible, so the primal simplex can go on from it.
        highs.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX)
        return highs

    def _price_paths(self, hourly: Floats) -> _PathColumns:
        """Return the cheapest paths at these prices, and keep the prices if their bound is best."""
        network = self._network
        find_cheapest_paths(network, flat_prices(hourly), self._flexible, self._cheapest)
        paths = _path_columns(network, self._cheapest.next_node)
        overload = self._labour @ paths.nodes.sum(1) - network.capacity.ravel()
        bound = float(paths.costs.sum() + overload @ hourly.ravel())
        if bound > self.bound:
            self.hourly = hourly
            self.bound = bound
        return paths

    def _add_columns(self, paths: _PathColumns, dual_prices: Floats, row_duals: Floats) -> int:
        """Add the paths that have the most negative reduced costs, and return how many."""
        node_changes = paths.nodes - self._start_paths.nodes
        cost_changes = paths.costs - self._start_paths.costs
        labour_changes = (dual_prices.ravel() @ self._labour) @ node_changes
        reduced_costs = cost_changes + labour_changes + row_duals[self._row_of_package]
        improving = np.flatnonzero(reduced_costs < _REDUCED_COST_TO_ENTER)
        most = int(max(_COLUMN_SHARE * len(self._flexible), _COLUMNS_ALWAYS_ALLOWED))
        packages = improving[np.argsort(reduced_costs[improving], kind="stable")[:most]]
        self._add_rows(packages[self._row_of_package[packages] == _NO_ROW])

        count = len(packages)
        pool_count = self._network.capacity.size
        package_rows = sparse.csc_array(
            (np.ones(count), (self._row_of_package[packages] - pool_count, np.arange(count))),
            shape=(self._highs.getNumRow() - pool_count, count),
        )
        matrix = sparse.vstack([self._labour @ node_changes[:, packages], package_rows], "csc")
        self._highs.addCols(
            count,
            cost_changes[packages],
            np.zeros(count),
            np.full(count, np.inf),
            matrix.nnz,
            matrix.indptr[:-1],
            matrix.indices,
            matrix.data,
        )
        self._added_paths.append(paths.nodes[:, packages])
        self._added_packages.append(packages)
        return count

    def _add_rows(self, packages: Ints) -> None:
        """Give each of these packages its row, which has no entries yet."""
        count = len(packages)
        self._row_of_package[packages] = self._highs.getNumRow() + np.arange(count)
        empty = np.zeros(0)
        self._highs.addRows(count, np.full(count, -np.inf), np.ones(count), 0, empty, empty, empty)
