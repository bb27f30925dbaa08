"""The same problem with a tighter linear relaxation.

Take the hours that a segment has left after the work that can go nowhere else. What one package
needs beyond those is extra whatever else is done, so it becomes a penalty on the package's node. A
relaxation could otherwise do a fraction of a large package for nothing.
"""

import numpy as np

from hangarplan.tasks.allocation.network import Network
from simulator.arrays import Bools


def tightened(network: Network) -> Network:
    """Return a network in which every solution costs the same, with those hours off its load."""
    if not len(network.capacity):
        return network
    segment = network.nodes["segment"]
    forced = _on_every_path(network)
    room = network.capacity.copy()
    np.subtract.at(room, segment[forced], network.hours[forced])
    certain_extra = np.maximum(network.hours - room.clip(0)[segment], 0)
    certain_extra[forced] = 0.0
    penalties = (certain_extra * network.extra_prices[segment]).sum(1)
    return network._replace(hours=network.hours - certain_extra, penalties=penalties)


def _on_every_path(network: Network) -> Bools:
    """Mark the nodes that no arc passes over, and that no path stops short of."""
    nodes = network.nodes
    has_arcs = nodes["next_start"] < nodes["next_stop"]
    next_source = network.sources[nodes["package"] + 1]
    reach = np.where(has_arcs, nodes["next_stop"] - 1, next_source)
    reach_of_earlier_nodes = np.maximum.accumulate(np.concatenate([[0], reach[:-1]]))
    return np.asarray(reach_of_earlier_nodes <= np.arange(len(nodes)))
