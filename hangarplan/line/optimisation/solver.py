"""One night's decision from a model: a dive first, and branch and bound where that is worth it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from hangarplan.line.optimisation.airline_rule import airline_rule
from hangarplan.line.optimisation.diving import dive
from hangarplan.line.optimisation.horizon import LARGE_FLEET, Horizon
from hangarplan.line.optimisation.linear_model import Relaxation
from hangarplan.line.optimisation.night_model import NightModel
from hangarplan.line.optimisation.rounding import assign_lines, round_to_decision
from hangarplan.line.optimisation.time_grid import TO_THE_MINUTE
from hangarplan.line.optimisation.time_limit import OutOfTimeError, TimeLimit
from hangarplan.line.optimisation.window_rewards import window_rewards
from hangarplan.line.problem.decision import Decision, Solution
from hangarplan.line.problem.night import Night
from hangarplan.line.problem.rules import outcome_of
from simulator.arrays import Floats

# The dive's model has about this many distinct arrivals, and as many departures, in a night.
_MAX_TIMES = 8
# Visits to the base are made whole in this many nights: tonight, and the next.
_WHOLE_VISIT_NIGHTS = 2
# A model with no more tasks than this always gets branch and bound. A larger one gets it only to
# save an AOG.
_FEW_TASKS = 120
# Branch and bound stops after this many nodes.
_MAX_NODES = 200
# It also stops within this many outsourced hours of the optimum.
_GAP_HOURS = 1e-3


def solve_night(night: Night, horizon: Horizon, time_limit: TimeLimit) -> Solution:
    """Return a good decision. It is feasible however soon the time runs out."""
    model = NightModel(night, horizon, _MAX_TIMES)
    relaxation = Relaxation(model.linear, time_limit)
    try:
        dive_finished = _dive_in_stages(model, relaxation)
    except OutOfTimeError:
        dive_finished = False
    decision = _decision_after_dive(model, relaxation, dive_finished, time_limit)
    solution = Solution(decision, "feasible")
    is_worth_searching = (
        not dive_finished or _aog(night, decision) > 0 or len(model.tasks) <= _FEW_TASKS
    )
    if is_worth_searching and len(night.aircraft) <= LARGE_FLEET:
        solution = _improve_by_branch_and_bound(night, horizon, solution, time_limit)
    if time_limit.cut_short:
        return replace(solution, status="interrupted" if time_limit.cancelled() else "time_limit")
    return solution


def _aog(night: Night, decision: Decision) -> int:
    return outcome_of(night, decision).aog


def _aog_and_cost(night: Night, decision: Decision) -> tuple[int, float]:
    outcome = outcome_of(night, decision)
    return outcome.aog, outcome.cost


def _decision_after_dive(
    model: NightModel, relaxation: Relaxation, dive_finished: bool, time_limit: TimeLimit
) -> Decision:
    """Round the last relaxed solution, and take the airline's rule if that is better."""
    night = model.night
    duals = relaxation.duals()
    if duals is None:
        return airline_rule(night)
    rounded = round_to_decision(model, relaxation.values, duals, time_limit)
    if not dive_finished:
        return min(rounded, airline_rule(night), key=lambda each: _aog_and_cost(night, each))
    # A finished dive may outsource tonight to spare later nights, so only AOG overrules it.
    if _aog(night, rounded) == 0:
        return rounded
    return min(rounded, airline_rule(night), key=lambda each: _aog(night, each))


def _dive_in_stages(model: NightModel, relaxation: Relaxation) -> bool:
    """Make tonight's choices whole, and return whether that ended in a solution.

    The visits to the base say how much work each aircraft has. That picks the lines. With the
    lines fixed, the visits are chosen again, and then the critical tasks.
    """
    tonights_visits = model.visit_columns(1)
    visits = model.visit_columns(_WHOLE_VISIT_NIGHTS)
    stages = [list(model.groundings[0].values())]
    # With many aircraft, diving on the visits is slow, and no one aircraft's work matters.
    if len(model.night.aircraft) <= LARGE_FLEET:
        stages += [tonights_visits, visits]
    objective = _make_whole(model, relaxation, stages)
    if objective == np.inf or not _fix_assignment(model, relaxation, objective):
        return False
    relaxation.free(visits)
    pressing_tasks = [
        columns.done_in[0]
        for k, columns in model.tasks.items()
        if 0 in columns.done_in
        and model.night.tasks[k].critical
        and columns.deadline < model.horizon.task_nights
    ]
    return _make_whole(model, relaxation, [tonights_visits, visits, pressing_tasks]) < np.inf


