"""What the daily policies are made from: the case, and the plan that some of them keep to."""

from dataclasses import dataclass

from hangarplan.common.errors import InputError
from hangarplan.common.progress import Watcher
from hangarplan.common.settings import ScoringSettings
from hangarplan.common.wording import target
from hangarplan.inputs.case import Case, Loaded
from hangarplan.planning.api import plan
from hangarplan.planning.evaluation import score_given
from hangarplan.planning.result import run_of
from hangarplan.planning.schedule_source import AnySchedule
from hangarplan.scoring.run import BrokenRulesError, Run
from hangarplan.solvers.daily.policy import Parameters, Setting

FOLLOW_A_PLAN = ("fixed", "replan")


@dataclass(frozen=True)
class PlanSource:
    """A schedule that was given, or else how to make one."""

    schedule: "AnySchedule | None"
    reliability: float | None
    workers: int
    scheduler: str | None = None


@dataclass(frozen=True, eq=False)
class Prepared:
    loaded: Loaded
    setting: Setting
    plan: Run | None
    notes: list[str]


def prepare(
    loaded: Loaded,
    policies: list[str],
    parameters: Parameters,
    seed: int,
    source: PlanSource,
    watch: Watcher,
) -> Prepared:
    loaded.refuse_commitments("the daily policies")
    notes, run = loaded.notes + loaded.a_check_notes(), None
    if source.schedule is not None and source.reliability is not None:
        raise InputError(
            "--reliability is for making a plan, and --schedule gives one: drop either"
        )
    if any(name in FOLLOW_A_PLAN for name in policies):
        run = _made(loaded, seed, source, watch) if source.schedule is None else None
        run = run or _given(loaded, source.schedule, policies)
        loaded, notes = run.loaded, list(dict.fromkeys(notes + run.summary.notes))
        if (asked := run.summary.reliability) and asked.met is False:
            notes.append(f"The heavy plan did not reach {target(asked.target)} reliability.")
    elif source.schedule is not None or source.reliability is not None:
        flag = "--reliability" if source.schedule is None else "--schedule"
        notes.append(f"{flag} was not used: only {' and '.join(FOLLOW_A_PLAN)} keep to a plan.")
    tables = run.tables() if run else None
    setting = Setting(loaded.problem, loaded.uncertainty, parameters, seed, tables)
    return Prepared(loaded, setting, run, notes)


def _made(loaded: Loaded, seed: int, source: PlanSource, watch: Watcher) -> Run:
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


def _given(loaded: Loaded, schedule: AnySchedule, policies: list[str]) -> Run:
    try:
        run = score_given(loaded, schedule, ScoringSettings(scenarios=0, seed=0))
        broken = run.summary.broken_rules
    except BrokenRulesError as error:
        broken = error.faults
    if broken:
        raise InputError(*(f"--schedule breaks a rule: {rule}" for rule in broken))
    if "fixed" in policies and not run.lists_a_checks:
        raise InputError(
            "--schedule lists no A-checks, so --policy fixed has none to follow: "
            "make one with `hangarplan plan --checks all`, or use --policy replan"
        )
    return run
