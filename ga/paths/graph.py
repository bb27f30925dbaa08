"""The promising start days of every aircraft, with their arcs tabulated for very quick paths."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ga.objective import CompiledObjective
from ga.paths.arcs import ArcRow, Duals, WorkingDays, cost_arcs, new_arc_row, node_price
from simulator.arrays import Bools, Ints, Records
from simulator.compiling import inlined, kernel
from simulator.intervals import day_back, leaves
from simulator.schedule import NO_CHECK
from simulator.tables import NEVER

# Paths only propose moves, so single precision is enough for them.
Singles = NDArray[np.float32]

# An arc that costs more than this many late days is kept only if its node has nothing cheaper.
_MOST_LATE_DAYS = 20

_NODE = np.dtype(
    [
        ("day", "i4"),
        ("working_day", "i4"),
        # The node's arcs lead to `arc_count` neighbouring nodes, which begin at `first_target`.
        ("first_target", "i4"),
        ("arc_count", "i4"),
        ("first_arc", "i8"),  # the place of the first one in the tables of arcs
        # These two are for flying on to the horizon, with no further check.
        ("final_cost", "f4"),
        ("final_risk", "f4"),
        ("dual_price", "f4"),  # what the relaxation charges for the hangar-days that it takes
        ("d_due", "i4"),  # the next D due day, if this is a D-check and is at its shortest
    ]
)


class Graph(NamedTuple):
    """The nodes of all aircraft, in order of aircraft, check and day, and the arcs between them."""

    # This says where each layer's nodes begin, by aircraft and layer. Layer 0 is the source, and
    # layer j + 1 is check j. An empty layer follows the last check, and then comes its end.
    layers: Ints
    nodes: Records
    arc_cost: Singles
    arc_risk: Singles


class GraphLabels(NamedTuple):
    """Scratch space for a shortest path, by node."""

    price: Singles  # what the node itself costs, which the caller fills in
    cost_to: Singles  # the least cost of reaching the node, without its price
    previous: Ints  # the node before it on that path
    d_due: Ints  # the D due day after it on that path


def new_graph_labels(graph: Graph) -> GraphLabels:
    """Return labels with room for every node of this graph."""
    count = len(graph.nodes)
    return GraphLabels(
        price=np.empty(count, np.float32),
        cost_to=np.empty(count, np.float32),
        previous=np.empty(count, np.int32),
        d_due=np.empty(count, np.int32),
    )


def build_graph(objective: CompiledObjective, duals: Duals, promising: Bools) -> Graph:
    """Return the graph of the `promising` start days, given by aircraft, check and working day."""
    size, checks, working_days = promising.shape
    is_node = np.zeros((size, checks + 1, max(working_days, 1)), np.bool_)
    is_node[:, 0, 0] = True
    is_node[:, 1:, :working_days] = promising
    layer_sizes = is_node.sum(2)

    nodes = np.zeros(layer_sizes.sum(), _NODE)
    nodes["working_day"] = np.nonzero(is_node)[2]
    nodes["day"] = objective.tables.working_days[nodes["working_day"]]
    most_arcs = (layer_sizes[:, :-1] * layer_sizes[:, 1:]).sum()
    graph = Graph(
        layers=_layer_starts(layer_sizes),
        nodes=nodes,
        arc_cost=np.empty(most_arcs, np.float32),
        arc_risk=np.empty(most_arcs, np.float32),
    )
    # A path should avoid a late day in any scenario, whichever is the worst just now.
    cautious = duals._replace(late_weights=np.ones_like(duals.late_weights))
    shortest = _shortest_lengths(objective)
    arc_count = _fill_graph(objective, cautious, graph, shortest, new_arc_row(objective))
    return graph._replace(
        arc_cost=graph.arc_cost[:arc_count].copy(), arc_risk=graph.arc_risk[:arc_count].copy()
    )


def _layer_starts(layer_sizes: Ints) -> Ints:
    """Return `Graph.layers`, given the number of nodes by aircraft and layer."""
    size, layer_count = layer_sizes.shape
    nodes_before = np.cumulative_sum(layer_sizes.ravel(), include_initial=True)
    source_layers = np.arange(size)[:, None] * layer_count
    offsets = np.minimum(np.arange(layer_count + 2), layer_count)
    return np.asarray(nodes_before[source_layers + offsets])


def _shortest_lengths(objective: CompiledObjective) -> Ints:
    """Return the least length that the objective allows for, by aircraft and check."""
    shortest: Ints = objective.prepared.lengths.min(0)
    if len(objective.lateness.thresholds):
        return np.minimum(shortest, objective.lateness.lengths[:, :, 0])
    return shortest


@kernel
def _fill_graph(
    objective: CompiledObjective, duals: Duals, graph: Graph, shortest: Ints, row: ArcRow
) -> int:
    """Fill in every node and its arcs, and return the number of arcs."""
    tables = objective.tables
    nodes = graph.nodes
    budget = _MOST_LATE_DAYS * tables.late_day_price
    arc_count = 0
    for i in range(len(graph.layers)):
        for j in range(graph.layers.shape[1] - 2):
            # Interval j leads from a node of layer j to a target in layer j + 1.
            first_target = graph.layers[i, j + 1]
            end_target = graph.layers[i, j + 2]
            wanted = _span(nodes, first_target, end_target)
            for n in range(graph.layers[i, j], first_target):
                node = nodes[n]
                if j > 0:
                    node.dual_price = node_price(objective, duals, i, j - 1, node.working_day)
                    back = day_back(tables, node.day, shortest[i, j - 1])
                    node.d_due = back + tables.fleet[i].d_limit
                first, end, node.final_cost, node.final_risk = cost_arcs(
                    objective, duals, i, j, node.day, wanted, budget, row
                )
                if first == end and node.final_cost >= budget:
                    first, end, node.final_cost, node.final_risk = cost_arcs(
                        objective, duals, i, j, node.day, wanted, np.inf, row
                    )
                node.first_arc = arc_count
                node.first_target = first_target
                for target in range(first_target, end_target):
                    working_day = nodes[target].working_day
                    if working_day < first:
                        node.first_target = target + 1
                    elif working_day < end:
                        graph.arc_cost[arc_count] = row.cost[working_day]
                        graph.arc_risk[arc_count] = row.risk[working_day]
                        arc_count += 1
                node.arc_count = arc_count - node.first_arc
    return arc_count


@inlined
def _span(nodes: Records, first_node: int, end_node: int) -> WorkingDays:
    """Return the working days from the first of a layer's nodes to the last."""
    first = 0
    end = 0
    if first_node < end_node:
        first = nodes[first_node].working_day
        end = nodes[end_node - 1].working_day + 1
    return WorkingDays(first, end)


