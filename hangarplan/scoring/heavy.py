"""From start days to the summary and the schedule's rows. Indices become tails and dates here."""

from typing import Any

import numpy as np

from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import ScoringSettings
from hangarplan.inputs.case import Loaded
from hangarplan.scoring.run import FORMAT_VERSION, THIRD_PARTY, CheckRow, Run, Summary
from robustness import figures
from robustness.monte_carlo import Outcomes, Tracer, heavy_model, simulate
from robustness.pile_up import pile_up
from robustness.stress import stressed
from scenarios.streams import Stream
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Ints, Record
from simulator.breaches import breaches
from simulator.explain import Explanation, explain, explain_walk
from simulator.full import FullSimulator
from simulator.pools import open_hangars
from simulator.problem import Problem
from simulator.rules import broken_rules, overlaps
from simulator.schedule import NO_CHECK, Schedule, StartDays, to_schedule
from simulator.simulator import Simulator

# "Just after the horizon": long enough to take in a summer's closure.
AFTER_HORIZON_DAYS = 180


def score(
    loaded: Loaded,
    start_days: StartDays,
    scoring: ScoringSettings,
    watch: Watcher,
    notes: list[str],
    threads: int = 1,
) -> Run:
    problem, uncertainty = loaded.problem, loaded.uncertainty
    summary: Summary = {
        "format_version": FORMAT_VERSION,
        "broken_rules": broken_rules(problem, start_days),
        "breaches": [],
        # A search fills these in.
        **dict.fromkeys(("objective", "lower_bound", "gap")),
        "assumed_spread": loaded.assumed_spread,
    }
    notes = loaded.notes + notes
    if summary["broken_rules"]:
        return Run(loaded, scoring, summary | {"notes": notes}, [])

    watch(Progress("Scoring"))
    simulator, schedule = heavy_model(problem), to_schedule(problem, start_days)
    nominal = uncertainty.nominal()
    outcomes = simulate(simulator, schedule, [uncertainty.nominal])
    summary["nominal"] = figures.means(outcomes, schedule, problem.prices, loaded.count_from)
    summary["broken_rules"] = _overlaps(loaded, schedule, at_longest=scoring.scenarios > 0)
    summary["breaches"] = breaches(Simulator(problem), schedule, nominal)
    fresh = None
    if scoring.scenarios:
        fresh, random_figures = _random_figures(
            loaded, simulator, schedule, scoring, watch, threads
        )
        summary |= random_figures
    if isinstance(simulator, FullSimulator):
        walked = simulator.walk(schedule, None, simulator.prepare(nominal), with_due=True)
        explanation = explain_walk(problem, schedule, nominal.lengths[0], walked.heavy[0])
    else:
        explanation = explain(simulator, schedule, nominal)
    described, rows = describe(problem, explanation, nominal.lengths[0], fresh)
    notes += _unplaced(problem, rows)
    return Run(loaded, scoring, summary | described | {"notes": notes}, rows)


def _unplaced(problem: Problem, rows: list[CheckRow]) -> list[str]:
    """A day's checks may all fit, and yet one of them not in the same hangar throughout."""
    calendar, named = problem.calendar, open_hangars(problem).sum(0)
    spare, found = calendar.hangars > named, []
    for row in rows if problem.named_hangars else ():
        days = slice(calendar.day_of(row.start), calendar.day_of(row.end) + 1)
        if not (row.hangar_name or row.extra_slots or spare[days].any()):
            found.append(
                f"No one hangar is free for all of {row.tail}'s check of {row.start}: "
                "it, or one beside it, has to change hangars or use an extra slot."
            )
    return found


def describe(
    problem: Problem, explanation: Explanation, lengths: Ints, fresh: Outcomes | None
) -> tuple[Summary, list[CheckRow]]:
    """The nominal scenario, check by check."""
    found = _last_legs(problem, explanation)
    crowded_out = pile_up(problem, explanation, lengths, AFTER_HORIZON_DAYS)
    found["pile_up"] = [problem.fleet[i].tail for i in crowded_out]
    if problem.allow_tolerance and (stretches := explanation.stretches) is not None:
        date_of = problem.calendar.date_of
        starts = {(c.aircraft, c.check): date_of(c.start).isoformat() for c in explanation.checks}
        found["tolerance"] = [
            _named(problem, i, j)
            | {"start": starts.get((i, j)), "used": tolerance_words(stretches[i, j])}
            for i, j in np.argwhere(stretches["extended"]).tolist()
        ]
    return found, _rows(problem, explanation, fresh)


def tolerance_words(stretch: Record) -> str | None:
    """How far past its limits a check is, such as "2 DY, 14.5 FH"."""
    if not stretch["extended"]:
        return None
    over = {"DY": "over_days", "FH": "over_hours", "FC": "over_cycles"}
    amounts = {unit: round(float(stretch[name]), 1) for unit, name in over.items()}
    words = [f"{amounts[unit] or 0.1:g} {unit}" for unit, name in over.items() if stretch[name]]
    return ", ".join(words) or None


def _overlaps(loaded: Loaded, schedule: Schedule, *, at_longest: bool) -> list[str]:
    problem, durations = loaded.problem, loaded.uncertainty.durations
    certain = overlaps(problem, schedule, durations.nominal)
    possible = overlaps(problem, schedule, durations.longest) if at_longest else []
    return certain + [f"{each} when it runs long" for each in possible if each not in certain]


