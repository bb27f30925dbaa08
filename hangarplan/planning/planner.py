"""From a loaded case to a scored run: solve, perhaps past the horizon, and then report up to it."""

import time
from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta

import numpy as np

from ga.batches import Pool
from hangarplan.common.errors import InputError
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import Loaded
from hangarplan.planning.finishing import Finisher
from hangarplan.planning.outcome import bound_figures, search_figures, search_notes
from hangarplan.planning.published import plan_as_published
from hangarplan.planning.scorer import Scorer
from hangarplan.scoring.run import Run
from hangarplan.solvers.heavy.conflicts import conflicts, refuse_breaches
from hangarplan.solvers.heavy.earlier import Earlier
from hangarplan.solvers.heavy.pace import Pace
from hangarplan.solvers.heavy.solver import Replay, Solution, Solver
from robustness.monte_carlo import heavy_model, simulate
from simulator.breaches import breaches
from simulator.schedule import LightDays, to_start_days
from simulator.simulator import Simulator

# Of the time limit, where A-checks follow.
_HEAVY_SHARE = 0.75


class Planner:
    def __init__(
        self,
        loaded: Loaded,
        settings: SearchSettings,
        scoring: ScoringSettings,
        watch: Watcher,
        model: bytes | None = None,
        earlier: Earlier | None = None,
    ) -> None:
        self._settings, self._watch, self._model, self._earlier = settings, watch, model, earlier
        self._ahead = ahead = _looking_ahead(loaded, settings.lookahead_days)
        notes = loaded.a_check_notes() if settings.checks == "all" else []
        notes += [f"Looking ahead: {note}" for note in ahead.notes if note not in loaded.notes]
        self._scorer = Scorer(loaded, settings, scoring, watch, notes, earlier is not None)
        if not settings.evolves:
            ahead.refuse_commitments(f"--method {settings.method}")
        watch(Progress("Preparing (the first time, this compiles for a minute)"))
        if not settings.evolves:
            return
        problem, uncertainty, anchor = ahead.problem, ahead.uncertainty, None
        if found := conflicts(problem, uncertainty):
            raise InputError(*found)
        if earlier:
            anchor, (problem, thawed) = (
                earlier.anchor(problem),
                earlier.frozen(problem, uncertainty),
            )
            notes += thawed
        if settings.checks == "all" and settings.time_limit:
            settings = settings.changed(time_limit=_HEAVY_SHARE * settings.time_limit)
        self._solver = Solver(problem, uncertainty, settings, scoring.seed, anchor)

    def plan(
        self, pool: Pool, threads: int, cancelled: Callable[[], bool], replay: Replay | None = None
    ) -> Run:
        began, scorer = time.time(), self._scorer
        last_stage = finishing_pace(self._settings, cancelled, replay)
        if not self._settings.evolves:
            case = scorer, self._ahead, self._model
            return plan_as_published(*case, threads, cancelled, last_stage)
        solution = self._solver.solve(pool, threads, self._watch, cancelled, replay)
        aim, nominal = self._solver.aim, self._ahead.uncertainty.nominal()
        refuse_breaches(breaches(Simulator(aim.problem), solution.schedule, nominal), aim.problem)
        solution, light = self._finished(solution, last_stage)
        seconds, interrupted = time.time() - began, cancelled()

        notes = search_notes(solution, pool.lost, interrupted)
        if aim.problem.allow_tolerance and solution.bound is not None:
            notes.append("The lower bound is for heavy plans that use no tolerance.")
        planned = to_start_days(solution.schedule)
        run = scorer.heavy(planned, notes, threads, self._solver.overrun_chance)
        run.summary.update(bound_figures(solution))
        run.summary["search"] = search_figures(
            solution, self._settings, len(aim.scenarios), seconds, interrupted
        )
        run = replace(run, convergence={n: each.history for n, each in solution.runs.items()})
        return run if light is None else scorer.with_a_checks(run, planned, light, threads)

    def _finished(self, solution: Solution, go_on: Pace) -> tuple[Solution, LightDays | None]:
        aim, uncertainty = self._solver.aim, self._ahead.uncertainty
        problem, schedule, light = aim.problem, solution.schedule, None
        if self._settings.checks == "heavy" and not problem.allow_tolerance:
            return solution, None
        booked = aim.scenarios.lengths.max(0) if aim.booked is None else aim.booked
        finisher = Finisher(problem, uncertainty, booked, self._scorer, go_on)
        if problem.allow_tolerance:
            schedule = finisher.with_tolerance(schedule)
        if self._settings.checks == "all":
            schedule, light = finisher.with_a_checks(schedule, self._earlier)
        uses = simulate(heavy_model(problem), schedule, [uncertainty.nominal]).scores.tolerance_uses
        solution = self._solver.moved(solution, schedule, bool(np.any(uses)))
        return replace(solution, cuts=solution.cuts | {"finishing": go_on.cut_at}), light


def finishing_pace(
    settings: SearchSettings, cancelled: Callable[[], bool], replay: Replay | None
) -> Pace:
    if replay:
        return Pace.replaying(replay.cuts.get("finishing"), cancelled)
    limit = settings.time_limit
    return Pace.until(time.time() + limit if limit else None, cancelled)


def _looking_ahead(loaded: Loaded, days: int) -> Loaded:
    if not days:
        return loaded
    try:
        return loaded.changed(end=loaded.problem.calendar.end + timedelta(days))
    except InputError as error:
        raise InputError(f"--lookahead-days {days}: {error}") from None
