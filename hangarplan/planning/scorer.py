"""Planning past the horizon, and scoring the plan up to it."""

from dataclasses import dataclass, replace
from datetime import timedelta

from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import LoadedCase
from hangarplan.planning.validation.suspect import suspect_figures
from hangarplan.scoring.a_checks import with_a_checks
from hangarplan.scoring.heavy import score
from hangarplan.scoring.notes import with_prefix
from hangarplan.scoring.rules import until_phase_out
from hangarplan.scoring.run import Run
from hangarplan.scoring.shortfall import with_target
from hangarplan.scoring.summary import Search
from simulator.schedule import ACheckDays, StartDays

# A planner reports this while it is being made.
PREPARING = Progress("Preparing (the first time, this compiles for a minute)")


def looking_ahead(loaded: LoadedCase, settings: SearchSettings) -> tuple[LoadedCase, list[str]]:
    """Return the case that is planned, with its look-ahead, and the notes that planning adds."""
    ahead = loaded
    if days := settings.lookahead_days:
        try:
            ahead = loaded.changed(end=loaded.end + timedelta(days))
        except InputError as error:
            raise InputError(f"--lookahead-days {days}: {error}") from None
    notes = loaded.a_check_notes() if settings.checks == "all" else []
    known = loaded.notes
    new = [with_prefix("Looking ahead: ", note) for note in ahead.notes if note not in known]
    return ahead, notes + new


@dataclass(frozen=True)
class Scorer:
    """Turns what a search has found into the run that is reported."""

    loaded: LoadedCase
    settings: SearchSettings
    scoring: ScoringSettings
    watch: Watcher
    notes: list[str]
    replanning: bool = False

    def score(
        self,
        planned: StartDays,
        a_checks: ACheckDays | None,
        search: Search,
        notes: list[str],
        threads: int,
        overrun_chance: float = 0.0,
    ) -> Run:
        """Score the checks that start within the horizon.

        The search booked hangars for lengths that checks exceed with at most `overrun_chance`.
        """
        horizon = self.loaded.problem.calendar.horizon
        start_days = [[day for day in days if day < horizon] for days in planned]
        loaded = self.loaded.with_room_for(start_days)
        notes = self.notes + notes + suspect_figures(loaded)
        run = score(loaded, start_days, self.scoring, self.watch, notes, threads)
        if target := self.settings.reliability:
            run = with_target(run, target, overrun_chance, threads)
        run = replace(run.with_summary(search=search), search=self.settings)
        if a_checks is None:
            return run
        a_check_days = [[check for check in checks if check.day < horizon] for checks in a_checks]
        full_scenarios = defaults.REPLAN_FULL_SCENARIOS if self.replanning else None
        whole = with_a_checks(run, a_check_days, self.watch, threads, full_scenarios)
        # An old plan that is kept can have A-checks beyond a phase-out that has come forward.
        phase_outs = run.summary.phase_outs + whole.summary.phase_outs
        needed = until_phase_out(loaded.problem, a_check_days, phase_outs)
        if needed == a_check_days:
            return whole
        return with_a_checks(run, needed, self.watch, threads, full_scenarios)
