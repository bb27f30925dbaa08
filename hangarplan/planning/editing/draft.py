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
from hangarplan.planning.editing.board import board_of, checks_of
from hangarplan.planning.editing.detail import detail_of
from hangarplan.planning.editing.edits import AnyEdit, Move, checked_edit
from hangarplan.planning.editing.figures import figures_of
from hangarplan.planning.editing.rescoring import DraftScorer, warnings_beyond_case
from hangarplan.planning.editing.score import effect_words, new_faults, score_of
from hangarplan.planning.editing.state import DraftState
from hangarplan.planning.evaluation import score_days
from hangarplan.planning.result import Result, run_of, schedule_frame
from hangarplan.reports.ics import history_after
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
        self._unedited = DraftState.of(self._stored)
        self._state = self._unedited
        self._scorer = DraftScorer(self._stored)

    def edited(self, *edits: AnyEdit) -> "Draft":
        """Return a draft with these edits made, in their order.

        Raises InputError for an edit that breaks a rule, such as a start on a Sunday.

        Args:
            edits: Each a dict: {"kind": "move", "check": "HP-101:2", "start": "2030-03-04"}. See
                docs/api.md for the kinds.
        """
        state = self._state
        for edit in edits:
            state = state.edited(checked_edit(edit))
        other = copy(self)
        other._state = state
        # The copy has this draft's cached properties, and keeps only a score that still holds.
        vars(other).pop("_checks", None)
        if not state.scores_like(self._state):
            vars(other).pop("_rescored", None)
        return other

    def nearest(self, check: str, start: date | str) -> tuple[date, str | None]:
        """Return the nearest day to `start` that keeps the rules, and what is wrong with `start`.

        The second value is None if `start` is allowed. If no day near it is, the check's present
        day is returned.
        """
        state = self._state
        calendar = state.loaded.problem.calendar
        move = checked_edit({"kind": "move", "check": check, "start": start})
        assert isinstance(move, Move)
        key = state.find(check)
        asked = calendar.day_of(move.start)
        obstacle = state.obstacle(key, asked)
        nearest = state.nearest_allowed_day(key, asked) if obstacle else asked
        if nearest is None:
            nearest = state.day(key)
        return calendar.date_of(nearest), obstacle

    def board(self) -> views.Board:
        """Return all that a chart needs: the checks, the capacity, the score and the verdict."""
        return board_of(self._shown, self._state, self._checks)

    def effect(self, before: "Draft") -> views.Effect:
        """Return what has changed since another draft of the same run, on the same scenarios."""
        if before._scorer is not self._scorer:
            raise InputError("the two drafts must come from one, by `edited`")
        old = score_of(before._rescored)
        new = score_of(self._rescored)
        old_checks = {check["id"]: check for check in before._checks}
        return views.Effect(
            sentence=f"This {effect_words(old, new)}.",
            before=old,
            after=new,
            checks=[check for check in self._checks if check != old_checks[check["id"]]],
            faults=new_faults(before._rescored, self._rescored),
        )

    def explain(self, check: str) -> views.Detail:
        """Return a check's counters, its binding limit, and why it stands where it does."""
        name = self._state.name(self._state.find(check))
        shown = next(each for each in self._checks if each["id"] == name)
        return detail_of(self._rescored, self._state, shown, self._scorer.scored)

    def figures(self) -> views.Figures:
        """Return the key figures and histograms."""
        return figures_of(self._shown, self._state)

    @property
    def case(self) -> Case:
        """The run's case, with the draft's pins and changes of capacity."""
        return Case(self._state.case_with_pins())

    @property
    def schedule(self) -> "pd.DataFrame":
        """The draft's checks, with the columns of a result's `schedule`."""
        return schedule_frame(self._shown.checks)

    def evaluate(self, *, out: AnyPath | None = None, progress: Watcher | None = None) -> Result:
        """Score the draft in full, with stress and the run's target. `out` saves it as a run."""
        from hangarplan.solvers.heavy.reliability import overrun_chance

        if out is not None:
            check_free(out)
        state = self._state
        scoring = self._stored.scoring.changed(scenarios=self._full_scenarios)
        watch = progress or unwatched
        notes = warnings_beyond_case(self._stored)
        run = score_days(
            state.case_with_pins(),
            state.heavy,
            state.a_checks,
            scoring,
            watch,
            notes,
            despite_rules=True,
        )
        if target := self._stored.summary.target:
            schedule, _ = run.tables()
            run = with_target(run, target, overrun_chance(target, schedule), threads=1)
        result = Result(self._with_history(run))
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
            reliability: A target in place of the run's, or of the default if it had none.
            time_limit: Seconds for the search.
            workers: Processes; by default one a core.
            out: A new folder to save the run in. By default nothing is written.
            progress: Called now and then with a `Progress`.
        """
        from hangarplan.planning.api import plan
        from hangarplan.planning.replanning.api import replan
        from hangarplan.planning.replanning.carry_over import inherit_target

        stored = self._stored
        old_search = stored.search or SearchSettings(reliability=stored.summary.target)
        nominal, reliability = inherit_target(old_search, None, reliability)
        settings: dict[str, Any] = {
            "checks": "all" if stored.lists_a_checks else "heavy",
            "nominal": nominal,
            "reliability": reliability,
            "lookahead_days": old_search.lookahead_days,
            "seed": stored.scoring.seed,
            "scenarios": self._full_scenarios,
            "time_limit": time_limit,
            "workers": workers,
            "out": out,
            "progress": progress,
        }
        if afresh:
            return plan(self.case, **settings)
        return replan(self.case, self._as_old_plan(), **settings)

    def _as_old_plan(self) -> Result:
        """Return the draft as the result that `replan` starts from."""
        if not self._is_changed:
            return Result(self._stored, self._folder)
        # Replanning accepts only the extra slots that a search chose, and none made by an edit.
        run = replace(self._with_history(self._scorer.nominal(self._state)), search=None)
        # This path is never opened. It gives the old plan its name.
        return Result(run, Path(f"{self._folder} (edited)") if self._folder else None)

    def _with_history(self, run: Run) -> Run:
        """Make the draft's run a later revision than the stored one, for calendar programs."""
        return replace(run, edit_history=history_after(self._stored, run.loaded.start))

    @property
    def _full_scenarios(self) -> int:
        """Return how many scenarios a full score takes: the run's own number, if it drew any."""
        return self._stored.scoring.scenarios or defaults.SCENARIOS

    @property
    def _is_changed(self) -> bool:
        return not self._state.scores_like(self._unedited)

    @cached_property
    def _rescored(self) -> Run:
        """Return the draft's run on the sample that all drafts of this run share."""
        return self._scorer.scored(self._state)

    @property
    def _shown(self) -> Run:
        """Return the stored run while its figures hold, as that needs no sample to be drawn."""
        has_chances = self._stored.summary.sampled is not None
        return self._stored if has_chances and not self._is_changed else self._rescored

    @cached_property
    def _checks(self) -> list[views.Check]:
        return checks_of(self._shown, self._state, self._unedited)

    def __repr__(self) -> str:
        moved = sum(bool(check["was"]) for check in self._checks)
        pinned = len(self._state.pins)
        return f"<Draft of {self._stored.loaded.name}: {moved} moved, {pinned} pinned>"