def _make_whole(model: NightModel, relaxation: Relaxation, stages: Sequence[list[int]]) -> float:
    """Dive on each stage's columns together with those before, and return the objective."""
    allowed_rise = model.night.prices.outsourced_hour
    objective = relaxation.solve()
    columns = []
    for stage in stages:
        columns += stage
        objective = dive(relaxation, columns, objective, allowed_rise)
    return objective


def _fix_assignment(model: NightModel, relaxation: Relaxation, objective_before: float) -> bool:
    """Dive on tomorrow's lines with rewards for long windows, and return whether that worked."""
    assignment = model.assignment_columns()
    rewards = window_rewards(model, relaxation.values)
    is_large = len(model.night.aircraft) > LARGE_FLEET
    ruled_out = _outside_shortlist(model, relaxation.values, rewards) if is_large else []
    relaxation.fix(ruled_out, 0.0)
    relaxation.set_extra_costs(list(rewards), -np.array(list(rewards.values())))
    objective = _make_whole(model, relaxation, [assignment])
    if ruled_out and objective > objective_before + model.night.prices.grounding / 2:
        # The shortlist seems to have cost an AOG.
        relaxation.free(assignment)
        objective = _make_whole(model, relaxation, [assignment])
    if objective == np.inf:
        return False
    relaxation.fix(assignment, np.rint(relaxation.values[assignment]))
    relaxation.set_extra_costs(list(rewards), 0.0)
    return True


def _outside_shortlist(
    model: NightModel, values: Floats, rewards: Mapping[int, float]
) -> list[int]:
    """Return the columns of lines that neither the relaxation nor the rewards give an aircraft."""
    reward_by_column = np.zeros(len(values))
    reward_by_column[list(rewards)] = list(rewards.values())
    most_rewarded = assign_lines(model, reward_by_column)
    groups = model.tails.groups[0]
    return [
        column
        for a, stay in model.tails.stays[0].items()
        for group, column in stay.flies.items()
        if values[column] <= 0 and most_rewarded[a] not in groups[group]
    ]


def _improve_by_branch_and_bound(
    night: Night, horizon: Horizon, incumbent: Solution, time_limit: TimeLimit
) -> Solution:
    """Search from a known decision, with times to the minute and all of tonight whole."""
    if time_limit.has_run_out():
        return incumbent
    model = NightModel(night, horizon, TO_THE_MINUTE)
    start = _column_values(model, incumbent.decision)
    integer_columns = sorted({*start, *model.visit_columns(_WHOLE_VISIT_NIGHTS)})
    gap = _GAP_HOURS * night.prices.outsourced_hour
    result = model.linear.branch_and_bound(
        integer_columns, time_limit, gap=gap, max_nodes=_MAX_NODES, start=start
    )
    if result.values is None:
        return incumbent
    decision = round_to_decision(model, result.values, None, time_limit)
    if result.objective - result.bound <= 2 * gap:
        return Solution(decision, "optimal", result.objective, result.bound)
    if _aog(night, decision) > _aog(night, incumbent.decision):
        return incumbent
    return Solution(decision, "feasible", result.objective, result.bound)


def _column_values(model: NightModel, decision: Decision) -> dict[int, float]:
    """Return the values that a decision gives to tonight's columns."""
    groups = model.tails.groups[0]
    values = {}
    for a, stay in model.tails.stays[0].items():
        line = decision.lines[a]
        is_grounded = a in decision.grounded
        for group, column in stay.flies.items():
            values[column] = float(line in groups[group])
        values[stay.grounded] = float(is_grounded)
        values[stay.idle] = float(line is None and not is_grounded)
        values[model.visits[0][a]] = float(a in decision.in_base)
    for k, columns in model.tasks.items():
        if 0 in columns.done_in:
            values[columns.done_in[0]] = float(k in decision.done)
    return values
