"""From finished runs to the rows of a study's table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy.special import stdtrit

from hangarplan.scoring.run import Run
from hangarplan.studies.whatif.counts import Checks, checks_of, nominal_row, tails_of
from hangarplan.studies.whatif.layout import PriceList
from hangarplan.studies.whatif.money import Money, Work, a_money, heavy_money
from hangarplan.studies.whatif.study import StudyRow
from robustness.figures import CONFIDENCE, events
from robustness.monte_carlo import Outcomes
from simulator.arrays import Floats


class Done(NamedTuple):
    name: str
    folder: str
    run: Run


def compares_a_checks(done: Sequence[Done]) -> bool:
    return all(each.run.lists_a_checks for each in done)


def study_rows(
    done: Sequence[Done], outcomes: Sequence[Outcomes], prices: PriceList | None
) -> list[StudyRow]:
    """The first is the baseline. With no scenarios there are no `outcomes`."""
    rows = [nominal_row(*each, done[0].run) for each in done]
    for n, own in enumerate(outcomes):
        rows[n] = replace(rows[n], **_risks(own, outcomes[0] if n else None))
    for n, each in enumerate(done[1:], 1):
        # An aircraft that stands overdue needs no check, which would count as a saving.
        if prices and rows[n].late_days <= rows[0].late_days:
            added = set(tails_of(each.run)) - set(tails_of(done[0].run))
            theirs = checks_of(each.run, added) if added else None
            rows[n] = _priced(rows[n], rows[0], prices, compares_a_checks(done), theirs)
    return rows


def _by_scenario(outcomes: Outcomes) -> dict[str, Floats]:
    return {
        **{name: events(outcomes)[name].astype(float) for name in ("p_clean", "p_on_time")},
        "mean_late_days": outcomes.scores.late_days.astype(float),
        "mean_extra_slots": outcomes.scores.extra_slots.astype(float),
    }


def _risks(own: Outcomes, baseline: Outcomes | None) -> dict[str, Any]:
    found, count = {}, len(own)
    for name, values in _by_scenario(own).items():
        found[name] = values.mean()
        if baseline is None:
            continue
        differences = values - _by_scenario(baseline)[name]
        found[f"{name}_change"] = differences.mean()
        if count > 1:
            error = differences.std(ddof=1) / np.sqrt(count)
            found[f"{name}_margin"] = stdtrit(count - 1, (1 + CONFIDENCE) / 2) * error
    return {name: round(float(value), 4) for name, value in found.items()}


def _priced(
    row: StudyRow, baseline: StudyRow, prices: PriceList, with_a: bool, added: Checks | None
) -> StudyRow:
    def money(without: Checks) -> dict[str, Money]:
        own = Work(row.heavy_checks - without.heavy, row.extra_slots)
        other = Work(baseline.heavy_checks, baseline.extra_slots)
        found = {"heavy": heavy_money(prices, other, own, row.aircraft)}
        if with_a:
            own = Work((row.a_checks or 0) - without.light, row.a_extra_slots or 0)
            other = Work(baseline.a_checks or 0, baseline.a_extra_slots or 0)
            found["a"] = a_money(prices, other, own, row.aircraft)
        return found

    whole = money(Checks(0, 0))
    amounts: dict[str, Any] = {
        f"{kind}_{part}": amount
        for kind, each in whole.items()
        for part, amount in each._asdict().items()
    }
    amounts["total"] = sum(each.total for each in whole.values())
    if added:
        amounts["total_without_added"] = sum(each.total for each in money(added).values())
    return replace(row, **{name: round(amount, 2) for name, amount in amounts.items()})
