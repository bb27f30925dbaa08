"""Whether an old plan still holds, judged on scenarios that the final score never sees."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hangarplan.common import defaults
from hangarplan.common.settings import SearchSettings
from hangarplan.common.wording import counted, listed, percent, target
from hangarplan.planning.finishing import a_check_target
from hangarplan.solvers.heavy.earlier import EarlierPlan
from robustness.figures import confidence_interval, events
from robustness.full_model import simulate_full
from robustness.monte_carlo import Outcomes, heavy_model, simulate
from scenarios.critical import critical_scenarios
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Draw, Uncertainty
from simulator.arrays import Bools, Floats
from simulator.breaches import a_check_breaches, breaches
from simulator.full_model import FullSimulator
from simulator.problem import Problem
from simulator.rules import broken_a_check_rules, broken_rules, overlaps
from simulator.schedule import ACheckDays, to_a_check_schedule
from simulator.simulator import Simulator

# Most plans are clearly above or below their target on the first sample, and need no second.
_SAMPLE_SIZES = (1_000, 10_000)
# A plan that is short of its target names this many aircraft as most at risk.
_TAILS_MOST_AT_RISK = 3


@dataclass(frozen=True)
class AcceptedSlots:
    """The extra slots that the old plan was made with. To need them still is no fault."""

    hangar_slots: int = 0
    a_slots: int = 0


@dataclass(frozen=True, eq=False)
class OldPlanVerifier:
    """Tests an old plan against a new problem, to the standard that the settings ask for.

    Each fault is a clause that can follow "The old plan no longer holds:".
    """

    problem: Problem
    uncertainty: Uncertainty
    settings: SearchSettings
    earlier: EarlierPlan
    accepted: AcceptedSlots
    seed: int
    threads: int

    @property
    def holds(self) -> bool:
        """Tell whether the old plan can stay as it is."""
        return not (self.heavy_faults or self.a_check_faults)

    @cached_property
    def a_check_days(self) -> ACheckDays:
        """Return the old A-checks that are in the horizon, and before their aircraft leaves."""
        ends = Simulator(self.problem).tables.fleet["until"]
        return [
            [check for check in checks if check.day < end]
            for checks, end in zip(self.earlier.a_check_days, ends, strict=True)
        ]

    @cached_property
    def heavy_faults(self) -> list[str]:
        """Return why the heavy checks cannot stay. Only a plan that can be flown is simulated."""
        return (
            list(self._why_impossible())
            or list(self._nominal_faults())
            or list(self._faults_under_uncertainty())
        )

    @cached_property
    def a_check_faults(self) -> list[str]:
        """Return why the A-checks cannot stay. They are tested only if the heavy checks hold."""
        if self.settings.checks != "all" or self.heavy_faults:
            return []
        if not any(self.a_check_days):
            return ["it lists no A-checks"]
        broken = broken_a_check_rules(self.problem, self.a_check_days)
        broken += [each.words for each in a_check_breaches(self.problem, self.a_check_days)]
        return broken or list(self._a_check_risks())

    def _why_impossible(self) -> Iterator[str]:
        """Yield the heavy checks that were missed, and the rules and commitments that break."""
        problem = self.problem
        earlier = self.earlier
        missed = earlier.heavy.known & (earlier.heavy.starts < 0)
        for i, aircraft in enumerate(problem.fleet):
            for j in np.flatnonzero(missed[i]):
                start = problem.calendar.date_of(earlier.heavy.starts[i, j])
                label = aircraft.programme[j].label
                yield f"{aircraft.tail}'s check {label} did not start on {start}"
            known = earlier.heavy.known[i]
            if (known[1:] & ~known[:-1]).any():
                yield f"it leaves out {aircraft.tail}'s next check"
        if missed.any():
            return
        if broken := broken_rules(problem, earlier.start_days(problem)):
            yield from broken
            return
        schedule = earlier.schedule(problem)
        yield from overlaps(problem, schedule, self.uncertainty.durations.longest)
        for breach in breaches(Simulator(problem), schedule, self.uncertainty.nominal()):
            yield breach.words

    def _nominal_faults(self) -> Iterator[str]:
        nominal = self._fly_heavy_checks([self.uncertainty.nominal])
        if nominal.scores.late_days.any():
            tails = self._worst_tails(nominal.intervals.p_late)
            yield f"{tails} would be late even if all goes as expected"
        extra_slots = int(nominal.scores.extra_slots[0])
        if extra_slots > self.accepted.hangar_slots:
            tails = self._worst_tails(nominal.intervals.p_extra_slot)
            yield f"it needs {counted(extra_slots, 'extra slot')}, for {tails}"

    def _faults_under_uncertainty(self) -> Iterator[str]:
        """Hold the plan to its target, or a min-max plan to its critical scenarios."""
        settings = self.settings
        if settings.nominal:
            return
        if not settings.reliability:
            rng = random_stream(self.seed, Stream.CRITICAL)
            critical = critical_scenarios(
                self.uncertainty, settings.alpha, settings.scenario_size, rng
            )
            p_late = self._fly_heavy_checks([lambda: critical]).intervals.p_late
            if p_late.any():
                yield f"{self._worst_tails(p_late)} would be late in a critical scenario"
            return
        short = self._outcomes_if_short(settings.reliability, self._fly_heavy_checks, _is_clean)
        if short is not None:
            risks = short.intervals.p_late + short.intervals.p_extra_slot
            yield (
                f"its reliability is {percent(_is_clean(short).mean())}, short of "
                f"{target(settings.reliability)}, with "
                f"{self._worst_tails(risks, _TAILS_MOST_AT_RISK)} most at risk"
            )

    def _a_check_risks(self) -> Iterator[str]:
        """Yield what goes wrong with the A dates kept: as expected, and in the coming months."""
        simulator = FullSimulator(Simulator(self.problem))
        schedule = self.earlier.schedule(self.problem)
        a_checks = to_a_check_schedule(self.a_check_days)
        nominal = simulate_full(simulator, schedule, a_checks, [self.uncertainty.nominal])
        for kind, outcomes in (("an A-check", nominal.a_checks), ("a heavy check", nominal.heavy)):
            if outcomes.scores.late_days.any():
                yield f"{self._worst_tails(outcomes.intervals.p_late)} would be late for {kind}"
        extra_slots = int(nominal.a_checks.scores.extra_slots[0])
        if extra_slots > self.accepted.a_slots:
            yield f"it needs {counted(extra_slots, 'extra A slot')}"
        asked = a_check_target(self.settings)
        if asked is None or nominal.a_checks.scores.late_days.any():
            return

        days = defaults.A_MARGIN_DAYS

        def fly_coming_days(batches: list[Draw]) -> Outcomes:
            return simulate_full(
                simulator, schedule, a_checks, batches, self.threads, days
            ).a_checks

        short = self._outcomes_if_short(asked, fly_coming_days, _is_on_time)
        if short is not None:
            yield (
                f"its A-checks of the coming {days} days are on time in only "
                f"{percent(_is_on_time(short).mean())} of scenarios"
            )

    def _outcomes_if_short(
        self,
        asked: float,
        fly: Callable[[list[Draw]], Outcomes],
        goes_well: Callable[[Outcomes], Bools],
    ) -> Outcomes | None:
        """Return a sample that shows fewer scenarios to go well than was asked, or else None.

        A shortfall that is within the sampling error of the largest sample does not count.
        """
        for size in _SAMPLE_SIZES:
            outcomes = fly(self.uncertainty.batches(size, self.seed, Stream.CALIBRATION))
            went_well = goes_well(outcomes)
            low, high = confidence_interval(int(went_well.sum()), len(went_well))
            if low >= asked:
                return None
            if high < asked:
                return outcomes
        return None

    def _fly_heavy_checks(self, batches: list[Draw]) -> Outcomes:
        schedule = self.earlier.schedule(self.problem)
        return simulate(heavy_model(self.problem), schedule, batches, self.threads)

    def _worst_tails(self, risks: Floats, most: int | None = None) -> str:
        """List the aircraft that have any of these risks by check, the worst first."""
        worst = [i for i in np.argsort(-risks.sum(1), kind="stable") if risks[i].any()]
        return listed([self.problem.fleet[i].tail for i in worst[:most]])


def _is_clean(outcomes: Outcomes) -> Bools:
    """Tell, by scenario, whether there is no late day and no extra slot."""
    return events(outcomes)["p_clean"]


def _is_on_time(outcomes: Outcomes) -> Bools:
    return np.asarray(outcomes.scores.late_days == 0)
