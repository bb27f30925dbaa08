"""A run's cost rule by rule, its faults, and the difference between two scores in words."""

from collections.abc import Iterator

from hangarplan.common.wording import counted, listed, percent
from hangarplan.planning.editing.views import Rule, Score
from hangarplan.scoring.run import Run

# Each rule that counts something has a noun, and words that follow it in the singular or plural.
_COUNTED_RULES = {
    "late_days": ("late day", ""),
    "a_late_days": ("late day", " for A-checks"),
    "extra_slots": ("extra hangar slot", ""),
    "a_extra_slots": ("extra A slot", ""),
    "tolerance": ("use", " of tolerance"),
}


def score_of(run: Run) -> Score:
    """Return the figures that head the screen. The run must have been scored on a sample."""
    summary = run.summary
    nominal = summary.nominal
    sampled = summary.sampled
    assert sampled
    a_checks = summary.a_checks
    priced = list(_priced_rules(run))
    return Score(
        cost=nominal.cost,
        rules=_unused_hours_rules(run, priced) + priced,
        reliability=sampled.random.p_clean,
        interval=list(sampled.robustness.intervals["p_clean"]),
        target=summary.target,
        p_on_time=sampled.random.p_on_time,
        p_no_extra_slot=sampled.random.p_no_extra_slot,
        a_on_time=summary.a_margin.p_on_time if summary.a_margin else None,
        scenarios=sampled.robustness.scenarios,
        heavy_checks=nominal.heavy_checks,
        heavy_mean_fh=nominal.heavy_mean_fh,
        a_checks=a_checks.nominal.a_checks if a_checks else None,
        a_mean_fh=a_checks.nominal.a_mean_fh if a_checks else None,
    )


def faults_of(run: Run) -> list[str]:
    """Return the rules and the commitments that a run breaks."""
    return [*run.summary.broken_rules, *run.summary.breaches]


def new_faults(before: Run, after: Run) -> list[str]:
    """Return the faults that an edit has brought."""
    known = faults_of(before)
    return [fault for fault in faults_of(after) if fault not in known]


def effect_words(before: Score, after: Score) -> str:
    """Say what an edit does, with no subject: "saves 40 FH and lowers reliability from ..."."""
    clauses = [*_cost_clauses(before, after), *_chance_clauses(before, after)]
    return listed(clauses, len(clauses))


def _priced_rules(run: Run) -> Iterator[Rule]:
    """Yield the rules that put a price in FH on a count."""
    summary = run.summary
    prices = run.loaded.problem.prices
    a_late_days = sum(row.late_days for row in run.checks if not row.is_heavy)
    a_late_days += sum(each.late_days for each in summary.missing_a_checks)
    heavy_late_days = summary.nominal.late_days - a_late_days
    yield _rule("late_days", "Late days, heavy checks", heavy_late_days, prices.late_day)
    if run.lists_a_checks:
        yield _rule("a_late_days", "Late days, A-checks", a_late_days, prices.late_day)
    yield _rule("extra_slots", "Extra hangar slots", summary.nominal.extra_slots, prices.extra_slot)
    if run.lists_a_checks:
        yield _rule("a_extra_slots", "Extra A slots", summary.a_extra_slots, prices.extra_slot)
    if summary.tolerance is not None:
        yield _rule("tolerance", "Uses of tolerance", len(summary.tolerance), prices.tolerance_use)


def _unused_hours_rules(run: Run, priced: list[Rule]) -> list[Rule]:
    # The schedule's rows are rounded, so the hours come from what is left of the total.
    unused = run.summary.nominal.cost - sum(rule["cost"] for rule in priced)
    heavy = sum(row.unused_fh for row in run.heavy_checks) if run.lists_a_checks else unused
    rules = [_rule("unused_fh", "Unused FH, heavy checks", heavy)]
    if run.lists_a_checks:
        rules.append(_rule("a_unused_fh", "Unused FH, A-checks", unused - heavy))
    return rules


def _rule(name: str, title: str, amount: float, price: float = 1.0) -> Rule:
    amount = round(amount, 1)
    return Rule(rule=name, title=title, amount=amount, price=price, cost=amount * price)


def _cost_clauses(before: Score, after: Score) -> Iterator[str]:
    increases = {
        new["rule"]: new["amount"] - old["amount"]
        for old, new in zip(before["rules"], after["rules"], strict=True)
    }
    hours = increases["unused_fh"] + increases.get("a_unused_fh", 0)
    if round(hours):
        verb = "wastes" if hours > 0 else "saves"
        yield f"{verb} {abs(hours):,.0f} FH"
    for name, (noun, qualifier) in _COUNTED_RULES.items():
        if increase := increases.get(name):
            verb = "adds" if increase > 0 else "spares"
            yield f"{verb} {counted(abs(increase), noun)}{qualifier}"


def _chance_clauses(before: Score, after: Score) -> Iterator[str]:
    """Yield how the chances change. A change too small to show in a percentage is none."""
    old = percent(before["reliability"])
    new = percent(after["reliability"])
    if old == new:
        yield f"leaves reliability at {new}"
    else:
        verb = "lowers" if after["reliability"] < before["reliability"] else "raises"
        yield f"{verb} reliability from {old} to {new}"
    old = percent(before["a_on_time"] or 0)
    new = percent(after["a_on_time"] or 0)
    if old != new:
        yield f"takes the coming A-checks' chance to be on time from {old} to {new}"
