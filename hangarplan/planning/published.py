"""The two published planners of A- and heavy checks together, on the nominal scenario."""

import time
from collections.abc import Callable
from dataclasses import replace

from hangarplan.inputs.case import Loaded
from hangarplan.planning.outcome import STOPPED
from hangarplan.planning.scorer import Scorer
from hangarplan.scoring.run import Run, Summary
from hangarplan.solvers.heavy.pace import Pace
from simulator.schedule import LightDays, StartDays


def plan_as_published(
    scorer: Scorer,
    ahead: Loaded,
    model: bytes | None,
    threads: int,
    cancelled: Callable[[], bool],
    go_on: Pace,
) -> Run:
    """With no `model`, deep Q-learning trains one first."""
    settings, watch, case = scorer.settings, scorer.watch, (ahead.problem, ahead.uncertainty)
    began, figures = time.time(), Summary()
    heavy: StartDays
    light: LightDays
    if settings.method == "dp":
        from hangarplan.solvers.dp.induction import plan_by_dp

        heavy, light, figures = plan_by_dp(*case, settings.bin_step, watch, lambda: not go_on())
    else:
        from hangarplan.solvers.dqn.planner import plan_by_dqn, train_model_bytes

        seed, limit = scorer.scoring.seed, settings.time_limit
        model = model or train_model_bytes(*case, seed, None, limit, watch, cancelled)
        heavy, light = plan_by_dqn(*case, model)
    search = {
        "method": settings.method,
        "status": "feasible" if go_on.cut_at is None else "timed_out",
        "seconds": round(time.time() - began, 2),
        "interrupted": cancelled(),
        "cut_at": {"finishing": go_on.cut_at},
    }
    stopped = search["interrupted"] or go_on.cut_at is not None
    run = scorer.heavy(heavy, [STOPPED] if stopped else [], threads)
    run.summary["search"] = search | figures
    return scorer.with_a_checks(replace(run, model=model), heavy, light, threads)
