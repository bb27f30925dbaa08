"""From a loaded case to a scored run: solve, perhaps past the horizon, and then report up to it."""

import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ga.batches import Pool
from hangarplan.common.errors import InputError
from hangarplan.common.progress import Watcher
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import LoadedCase
from hangarplan.planning.finishing import Finisher, finishing_rule
from hangarplan.planning.outcome import bound_of, search_notes, search_of
from hangarplan.planning.published import PublishedPlanner
from hangarplan.planning.running import Planner
from hangarplan.planning.scorer import PREPARING, Scorer, looking_ahead
from hangarplan.scoring.run import Run
from hangarplan.solvers.heavy.conflicts import conflicts, refuse_breaches
from hangarplan.solvers.heavy.earlier import EarlierPlan
from hangarplan.solvers.heavy.solver import Replay, Solution, Solver
from hangarplan.solvers.heavy.stopping_rule import StoppingRule
from robustness.monte_carlo import heavy_model, simulate
from simulator.breaches import breaches
from simulator.schedule import ACheckDays, to_start_days
from simulator.simulator import Simulator

# Where A-checks follow, the heavy checks get this share of the time limit.
_HEAVY_SHARE = 0.75


def new_planner(
    loaded: LoadedCase,
    settings: SearchSettings,
    scoring: ScoringSettings,
    watch: Watcher,
    model: bytes | None = None,
) -> Planner:
    """Return the planner of the settings' method. `model` is a trained network, for "dqn"."""
    if settings.evolves:
        return SearchPlanner(loaded, settings, scoring, watch)
    return PublishedPlanner(loaded, settings, scoring, watch, model)


def refuse_conflicts(loaded: LoadedCase) -> None:
    """Raise InputError if the case has commitments that no plan can keep."""
    if found := conflicts(loaded.problem, loaded.uncertainty):
        raise InputError(*found)


class SearchPlanner:
    """Plans the heavy checks by a genetic search, and then adds the A-checks if they are wanted."""

    def __init__(
        self,
        loaded: LoadedCase,
        settings: SearchSettings,
        scoring: ScoringSettings,
        watch: Watcher,
        earlier: EarlierPlan | None = None,
        conflict_free: LoadedCase | None = None,
    ) -> None:
        """With `earlier`, the search pays for each check that it moves from those dates.

        `conflict_free` is a case that has passed `refuse_conflicts`, and need not do so again.
        """
        self._settings = settings
        self._watch = watch
        self._earlier = earlier
        ahead, notes = looking_ahead(loaded, settings)
        self._uncertainty = ahead.uncertainty
        watch(PREPARING)
        if ahead is not conflict_free:
            refuse_conflicts(ahead)
        problem = ahead.problem
        earlier_dates = None
        if earlier:
            earlier_dates = earlier.heavy_dates_for(problem)
            problem, not_frozen = earlier.pin_frozen_checks(problem, ahead.uncertainty)
            notes += not_frozen
        self._scorer = Scorer(loaded, settings, scoring, watch, notes, earlier is not None)
        if settings.checks == "all" and settings.time_limit:
            settings = settings.changed(time_limit=_HEAVY_SHARE * settings.time_limit)
        self._solver = Solver(problem, ahead.uncertainty, settings, scoring.seed, earlier_dates)

    def plan(
        self, pool: Pool, threads: int, cancelled: Callable[[], bool], replay: Replay | None = None
    ) -> Run:
        """Search and score. With `replay`, each stage stops where that of a stored run did."""
        began = time.time()
        may_finish = finishing_rule(self._settings, cancelled, replay)
        solution = self._solver.solve(pool, threads, self._watch, cancelled, replay)
        objective_data = self._solver.objective_data
        broken = breaches(
            Simulator(objective_data.problem), solution.schedule, self._uncertainty.nominal()
        )
        refuse_breaches(broken, objective_data.problem)
        solution, a_checks = self._finished(solution, may_finish)
        seconds = time.time() - began
        interrupted = cancelled()

        notes = search_notes(solution, pool.lost, interrupted)
        if objective_data.problem.allow_tolerance and solution.bound is not None:
            notes.append("The lower bound is for heavy plans that use no tolerance.")
        search = search_of(
            solution, self._settings, len(objective_data.scenarios), seconds, interrupted
        )
        planned = to_start_days(solution.schedule)
        run = self._scorer.score(
            planned, a_checks, search, notes, threads, self._solver.overrun_chance
        )
        convergence = {number: each.history for number, each in solution.runs.items()}
        return replace(run.with_summary(bound=bound_of(solution)), convergence=convergence)

    def _finished(
        self, solution: Solution, may_continue: StoppingRule
    ) -> tuple[Solution, ACheckDays | None]:
        """Try tolerance and add the A-checks, where the case and the settings ask for them."""
        objective_data = self._solver.objective_data
        problem = objective_data.problem
        if self._settings.checks == "heavy" and not problem.allow_tolerance:
            return solution, None
        booked = (
            objective_data.scenarios.lengths.max(0)
            if objective_data.booked is None
            else objective_data.booked
        )
        finisher = Finisher(problem, self._uncertainty, booked, self._scorer, may_continue)
        schedule = solution.schedule
        a_checks = None
        if problem.allow_tolerance:
            schedule = finisher.with_tolerance(schedule)
        if self._settings.checks == "all":
            schedule, a_checks = finisher.with_a_checks(schedule, self._earlier)
        nominal = simulate(heavy_model(problem), schedule, [self._uncertainty.nominal])
        uses_tolerance = bool(np.any(nominal.scores.tolerance_uses))
        solution = self._solver.with_schedule(solution, schedule, uses_tolerance)
        return replace(solution, cuts=solution.cuts | {"finishing": may_continue.cut_at}), a_checks
