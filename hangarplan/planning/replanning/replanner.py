"""From an old plan to a scored run: keep it if it holds, and else search near it."""

import time
from collections.abc import Callable
from dataclasses import replace

from ga.batches import Pool
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import LoadedCase
from hangarplan.planning.finishing import Finisher, finishing_rule
from hangarplan.planning.planner import SearchPlanner, refuse_conflicts
from hangarplan.planning.replanning.changes import change_counts, changes_from
from hangarplan.planning.replanning.matching import Matched, match
from hangarplan.planning.replanning.verifier import AcceptedSlots, OldPlanVerifier
from hangarplan.planning.scorer import Scorer
from hangarplan.reports.verdict_changes import standing_words
from hangarplan.scoring.revision import Revision
from hangarplan.scoring.run import Run
from hangarplan.scoring.summary import Replan, Search
from hangarplan.solvers.heavy.reliability import overrun_chance
from hangarplan.solvers.heavy.solver import Replay
from simulator.schedule import to_start_days


class Replanner:
    """The planner behind `replan`. Making one finds out whether the old plan still holds."""

    def __init__(
        self,
        loaded: LoadedCase,
        settings: SearchSettings,
        scoring: ScoringSettings,
        watch: Watcher,
        revision: Revision,
        threads: int,
    ) -> None:
        watch(Progress("Checking the old plan"))
        refuse_conflicts(loaded)
        conflict_free = loaded
        # The old plan may have more checks than the programmes list, and all need a place.
        needed = match(revision.previous, loaded.problem).checks_needed
        loaded = loaded.with_room_for([range(count) for count in needed])
        matched = match(revision.previous, loaded.problem)
        notes = loaded.a_check_notes() if settings.checks == "all" else []
        self._revision = revision
        self._scorer = Scorer(loaded, settings, scoring, watch, notes, replanning=True)
        self._earlier = matched.earlier(revision.change_cost, revision.freeze_days)
        self._verifier = OldPlanVerifier(
            problem=loaded.problem,
            uncertainty=loaded.uncertainty,
            settings=settings,
            earlier=self._earlier,
            accepted=_extra_slots_of(matched) if revision.previous.planned else AcceptedSlots(),
            seed=scoring.seed,
            threads=threads,
        )
        self._faults = self._verifier.heavy_faults + self._verifier.a_check_faults
        watch(Progress(standing_words(self._faults)))
        self._planner = None
        if self._verifier.heavy_faults:
            self._planner = SearchPlanner(
                loaded, settings, scoring, watch, self._earlier, conflict_free
            )

    def plan(
        self, pool: Pool, threads: int, cancelled: Callable[[], bool], replay: Replay | None = None
    ) -> Run:
        """Return the revised plan, with its changes from the old one."""
        if self._planner:
            run = self._planner.plan(pool, threads, cancelled, replay)
        else:
            run = self._keep_heavy_checks(threads, cancelled, replay)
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

    def _keep_heavy_checks(
        self, threads: int, cancelled: Callable[[], bool], replay: Replay | None
    ) -> Run:
        """Score the old heavy plan as it is. Its A-checks are planned again if they fail."""
        loaded = self._scorer.loaded
        settings = self._scorer.settings
        began = time.time()
        schedule = self._earlier.schedule(loaded.problem)
        a_checks = self._verifier.a_check_days if settings.checks == "all" else None
        chance = overrun_chance(settings.reliability or 0.0, schedule)
        may_continue = finishing_rule(settings, cancelled, replay)
        if self._verifier.a_check_faults:
            booked = loaded.uncertainty.durations.exceeded_at_most(chance)
            finisher = Finisher(
                loaded.problem, loaded.uncertainty, booked, self._scorer, may_continue
            )
            schedule, a_checks = finisher.with_a_checks(schedule, self._earlier)
        search = Search(
            method=settings.method,
            status="kept",
            seconds=round(time.time() - began, 2),
            interrupted=cancelled(),
            cut_at={"finishing": may_continue.cut_at},
        )
        return self._scorer.score(to_start_days(schedule), a_checks, search, [], threads, chance)


def _extra_slots_of(matched: Matched) -> AcceptedSlots:
    return AcceptedSlots(
        hangar_slots=sum(check.extra_slots for own in matched.heavy for check in own.values()),
        a_slots=sum(check.extra_slots for own in matched.a_checks for check in own),
    )
