"""`advise`: a policy's decision for today, and what it would do in the days after."""

from typing import Annotated, Any

from pydantic import Field

from hangarplan.common.folders import AnyPath
from hangarplan.common.progress import Progress, Watcher, unwatched
from hangarplan.common.settings import Settings, policy_names
from hangarplan.common.wording import counted, listed
from hangarplan.common.workers import worker_count
from hangarplan.inputs.case import Case, unwrap
from hangarplan.operations.advice.forecast import Forecast, forecast
from hangarplan.operations.advice.reasons import host_of, overdue, reasons
from hangarplan.operations.comparison.preparing import PlanSource, Prepared, prepare
from hangarplan.planning.schedule_source import AnySchedule
from hangarplan.scoring.run import CheckRow
from hangarplan.solvers.daily.policies import POLICIES
from hangarplan.solvers.daily.policy import Parameters

FORMAT_VERSION = 1


class _Asked(Settings):
    days: Annotated[int, Field(ge=1, le=366)]
    seed: Annotated[int, Field(ge=0)]


class Advice:
    """The checks to start on the status date and in the days after it, with their reasons."""

    def __init__(self, summary: dict[str, Any]) -> None:
        self._summary = summary

    @property
    def summary(self) -> dict[str, Any]:
        """What `advise --json` prints."""
        return self._summary

    @property
    def verdict(self) -> str:
        """The advice in a few plain sentences."""
        summary, sentences = self._summary, []
        if tails := [row["tail"] for row in summary["overdue"]]:
            sentences.append(f"Overdue, or soon to be: {listed(tails)}.")
        starts = listed([f"{row['tail']}'s {row['check']}-check" for row in summary["today"]])
        sentences.append(f"Today, {summary['date']}, start {starts or 'no check'}.")
        if later := summary["later"]:
            count = counted(len(later), "check")
            sentences.append(
                f"On the forecast flying, start {count} after that by {summary['until']}."
            )
        elif summary["until"] != summary["date"]:
            sentences.append(f"On the forecast flying, none follows by {summary['until']}.")
        if summary["next"]:
            sentences.append(f"The next start is on {summary['next'][0]['start']}.")
        elif not (starts or later):
            sentences.append("Nor does any start before the horizon ends.")
        return " ".join(sentences)

    def __repr__(self) -> str:
        return f"<Advice: {self.verdict}>"


def advise(
    case: Case | AnyPath,
    *,
    days: int = 7,
    policy: str = "replan",
    schedule: "AnySchedule | None" = None,
    reliability: float | None = None,
    workers: int | None = None,
    seed: int = 0,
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
        reliability: Of the heavy checks in that plan.
        workers: Processes for that plan; by default one a core.
        seed: Fixes the plan and the policy's own draws.
        progress: Called now and then with a `Progress`.
    """
    asked, names = _Asked.checked(days=days, seed=seed), policy_names(str(policy), POLICIES)
    source, watch = PlanSource(schedule, reliability, worker_count(workers)), progress or unwatched
    prepared = prepare(unwrap(case), names, Parameters(), asked.seed, source, watch)
    calendar = prepared.loaded.problem.calendar
    days = min(asked.days, calendar.horizon)
    watch(Progress("Deciding (the first time, this compiles for a minute)"))
    found, until = forecast(prepared, policy, days), calendar.date_of(days - 1)
    late = overdue(found, days)
    urgent = {row["tail"] for row in late}
    parts: dict[str, list[dict[str, Any]]] = {"today": [], "later": [], "next": []}
    for check in sorted(
        found.advised(days), key=lambda c: (c.start, c.tail not in urgent, not c.is_heavy)
    ):
        part = (
            "today"
            if check.start == calendar.begin
            else "later"
            if check.start <= until
            else "next"
        )
        parts[part].append(_row(found, check, _chooser(prepared, policy, check)))
    return Advice(
        {
            "format_version": FORMAT_VERSION,
            "policy": policy,
            "date": calendar.begin.isoformat(),
            "until": until.isoformat(),
            "overdue": late,
            **parts,
            "notes": prepared.notes,
        }
    )


def _chooser(prepared: Prepared, policy: str, check: CheckRow) -> str:
    planned = (
        prepared.plan.checks if prepared.plan and (check.is_heavy or policy == "fixed") else []
    )
    same = check.tail, check.start, check.is_heavy
    if any((each.tail, each.start, each.is_heavy) == same for each in planned):
        return "the plan's"
    return f"the choice of {policy}"


def _row(found: Forecast, check: CheckRow, chooser: str) -> dict[str, Any]:
    host = host_of(found, check)
    return {
        "tail": check.tail,
        "check": check.check,
        "label": check.label,
        "start": check.start.isoformat(),
        "end": check.end.isoformat(),
        "due": check.due.isoformat() if check.due else None,
        "binding_limit": check.binding_limit,
        "unused_fh": check.unused_fh,
        "merged_into": host.label if host else None,
        "extra_slots": check.extra_slots,
        "late_days": check.late_days,
        "tolerance": check.tolerance,
        "reasons": list(reasons(found, check, chooser)),
    }
