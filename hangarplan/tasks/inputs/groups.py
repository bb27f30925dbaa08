"""Things that belong together, such as the rows of an item."""

import numpy as np

from simulator.arrays import Bools, Floats, Ints


class Groups:
    """Of the places that agree on every key. They are numbered in the order of their first."""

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
        found = np.full(len(self), np.inf)
        np.minimum.at(found, self.of, values)
        return found

    def any(self, values: Bools) -> Bools:
        return np.bincount(self.of[values], minlength=len(self)) > 0

    def disagree(self, values: Floats) -> Bools:
        """On the values that are given, which are the finite ones."""
        return self.any(np.isfinite(values) & (values > self.least(values)[self.of] + 1e-6))
