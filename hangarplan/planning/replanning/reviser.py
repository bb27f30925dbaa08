"""From an earlier plan to a scored run: keep it if it holds, and else search near it."""

import time
from collections.abc import Callable
from dataclasses import replace

from ga.batches import Pool
from hangarplan.common.errors import InputError
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import Loaded
from hangarplan.planning.finishing import Finisher, finishing_pace
from hangarplan.planning.planner import SearchPlanner
from hangarplan.planning.replanning.changes import change_counts, changes_from
from hangarplan.planning.replanning.matching import Matched, match
from hangarplan.planning.replanning.standing import Accepted, Standing
from hangarplan.planning.scorer import Scorer
from hangarplan.reports.verdict_changes import standing_words
from hangarplan.scoring.revision import Revision
from hangarplan.scoring.run import Run
from hangarplan.scoring.summary import Replan, Search
from hangarplan.solvers.heavy.conflicts import conflicts
from hangarplan.solvers.heavy.reliability import overrun_chance
from hangarplan.solvers.heavy.solver import Replay
from simulator.schedule import to_start_days


class Reviser:
    """The planner behind `replan`. Making one finds out whether the earlier plan still holds."""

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
        loaded = loaded.with_room_for([range(count) for count in counts])
        matched = match(revision.previous, loaded.problem)
        notes = loaded.a_check_notes() if settings.checks == "all" else []
        self._revision = revision
        self._scorer = Scorer(loaded, settings, scoring, watch, notes, replanning=True)
        self._earlier = matched.earlier(revision.change_cost, revision.freeze_days)
        self._standing = Standing(
            problem=loaded.problem,
            uncertainty=loaded.uncertainty,
            settings=settings,
            earlier=self._earlier,
            accepted=_accepted(matched) if revision.previous.planned else Accepted(),
            seed=scoring.seed,
            threads=threads,
        )
        self._faults = self._standing.heavy_faults + self._standing.light_faults
        watch(Progress(standing_words(self._faults)))
        self._planner = None
        if self._standing.heavy_faults:
            self._planner = SearchPlanner(loaded, settings, scoring, watch, self._earlier)

    def plan(
        self, pool: Pool, threads: int, cancelled: Callable[[], bool], replay: Replay | None = None
    ) -> Run:
        """Return the revised plan, with its changes from the earlier one."""
        if self._planner:
            run = self._planner.plan(pool, threads, cancelled, replay)
        else:
            run = self._kept(threads, cancelled, replay)
        revision = self._revision
        matched = match(revision.previous, run.loaded.problem)
        changes = changes_from(revision.previous, matched, run)
        replan = Replan(
            **dict(change_counts(changes, matched)),
            previous=revision.previous.name,
            still_holds=not self._faults,
            faults=self._faults,
            freeze_days=revision.freeze_days,
            change_cost=revision.change_cost,
        )
        notes = run.summary.notes + revision.notes + matched.notes
        run = run.with_summary(notes=notes, replan=replan)
        return replace(run, revision=revision, changes=changes)

    def _kept(self, threads: int, cancelled: Callable[[], bool], replay: Replay | None) -> Run:
        """Score the earlier heavy plan as it is, with its A-checks planned again if they must."""
        loaded = self._scorer.loaded
        settings = self._scorer.settings
        began = time.time()
        schedule = self._earlier.schedule(loaded.problem)
        light = self._standing.light_days if settings.checks == "all" else None
        chance = overrun_chance(settings.reliability or 0.0, schedule)
        go_on = finishing_pace(settings, cancelled, replay)
        if self._standing.light_faults:
            booked = loaded.uncertainty.durations.exceeded_at_most(chance)
            finisher = Finisher(loaded.problem, loaded.uncertainty, booked, self._scorer, go_on)
            schedule, light = finisher.with_a_checks(schedule, self._earlier)
        search = Search(
            method=settings.method,
            status="kept",
            seconds=round(time.time() - began, 2),
            interrupted=cancelled(),
            cut_at={"finishing": go_on.cut_at},
        )
        return self._scorer.score(to_start_days(schedule), light, search, [], threads, chance)


def _accepted(matched: Matched) -> Accepted:
    return Accepted(
        sum(check.extra_slots for own in matched.heavy for check in own.values()),
        sum(check.extra_slots for own in matched.light for check in own),
    )
