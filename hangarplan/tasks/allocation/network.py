"""The allocation as a network, in which each package takes one path through the checks.

A node is a package done in one segment. Each package also has a source node, which is the package
as it stands on the status date. A package's nodes lie side by side: its source, and then the others
by day. A node's arcs go to the nodes at which the next occurrence is on time. A node with no arcs
ends a path, as the package needs nothing more. Only the paths with the fewest missed occurrences
are kept, so no cost is ever traded for a miss.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hangarplan.tasks.allocation.due import Clock, clock_of, due_after, first_due, mean_intervals
from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.task_list import Kind, TaskList
from simulator.arrays import Bools, Floats, Ints, Record, Records
from simulator.compiling import inlined, kernel
from simulator.tables import NEVER

NODE = np.dtype(
    [
        ("package", "i4"),
        # These five are the fields of an `_Opportunity`.
        ("segment", "i4"),
        ("crew", "i4"),
        ("day", "i4"),
        ("check", "i4"),
        ("check_end", "i4"),
        # The node's arcs go to nodes in range(next_start, next_stop). `is_arc` tells which.
        ("next_start", "i4"),
        ("next_stop", "i4"),
        # The occurrence that those nodes serve is due on this day, by this limit.
        ("due", "i4"),
        ("limit", "i4"),
        # This many occurrences straight after the node have no check that can serve them.
        ("missed", "i4"),
        ("first_missed_due", "i4"),
        ("last_missed_due", "i4"),
        ("first_missed_limit", "i4"),
        # No path from this node on misses fewer occurrences than this.
        ("fewest_misses", "i4"),
    ]
)
# This is the segment of a source node.
NO_SEGMENT = -1
# These hours stand for a third party's capacity, as a price of zero times infinity is undefined.
_UNLIMITED_HOURS = 1e12


class Network(NamedTuple):
    """The nodes of all packages, with their costs and the labour that they compete for."""

    nodes: Records
    sources: Ints  # each package's source node, and then the number of nodes
    hours: Floats  # labour by node and skill
    penalties: Floats  # a fixed cost by node, which is zero until the network is tightened
    day_costs: Floats  # the cost of being done one day early, by package and crew
    capacity: Floats  # hours by segment and skill
    extra_prices: Floats  # the cost of an hour above capacity, by segment and skill


@dataclass(frozen=True, eq=False)
class AllocationProblem:
    """The network, and what the search needs beside it that compiled code does not."""

    network: Network
    first_due: Ints  # the first due day, by package
    flexible: Ints  # the packages that have a choice of paths
    rates: Floats  # the cost of an hour, by skill


class _Opportunity(NamedTuple):
    """A segment of one of an aircraft's checks."""

    segment: int
    crew: int
    day: int
    check: int
    check_end: int


_SOURCE = _Opportunity(segment=NO_SEGMENT, crew=0, day=-1, check=-1, check_end=-1)


def build_problem(
    tasks: TaskList, timetable: Timetable, extra_hour_cost: float
) -> AllocationProblem:
    """Build the network. An hour above capacity costs `extra_hour_cost` times its skill's rate."""
    packages = tasks.packages
    rates = tasks.workforce.rates
    nodes, sources = _all_nodes(tasks, timetable)
    reachable = np.zeros(len(nodes), np.bool_)
    first_dues = np.zeros(len(packages), np.int64)
    ends = timetable.ends.astype(np.int64)
    _link_nodes(clock_of(packages, timetable), ends, sources, nodes, reachable, first_dues)
    nodes, sources = _keep_nodes(nodes, sources, reachable)

    hours = tasks.labour[nodes["package"], nodes["crew"]]
    hours[nodes["segment"] == NO_SEGMENT] = 0.0
    occurrence_costs = tasks.labour @ rates + packages.other_cost[:, None]
    network = Network(
        nodes=nodes,
        sources=sources,
        hours=hours,
        penalties=np.zeros(len(nodes)),
        day_costs=occurrence_costs / mean_intervals(packages, timetable)[:, None],
        capacity=np.minimum(timetable.capacity, _UNLIMITED_HOURS),
        extra_prices=np.tile(extra_hour_cost * rates, (len(timetable.segments), 1)),
    )
    has_choice = nodes["next_stop"] - nodes["next_start"] > 1
    return AllocationProblem(network, first_dues, np.unique(nodes["package"][has_choice]), rates)


@inlined
def is_arc(nodes: Records, tail: int, head: int) -> bool:
    """Tell whether going on to `head`, one of the tail's next nodes, keeps to the fewest misses."""
    return bool(nodes[head].fewest_misses == nodes[tail].fewest_misses - nodes[tail].missed)


@inlined
def arc_cost(network: Network, tail: int, head: int) -> float:
    """Return the cost of the interval thrown away (equation B.8), plus the head's penalty."""
    node = network.nodes[head]
    days_early = network.nodes[tail].due - node.day
    return float(network.day_costs[node.package, node.crew] * days_early + network.penalties[head])


def interval_costs(network: Network, tails: Ints, heads: Ints) -> Floats:
    """Return the cost of the interval thrown away on each of many arcs, without penalties."""
    nodes = network.nodes
    days_early = nodes["due"][tails] - nodes["day"][heads]
    return np.asarray(network.day_costs[nodes["package"][heads], nodes["crew"][heads]] * days_early)


