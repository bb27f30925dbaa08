"""Daily policies side by side: the figures, and their words for the screen and the report."""

from dataclasses import dataclass
from typing import Any

from hangarplan.common.wording import Figure, counted, listed
from hangarplan.inputs.case import Loaded
from hangarplan.scoring.run import Run
from robustness.figures import CONFIDENCE

# Of everything in a simulation's folder.
FORMAT_VERSION = 1


@dataclass(frozen=True, eq=False)
class Comparison:
    loaded: Loaded
    plan: Run | None  # that `fixed` and `replan` kept to
    summary: dict[str, Any]
    rows: list[dict[str, Any]]  # by path and policy


# In the order of Tables 8 and 10 of Deng and Santos (2021).
FIGURES = {
    "heavy_mean_fh": Figure("FH at a heavy check", 0),
    "extra_slots": Figure("Extra hangar slots"),
    "heavy_checks": Figure("Heavy checks"),
    "a_mean_fh": Figure("FH at an A-check"),
    "a_extra_slots": Figure("Extra A slots"),
    "a_checks": Figure("A-checks"),
    "a_merged": Figure("Merged A-checks"),
    "total_extra_slots": Figure("All extra slots"),
    "late_days": Figure("Late days", 2),
    "tolerance_uses": Figure("Uses of tolerance"),
    "cost": Figure("Cost, FH", 0),
    "seconds_per_day": Figure("Milliseconds a day", 2, 1e3),
}


def mean_rows(comparison: Comparison) -> list[list[str]]:
    """For each figure, its title and then each policy's mean."""
    policies = comparison.summary["policies"].values()
    return [
        [figure.title, *(figure.with_margin(own[name], own["intervals"][name]) for own in policies)]
        for name, figure in FIGURES.items()
        if name != "tolerance_uses" or comparison.loaded.problem.allow_tolerance
    ]


def is_significant(test: dict[str, Any]) -> bool:
    return test["p_holm"] is not None and test["p_holm"] < 1 - CONFIDENCE


def comparison_verdict(comparison: Comparison) -> list[str]:
    """Sentences, of which the first can stand alone as a headline."""
    summary = comparison.summary
    policies, paths = summary["policies"], counted(summary["paths"], "sample path")
    best, *others = sorted(policies, key=lambda name: policies[name]["cost"])
    own = policies[best]
    costs = "has the lowest mean cost," if others else "has a mean cost of"
    sentences = [f"On {paths}, {best} {costs} {own['cost']:,.0f} FH."]
    if others:
        sentences.append(_lead(summary, best, others[0]))
    slots = [FIGURES[name].text(own[name]) for name in ("extra_slots", "a_extra_slots")]
    sentences.append(f"It buys {slots[0]} extra hangar slots and {slots[1]} A slots on average.")
    late = [
        f"{name} ({FIGURES['late_days'].text(each['late_days'])})"
        for name, each in policies.items()
        if each["late_days"]
    ]
    if late:
        return [*sentences, f"Mean days on the ground, overdue: {listed(late, len(late))}."]
    return [*sentences, "No aircraft was late on any path."]


def _lead(summary: dict[str, Any], best: str, runner_up: str) -> str:
    lead = summary["policies"][runner_up]["cost"] - summary["policies"][best]["cost"]
    if not lead:
        return f"That is level with {runner_up}."
    words = f"That is {lead:,.0f} FH less than {runner_up}"
    for test in summary["paired_tests"]:
        if test["figure"] == "cost" and {test["first"], test["second"]} == {best, runner_up}:
            if test["p"] is None:
                return f"{words}, on every path."
            if is_significant(test):
                return f"{words}, which is more than chance would explain."
            return f"{words}, which chance could explain."
    return f"{words}, but one path cannot tell that from chance."
