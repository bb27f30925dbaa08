"""Scenarios that all the variants share, though their fleets and programmes differ.

One seed is not enough: tables are drawn by aircraft and check, so one more of either shifts every
later draw. Here quantiles are drawn for the union of all the variants' aircraft and checks, and
each variant takes those of its own tails. A variant that has them all gets the very scenarios of
its own run.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import ScoringSettings
from hangarplan.inputs.case import LoadedCase
from hangarplan.inputs.events.forms import parse_events
from hangarplan.inputs.tails import Tails, bare_tail
from hangarplan.scoring.run import Run
from robustness.monte_carlo import Outcomes, heavy_model, simulate
from scenarios.streams import Stream
from scenarios.uncertainty import Draw, Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.arrays import Floats
from simulator.simulator import Scenarios


def union_of(base: LoadedCase, variants: Sequence[LoadedCase]) -> LoadedCase:
    """Return the input with every aircraft that joins in any variant."""
    base_events = base.settings.events
    joining: dict[str, str] = {}  # the first event that adds each tail
    for variant in variants:
        own_events = variant.settings.events[len(base_events) :]
        for event in parse_events(own_events, Faults()):
            if event.form == "joins":
                joining.setdefault(bare_tail(event.parts["who"]), event.text)
    return base.changed(events=(*base_events, *joining.values())) if joining else base


def common_outcomes(
    union: LoadedCase, runs: Sequence[Run], scoring: ScoringSettings, watch: Watcher, threads: int
) -> list[Outcomes]:
    """Return each run's outcomes in the common scenarios, or nothing if none are asked for.

    Only the heavy checks are scored, as they are for a run's own reliability.
    """
    if not scoring.scenarios:
        return []
    batches = common_batches(union, [run.loaded for run in runs], scoring)
    outcomes = []
    for number, run in enumerate(runs):
        watch(Progress("Scoring all on common scenarios", number / len(runs)))
        schedule, _ = run.tables()
        simulator = heavy_model(run.loaded.problem)
        outcomes.append(simulate(simulator, schedule, batches[number], threads))
    return outcomes


def common_batches(
    union: LoadedCase, variants: Sequence[LoadedCase], scoring: ScoringSettings
) -> list[list[Draw]]:
    """Return each variant's batches of the common scenarios, which no search has seen."""
    model = union.uncertainty.utilisation
    quantiles = _QuantileModel(*(getattr(model, field.name) for field in fields(model)))
    union_tails = Tails(aircraft.tail for aircraft in union.problem.fleet)
    most_checks = max(variant.problem.shape[1] for variant in variants)
    batches = []
    for variant in variants:
        places = (union_tails.find(aircraft.tail) for aircraft in variant.problem.fleet)
        uncertainty = _CommonUncertainty(
            utilisation=quantiles,
            durations=variant.uncertainty.durations,
            own_utilisation=variant.uncertainty.utilisation,
            own_aircraft=[place for place in places if place is not None],
            most_checks=most_checks,
        )
        batches.append(uncertainty.batches(scoring.scenarios, scoring.seed, Stream.SCORING))
    return batches


class _QuantileModel(UtilisationModel):
    """Draws as the model does, correlations and all, but gives quantiles in place of hours."""

    def at_quantiles(self, quantiles: Floats) -> Floats:
        return quantiles


@dataclass(frozen=True, eq=False)
class _CommonUncertainty(Uncertainty):
    """One variant's share of the common draws.

    Its `utilisation` gives the quantiles of the whole union, and its `durations` is the variant's.
    """

    own_utilisation: UtilisationModel
    own_aircraft: list[int]  # the places of the variant's aircraft in the union
    most_checks: int  # in the longest programme of any variant

    def sample(self, count: int, rng: np.random.Generator) -> Scenarios:
        flying_quantiles = self.utilisation.sample(count, rng)
        union_size = flying_quantiles.shape[1]
        length_quantiles = rng.random((count, union_size, self.most_checks))

        # Each quantile picks one of the lengths that its check can have.
        durations = self.durations
        own_checks = durations.count.shape[1]
        picks = length_quantiles[:, self.own_aircraft, :own_checks] * durations.count
        return Scenarios(
            self.own_utilisation.at_quantiles(flying_quantiles[:, self.own_aircraft]),
            durations.pool[durations.first + picks.astype(np.int32)],
        )
