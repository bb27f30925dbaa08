"""Ruin-and-recreate under simulated annealing.

A move takes a few neighbouring aircraft out of the schedule, and puts them back one by one on their
best paths. Neighbours are aircraft whose checks are close in time, and so compete for hangars.
"""

import math
from typing import NamedTuple

import numpy as np

from ga.objective import OVER_CAP_PENALTY, CompiledObjective
from ga.paths.graph import Graph, GraphLabels, best_path, new_graph_labels
from ga.paths.incremental import (
    Evaluation,
    evaluate,
    fleet_risk,
    new_evaluation,
    objective_value,
    put_in_hangars,
    set_cost,
    take_from_hangars,
    update_costs,
)
from simulator.arrays import Floats, Ints
from simulator.booking import extra_slots
from simulator.compiling import inlined, kernel
from simulator.rng import below, uniform
from simulator.schedule import NO_CHECK

# A move takes out between these many aircraft, if the fleet has them.
_FEWEST_REMOVED = 2
_MOST_REMOVED = 7
# With this chance a neighbour is sought where a check is, and else where one could be.
_AT_A_CHECK_CHANCE = 0.7
# The day on which a neighbour is sought is shifted by up to this many days either way.
_MOST_SHIFT_DAYS = 30
# Where bookings have no price, this share of the moves sees the hangars in a random length set.
_RANDOM_LENGTHS_CHANCE = 0.5
# A move tries a price on risk that is up to this many times higher or lower than the real one.
_RISK_PRICE_FACTOR = 2
# A gain of fewer FH than this is rounding.
_LEAST_GAIN = 1e-6
# No working day follows this one, as the first is 0.
_NO_WORKING_DAY = -2


class AnnealingSettings(NamedTuple):
    """How long annealing lasts, how it cools, and how far it follows the relaxation."""

    moves: int
    first_temperature: float  # in FH
    last_temperature: float
    most_dual_share: float  # the largest share of the relaxation's prices that a path pays


class Workspace(NamedTuple):
    """All the memory that annealing needs, as compiled code allocates none."""

    current: Ints  # the schedule that the moves change
    evaluation: Evaluation  # its objective
    labels: GraphLabels
    removed: Ints  # the aircraft that this move takes out, in the order in which they come back
    # These two hold the rows of those aircraft from before the move, so that it can be undone.
    old_starts: Ints
    old_costs: Floats
    rng: Ints  # the state of the random generator


def new_workspace(
    objective: CompiledObjective, graph: Graph, rng: np.random.Generator
) -> Workspace:
    """Return a workspace whose own random generator is seeded from `rng`."""
    size, checks = objective.longest.shape
    evaluation = new_evaluation(objective)
    return Workspace(
        current=np.empty((size, checks), np.int32),
        evaluation=evaluation,
        labels=new_graph_labels(graph),
        removed=np.empty(_MOST_REMOVED, np.int64),
        old_starts=np.empty((_MOST_REMOVED, checks), np.int32),
        old_costs=np.empty((_MOST_REMOVED, len(evaluation.fleet_costs))),
        rng=rng.integers(2**63, size=1),
    )


@kernel
def anneal(
    objective: CompiledObjective,
    graph: Graph,
    space: Workspace,
    settings: AnnealingSettings,
    best: Ints,
) -> float:
    """Anneal from the schedule `best`, replace it by the best one met, and return its objective."""
    _copy_schedule(best, space.current)
    evaluate(objective, space.evaluation, space.current)
    current_value = objective_value(objective, space.evaluation)
    best_value = current_value
    temperature = settings.first_temperature
    cooling = (settings.last_temperature / temperature) ** (1 / max(settings.moves, 1))
    for _ in range(settings.moves):
        temperature *= cooling
        count = _choose_neighbours(graph, space)
        _ruin(objective, space, count)
        changed = _recreate(objective, graph, space, count, settings.most_dual_share, temperature)
        new_value = objective_value(objective, space.evaluation) if changed else current_value
        # This is Metropolis' rule: a loss is accepted with the chance exp(−loss / temperature).
        if new_value <= current_value - temperature * math.log(1 - uniform(space.rng)):
            current_value = new_value
            if current_value < best_value - _LEAST_GAIN:
                best_value = current_value
                _copy_schedule(space.current, best)
        else:
            _undo(objective, space, count)
    return best_value


@inlined
def _choose_neighbours(graph: Graph, space: Workspace) -> int:
    """Fill `space.removed` in a random order, and return how many aircraft it holds.

    The first is any aircraft. Each next one has a check where one of those chosen is, or could be.
    """
    removed = space.removed
    rng = space.rng
    size = len(space.current)
    count = min(max(1 + below(rng, _MOST_REMOVED), _FEWEST_REMOVED), size)
    removed[0] = below(rng, size)
    for k in range(1, count):
        i = removed[below(rng, k)]
        day = _day_of_interest(graph, i, space.current[i], rng)
        removed[k] = _nearest_aircraft(space.current, day, removed[:k], rng)
    # This is Fisher and Yates' shuffle.
    for k in range(count - 1, 0, -1):
        other = below(rng, k + 1)
        swapped = removed[k]
        removed[k] = removed[other]
        removed[other] = swapped
    return count


@inlined
def _day_of_interest(graph: Graph, i: int, starts: Ints, rng: Ints) -> float:
    """Draw a day near one of the checks of aircraft i, or near any of its nodes."""
    first_node = graph.layers[i, 0]
    node_count = graph.layers[i, -1] - first_node
    day = float(graph.nodes[first_node + below(rng, node_count)].day)
    check_count = 0
    while check_count < len(starts) and starts[check_count] != NO_CHECK:
        check_count += 1
    if check_count and uniform(rng) < _AT_A_CHECK_CHANCE:
        day = float(starts[below(rng, check_count)])
    return day + _MOST_SHIFT_DAYS * (uniform(rng) - uniform(rng))