def _random_figures(
    loaded: Loaded,
    simulator: Tracer,
    schedule: Schedule,
    scoring: ScoringSettings,
    watch: Watcher,
    threads: int,
) -> tuple[Outcomes, Summary]:
    problem, stresses = loaded.problem, stressed(loaded.uncertainty)

    def draw(uncertainty: Uncertainty, done: int) -> Outcomes:
        watch(Progress("Scoring on fresh scenarios", done / (1 + len(stresses))))
        batches = uncertainty.batches(scoring.scenarios, scoring.seed, Stream.SCORING)
        return simulate(simulator, schedule, batches, threads)

    def means(outcomes: Outcomes) -> dict[str, float]:
        return figures.means(outcomes, schedule, problem.prices, loaded.count_from)

    fresh = draw(loaded.uncertainty, 0)
    under_stress = {name: draw(each, n) for n, (name, each) in enumerate(stresses.items(), 1)}
    return fresh, {
        "random": means(fresh),
        "robustness": {
            "scenarios": scoring.scenarios,
            "seed": scoring.seed,
            **_spread(problem, schedule, fresh),
            "late_day_histogram": figures.histogram(fresh.scores.late_days),
            "extra_slot_histogram": figures.histogram(fresh.scores.extra_slots),
        },
        "stress": {
            name: means(each) | _spread(problem, schedule, each)
            for name, each in under_stress.items()
        },
    }


def _spread(problem: Problem, schedule: Schedule, outcomes: Outcomes) -> Summary:
    intervals = {
        name: np.round(figures.confidence_interval(int(event.sum()), len(event)), 4).tolist()
        for name, event in figures.events(outcomes).items()
    }
    return {
        "intervals": intervals,
        "late_day_bins": figures.binned(outcomes.scores.late_days, figures.LATE_DAY_BINS),
        "extra_slot_bins": figures.binned(outcomes.scores.extra_slots, figures.EXTRA_SLOT_BINS),
        "risks": _risks(problem, schedule, outcomes),
    }


def _risks(problem: Problem, schedule: Schedule, outcomes: Outcomes) -> list[dict[str, Any]]:
    """The checks that ever go wrong, worst first. One that the schedule leaves out has no start."""
    legs, risks = outcomes.legs, []
    for i, j in np.argwhere(legs.p_late + legs.p_extra_slot > 0).tolist():
        listed = j < schedule.shape[1] and schedule[i, j] != NO_CHECK
        risks.append(
            {
                **_named(problem, i, j),
                "start": problem.calendar.date_of(schedule[i, j]).isoformat() if listed else None,
                "p_late": round(float(legs.p_late[i, j]), 4),
                "late_days": round(float(legs.late_days[i, j]), 4),
                "p_extra_slot": round(float(legs.p_extra_slot[i, j]), 4),
                "extra_slots": round(float(legs.extra_slots[i, j]), 4),
            }
        )
    return sorted(risks, key=lambda risk: -risk["p_late"] - risk["p_extra_slot"])


def _named(problem: Problem, i: int, j: int) -> dict[str, Any]:
    aircraft = problem.fleet[i]
    label = aircraft.programme[j].label if j < len(aircraft.programme) else None
    return {"tail": aircraft.tail, "label": label}


def _last_legs(problem: Problem, explanation: Explanation) -> Summary:
    """What falls due with no check listed: in the horizon, as a phase-out, or just after it."""
    calendar = problem.calendar
    found: Summary = {"missing_checks": [], "phase_outs": [], "due_after_horizon": []}
    for leg in sorted(explanation.last_legs, key=lambda leg: leg.due.day if leg.due else 0):
        if leg.due is None or leg.due.day >= calendar.horizon + AFTER_HORIZON_DAYS:
            continue
        row = _named(problem, leg.aircraft, leg.check) | {
            "due": calendar.date_of(leg.due.day).isoformat(),
            "binding_limit": leg.due.limit,
        }
        if leg.phases_out:
            found["phase_outs"].append(row)
        elif leg.due.day < calendar.horizon:
            found["missing_checks"].append(row | {"late_days": leg.late_days})
        else:
            closed = bool(calendar.hangars[leg.due.day] == 0)
            found["due_after_horizon"].append(row | {"in_closed_period": closed})
    return found


def _rows(problem: Problem, explanation: Explanation, fresh: Outcomes | None) -> list[CheckRow]:
    date_of, rows, stretches = problem.calendar.date_of, [], explanation.stretches
    names: dict[int | None, str] = {None: THIRD_PARTY}
    names.update((n, hangar.name) for n, hangar in enumerate(problem.named_hangars, 1))
    for each in explanation.checks:
        place, aircraft = (each.aircraft, each.check), problem.fleet[each.aircraft]
        check = aircraft.programme[each.check]
        rows.append(
            CheckRow(
                tail=aircraft.tail,
                check=check.kind,
                start=date_of(each.start),
                label=check.label,
                end=date_of(each.end),
                hangar=each.hangar,
                due=date_of(each.due.day) if each.due else None,
                binding_limit=each.due.limit if each.due else None,
                fh=round(each.hours, 1),
                unused_fh=round(each.unused_hours, 1),
                p_late=round(float(fresh.legs.p_late[place]), 4) if fresh else None,
                p_extra_slot=round(float(fresh.legs.p_extra_slot[place]), 4) if fresh else None,
                late_days=each.late_days,
                extra_slots=each.extra_slots,
                tolerance=None if stretches is None else tolerance_words(stretches[place]),
                hangar_name=names.get(each.hangar),
            )
        )
    return rows
