"""What the daily policies are made from: the case, and the plan that some of them keep to."""

from dataclasses import dataclass

from hangarplan.common.errors import InputError
from hangarplan.common.progress import Watcher
from hangarplan.common.settings import ScoringSettings
from hangarplan.common.wording import target
from hangarplan.inputs.case import Case, LoadedCase
from hangarplan.planning.api import plan
from hangarplan.planning.evaluation import score_given
from hangarplan.planning.result import run_of
from hangarplan.planning.schedule_file import AnySchedule
from hangarplan.scoring.run import BrokenRulesError, Run
from hangarplan.solvers.daily.policy import Parameters, PolicyContext

# A run that is scored with these settings has its nominal figures alone.
NOMINAL_ONLY = ScoringSettings(scenarios=0, seed=0)
# This policy keeps to a plan's A-checks, as well as to its heavy checks.
FIXED = "fixed"
_POLICIES_WITH_A_PLAN = (FIXED, "replan")


@dataclass(frozen=True)
class PlanSource:
    """A schedule that the user gave, or else the settings with which a plan is made."""

    schedule: "AnySchedule | None"
    reliability: float | None
    workers: int
    scheduler: str | None = None


@dataclass(frozen=True, eq=False)
class PolicyInputs:
    """All that the policies are made from, with the notes for the user."""

    loaded: LoadedCase
    context: PolicyContext  # the same, as a policy takes it
    plan: Run | None  # It is None if no policy keeps to a plan.
    notes: list[str]


def prepare_policies(
    loaded: LoadedCase,
    policies: list[str],
    parameters: Parameters,
    seed: int,
    source: PlanSource,
    watch: Watcher,
) -> PolicyInputs:
    """Check that the policies can work on the case, and make or read the plan if one needs it."""
    loaded.refuse_commitments("the daily policies")
    notes = loaded.notes + loaded.a_check_notes()
    if source.schedule is not None and source.reliability is not None:
        raise InputError(
            "--reliability is for making a plan, and --schedule gives one: drop either"
        )
    if not any(name in _POLICIES_WITH_A_PLAN for name in policies):
        context = PolicyContext(loaded.problem, loaded.uncertainty, parameters, seed)
        return PolicyInputs(loaded, context, None, notes + _unused_flag_notes(source))

    if source.schedule is None:
        run = _make_plan(loaded, seed, source, watch)
    else:
        run = _read_plan(loaded, source.schedule, policies)
    notes = list(dict.fromkeys(notes + run.summary.notes))
    reliability = run.summary.reliability
    if reliability and run.summary.misses_target:
        notes.append(f"The heavy plan did not reach {target(reliability.target)} reliability.")
    # A given schedule may have needed longer programmes, so the run's case is the one to use.
    context = PolicyContext(
        run.loaded.problem, run.loaded.uncertainty, parameters, seed, run.tables()
    )
    return PolicyInputs(run.loaded, context, run, notes)


def _unused_flag_notes(source: PlanSource) -> list[str]:
    if source.schedule is None and source.reliability is None:
        return []
    flag = "--reliability" if source.schedule is None else "--schedule"
    return [f"{flag} was not used: only {' and '.join(_POLICIES_WITH_A_PLAN)} keep to a plan."]


def _make_plan(loaded: LoadedCase, seed: int, source: PlanSource, watch: Watcher) -> Run:
    result = plan(
        Case(loaded),
        checks="all",
        reliability=source.reliability,
        seed=seed,
        workers=source.workers,
        scheduler=source.scheduler,
        progress=watch,
    )
    run = run_of(result)
    if run.summary.interrupted:
        # Ctrl-C was meant for the whole command, of which nothing is finished.
        raise KeyboardInterrupt
    return run


def _read_plan(loaded: LoadedCase, schedule: AnySchedule, policies: list[str]) -> Run:
    try:
        run = score_given(loaded, schedule, NOMINAL_ONLY)
    except BrokenRulesError as error:
        raise _broken_rules_error(error.faults) from None
    if run.summary.broken_rules:
        raise _broken_rules_error(run.summary.broken_rules)
    if FIXED in policies and not run.lists_a_checks:
        raise InputError(
            "--schedule lists no A-checks, so --policy fixed has none to follow: "
            "make one with `hangarplan plan --checks all`, or use --policy replan"
        )
    return run


def _broken_rules_error(rules: list[str]) -> InputError:
    return InputError(*(f"--schedule breaks a rule: {rule}" for rule in rules))
