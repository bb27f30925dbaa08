"""Scoring the heavy checks of a schedule: in the nominal scenario, on fresh ones, under stress."""

from hangarplan.common.notes import warning
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import ScoringSettings
from hangarplan.inputs.case import LoadedCase
from hangarplan.scoring.figures import figures_of, robustness_of, stress_figures_of
from hangarplan.scoring.nominal import describe, hangar_change_notes
from hangarplan.scoring.overdue import overdue_limits
from hangarplan.scoring.rules import rules_that_prevent_scoring
from hangarplan.scoring.run import BrokenRulesError, Run, Unscored
from hangarplan.scoring.summary import RunSummary, Sampled, UnscoredSummary
from robustness.monte_carlo import Outcomes, heavy_model, simulate
from robustness.stress import stressed
from scenarios.streams import Stream
from scenarios.uncertainty import Uncertainty
from simulator.breaches import breaches
from simulator.explain import explain, explain_walk
from simulator.full_model import FullSimulator
from simulator.problem import Problem
from simulator.rules import broken_rules, overlaps
from simulator.schedule import Schedule, StartDays, to_schedule


def score(
    loaded: LoadedCase,
    start_days: StartDays,
    scoring: ScoringSettings,
    watch: Watcher,
    notes: list[str],
    threads: int = 1,
    *,
    despite_rules: bool = False,
) -> Run:
    """Score heavy start days, with each A-check done as it falls due.

    The run's notes are the case's, and then `notes`. Raises BrokenRulesError if the start days
    break a rule. With `despite_rules`, it does so only if the simulator cannot follow them.
    """
    problem = loaded.problem
    notes = list(dict.fromkeys(case_notes(loaded) + notes))
    overdue = overdue_limits(problem)
    broken = broken_rules(problem, start_days)
    obstacles = broken
    if broken and despite_rules:
        obstacles = rules_that_prevent_scoring(problem, start_days)
    if obstacles:
        unscored = UnscoredSummary(
            broken_rules=broken,
            breaches=[],
            not_scored_because=obstacles,
            assumed_spread=loaded.assumed_spread,
            overdue=overdue,
            notes=notes,
        )
        raise BrokenRulesError(Unscored(loaded, unscored))

    watch(Progress("Scoring"))
    schedule = to_schedule(problem, start_days)
    nominal = loaded.uncertainty.nominal()
    model = heavy_model(problem)
    if isinstance(model, FullSimulator):
        simulator = model.simulator
        walked = model.walk(schedule, None, model.prepare(nominal), with_due=True)
        explanation = explain_walk(problem, schedule, nominal.lengths[0], walked.heavy[0])
    else:
        simulator = model
        explanation = explain(simulator, schedule, nominal)

    fresh = None
    sampled = None
    if scoring.scenarios:
        fresh, sampled = _sample(loaded, schedule, scoring, watch, threads)
    described = describe(problem, explanation, nominal.lengths[0], fresh)
    outcomes = simulate(model, schedule, [loaded.uncertainty.nominal])
    summary = RunSummary(
        broken_rules=broken + _overlaps(loaded, schedule, at_longest=scoring.scenarios > 0),
        breaches=[each.words for each in breaches(simulator, schedule, nominal)],
        assumed_spread=loaded.assumed_spread,
        nominal=figures_of(loaded, schedule, outcomes),
        missing_checks=described.missing_checks,
        phase_outs=described.phase_outs,
        due_after_horizon=described.due_after_horizon,
        pile_up=described.pile_up,
        tolerance=described.tolerance,
        overdue=overdue,
        notes=notes + hangar_change_notes(problem, described.rows),
        sampled=sampled,
    )
    return Run(loaded, scoring, summary, described.rows)


def case_notes(loaded: LoadedCase) -> list[str]:
    """Return a case's notes. That a stored run's input is read otherwise counts as a warning."""
    return [warning(note) if note == loaded.warning else note for note in loaded.notes]


def fresh_outcomes(
    problem: Problem,
    uncertainty: Uncertainty,
    schedule: Schedule,
    scoring: ScoringSettings,
    threads: int,
) -> Outcomes:
    """Fly a schedule through the scenarios that are kept for scoring, which no search sees."""
    batches = uncertainty.batches(scoring.scenarios, scoring.seed, Stream.SCORING)
    return simulate(heavy_model(problem), schedule, batches, threads)


def _sample(
    loaded: LoadedCase, schedule: Schedule, scoring: ScoringSettings, watch: Watcher, threads: int
) -> tuple[Outcomes, Sampled]:
    stresses = stressed(loaded.uncertainty)

    def fly(uncertainty: Uncertainty, passes_done: int) -> Outcomes:
        watch(Progress("Scoring on fresh scenarios", passes_done / (1 + len(stresses))))
        return fresh_outcomes(loaded.problem, uncertainty, schedule, scoring, threads)

    fresh = fly(loaded.uncertainty, 0)
    return fresh, Sampled(
        random=figures_of(loaded, schedule, fresh),
        robustness=robustness_of(loaded.problem, schedule, fresh, scoring.seed),
        stress={
            name: stress_figures_of(loaded, schedule, fly(uncertainty, passes_done))
            for passes_done, (name, uncertainty) in enumerate(stresses.items(), 1)
        },
    )


def _overlaps(loaded: LoadedCase, schedule: Schedule, *, at_longest: bool) -> list[str]:
    durations = loaded.uncertainty.durations
    certain = overlaps(loaded.problem, schedule, durations.nominal)
    possible = overlaps(loaded.problem, schedule, durations.longest) if at_longest else []
    return certain + [f"{each} when it runs long" for each in possible if each not in certain]
