"""`Draft`: a run's schedule with edits on top."""

from copy import copy
from dataclasses import replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath, check_free
from hangarplan.common.progress import Watcher, unwatched
from hangarplan.common.settings import SearchSettings
from hangarplan.inputs.case import Case
from hangarplan.planning.editing import views
from hangarplan.planning.editing.board import board_of, checks_of, faults_of
from hangarplan.planning.editing.costs import change_words, score_of
from hangarplan.planning.editing.edits import AnyEdit, checked_edit
from hangarplan.planning.editing.figures import figures_of
from hangarplan.planning.editing.reasons import detail_of
from hangarplan.planning.editing.rescoring import Sample
from hangarplan.planning.editing.state import State
from hangarplan.planning.evaluation import score_days
from hangarplan.planning.result import Result, run_of, schedule_frame
from hangarplan.scoring.run import Run
from hangarplan.scoring.shortfall import with_target

if TYPE_CHECKING:
    import pandas as pd


class Draft:
    """A run's schedule, to edit by hand. A draft never changes: `edited` gives another.

    Drafts of one run share a sample of scenarios. The first edit draws it, which takes a second or
    two, and later ones are scored in a fraction of that. The views are plain data, for JSON.
    """

    def __init__(self, run: Result | AnyPath) -> None:
        self._stored = run_of(run)
        self._folder = run.folder if isinstance(run, Result) else Path(run)
        self._first = self._state = State.of(self._stored)
        self._sample = Sample(self._stored)

    def edited(self, *edits: AnyEdit) -> "Draft":
        """Raises InputError for an edit that breaks a rule, such as a start on a Sunday.

        Args:
            edits: Each a dict: {"kind": "move", "check": "HP-101:2", "start": "2030-03-04"}. See
                docs/api.md for the kinds.
        """
        other = copy(self)
        for edit in edits:
            other._state = other._state.edited(checked_edit(edit))
        same_score = other._state.scores_like(self._state)
        for name in ("_checks",) if same_score else ("_checks", "_live"):
            vars(other).pop(name, None)
        return other

    def nearest(self, check: str, start: date | str) -> tuple[date, str | None]:
        """The nearest day to `start` that keeps the rules; and why not `start`, if it is not."""
        state, calendar = self._state, self._state.loaded.problem.calendar
        asked: Any = checked_edit({"kind": "move", "check": check, "start": start})
        place, day = state.find(check), calendar.day_of(asked.start)
        cause = state.obstacle(place, day)
        found = state.nearest(place, day) if cause else day
        return calendar.date_of(state.day(place) if found is None else found), cause

    def board(self) -> views.Board:
        """All that a chart needs: the checks, the capacity, the score and the verdict."""
        return board_of(self._shown, self._state, self._checks)

    def effect(self, before: "Draft") -> views.Effect:
        """What has changed since another draft of the same run, on the same scenarios."""
        if before._sample is not self._sample:
            raise InputError("the two drafts must come from one, by `edited`")
        old, new = score_of(before._live), score_of(self._live)
        was = {check["id"]: check for check in before._checks}
        known = faults_of(before._live)
        return views.Effect(
            sentence=f"This {change_words(old, new)}.",
            before=old,
            after=new,
            checks=[check for check in self._checks if check != was[check["id"]]],
            faults=[fault for fault in faults_of(self._live) if fault not in known],
        )

    def explain(self, check: str) -> views.Detail:
        """A check's counters, its binding limit, and why it stands where it does."""
        name = self._state.name(self._state.find(check))
        shown = next(each for each in self._checks if each["id"] == name)
        return detail_of(self._live, self._state, shown, self._sample.scored)

    def figures(self) -> views.Figures:
        """The key figures and histograms."""
        return figures_of(self._shown, self._state)

    @property
    def case(self) -> Case:
        """The run's, with the draft's pins and changes of capacity."""
        return Case(self._state.committed())

    @property
    def schedule(self) -> "pd.DataFrame":
        """As a result's."""
        return schedule_frame(self._shown.checks)

    def evaluate(self, *, out: AnyPath | None = None, progress: Watcher | None = None) -> Result:
        """Score it in full, with stress and the run's target. With `out`, save it as a new run."""
        from hangarplan.solvers.heavy.reliability import overrun_chance

        if out is not None:
            check_free(out)
        state = self._state
        scoring = self._stored.scoring
        scoring = scoring.changed(scenarios=scoring.scenarios or defaults.SCENARIOS)
        watch = progress or unwatched
        run = score_days(state.committed(), state.heavy, state.light, scoring, watch, [])
        if target := self._stored.summary.target:
            schedule, _ = run.tables()
            run = with_target(run, target, overrun_chance(target, schedule), threads=1)
        result = Result(run)
        if out is not None:
            result.save(out)
        return result

    def optimise(
        self,
        *,
        afresh: bool = False,
        reliability: float | None = None,
        time_limit: float | None = None,
        workers: int | None = None,
        out: AnyPath | None = None,
        progress: Watcher | None = None,
    ) -> Result:
        """Plan again around the pins, with the run's settings. Ctrl-C keeps the best so far.

        Args:
            afresh: Keep only the pins, as `plan` does. Otherwise, as `replan` does, keep the draft
                if it holds, and else move few checks.
            reliability: In place of the run's, or of the default if it had none.
            time_limit: Seconds for the search.
            workers: Processes; by default one a core.
            out: A new folder to save the run in. By default nothing is written.
            progress: Called now and then with a `Progress`.
        """
        from hangarplan.planning.api import plan
        from hangarplan.planning.replanning.api import replan
        from hangarplan.planning.replanning.carry_over import inherit_target

        stored = self._stored
        was = stored.search or SearchSettings(reliability=stored.summary.target)
        nominal, reliability = inherit_target(was, None, reliability)
        settings: dict[str, Any] = {
            "checks": "all" if stored.lists_a_checks else "heavy",
            "nominal": nominal,
            "reliability": reliability,
            "lookahead_days": was.lookahead_days,
            "seed": stored.scoring.seed,
            "scenarios": stored.scoring.scenarios or defaults.SCENARIOS,
            "time_limit": time_limit,
            "workers": workers,
            "out": out,
            "progress": progress,
        }
        if afresh:
            return plan(self.case, **settings)
        return replan(self.case, self._as_previous(), **settings)

    def _as_previous(self) -> Result:
        """Only the extra slots that the search itself chose are taken to be wanted."""
        folder, run = self._folder, self._stored
        if self._is_changed:
            run = replace(self._nominal, search=None)
        return Result(run, folder and Path(f"{folder} (edited)" if self._is_changed else folder))

    @property
    def _is_changed(self) -> bool:
        return not self._state.scores_like(self._first)

    @property
    def _nominal(self) -> Run:
        return self._sample.nominal(self._state) if self._is_changed else self._stored

    @cached_property
    def _live(self) -> Run:
        return self._sample.scored(self._state)

    @property
    def _shown(self) -> Run:
        """The stored figures, where they hold, need no sample."""
        has_risks = self._stored.summary.sampled is not None
        return self._stored if has_risks and not self._is_changed else self._live

    @cached_property
    def _checks(self) -> list[views.Check]:
        return checks_of(self._shown, self._state, self._first)

    def __repr__(self) -> str:
        moved = sum(bool(check["was"]) for check in self._checks)
        return (
            f"<Draft of {self._stored.loaded.name}: {moved} moved, {len(self._state.pins)} pinned>"
        )
