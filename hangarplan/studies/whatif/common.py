"""Scenarios that all the variants share, though their fleets and programmes differ.

One seed is not enough: tables are drawn by aircraft and check, so one more of either shifts every
later draw. Here quantiles are drawn for all the variants' aircraft and checks, and each variant
takes those of its own tails. A variant that has them all gets the very scenarios of its own run.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import ScoringSettings
from hangarplan.inputs.case import Loaded
from hangarplan.inputs.events.forms import parse_events
from hangarplan.inputs.tails import Tails, bare_tail
from hangarplan.scoring.run import Run
from robustness.monte_carlo import Outcomes, heavy_model, simulate
from scenarios.streams import Stream
from scenarios.uncertainty import Draw, Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.arrays import Floats
from simulator.simulator import Scenarios


def union_of(base: Loaded, variants: Sequence[Loaded]) -> Loaded:
    """The input with every aircraft that joins in any variant."""
    events, joining = base.settings.events, dict[str, str]()
    for variant in variants:
        for event in parse_events(variant.settings.events[len(events) :], Faults()):
            if event.form == "joins":
                joining.setdefault(bare_tail(event.parts["who"]), event.text)
    return base.changed(events=(*events, *joining.values())) if joining else base


class _Quantiles(UtilisationModel):
    """Draws as the model does, correlations and all, but stops short of the hours."""

    def at_quantiles(self, quantiles: Floats) -> Floats:
        return quantiles


@dataclass(frozen=True, eq=False)
class _Shared(Uncertainty):
    """`utilisation` gives the union's quantiles, and `durations` is the variant's."""

    own: UtilisationModel
    rows: list[int]  # of the variant's aircraft in the union
    checks: int  # in the longest programme of any variant

    def sample(self, count: int, rng: np.random.Generator) -> Scenarios:
        flying, model = self.utilisation.sample(count, rng), self.durations
        lengths = rng.random((count, flying.shape[1], self.checks))
        picks = lengths[:, self.rows, : model.count.shape[1]] * model.count
        return Scenarios(
            self.own.at_quantiles(flying[:, self.rows]),
            model.pool[model.first + picks.astype(np.int32)],
        )


def common_batches(
    union: Loaded, variants: Sequence[Loaded], scoring: ScoringSettings
) -> list[list[Draw]]:
    """By variant. No search has seen the stream that they come from."""
    model = union.uncertainty.utilisation
    quantiles = _Quantiles(*(getattr(model, field.name) for field in fields(model)))
    tails = Tails(aircraft.tail for aircraft in union.problem.fleet)
    checks, batches = max(each.problem.shape[1] for each in variants), []
    for variant in variants:
        found = (tails.find(aircraft.tail) for aircraft in variant.problem.fleet)
        own, rows = variant.uncertainty, [row for row in found if row is not None]
        shared = _Shared(quantiles, own.durations, own.utilisation, rows, checks)
        batches.append(shared.batches(scoring.scenarios, scoring.seed, Stream.SCORING))
    return batches


def common_outcomes(
    union: Loaded, runs: Sequence[Run], scoring: ScoringSettings, watch: Watcher, threads: int
) -> list[Outcomes]:
    """In the heavy model, as a run's own reliability."""
    if not scoring.scenarios:
        return []
    batches, outcomes = common_batches(union, [run.loaded for run in runs], scoring), []
    for n, run in enumerate(runs):
        watch(Progress("Scoring all on common scenarios", n / len(runs)))
        simulator, (schedule, _) = heavy_model(run.loaded.problem), run.tables()
        outcomes.append(simulate(simulator, schedule, batches[n], threads))
    return outcomes
