"""From a plan, which may run past the horizon, to the run that is reported."""

from dataclasses import dataclass, replace

from hangarplan.common import defaults
from hangarplan.common.progress import Watcher
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import Loaded
from hangarplan.scoring.a_checks import with_a_checks
from hangarplan.scoring.heavy import score
from hangarplan.scoring.run import Run
from hangarplan.scoring.shortfall import against_target
from simulator.schedule import LightDays, StartDays, to_schedule


@dataclass(frozen=True)
class Scorer:
    loaded: Loaded
    settings: SearchSettings
    scoring: ScoringSettings
    watch: Watcher
    notes: list[str]
    replanning: bool = False

    def heavy(
        self, planned: StartDays, notes: list[str], threads: int, overrun_chance: float = 0.0
    ) -> Run:
        """Hangars are booked for lengths that checks exceed with at most `overrun_chance`."""
        start_days = self._within(planned)
        loaded = self.loaded.with_room_for(start_days)
        run = score(loaded, start_days, self.scoring, self.watch, self.notes + notes, threads)
        if target := self.settings.reliability:
            schedule = to_schedule(loaded.problem, start_days)
            booked = loaded.uncertainty.durations.exceeded_at_most(overrun_chance)
            run.summary["reliability"] = against_target(run, schedule, target, booked, threads)
        return replace(run, search=self.settings)

    def with_a_checks(self, run: Run, planned: StartDays, light: LightDays, threads: int) -> Run:
        horizon = self.loaded.problem.calendar.horizon
        light_days = [[check for check in each if check.day < horizon] for each in light]
        most = defaults.REPLAN_FULL_SCENARIOS if self.replanning else None
        return with_a_checks(run, self._within(planned), light_days, self.watch, threads, most)

    def _within(self, planned: StartDays) -> StartDays:
        horizon = self.loaded.problem.calendar.horizon
        return [[day for day in days if day < horizon] for days in planned]
