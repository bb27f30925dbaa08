"""A draft's run: the nominal scenario as `evaluate` has it, and the chances from a kept sample."""

import threading
from dataclasses import replace

import numpy as np

from hangarplan.common import defaults
from hangarplan.common.progress import unwatched
from hangarplan.planning.editing.state import State, placed_rows
from hangarplan.scoring.a_checks import with_a_checks
from hangarplan.scoring.heavy import score
from hangarplan.scoring.run import Run, Summary
from robustness import figures
from robustness.rescoring import Rescorer, Risks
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
        scoring = self._run.scoring.changed(scenarios=0)
        run = score(state.loaded, state.heavy, scoring, unwatched, [])
        if self._run.lists_a_checks:
            return with_a_checks(run, state.heavy, state.light, unwatched)
        return run

    def scored(self, state: State) -> Run:
        loaded, problem, run = state.loaded, state.loaded.problem, self.nominal(state)
        schedule, days = to_schedule(problem, state.heavy), _margin_days(state)
        with self._lock:
            if self._rescorer is None:
                batches = loaded.uncertainty.batches(self.size, run.scoring.seed, Stream.SCORING)
                self._rescorer = Rescorer(problem, batches)
            heavy = light = self._rescorer.heavy(Simulator(problem), schedule)
            if run.lists_a_checks:
                light = self._rescorer.light(problem, schedule, to_light(state.light), days)
        summary = run.summary | self._against_target(heavy)
        if run.lists_a_checks:
            summary |= {"heavy": summary["heavy"] | _chances(heavy), **_a_margin(state, light)}
        else:
            summary |= _chances(heavy)
        rows = []
        for (i, _, n), row in placed_rows(run):
            risks = heavy if row.is_heavy else light
            if row.is_heavy or problem.calendar.day_of(row.start) < days:
                late, extra = (round(float(p[i, n]), 4) for p in (risks.p_late, risks.p_extra_slot))
                row = replace(row, p_late=late, p_extra_slot=extra)
            rows.append(row)
        return replace(run, summary=summary, checks=rows)

    def _against_target(self, risks: Risks) -> Summary:
        if not (asked := self._run.summary.get("reliability")):
            return {}
        clean = int(np.sum((risks.late_days == 0) & (risks.extra_slots == 0)))
        met = figures.confidence_interval(clean, self.size)[1] >= asked["target"]
        return {
            "reliability": {"target": asked["target"], "met": met, "late": [], "slots_to_buy": []}
        }


def _margin_days(state: State) -> int:
    return min(defaults.A_MARGIN_DAYS, state.loaded.problem.calendar.horizon)


def _chances(risks: Risks) -> Summary:
    on_time, no_extra_slot = risks.late_days == 0, risks.extra_slots == 0
    clean = on_time & no_extra_slot
    events = {"p_on_time": on_time, "p_no_extra_slot": no_extra_slot, "p_clean": clean}
    interval = figures.confidence_interval(int(clean.sum()), len(clean))
    return {
        "random": {name: round(float(event.mean()), 4) for name, event in events.items()},
        "robustness": {
            "scenarios": len(clean),
            "intervals": {"p_clean": np.round(interval, 4).tolist()},
            "late_day_histogram": figures.histogram(risks.late_days),
            "extra_slot_histogram": figures.histogram(risks.extra_slots),
        },
    }


def _a_margin(state: State, risks: Risks) -> Summary:
    days = _margin_days(state)
    until = state.loaded.problem.calendar.date_of(days - 1).isoformat()
    on_time = round(float(np.mean(risks.late_days == 0)), 4)
    return {"a_margin": {"days": days, "until": until, "p_on_time": on_time}}
