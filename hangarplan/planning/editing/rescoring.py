"""A draft's run: the nominal scenario as `evaluate` has it, and the chances from a kept sample."""

import threading
from dataclasses import replace

from hangarplan.common import defaults
from hangarplan.common.progress import unwatched
from hangarplan.planning.editing.state import State, placed_rows
from hangarplan.scoring.a_checks import margin_days, margin_of, with_a_checks
from hangarplan.scoring.figures import figures_of, robustness_of, rounded
from hangarplan.scoring.heavy import score
from hangarplan.scoring.run import Run
from hangarplan.scoring.shortfall import meets
from hangarplan.scoring.summary import Reliability, Sampled
from robustness.rescoring import Rescorer
from scenarios.streams import Stream
from simulator.schedule import to_light, to_schedule
from simulator.simulator import Simulator

# Aircraft times scenarios, at about 150 bytes each.
_MOST_DRAWS, _LEAST_SCENARIOS = 1_500_000, 500


class Sample:
    """The run's own fresh scenarios, or for a large fleet the first of them. Drawn when needed."""

    def __init__(self, run: Run) -> None:
        most = max(_MOST_DRAWS // len(run.loaded.problem.fleet) // 100 * 100, _LEAST_SCENARIOS)
        self.size = min(run.scoring.scenarios or defaults.SCENARIOS, defaults.SCENARIOS, most)
        self._run, self._lock = run, threading.Lock()
        self._rescorer: Rescorer | None = None

    def nominal(self, state: State) -> Run:
        """Score the draft in the nominal scenario alone."""
        scoring = self._run.scoring.changed(scenarios=0)
        run = score(state.loaded, state.heavy, scoring, unwatched, [])
        return with_a_checks(run, state.light, unwatched) if self._run.lists_a_checks else run

    def scored(self, state: State) -> Run:
        """Score the draft on the sample too. The stress tests are left out, as they are slow."""
        loaded = state.loaded
        problem = loaded.problem
        run = self.nominal(state)
        schedule = to_schedule(problem, state.heavy)
        days = margin_days(problem.calendar)
        light = None
        with self._lock:
            if self._rescorer is None:
                batches = loaded.uncertainty.batches(self.size, run.scoring.seed, Stream.SCORING)
                self._rescorer = Rescorer(problem, batches)
            heavy = self._rescorer.heavy_outcomes(Simulator(problem), schedule)
            if run.lists_a_checks:
                light = self._rescorer.light(problem, schedule, to_light(state.light), days)

        sampled = Sampled(
            random=figures_of(loaded, schedule, heavy),
            robustness=robustness_of(problem, schedule, heavy, run.scoring.seed),
            stress={},
        )
        summary = run.summary.changed(sampled=sampled)
        if target := self._run.summary.target:
            reliability = Reliability(target=target, met=meets(sampled, target))
            summary = summary.changed(reliability=reliability)
        if summary.a_checks and light:
            margin = margin_of(problem.calendar, light.late_days)
            summary = summary.changed(a_checks=summary.a_checks.changed(margin=margin))
        rows = []
        for place, row in placed_rows(run):
            risks = heavy.legs if row.is_heavy else light
            if risks and (row.is_heavy or problem.calendar.day_of(row.start) < days):
                row = replace(
                    row,
                    p_late=rounded(risks.p_late[place.aircraft, place.number]),
                    p_extra_slot=rounded(risks.p_extra_slot[place.aircraft, place.number]),
                )
            rows.append(row)
        return replace(run, summary=summary, checks=rows)
