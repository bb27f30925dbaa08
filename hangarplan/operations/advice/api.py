"""`advise`: a policy's decision for today, and what it would do in the days after."""

from functools import cached_property
from typing import Annotated, Any

from pydantic import Field

from hangarplan.common import defaults
from hangarplan.common.folders import AnyPath
from hangarplan.common.progress import Progress, Watcher, unwatched
from hangarplan.common.settings import Settings, policy_names
from hangarplan.common.workers import worker_count
from hangarplan.inputs.case import Case, loaded_case_of
from hangarplan.operations.advice.forecast import make_forecast
from hangarplan.operations.advice.overdue import overdue_checks
from hangarplan.operations.advice.reasons import explain_check
from hangarplan.operations.advice.summary import AdviceSummary
from hangarplan.operations.advice.verdict import advice_verdict
from hangarplan.operations.policy_inputs import PlanSource, PolicyInputs, prepare_policies
from hangarplan.planning.schedule_file import AnySchedule
from hangarplan.solvers.daily.policies import POLICIES
from hangarplan.solvers.daily.policy import Parameters


class _AdviceSettings(Settings):
    """The arguments of `advise` that have a range."""

    days: Annotated[int, Field(ge=1, le=366)]
    seed: Annotated[int, Field(ge=0)]


class Advice:
    """The checks to start on the status date and in the days after it, with their reasons."""

    def __init__(self, summary: AdviceSummary) -> None:
        self._summary = summary

    @cached_property
    def summary(self) -> dict[str, Any]:
        """What `advise --json` prints."""
        return self._summary.as_dict()

    @property
    def verdict(self) -> str:
        """The advice in a few plain sentences."""
        return " ".join(advice_verdict(self._summary))

    def __repr__(self) -> str:
        return f"<Advice: {self.verdict}>"


def summary_of(advice: Advice) -> AdviceSummary:
    """Return the typed summary inside a user's `Advice`."""
    return advice._summary  # noqa: SLF001


def advise(
    case: Case | AnyPath,
    *,
    days: int = defaults.ADVICE_DAYS,
    policy: str = defaults.ADVICE_POLICY,
    schedule: "AnySchedule | None" = None,
    reliability: float | None = None,
    workers: int | None = None,
    seed: int = defaults.SEED,
    progress: Watcher | None = None,
) -> Advice:
    """Say which checks to start on the status date and in the days after it, and why.

    Today's starts are the policy's decision. Later ones assume the forecast flying.

    Args:
        case: From `load`, or a path to load with the default settings.
        days: How many days to advise on, the status date included.
        policy: One of those that `simulate` takes.
        schedule: For "fixed" and "replan", in any form that `evaluate` takes. By default a plan
            of all checks is made first.
        reliability: The target for the heavy checks in that plan.
        workers: Processes for that plan; by default one a core.
        seed: Fixes the plan and the policy's own draws.
        progress: Called now and then with a `Progress`.
    """
    settings = _AdviceSettings.checked(days=days, seed=seed)
    policies = policy_names(str(policy), POLICIES)
    source = PlanSource(schedule, reliability, worker_count(workers))
    watch = progress or unwatched
    inputs = prepare_policies(
        loaded_case_of(case), policies, Parameters(), settings.seed, source, watch
    )
    watch(Progress("Deciding (the first time, this compiles for a minute)"))
    return Advice(_decide(inputs, policy, settings.days))


def _decide(inputs: PolicyInputs, policy: str, days: int) -> AdviceSummary:
    calendar = inputs.loaded.problem.calendar
    days = min(days, calendar.horizon)
    today = calendar.begin
    until = calendar.date_of(days - 1)
    forecast = make_forecast(inputs, policy, days)
    overdue = overdue_checks(forecast, days)

    # Within a day, overdue aircraft come first, and heavy checks come before A-checks.
    urgent = {row.tail for row in overdue}
    in_order = sorted(
        forecast.advised_checks(days),
        key=lambda check: (check.start, check.tail not in urgent, not check.is_heavy),
    )
    checks = [explain_check(forecast, check) for check in in_order]
    return AdviceSummary(
        policy=policy,
        date=today,
        until=until,
        overdue=overdue,
        today=[check for check in checks if check.start == today],
        later=[check for check in checks if today < check.start <= until],
        next=[check for check in checks if check.start > until],
        notes=inputs.notes,
    )
