"""One night's decision from a model: a dive first, and branch and bound where that is worth it."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from hangarplan.line.airline import airline_rule
from hangarplan.line.decision import Decision, Solved, Status
from hangarplan.line.diving import dive
from hangarplan.line.edges import rewards
from hangarplan.line.grid import TO_THE_MINUTE
from hangarplan.line.horizon import LARGE_FLEET, Horizon
from hangarplan.line.model import Model
from hangarplan.line.night import Night
from hangarplan.line.programme import Clock, OutOfTimeError, Relaxed
from hangarplan.line.rounding import best_lines, to_decision
from hangarplan.line.rules import settle
from simulator.arrays import Floats

_MARKS = 8
# A model of so few tasks is always searched in full, and a larger one to save an AOG.
_FEW_TASKS, _BRANCHES = 120, 200
_PROOF = 1e-3  # of an outsourced hour


def solve(night: Night, horizon: Horizon, clock: Clock) -> Solved:
    """Gives a feasible decision however soon the clock runs out."""
    model = Model(night, horizon, _MARKS)
    relaxed, finished = Relaxed(model.programme, clock), False
    with suppress(OutOfTimeError):
        finished = _dive(model, relaxed)
    found = []
    if (duals := relaxed.duals()) is not None:
        found.append(to_decision(model, relaxed.values, duals, clock))
    if not finished or _damage(night, found[0])[0]:
        found.append(airline_rule(night))
    # A finished dive may outsource tonight to spare later nights, so only AOG overrules it.
    solved = Solved(min(found, key=lambda each: _damage(night, each)[: 2 - finished]), "feasible")
    in_trouble = not finished or _damage(night, solved.decision)[0] > 0
    if len(night.aircraft) <= LARGE_FLEET and (in_trouble or len(model.ways) <= _FEW_TASKS):
        solved = _search(night, horizon, solved, clock)
    if clock.cut_short:
        return replace(solved, status="interrupted" if clock.cancelled() else "time_limit")
    return solved


def _damage(night: Night, decision: Decision) -> tuple[int, float]:
    outcome = settle(night, decision)
    return outcome.aog, outcome.cost


def _dive(model: Model, relaxed: Relaxed) -> bool:
    """Visits say how much work each aircraft has; that picks the lines; and then visits again."""
    night, tails, visits = model.night, model.tonight(), model.places(2)
    groundings = [column for (_, number), column in model.groundings.items() if number == 0]

    def make_whole(*stages: list[int]) -> float:
        objective, columns = relaxed.solve(), []
        for stage in stages:
            columns += stage
            objective = dive(relaxed, columns, objective, night.prices.outsourced_hour)
        return objective

    # With many aircraft this is slow, and no one aircraft's work matters.
    large = len(night.aircraft) > LARGE_FLEET
    least = make_whole(groundings, *([] if large else [model.places(1), visits]))
    if least == np.inf:
        return False
    reward = rewards(model, relaxed.values)
    unlikely = _unlikely(model, relaxed.values, reward) if large else []
    relaxed.fix(unlikely, 0.0)
    relaxed.add_to_costs(list(reward), -np.array(list(reward.values())))
    objective = make_whole(tails)
    if unlikely and objective > least + night.prices.grounding / 2:
        relaxed.free(tails)
        objective = make_whole(tails)
    if objective == np.inf:
        return False
    relaxed.fix(tails, np.rint(relaxed.values[tails]))
    relaxed.add_to_costs(list(reward), 0.0)
    relaxed.free(visits)
    pressing = [
        ways.nights[0]
        for k, ways in model.ways.items()
        if 0 in ways.nights and night.tasks[k].critical and ways.due < model.horizon.placed
    ]
    return make_whole(model.places(1), visits, pressing) < np.inf


def _unlikely(model: Model, values: Floats, reward: dict[int, float]) -> list[int]:
    """Lines that neither the relaxation nor the best rewards give to an aircraft."""
    wishes = np.zeros(len(values))
    wishes[list(reward)] = list(reward.values())
    lines, groups = best_lines(model, wishes), model.tails.groups[0]
    return [
        column
        for (a, number), stay in model.tails.stays.items()
        for group, column in (stay.flies.items() if number == 0 else ())
        if values[column] <= 0 and lines[a] not in groups[group]
    ]


def _search(night: Night, horizon: Horizon, known: Solved, clock: Clock) -> Solved:
    """With times to the minute, and all of tonight whole."""
    if clock.has_run_out():
        return known
    model = Model(night, horizon, TO_THE_MINUTE)
    start, proof = _columns_of(model, known.decision), _PROOF * night.prices.outsourced_hour
    whole = sorted({*start, *model.places(2)})
    found = model.programme.search(whole, clock, gap=proof, branches=_BRANCHES, start=start)
    if found.values is None:
        return known
    decision = to_decision(model, found.values, None, clock)
    status: Status = "optimal" if found.objective - found.bound <= 2 * proof else "feasible"
    if status != "optimal" and _damage(night, decision)[0] > _damage(night, known.decision)[0]:
        return known
    return Solved(decision, status, found.objective, found.bound)


def _columns_of(model: Model, decision: Decision) -> dict[int, float]:
    values: dict[int, bool] = {}
    for (a, number), stay in model.tails.stays.items():
        if number == 0:
            line, grounded = decision.lines[a], a in decision.grounded
            groups = model.tails.groups[0]
            values |= {column: line in groups[group] for group, column in stay.flies.items()}
            values[stay.grounded], values[stay.idle] = grounded, line is None and not grounded
            values[model.visits[a, 0]] = a in decision.in_base
    values |= {w.nights[0]: k in decision.done for k, w in model.ways.items() if 0 in w.nights}
    return {column: float(value) for column, value in values.items()}
