"""What a comparison of policies comes to, in a few sentences."""

from hangarplan.common.wording import counted, listed
from hangarplan.operations.comparison.summary import ComparisonSummary
from hangarplan.operations.comparison.tables import FIGURES


def comparison_verdict(summary: ComparisonSummary) -> list[str]:
    """Return sentences, of which the first can stand alone as a headline."""
    best, *others = sorted(summary.policies, key=lambda name: summary.policies[name].cost)
    means = summary.policies[best]
    paths = counted(summary.paths, "sample path")
    has_cost = "has the lowest mean cost," if others else "has a mean cost of"
    sentences = [f"On {paths}, {best} {has_cost} {means.cost:,.0f} FH."]
    if others:
        sentences.append(_lead_sentence(summary, best, runner_up=others[0]))
    hangar_slots = FIGURES["extra_slots"].text(means.extra_slots)
    a_slots = FIGURES["a_extra_slots"].text(means.a_extra_slots)
    sentences.append(f"It buys {hangar_slots} extra hangar slots and {a_slots} A slots on average.")
    sentences.append(_late_day_sentence(summary))
    return sentences


def _lead_sentence(summary: ComparisonSummary, best: str, runner_up: str) -> str:
    """Say how far the cheapest policy leads, and whether chance could explain that."""
    lead = summary.policies[runner_up].cost - summary.policies[best].cost
    if not lead:
        return f"That is level with {runner_up}."
    opening = f"That is {lead:,.0f} FH less than {runner_up}"
    for test in summary.paired_tests:
        if test.figure == "cost" and {test.first, test.second} == {best, runner_up}:
            if test.p is None:
                return f"{opening}, on every path."
            if test.is_significant:
                return f"{opening}, which is more than chance would explain."
            return f"{opening}, which chance could explain."
    return f"{opening}, but one path cannot tell that from chance."


def _late_day_sentence(summary: ComparisonSummary) -> str:
    late = [
        f"{policy} ({FIGURES['late_days'].text(means.late_days)})"
        for policy, means in summary.policies.items()
        if means.late_days
    ]
    if not late:
        return "No aircraft was late on any path."
    return f"Mean days on the ground, overdue: {listed(late, len(late))}."
