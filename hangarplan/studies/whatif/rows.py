"""From finished plans to the rows of a study's table: each one compared with the baseline."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.special import stdtrit

from hangarplan.scoring.figures import rounded
from hangarplan.scoring.run import CheckRow, Run
from hangarplan.studies.whatif.layout import PriceList
from hangarplan.studies.whatif.money import Benefit, Workload, a_benefit, heavy_benefit
from hangarplan.studies.whatif.nominal import nominal_row
from hangarplan.studies.whatif.summary import Estimate, StudyRow, VariantPlan
from robustness.figures import CONFIDENCE, events
from robustness.monte_carlo import Outcomes
from simulator.arrays import Bools, Ints

# Amounts of money have this many decimals.
_MONEY_DECIMALS = 2


def compares_a_checks(plans: Sequence[VariantPlan]) -> bool:
    """Tell whether every plan lists its A-checks, so that they count in the money."""
    return all(plan.run.lists_a_checks for plan in plans)


def study_rows(
    plans: Sequence[VariantPlan], outcomes: Sequence[Outcomes], prices: PriceList | None
) -> list[StudyRow]:
    """Return a row for each plan, the baseline first. With no scenarios, `outcomes` is empty."""
    baseline_run = plans[0].run
    baseline = nominal_row(plans[0], baseline_run)
    if outcomes:
        baseline = _with_estimates(baseline, outcomes[0], None)
    rows = [baseline]
    for number, plan in enumerate(plans[1:], 1):
        row = nominal_row(plan, baseline_run)
        if outcomes:
            row = _with_estimates(row, outcomes[number], outcomes[0])
        # An aircraft that stands overdue needs no check, which would count as a saving.
        if prices and row.late_days <= baseline.late_days:
            added = _checks_of_added_aircraft(plan.run, baseline_run)
            row = _with_money(row, baseline, prices, added, with_a_checks=compares_a_checks(plans))
        rows.append(row)
    return rows


def _with_estimates(row: StudyRow, own: Outcomes, baseline: Outcomes | None) -> StudyRow:
    """Fill in the figures of the common scenarios. The baseline itself is compared with None."""
    own_values = _values_by_scenario(own)
    baseline_values = {} if baseline is None else _values_by_scenario(baseline)
    estimates = {
        name: _estimate(values, baseline_values.get(name)) for name, values in own_values.items()
    }
    return replace(
        row,
        p_clean=estimates["p_clean"].mean,
        p_clean_change=estimates["p_clean"].change,
        p_clean_margin=estimates["p_clean"].margin,
        p_on_time=estimates["p_on_time"].mean,
        p_on_time_change=estimates["p_on_time"].change,
        p_on_time_margin=estimates["p_on_time"].margin,
        mean_late_days=estimates["late_days"].mean,
        mean_late_days_change=estimates["late_days"].change,
        mean_late_days_margin=estimates["late_days"].margin,
        mean_extra_slots=estimates["extra_slots"].mean,
        mean_extra_slots_change=estimates["extra_slots"].change,
        mean_extra_slots_margin=estimates["extra_slots"].margin,
    )


def _values_by_scenario(outcomes: Outcomes) -> dict[str, Bools | Ints]:
    scores = outcomes.scores
    return {**events(outcomes), "late_days": scores.late_days, "extra_slots": scores.extra_slots}


def _estimate(own: Bools | Ints, baseline: Bools | Ints | None) -> Estimate:
    """Take the change scenario by scenario, which gives it a far narrower interval."""
    values = own.astype(float)
    mean = rounded(values.mean())
    if baseline is None:
        return Estimate(mean, change=None, margin=None)
    differences = values - baseline.astype(float)
    count = len(differences)
    margin = None
    if count > 1:
        standard_error = differences.std(ddof=1) / np.sqrt(count)
        margin = rounded(stdtrit(count - 1, (1 + CONFIDENCE) / 2) * standard_error)
    return Estimate(mean, rounded(differences.mean()), margin)


def _checks_of_added_aircraft(run: Run, baseline: Run) -> list[CheckRow] | None:
    """Return those that count in the run's figures, or None if no aircraft was added."""
    problem = run.loaded.problem
    added = {aircraft.tail for aircraft in problem.fleet}
    added -= {aircraft.tail for aircraft in baseline.loaded.problem.fleet}
    if not added:
        return None
    first_day = problem.calendar.date_of(run.loaded.count_from)
    return [check for check in run.checks if check.tail in added and check.start >= first_day]


def _with_money(
    row: StudyRow,
    baseline: StudyRow,
    prices: PriceList,
    added_checks: list[CheckRow] | None,
    *,
    with_a_checks: bool,
) -> StudyRow:
    heavy, a = _benefits(row, baseline, prices, [], with_a_checks=with_a_checks)
    without_added = None
    if added_checks is not None:
        benefits = _benefits(row, baseline, prices, added_checks, with_a_checks=with_a_checks)
        without_added = _total(*benefits)
    return replace(
        row,
        heavy_gain=_amount(heavy.gain),
        heavy_saving=_amount(heavy.saving),
        heavy_cost=_amount(heavy.cost),
        a_gain=_amount(a.gain) if a else None,
        a_saving=_amount(a.saving) if a else None,
        a_cost=_amount(a.cost) if a else None,
        total=_total(heavy, a),
        total_without_added=without_added,
    )


def _benefits(
    row: StudyRow,
    baseline: StudyRow,
    prices: PriceList,
    left_out: list[CheckRow],
    *,
    with_a_checks: bool,
) -> tuple[Benefit, Benefit | None]:
    """Return the benefit in heavy checks and that in A-checks, without the checks `left_out`."""
    heavy_left_out = sum(check.is_heavy for check in left_out)
    heavy = heavy_benefit(
        prices,
        baseline=Workload(baseline.heavy_checks, baseline.extra_slots),
        variant=Workload(row.heavy_checks - heavy_left_out, row.extra_slots),
        aircraft=row.aircraft,
    )
    if not with_a_checks:
        return heavy, None
    a_left_out = len(left_out) - heavy_left_out
    return heavy, a_benefit(
        prices,
        baseline=Workload(baseline.a_checks or 0, baseline.a_extra_slots or 0),
        variant=Workload((row.a_checks or 0) - a_left_out, row.a_extra_slots or 0),
        aircraft=row.aircraft,
    )


def _total(heavy: Benefit, a: Benefit | None) -> float:
    return _amount(sum(benefit.total for benefit in (heavy, a) if benefit))


def _amount(money: float) -> float:
    return round(money, _MONEY_DECIMALS)