def _all_nodes(tasks: TaskList, timetable: Timetable) -> tuple[Records, Ints]:
    """Give each package a source, and a node for each segment that can do it.

    Return the nodes, which have no arcs yet, and the sources.
    """
    groups = _opportunities(timetable)
    opportunities = np.array([each for group in groups for each in group], np.int32)
    group_sizes = np.array([len(group) for group in groups])
    group_starts = group_sizes.cumsum() - group_sizes

    group_of_package = tasks.packages.aircraft * len(Kind) + tasks.packages.kind
    node_counts = group_sizes[group_of_package]
    sources = np.cumulative_sum(node_counts, include_initial=True)
    package = np.repeat(np.arange(len(node_counts)), node_counts)
    nodes = np.zeros(len(package), NODE)
    nodes["package"] = package
    opportunity = np.arange(len(nodes)) + (group_starts[group_of_package] - sources[:-1])[package]
    for name, column in zip(_Opportunity._fields, opportunities.T, strict=True):
        nodes[name] = column[opportunity]
    return nodes, sources


def _opportunities(timetable: Timetable) -> list[list[_Opportunity]]:
    """Return a group for each aircraft and kind of task: a source, and the segments that suit."""
    groups = [[_SOURCE] for _ in timetable.problem.fleet for _ in Kind]
    for segment_index, segment in enumerate(timetable.segments):
        for check_index in segment.checks:
            check = timetable.checks[check_index]
            opportunity = _Opportunity(
                segment_index, segment.crew, segment.days[0], check_index, check.last_day
            )
            for kind in segment.crew.task_kinds:
                groups[check.aircraft * len(Kind) + kind].append(opportunity)
    return groups


def _keep_nodes(nodes: Records, sources: Ints, keep: Bools) -> tuple[Records, Ints]:
    """Drop the other nodes, and renumber the arcs and the sources."""
    new_index = np.cumulative_sum(keep.astype(np.int64), include_initial=True)
    kept = nodes[keep]
    kept["next_start"] = new_index[kept["next_start"]]
    kept["next_stop"] = new_index[kept["next_stop"]]
    return kept, new_index[sources]


@kernel
def _link_nodes(
    clock: Clock, ends: Ints, sources: Ints, nodes: Records, reachable: Bools, first_dues: Ints
) -> None:
    """Fill in the arcs and misses of every node, and then `reachable` and `first_dues`."""
    for package in range(len(sources) - 1):
        task = clock.limits[package]
        source = sources[package]
        stop = sources[package + 1]
        # Occurrences that are due before this day need a check. Line maintenance needs none.
        end = 0 if task.kind == Kind.LINE.value else ends[task.aircraft]
        # A node's fewest misses depend on the later nodes, so those come first.
        for tail in range(stop - 1, source - 1, -1):
            if tail > source:
                due, limit = due_after(clock, task, nodes[tail].day)
            else:
                due, limit = first_due(clock, task)
                first_dues[package] = due
            _link_node(clock, task, nodes, tail, stop, end, due, limit)
            if due < end:
                _repeat_if_it_saves_a_miss(nodes, tail, stop, due, limit)
        _mark_reachable(nodes, source, stop, reachable)


@inlined
def _link_node(
    clock: Clock, task: Record, nodes: Records, tail: int, stop: int, end: int, due: int, limit: int
) -> None:
    """Count the misses after one node, and find the nodes that serve the occurrence after them.

    `due` and `limit` are those of the first occurrence after the node.
    """
    node = nodes[tail]
    start = tail + 1
    # Doing the task again in the same check would gain nothing but days on the ground.
    while start < stop and nodes[start].check == node.check and due > node.check_end:
        start += 1

    # A missed occurrence is taken as done on its due day.
    recurs = task.per_days or task.per_months or min(task.per_fh, task.per_fc) < np.inf
    node.first_missed_due = min(due, NEVER)
    node.first_missed_limit = limit
    while due < end and (start == stop or nodes[start].day > due):
        node.missed += 1
        node.last_missed_due = due
        due, limit = due_after(clock, task, due) if recurs else (NEVER, 0)

    head = start
    fewest_later = NEVER
    while due < end and head < stop and nodes[head].day <= due:
        fewest_later = min(fewest_later, nodes[head].fewest_misses)
        head += 1
    node.next_start = start
    node.next_stop = head
    node.due = min(due, NEVER)
    node.limit = limit
    node.fewest_misses = node.missed + (fewest_later if start < head else 0)


@inlined
def _repeat_if_it_saves_a_miss(nodes: Records, tail: int, stop: int, due: int, limit: int) -> None:
    """Send a node on to a later segment of its own check, if fewer occurrences are missed so."""
    node = nodes[tail]
    for head in range(tail + 1, stop):
        later = nodes[head]
        saves_a_miss = later.fewest_misses < node.fewest_misses
        if later.check == node.check and saves_a_miss and later.day <= due:
            node.next_start = head
            node.next_stop = head + 1
            node.due = due
            node.limit = limit
            node.missed = 0
            node.fewest_misses = later.fewest_misses


@inlined
def _mark_reachable(nodes: Records, source: int, stop: int, reachable: Bools) -> None:
    reachable[source] = True
    for tail in range(source, stop):
        if reachable[tail]:
            for head in range(nodes[tail].next_start, nodes[tail].next_stop):
                reachable[head] |= is_arc(nodes, tail, head)
