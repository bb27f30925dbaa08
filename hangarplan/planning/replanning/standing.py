"""Whether an earlier plan still holds, judged on scenarios that the final score never sees."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hangarplan.common import defaults
from hangarplan.common.settings import SearchSettings
from hangarplan.common.wording import counted, listed, percent, target
from hangarplan.solvers.heavy.earlier import Earlier
from robustness.figures import confidence_interval, events
from robustness.full_model import simulate_full
from robustness.monte_carlo import Outcomes, heavy_model, simulate
from scenarios.critical import critical_scenarios
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Draw, Uncertainty
from simulator.arrays import Bools, Floats
from simulator.breaches import breaches, light_breaches
from simulator.full import FullSimulator
from simulator.problem import Problem
from simulator.rules import broken_light_rules, broken_rules, overlaps
from simulator.schedule import LightDays, to_light
from simulator.simulator import Simulator

# Most plans are clearly above or below their target, which the first sample shows.
_DRAWS = 1_000, 10_000


@dataclass(frozen=True)
class Accepted:
    """The extra slots that the plan was made with. Needing them is no news."""

    hangar_slots: int = 0
    a_slots: int = 0


@dataclass(frozen=True, eq=False)
class Standing:
    problem: Problem
    uncertainty: Uncertainty
    settings: SearchSettings
    earlier: Earlier
    accepted: Accepted
    seed: int
    threads: int

    @property
    def holds(self) -> bool:
        return not (self.heavy_faults or self.light_faults)

    @cached_property
    def light_days(self) -> LightDays:
        """The earlier A-checks that are in the horizon, and before their aircraft leaves."""
        ends = Simulator(self.problem).tables.fleet["until"]
        rows = zip(self.earlier.light_days, ends, strict=True)
        return [[check for check in row if check.day < end] for row, end in rows]

    @cached_property
    def heavy_faults(self) -> list[str]:
        """Clauses, none if the heavy plan holds."""
        return list(self._impossible()) or list(self._too_risky())

    @cached_property
    def light_faults(self) -> list[str]:
        if self.settings.checks != "all" or self.heavy_faults:
            return []
        if not any(self.light_days):
            return ["it lists no A-checks"]
        problem, light_days = self.problem, self.light_days
        broken = broken_light_rules(problem, light_days) + light_breaches(problem, light_days)
        return broken or list(self._light_too_risky())

    def _impossible(self) -> Iterator[str]:
        problem, earlier, longest = self.problem, self.earlier, self.uncertainty.durations.longest
        rows = zip(problem.fleet, earlier.starts, earlier.known, strict=True)
        for aircraft, starts, known in rows:
            for j in np.flatnonzero(known & (starts < 0)):
                check = f"{aircraft.tail}'s check {aircraft.programme[j].label}"
                yield f"{check} did not start on {problem.calendar.date_of(starts[j])}"
            if (known[1:] > known[:-1]).any():
                yield f"it leaves out {aircraft.tail}'s next check"
        if (earlier.starts[earlier.known] < 0).any():
            return
        if broken := broken_rules(problem, earlier.start_days(problem)):
            yield from broken
            return
        schedule = earlier.schedule(problem)
        yield from overlaps(problem, schedule, longest)
        yield from breaches(Simulator(problem), schedule, self.uncertainty.nominal())

    def _too_risky(self) -> Iterator[str]:
        settings, model = self.settings, self.uncertainty
        nominal = self._flown([model.nominal])
        if nominal.scores.late_days.any():
            yield f"{self._tails(nominal.legs.p_late)} would be late even if all goes as expected"
        if (slots := int(nominal.scores.extra_slots[0])) > self.accepted.hangar_slots:
            tails = self._tails(nominal.legs.p_extra_slot)
            yield f"it needs {counted(slots, 'extra slot')}, for {tails}"
        if nominal.scores.late_days.any() or slots > self.accepted.hangar_slots or settings.nominal:
            return
        if not settings.reliability:
            rng = random_stream(self.seed, Stream.CRITICAL)
            critical = critical_scenarios(model, settings.alpha, settings.scenario_size, rng)
            if (late := self._flown([lambda: critical]).legs.p_late).any():
                yield f"{self._tails(late)} would be late in a critical scenario"
            return
        for draws in _DRAWS:
            drawn = self._flown(model.batches(draws, self.seed, Stream.CALIBRATION))
            clean = events(drawn)["p_clean"]
            if clear := _against(clean, settings.reliability):
                break
        if clear < 0:
            risks = drawn.legs.p_late + drawn.legs.p_extra_slot
            yield (
                f"its reliability is {percent(clean.mean())}, short of "
                f"{target(settings.reliability)}, with {self._tails(risks, 3)} most at risk"
            )

    def _light_too_risky(self) -> Iterator[str]:
        problem, model = self.problem, self.uncertainty
        simulator, schedule = FullSimulator(Simulator(problem)), self.earlier.schedule(problem)
        light = to_light(self.light_days)
        nominal = simulate_full(simulator, schedule, light, [model.nominal])
        for kind, each in ("an A-check", nominal.light), ("a heavy check", nominal.heavy):
            if each.scores.late_days.any():
                yield f"{self._tails(each.legs.p_late)} would be late for {kind}"
        if (slots := int(nominal.light.scores.extra_slots[0])) > self.accepted.a_slots:
            yield f"it needs {counted(slots, 'extra A slot')}"
        if self.settings.nominal or nominal.light.scores.late_days.any():
            return
        asked, days = self.settings.reliability or defaults.RELIABILITY, defaults.A_MARGIN_DAYS
        for draws in _DRAWS:
            batches = model.batches(draws, self.seed, Stream.CALIBRATION)
            soon = simulate_full(simulator, schedule, light, batches, self.threads, days).light
            if clear := _against(on_time := soon.scores.late_days == 0, asked):
                break
        if clear < 0:
            yield (
                f"its A-checks of the coming {days} days are on time in only "
                f"{percent(on_time.mean())} of scenarios"
            )

    def _flown(self, batches: list[Draw]) -> Outcomes:
        schedule = self.earlier.schedule(self.problem)
        return simulate(heavy_model(self.problem), schedule, batches, self.threads)

    def _tails(self, risks: Floats, most: int | None = None) -> str:
        worst = [i for i in np.argsort(-risks.sum(1), kind="stable") if risks[i].any()]
        return listed([self.problem.fleet[i].tail for i in worst[:most]])


def _against(passed: Bools, asked: float) -> int:
    """Whether the share is surely above (1) or below (-1). A shortfall within error is none."""
    low, high = confidence_interval(int(passed.sum()), len(passed))
    return 1 if low >= asked else -1 if high < asked else 0
