"""The content of a night's summary.json."""

import math
from typing import Any

from hangarplan.line.given import PlannedNight
from hangarplan.line.reports.labour import Labour

FORMAT_VERSION = 1
DECIMALS = 4


def night_summary(planned: PlannedNight) -> dict[str, Any]:
    given, solved, outcome = planned.given, planned.solved, planned.outcome
    night, decision = given.night, solved.decision
    fates = task_fates(planned)
    labour = Labour(night, decision.work)
    whole = labour.hours.start, labour.hours.stop
    return {
        "format_version": FORMAT_VERSION,
        "kind": "line-plan",
        "tomorrow": given.tomorrow.isoformat(),
        "base": given.base,
        "policy": planned.policy,
        "status": solved.status,
        "objective": _finite(solved.objective),
        "bound": _finite(solved.bound),
        "seconds": round(planned.seconds, 3),
        "time_limit": _finite(planned.time_limit),
        "aircraft": len(night.aircraft),
        "lines": sum(line.day == 0 for line in night.lines),
        "aog": outcome.aog,
        "grounded": [night.aircraft[a].tail for a in sorted(decision.grounded)],
        "cancelled": [night.lines[n].name for n in sorted(outcome.cancelled)],
        "tasks": {fate: len(tasks) for fate, tasks in fates.items()},
        "hours": {
            fate: round(math.fsum(sum(night.tasks[n].hours) for n in tasks), DECIMALS)
            for fate, tasks in fates.items()
        },
        "cost": {
            "total": outcome.cost,
            "outsourcing": outcome.outsourcing_cost,
            "grounding": outcome.grounding_cost,
        },
        "labour": {
            name: {
                "used": round(labour.used(skill, *whole), DECIMALS),
                "rostered": round(labour.rostered(skill, *whole), DECIMALS),
            }
            for skill, name in enumerate(night.skills)
        },
        "places": {"used": len(decision.in_base), "available": sum(night.places[0])},
        "checked": True,
        "notes": list(given.notes),
    }


def task_fates(planned: PlannedNight) -> dict[str, frozenset[int]]:
    """Each open task is in just one."""
    outcome = planned.outcome
    settled = {
        "outsourced": outcome.outsourced,
        "expired": outcome.expired,
        "cleared": outcome.cleared,
    }
    done = planned.solved.decision.done
    known = frozenset(n for n, task in enumerate(planned.given.night.tasks) if task.known <= 0)
    return {"done": done, "deferred": known.difference(done, *settled.values()), **settled}


def _finite(value: float | None) -> float | None:
    """JSON has no infinity, which is the bound of a solve that stopped early."""
    return float(value) if value is not None and math.isfinite(value) else None
