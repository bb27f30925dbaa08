"""The two published planners of A- and heavy checks together, on the nominal scenario."""

import time
from collections.abc import Callable
from dataclasses import replace

from ga.batches import Pool
from hangarplan.common.progress import Watcher
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import LoadedCase
from hangarplan.planning.finishing import finishing_rule
from hangarplan.planning.outcome import STOPPED
from hangarplan.planning.scorer import PREPARING, Scorer, looking_ahead
from hangarplan.scoring.run import Run
from hangarplan.scoring.summary import DpSearch, Search
from hangarplan.solvers.heavy.solver import Replay
from simulator.schedule import ACheckDays, StartDays


class PublishedPlanner:
    """Plans by the dynamic programme ("dp") or by deep Q-learning ("dqn")."""

    def __init__(
        self,
        loaded: LoadedCase,
        settings: SearchSettings,
        scoring: ScoringSettings,
        watch: Watcher,
        model: bytes | None,
    ) -> None:
        """With no `model`, deep Q-learning trains one first."""
        self._settings = settings
        self._seed = scoring.seed
        self._watch = watch
        self._model = model
        self._ahead, notes = looking_ahead(loaded, settings)
        self._scorer = Scorer(loaded, settings, scoring, watch, notes)
        self._ahead.refuse_commitments(f"--method {settings.method}")
        watch(PREPARING)

    def plan(
        self, pool: Pool, threads: int, cancelled: Callable[[], bool], replay: Replay | None = None
    ) -> Run:
        """Build one calendar in this process, and score it."""
        settings = self._settings
        problem = self._ahead.problem
        uncertainty = self._ahead.uncertainty
        may_continue = finishing_rule(settings, cancelled, replay)
        began = time.time()
        model = self._model
        dp_figures = None
        heavy: StartDays
        a_checks: ACheckDays
        if settings.method == "dp":
            from hangarplan.solvers.dp.induction import plan_by_dp

            heavy, a_checks, dp_figures = plan_by_dp(
                problem, uncertainty, settings.bin_step, self._watch, lambda: not may_continue()
            )
        else:
            from hangarplan.solvers.dqn.planner import plan_by_dqn, train_model_bytes

            model = model or train_model_bytes(
                problem, uncertainty, self._seed, None, settings.time_limit, self._watch, cancelled
            )
            heavy, a_checks = plan_by_dqn(problem, uncertainty, model)
        search = Search(
            method=settings.method,
            status="feasible" if may_continue.cut_at is None else "timed_out",
            seconds=round(time.time() - began, 2),
            interrupted=cancelled(),
            cut_at={"finishing": may_continue.cut_at},
        )
        if dp_figures:
            search = DpSearch.model_validate(dict(search) | dp_figures)
        notes = [STOPPED] if search.interrupted or may_continue.cut_at is not None else []
        return replace(self._scorer.score(heavy, a_checks, search, notes, threads), model=model)
