"""A run's cost rule by rule, and the difference between two in words."""

from hangarplan.common.wording import counted, listed, percent
from hangarplan.planning.editing.views import Rule, Score
from hangarplan.scoring.run import Run

_NOUNS = {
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
    heavy = summary.sampled
    assert heavy
    a_checks = summary.a_checks
    return Score(
        cost=nominal.cost,
        rules=_rules(run),
        reliability=heavy.random.p_clean,
        interval=list(heavy.robustness.intervals["p_clean"]),
        target=summary.target,
        p_on_time=heavy.random.p_on_time,
        p_no_extra_slot=heavy.random.p_no_extra_slot,
        a_on_time=summary.a_margin.p_on_time if summary.a_margin else None,
        scenarios=heavy.robustness.scenarios,
        heavy_checks=nominal.heavy_checks,
        heavy_mean_fh=nominal.heavy_mean_fh,
        a_checks=a_checks.nominal.a_checks if a_checks else None,
        a_mean_fh=a_checks.nominal.a_mean_fh if a_checks else None,
    )


def _rules(run: Run) -> list[Rule]:
    def rule(name: str, title: str, amount: float, price: float = 1.0) -> Rule:
        amount = round(amount, 1)
        return Rule(rule=name, title=title, amount=amount, price=price, cost=amount * price)

    nominal, prices = run.summary.nominal, run.loaded.problem.prices
    a_late = sum(row.late_days for row in run.checks if not row.is_heavy)
    a_late += sum(each.late_days for each in run.summary.missing_a_checks)
    priced = [
        rule("late_days", "Late days, heavy checks", nominal.late_days - a_late, prices.late_day),
        rule("extra_slots", "Extra hangar slots", nominal.extra_slots, prices.extra_slot),
    ]
    if run.summary.a_checks:
        count = run.summary.a_checks.nominal.a_extra_slots
        priced.insert(1, rule("a_late_days", "Late days, A-checks", a_late, prices.late_day))
        priced.append(rule("a_extra_slots", "Extra A slots", count, prices.extra_slot))
    if run.summary.tolerance is not None:
        uses = len(run.summary.tolerance)
        priced.append(rule("tolerance", "Uses of tolerance", uses, prices.tolerance_use))
    # The rows are rounded, so the hours come from the total.
    unused = nominal.cost - sum(each["cost"] for each in priced)
    heavy = sum(row.unused_fh for row in run.heavy_checks) if run.lists_a_checks else unused
    hours = [rule("unused_fh", "Unused FH, heavy checks", heavy)]
    if run.lists_a_checks:
        hours.append(rule("a_unused_fh", "Unused FH, A-checks", unused - heavy))
    return hours + priced


def change_words(before: Score, after: Score) -> str:
    """A clause whose subject is the edit: "saves 40 FH, and lowers reliability from ..."."""
    pairs = list(zip(before["rules"], after["rules"], strict=True))
    steps = {new["rule"]: new["amount"] - old["amount"] for old, new in pairs}
    hours, clauses = steps["unused_fh"] + steps.get("a_unused_fh", 0), []
    if round(hours):
        clauses.append(f"{'wastes' if hours > 0 else 'saves'} {abs(hours):,.0f} FH")
    for name, (noun, rest) in _NOUNS.items():
        if step := steps.get(name):
            amount = counted(abs(step), noun) + rest
            clauses.append(f"{'adds' if step > 0 else 'spares'} {amount}")
    old, new = percent(before["reliability"]), percent(after["reliability"])
    verb = "lowers" if after["reliability"] < before["reliability"] else "raises"
    clauses.append(
        f"leaves reliability at {new}" if old == new else f"{verb} reliability from {old} to {new}"
    )
    old, new = (percent(each["a_on_time"] or 0) for each in (before, after))
    if old != new:
        clauses.append(f"takes the coming A-checks' chance to be on time from {old} to {new}")
    return listed(clauses, len(clauses))
