"""Grouping of array positions that belong together, such as the rows of an item."""

import numpy as np

from simulator.arrays import Bools, Floats, Ints


class Groups:
    """The groups of positions that agree on every key, numbered in order of first appearance.

    `first` has each group's first position, and `of` has each position's group. The methods take a
    value for each position, and return one for each group.
    """

    def __init__(self, *keys: Ints | Floats | Bools) -> None:
        order = np.lexsort(keys)
        starts = np.arange(len(order)) == 0
        for key in keys:
            starts[1:] |= key[order[1:]] != key[order[:-1]]
        self.first: Ints = np.sort(order[starts])
        self.of: Ints = np.empty(len(order), np.int64)
        self.of[order] = np.searchsorted(self.first, order[starts])[np.cumsum(starts) - 1]

    def __len__(self) -> int:
        return len(self.first)

    def least(self, values: Floats) -> Floats:
        """Return each group's smallest value."""
        found = np.full(len(self), np.inf)
        np.minimum.at(found, self.of, values)
        return found

    def any(self, values: Bools) -> Bools:
        """Tell whether any of each group's values is true."""
        return np.bincount(self.of[values], minlength=len(self)) > 0

    def disagree(self, values: Floats) -> Bools:
        """Tell whether each group's given values, which are the finite ones, differ."""
        return self.any(np.isfinite(values) & (values > self.least(values)[self.of] + 1e-6))
