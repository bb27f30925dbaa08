"""From a scored heavy plan and its A-checks to the run that covers both.

Nobody keeps A dates for years, so the heavy plan's reliability stays that of the heavy model, under
the key `heavy`. The A dates are judged over the coming months.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from hangarplan.common import defaults
from hangarplan.common.progress import Progress, Watcher
from hangarplan.scoring.heavy import describe, tolerance_words
from hangarplan.scoring.run import HEAVY_KEYS, CheckRow, Run
from robustness import figures
from robustness.full_model import FullOutcomes, full_means, simulate_full
from scenarios.streams import Stream
from simulator.arrays import Records
from simulator.breaches import light_breaches
from simulator.explain import Due, explain_walk
from simulator.full import FullSimulator
from simulator.rules import broken_light_rules
from simulator.schedule import Light, LightDays, StartDays, in_start_order, to_light, to_schedule
from simulator.simulator import Simulator


def with_a_checks(
    run: Run,
    start_days: StartDays,
    light_days: LightDays,
    watch: Watcher,
    threads: int = 1,
    full_scenarios: int | None = None,
) -> Run:
    """At most `full_scenarios` are walked to the end of the horizon."""
    loaded, scoring, summary = run.loaded, run.scoring, dict(run.summary)
    problem, uncertainty = loaded.problem, loaded.uncertainty
    if broken := broken_light_rules(problem, light_days):
        kept = {
            key: summary[key] for key in ("format_version", "breaches", "assumed_spread", "notes")
        }
        unscored = kept | dict.fromkeys(("objective", "lower_bound", "gap"))
        return Run(
            loaded, scoring, unscored | {"broken_rules": summary["broken_rules"] + broken}, []
        )
    if "nominal" not in summary:
        return run

    watch(Progress("Scoring the A-checks"))
    simulator = FullSimulator(Simulator(problem))
    schedule, light = to_schedule(problem, start_days), to_light(light_days)

    def means(outcomes: FullOutcomes) -> dict[str, float]:
        return full_means(outcomes, schedule, light, problem.prices, loaded.count_from)

    summary["breaches"] = summary["breaches"] + light_breaches(problem, light_days)
    summary["heavy"] = {key: summary.pop(key) for key in HEAVY_KEYS if key in summary}
    summary["nominal"] = means(simulate_full(simulator, schedule, light, [uncertainty.nominal]))
    # No bound is known for the two kinds of check together.
    objective = summary["nominal"]["cost"] if run.search else None
    summary |= {"objective": objective, "lower_bound": None, "gap": None}
    soon, days = None, min(defaults.A_MARGIN_DAYS, problem.calendar.horizon)
    if scoring.scenarios:
        batches = uncertainty.batches(scoring.scenarios, scoring.seed, Stream.SCORING)
        count = min(scoring.scenarios, full_scenarios or scoring.scenarios)
        first = uncertainty.batches(count, scoring.seed, Stream.SCORING)
        summary["random"] = means(simulate_full(simulator, schedule, light, first, threads))
        soon = simulate_full(simulator, schedule, light, batches, threads, days)
        on_time = soon.light.scores.late_days == 0
        interval = figures.confidence_interval(int(on_time.sum()), len(on_time))
        summary["a_margin"] = {
            "days": days,
            "until": problem.calendar.date_of(days - 1).isoformat(),
            "p_on_time": round(float(on_time.mean()), 4),
            "interval": np.round(interval, 4).tolist(),
            "late_days": round(float(soon.light.scores.late_days.mean()), 4),
        }

    nominal = uncertainty.nominal()
    walked = simulator.walk(schedule, light, simulator.prepare(nominal), with_due=True)
    explanation = explain_walk(problem, schedule, nominal.lengths[0], walked.heavy[0])
    described, rows = describe(problem, explanation, nominal.lengths[0], None)
    rows = [
        replace(row, p_late=heavy.p_late, p_extra_slot=heavy.p_extra_slot)
        for row, heavy in zip(rows, run.checks, strict=True)
    ]
    light_rows = _light_rows(run, light, walked.light[0], soon, days)
    summary |= described | {"missing_a_checks": _missing(run, light, walked.light[0])}
    if problem.allow_tolerance:
        summary["tolerance"] += _light_tolerance(run, light, walked.light[0])
    return replace(
        run, summary=summary, checks=sorted(rows + light_rows, key=lambda row: row.start)
    )


def _light_rows(
    run: Run, light: Light, stretches: Records, soon: FullOutcomes | None, days: int
) -> list[CheckRow]:
    problem, rows = run.loaded.problem, []
    date_of = problem.calendar.date_of
    for i, k in in_start_order(light.starts).tolist():
        stretch, day, kind = stretches[i, k], light.starts[i, k], "B" if light.is_b[i, k] else "A"
        due, risks = Due.of(stretch), soon.light.legs if soon and day < days else None
        rows.append(
            CheckRow(
                tail=problem.fleet[i].tail,
                check=kind,
                start=date_of(day),
                label=f"A{k + 1}",
                end=date_of(day),
                hangar=None,
                due=date_of(due.day) if due else None,
                binding_limit=due.limit if due else None,
                fh=round(float(stretch["hours"]), 1),
                unused_fh=round(float(stretch["unused_hours"]), 1),
                p_late=round(float(risks.p_late[i, k]), 4) if risks else None,
                p_extra_slot=round(float(risks.p_extra_slot[i, k]), 4) if risks else None,
                late_days=int(stretch["late_days"]),
                extra_slots=int(stretch["extra_slots"]),
                merged=bool(stretch["merged"]),
                tolerance=tolerance_words(stretch),
            )
        )
    return rows


def _missing(run: Run, light: Light, stretches: Records) -> list[dict[str, Any]]:
    """Aircraft that are grounded after their last listed A-check."""
    problem, found = run.loaded.problem, []
    for i, k in enumerate((light.starts >= 0).sum(1).tolist()):
        if (late := int(stretches[i, k]["late_days"])) and (due := Due.of(stretches[i, k])):
            when = problem.calendar.date_of(due.day).isoformat()
            tail = problem.fleet[i].tail
            found.append({"tail": tail, "due": when, "binding_limit": due.limit, "late_days": late})
    return found


def _light_tolerance(run: Run, light: Light, stretches: Records) -> list[dict[str, Any]]:
    problem, found = run.loaded.problem, []
    for i, k in np.argwhere(stretches["extended"]).tolist():
        listed = k < light.starts.shape[1] and light.starts[i, k] >= 0
        found.append(
            {
                "tail": problem.fleet[i].tail,
                "label": f"A{k + 1}",
                "start": problem.calendar.date_of(light.starts[i, k]).isoformat()
                if listed
                else None,
                "used": tolerance_words(stretches[i, k]),
            }
        )
    return found
