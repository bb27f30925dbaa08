"""From an earlier plan to a scored run: keep it if it holds, and else search near it."""

import time
from collections.abc import Callable
from dataclasses import replace

from ga.batches import Pool
from hangarplan.common.errors import InputError
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import Loaded
from hangarplan.planning.finishing import Finisher
from hangarplan.planning.planner import Planner, finishing_pace
from hangarplan.planning.replanning.changes import change_figures, changes_from
from hangarplan.planning.replanning.matching import Matched, match
from hangarplan.planning.replanning.standing import Accepted, Standing
from hangarplan.planning.scorer import Scorer
from hangarplan.reports.verdict_changes import standing_words
from hangarplan.scoring.revision import Revision
from hangarplan.scoring.run import Run
from hangarplan.solvers.heavy.conflicts import conflicts
from hangarplan.solvers.heavy.reliability import overrun_chance
from hangarplan.solvers.heavy.solver import Replay
from simulator.schedule import to_start_days


class Reviser:
    def __init__(
        self,
        loaded: Loaded,
        settings: SearchSettings,
        scoring: ScoringSettings,
        watch: Watcher,
        revision: Revision,
        threads: int,
    ) -> None:
        watch(Progress("Checking the old plan"))
        if found := conflicts(loaded.problem, loaded.uncertainty):
            raise InputError(*found)
        counts = match(revision.previous, loaded.problem).counts
        self._loaded = loaded = loaded.with_room_for([range(count) for count in counts])
        self._settings, self._scoring, self._watch = settings, scoring, watch
        self._revision, matched = revision, match(revision.previous, loaded.problem)
        self._earlier = matched.earlier(revision.change_cost, revision.freeze_days)
        self._notes = loaded.a_check_notes() if settings.checks == "all" else []
        accepted = _accepted(matched) if revision.previous.planned else Accepted()
        case = loaded.problem, loaded.uncertainty, settings
        self._standing = standing = Standing(*case, self._earlier, accepted, scoring.seed, threads)
        self._faults = standing.heavy_faults + standing.light_faults
        watch(Progress(standing_words(self._faults)))
        self._planner = None
        if standing.heavy_faults:
            self._planner = Planner(loaded, settings, scoring, watch, earlier=self._earlier)

    def plan(
        self, pool: Pool, threads: int, cancelled: Callable[[], bool], replay: Replay | None = None
    ) -> Run:
        if self._planner:
            run = self._planner.plan(pool, threads, cancelled, replay)
        else:
            run = self._kept(threads, cancelled, replay)
        revision = self._revision
        matched = match(revision.previous, run.loaded.problem)
        changes = changes_from(revision.previous, matched, run)
        run.summary["notes"] += revision.notes + matched.notes
        run.summary["replan"] = {
            "previous": revision.previous.name,
            "still_holds": not self._faults,
            "faults": self._faults,
            "freeze_days": revision.freeze_days,
            "change_cost": revision.change_cost,
        } | change_figures(changes, matched)
        return replace(run, revision=revision, changes=changes)

    def _kept(self, threads: int, cancelled: Callable[[], bool], replay: Replay | None) -> Run:
        """The heavy plan stays. Its A-checks may not."""
        loaded, settings, began = self._loaded, self._settings, time.time()
        scorer = Scorer(loaded, settings, self._scoring, self._watch, self._notes, replanning=True)
        schedule, light = self._earlier.schedule(loaded.problem), self._standing.light_days
        chance = overrun_chance(settings.reliability or 0.0, schedule)
        go_on = finishing_pace(settings, cancelled, replay)
        if self._standing.light_faults:
            booked = loaded.uncertainty.durations.exceeded_at_most(chance)
            finisher = Finisher(loaded.problem, loaded.uncertainty, booked, scorer, go_on)
            schedule, light = finisher.with_a_checks(schedule, self._earlier)
        search = {
            "method": settings.method,
            "status": "kept",
            "seconds": round(time.time() - began, 2),
            "interrupted": cancelled(),
            "cut_at": {"finishing": go_on.cut_at},
        }
        run = scorer.heavy(planned := to_start_days(schedule), [], threads, chance)
        run.summary["search"] = search
        if settings.checks == "all":
            return scorer.with_a_checks(run, planned, light, threads)
        return run


def _accepted(matched: Matched) -> Accepted:
    return Accepted(
        sum(check.extra_slots for own in matched.heavy for check in own.values()),
        sum(check.extra_slots for own in matched.light for check in own),
    )
