"""The paper's heuristic: worst-fit decreasing, with the most urgent occurrence first."""

from typing import NamedTuple

import numpy as np

from hangarplan.tasks.allocation.network import Network, is_arc
from hangarplan.tasks.allocation.paths import NO_NODE, Solution, empty_solution
from simulator.arrays import Ints
from simulator.compiling import inlined, kernel

# A shortage of fewer hours than this is only the rounding of sums.
_ROUNDING = 1e-9


class _Waiting(NamedTuple):
    """A stack for each due day, of the nodes whose next occurrence is still to be placed."""

    top: Ints  # the node on top, by day
    below: Ints  # the node under each node


def worst_fit(network: Network, horizon: int) -> Solution:
    """Place the occurrences in order of due day. Of first ones due together, the largest leads."""
    package_hours = np.maximum.reduceat(network.hours.sum(1), network.sources[:-1])
    smallest_first = np.argsort(package_hours, kind="stable")
    waiting = _Waiting(
        top=np.full(horizon, NO_NODE, np.int64),
        below=np.full(len(network.nodes), NO_NODE, np.int64),
    )
    solution = empty_solution(network)
    _place_all(network, solution, smallest_first, waiting)
    return solution


@kernel
def _place_all(network: Network, solution: Solution, packages: Ints, waiting: _Waiting) -> None:
    for package in packages:
        _push(network, waiting, network.sources[package], 0)
    for day in range(len(waiting.top)):
        while waiting.top[day] != NO_NODE:
            tail = waiting.top[day]
            waiting.top[day] = waiting.below[tail]
            head = _choose_head(network, solution, tail)
            solution.next_node[tail] = head
            segment = network.nodes[head].segment
            for skill in range(solution.load.shape[1]):
                solution.load[segment, skill] += network.hours[head, skill]
            _push(network, waiting, head, day)


@inlined
def _push(network: Network, waiting: _Waiting, tail: int, today: int) -> None:
    """Let a node wait for the due day of its next occurrence, if it has one."""
    node = network.nodes[tail]
    if node.next_start < node.next_stop:
        # A task that was done very early may be due again before the day in hand.
        day = max(node.due, today)
        waiting.below[tail] = waiting.top[day]
        waiting.top[day] = tail


@inlined
def _choose_head(network: Network, solution: Solution, tail: int) -> int:
    """Choose the last check with room, and in it the segment with the most.

    If no check has room, choose the segment that is least short.
    """
    nodes = network.nodes
    best_head = NO_NODE
    best_room = -np.inf
    for head in range(nodes[tail].next_stop - 1, nodes[tail].next_start - 1, -1):
        if best_room >= 0 and nodes[head].check != nodes[best_head].check:
            break
        room = _room_after(network, solution, head)
        if room > best_room and is_arc(nodes, tail, head):
            best_head = head
            best_room = room
    return best_head


@inlined
def _room_after(network: Network, solution: Solution, node: int) -> float:
    """Return the hours that the node would leave in its skills, or minus those it would lack."""
    segment = network.nodes[node].segment
    room = 0.0
    shortage = 0.0
    for skill in range(solution.load.shape[1]):
        hours = network.hours[node, skill]
        if hours > 0:
            free = network.capacity[segment, skill] - solution.load[segment, skill]
            room += max(free - hours, 0.0)
            shortage += min(max(hours - free - _ROUNDING, 0.0), hours)
    return -shortage if shortage else room