@inlined
def _nearest_aircraft(schedule: Ints, day: float, chosen: Ints, rng: Ints) -> int:
    """Return the aircraft, not yet `chosen`, that has a check nearest to this day."""
    size = len(schedule)
    nearest = -1
    least_distance = np.inf
    # The scan begins at a random aircraft, so that ties do not always fall to the same one.
    offset = below(rng, size)
    for n in range(offset, offset + size):
        i = n if n < size else n - size
        for j in range(schedule.shape[1]):
            # An aircraft with no check counts as having one on day -1, so that it can be chosen.
            if schedule[i, j] == NO_CHECK and j > 0:
                break
            distance = abs(schedule[i, j] - day)
            if distance < least_distance and not _contains(chosen, i):
                nearest = i
                least_distance = distance
    return nearest


@inlined
def _ruin(objective: CompiledObjective, space: Workspace, count: int) -> None:
    """Take the chosen aircraft out of the hangars, and remember their start days and costs."""
    evaluation = space.evaluation
    for k in range(count):
        i = space.removed[k]
        _copy_starts(space.current[i], space.old_starts[k])
        for column in range(len(evaluation.fleet_costs)):
            space.old_costs[k, column] = evaluation.aircraft_costs[i, column]
        take_from_hangars(objective, evaluation, i, space.current[i])


@inlined
def _recreate(
    objective: CompiledObjective,
    graph: Graph,
    space: Workspace,
    count: int,
    most_dual_share: float,
    temperature: float,
) -> bool:
    """Put the removed aircraft back on their best paths, and return whether any check moved."""
    evaluation = space.evaluation
    prices = objective.prices
    rng = space.rng
    length_set = len(objective.length_sets) - 1
    if prices.booking == 0 and uniform(rng) < _RANDOM_LENGTHS_CHANCE:
        length_set = below(rng, len(objective.length_sets))
    # Trying risk at other prices lets aircraft trade it under the cap.
    risk_price = prices.lateness * _RISK_PRICE_FACTOR ** (2 * uniform(rng) - 1)
    if fleet_risk(evaluation) > prices.cap:
        risk_price *= OVER_CAP_PENALTY ** uniform(rng)
    # Aircraft that come back early leave room for the rest by paying the relaxation's prices.
    dual_share = most_dual_share * uniform(rng)
    noise = temperature
    changed = False
    for k in range(count):
        i = space.removed[k]
        starts = space.current[i]
        # The last one has nobody to leave room for, and takes the path that is truly best.
        if k == count - 1:
            dual_share = 0.0
            noise = 0.0
        _price_nodes(objective, graph, space, i, length_set, dual_share, noise)
        best_path(objective, graph, i, risk_price, space.labels, starts)
        put_in_hangars(objective, evaluation, i, starts)
        for j in range(len(starts)):
            if starts[j] != space.old_starts[k, j]:
                update_costs(objective, evaluation, i, starts)
                changed = True
                break
    return changed


@inlined
def _price_nodes(
    objective: CompiledObjective,
    graph: Graph,
    space: Workspace,
    i: int,
    length_set: int,
    dual_share: float,
    noise: float,
) -> None:
    """Price each node of aircraft i around the other aircraft, with up to `noise` FH at random."""
    tables = objective.tables
    load = space.evaluation.load[length_set]
    slot_price = tables.extra_slot_price + objective.prices.booking
    for j in range(objective.length_sets.shape[2]):
        length = objective.length_sets[length_set, i, j]
        in_house = tables.in_house[i, j]
        extra = 0
        last_priced = _NO_WORKING_DAY
        for n in range(graph.layers[i, j + 1], graph.layers[i, j + 2]):
            node = graph.nodes[n]
            if space.evaluation.nearby[node.day] and in_house:
                space.labels.price[n] = np.inf
                continue
            if node.working_day == last_priced + 1:
                # A check that starts a day later gains one day and loses one, and shares the rest.
                extra += extra_slots(tables, load, i, j, last_priced + length, 1)
                extra -= extra_slots(tables, load, i, j, last_priced, 1)
            else:
                extra = extra_slots(tables, load, i, j, node.working_day, length)
            last_priced = node.working_day
            price = slot_price * extra + dual_share * node.dual_price
            space.labels.price[n] = price + noise * uniform(space.rng)


@inlined
def _undo(objective: CompiledObjective, space: Workspace, count: int) -> None:
    """Give the removed aircraft back the start days and the costs that `_ruin` remembered."""
    evaluation = space.evaluation
    for k in range(count):
        i = space.removed[k]
        take_from_hangars(objective, evaluation, i, space.current[i])
        _copy_starts(space.old_starts[k], space.current[i])
        put_in_hangars(objective, evaluation, i, space.current[i])
        for column in range(len(evaluation.fleet_costs)):
            set_cost(evaluation, i, column, space.old_costs[k, column])


@inlined
def _contains(aircraft: Ints, i: int) -> bool:
    found = False
    for k in range(len(aircraft)):
        found |= aircraft[k] == i
    return found


@inlined
def _copy_starts(source: Ints, target: Ints) -> None:
    for j in range(len(source)):
        target[j] = source[j]


@inlined
def _copy_schedule(source: Ints, target: Ints) -> None:
    for i in range(len(source)):
        _copy_starts(source[i], target[i])