@inlined
def best_path(
    objective: CompiledObjective,
    graph: Graph,
    i: int,
    risk_price: float,
    labels: GraphLabels,
    starts: Ints,
) -> None:
    """Put the cheapest path of aircraft i in `starts`, with its nodes priced at `labels.price`."""
    tables = objective.tables
    aircraft = tables.fleet[i]
    layers = graph.layers[i]
    source = layers[0]
    labels.cost_to[source : layers[-1]] = np.inf
    labels.cost_to[source] = 0.0
    labels.price[source] = 0.0
    labels.d_due[source] = NEVER
    best_cost = np.inf
    last_node = source
    check_count = 0
    for j in range(len(layers) - 2):
        for n in range(layers[j], layers[j + 1]):
            so_far = labels.cost_to[n] + labels.price[n]
            if so_far >= best_cost:
                continue
            node = graph.nodes[n]
            # Arcs know of the D limit only in the interval straight after the D-check. For later
            # intervals, its due day is carried along the path.
            d_due = NEVER
            if j > 0:
                if tables.is_d[i, j - 1]:
                    labels.d_due[n] = node.d_due
                else:
                    d_due = labels.d_due[labels.previous[n]]
                    labels.d_due[n] = d_due
            total = so_far + node.final_cost + risk_price * node.final_risk
            if d_due < aircraft.until and not leaves(aircraft, j):
                total += (aircraft.until - d_due) * tables.late_day_price + risk_price
            if total < best_cost:
                best_cost = total
                last_node = n
                check_count = j
            _extend_path(graph, labels, n, so_far, d_due, tables.late_day_price, risk_price)
    starts[:] = NO_CHECK
    for j in range(check_count - 1, -1, -1):
        starts[j] = graph.nodes[last_node].day
        last_node = labels.previous[last_node]


@inlined
def _extend_path(
    graph: Graph,
    labels: GraphLabels,
    n: int,
    so_far: float,
    d_due: int,
    late_day_price: float,
    risk_price: float,
) -> None:
    """Follow each arc from node n, and label the targets for which that is the cheapest way yet."""
    node = graph.nodes[n]
    arc_cost = graph.arc_cost[node.first_arc :]
    arc_risk = graph.arc_risk[node.first_arc :]
    cost_to = labels.cost_to[node.first_target :]
    previous = labels.previous[node.first_target :]

    # The latest targets may lie past the D due day, and are then late for certain.
    count = node.arc_count
    while count and graph.nodes[node.first_target + count - 1].day > d_due:
        count -= 1
        late_days = graph.nodes[node.first_target + count].day - d_due
        late_cost = late_days * late_day_price + risk_price
        total = so_far + arc_cost[count] + late_cost
        if total < cost_to[count]:
            cost_to[count] = total
            previous[count] = n

    # This loop has no branches, and stays in single precision, so that it is vectorised.
    single_risk_price = np.float32(risk_price)
    for k in range(count):
        new = so_far + arc_cost[k] + single_risk_price * arc_risk[k]
        old = cost_to[k]
        previous[k] = np.int32(n) if new < old else previous[k]
        cost_to[k] = new if new < old else old
