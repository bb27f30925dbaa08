"""What a study comes to, in a few sentences."""

import math

from hangarplan.common.wording import counted, listed, share_that_holds
from hangarplan.studies.whatif.summary import Findings, StudyRow
from hangarplan.studies.whatif.wording import money_text, quoted


def study_verdict(findings: Findings) -> list[str]:
    """Return sentences, of which the first can stand alone as a headline."""
    summary = findings.summary
    variants = summary.variants
    if not variants:
        return ["Only the baseline is done, so there is nothing to compare."]
    late = [row for row in variants if row.late_days]
    on_time = [row for row in variants if not row.late_days]
    ranked = [row for row in on_time if row.same_flying]
    flying_otherwise = [row.name for row in on_time if not row.same_flying]

    if summary.prices and ranked:
        sentences = _best_variant(findings, ranked)
    else:
        sentences = [f"{counted(len(variants), 'variant')} beside {quoted(summary.baseline.name)}."]
    if late:
        days = listed(f"{quoted(row.name)} ({counted(row.late_days, 'late day')})" for row in late)
        sentences.append(f"Not ranked, as aircraft stand overdue even as expected: {days}.")
    if not summary.prices:
        sentences.append("The study file has no [prices], so money is left out.")
    elif flying_otherwise:
        names = quoted(*flying_otherwise)
        sentences.append(f"Not ranked, as the fleet or its flying differs: {names}.")
    return sentences


def _best_variant(findings: Findings, ranked: list[StudyRow]) -> list[str]:
    """Say which of these variants is worth the most, if any is worth more than the baseline."""
    summary = findings.summary
    baseline = summary.baseline
    best = max(ranked, key=lambda row: -math.inf if row.total is None else row.total)
    if best.total is None or best.total <= 0:
        among = "" if len(ranked) == len(summary.variants) else " that can be ranked"
        return [f"No variant{among} is worth more than {quoted(baseline.name)}."]
    lead = f"{money_text(best.total)} {summary.currency} per aircraft above {quoted(baseline.name)}"
    sentences = [f"{quoted(best.name)} comes out best, {lead}."]
    if best.p_clean is not None and baseline.p_clean is not None:
        own = share_that_holds(best.p_clean, findings.loaded.assumed_spread)
        other = share_that_holds(baseline.p_clean, findings.loaded.assumed_spread)
        sentences.append(f"Scenarios in which its heavy plan holds: {own}, against {other}.")
    sentences.append("What it would cost to bring about is not counted.")
    return sentences
