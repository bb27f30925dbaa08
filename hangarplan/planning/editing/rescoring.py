"""Scoring a draft quickly: the nominal scenario in full, and the chances on a kept sample."""

import threading
from dataclasses import replace

from hangarplan.common import defaults
from hangarplan.common.notes import Rank, of_rank
from hangarplan.common.progress import unwatched
from hangarplan.planning.editing.state import DraftState, keyed_rows
from hangarplan.scoring.a_checks import margin_days, margin_of, with_a_checks
from hangarplan.scoring.figures import figures_of, robustness_of, rounded
from hangarplan.scoring.heavy import score
from hangarplan.scoring.run import CheckRow, Run
from hangarplan.scoring.shortfall import meets
from hangarplan.scoring.summary import Reliability, RunSummary, Sampled
from robustness.monte_carlo import Outcomes
from robustness.rescoring import Rescorer, Risks
from scenarios.streams import Stream
from simulator.schedule import Schedule, to_a_check_schedule, to_schedule
from simulator.simulator import Simulator

# The sample has at most this many aircraft times scenarios, each of which takes about 150 bytes.
_MOST_DRAWS = 1_500_000
# However large the fleet is, that limit leaves this many scenarios.
_FEWEST_SCENARIOS = 500
# A sample that is cut for its size has a multiple of this many scenarios.
_ROUND_SCENARIOS = 100


def warnings_beyond_case(run: Run) -> list[str]:
    """Return the warnings on how a run's schedule came about, which no edit takes away."""
    of_the_case = run.loaded.notes
    return [note for note in of_rank(run.summary.notes, Rank.WARNING) if note not in of_the_case]


class DraftScorer:
    """Scores every draft of one run on the same sample, which it draws when it is first needed.

    The sample is the run's own fresh scenarios, or for a large fleet the first of them.
    """

    def __init__(self, run: Run) -> None:
        self._run = run
        self._notes = warnings_beyond_case(run)
        # A server scores drafts on several threads, and they share the rescorer.
        self._lock = threading.Lock()
        self._rescorer: Rescorer | None = None

    def nominal(self, state: DraftState) -> Run:
        """Score the draft in the nominal scenario alone."""
        scoring = self._run.scoring.changed(scenarios=0)
        # No move may break a rule, but a run that was only evaluated can have broken one already.
        run = score(state.loaded, state.heavy, scoring, unwatched, self._notes, despite_rules=True)
        return with_a_checks(run, state.a_checks, unwatched) if self._run.lists_a_checks else run

    def scored(self, state: DraftState) -> Run:
        """Score the draft on the sample too. The stress tests are left out, as they are slow."""
        run = self.nominal(state)
        problem = state.loaded.problem
        schedule = to_schedule(problem, state.heavy)
        a_risks = None
        with self._lock:
            if self._rescorer is None:
                self._rescorer = self._draw_sample(state)
            heavy = self._rescorer.heavy_outcomes(Simulator(problem), schedule)
            if run.lists_a_checks:
                days = margin_days(problem.calendar)
                a_risks = self._rescorer.a_check_risks(
                    problem, schedule, to_a_check_schedule(state.a_checks), days
                )
        return replace(
            run,
            summary=self._summary_with_chances(run, schedule, heavy, a_risks),
            checks=_rows_with_chances(run, heavy, a_risks),
        )

    def _draw_sample(self, state: DraftState) -> Rescorer:
        problem = state.loaded.problem
        scoring = self._run.scoring
        fit_in_memory = _MOST_DRAWS // len(problem.fleet) // _ROUND_SCENARIOS * _ROUND_SCENARIOS
        size = min(
            scoring.scenarios or defaults.SCENARIOS,
            defaults.SCENARIOS,
            max(fit_in_memory, _FEWEST_SCENARIOS),
        )
        batches = state.loaded.uncertainty.batches(size, scoring.seed, Stream.SCORING)
        return Rescorer(problem, batches)

    def _summary_with_chances(
        self, run: Run, schedule: Schedule, heavy: Outcomes, a_risks: Risks | None
    ) -> RunSummary:
        problem = run.loaded.problem
        sampled = Sampled(
            random=figures_of(run.loaded, schedule, heavy),
            robustness=robustness_of(problem, schedule, heavy, run.scoring.seed),
            stress={},
        )
        summary = run.summary.changed(sampled=sampled)
        if target := self._run.summary.target:
            reliability = Reliability(target=target, met=meets(sampled, target))
            summary = summary.changed(reliability=reliability)
        if summary.a_checks and a_risks:
            margin = margin_of(problem.calendar, a_risks.late_days)
            summary = summary.changed(a_checks=summary.a_checks.changed(margin=margin))
        return summary


def _rows_with_chances(run: Run, heavy: Outcomes, a_risks: Risks | None) -> list[CheckRow]:
    """Fill in each row's two chances. Of the A-checks, only those of the coming months have any."""
    calendar = run.loaded.problem.calendar
    coming_days = margin_days(calendar)
    rows = []
    for key, row in keyed_rows(run):
        risks = heavy.intervals if row.is_heavy else a_risks
        if risks and (row.is_heavy or calendar.day_of(row.start) < coming_days):
            row = replace(
                row,
                p_late=rounded(risks.p_late[key.aircraft, key.number]),
                p_extra_slot=rounded(risks.p_extra_slot[key.aircraft, key.number]),
            )
        rows.append(row)
    return rows
