"""A comparison of policies in a few sentences."""

from collections.abc import Iterable, Mapping

from hangarplan.common.wording import counted, listed
from hangarplan.line.experiments.summary import PolicyMeans, SimulationSummary
from hangarplan.line.policies.policy import AIRLINE, POLICY_KINDS
from hangarplan.line.reports.formatting import amount

# Two mean costs that differ by less than this are a tie.
_TIE_TOLERANCE = 0.005


def simulation_verdict(summary: SimulationSummary) -> str:
    """Return the sentences of `simulation_sentences` as one paragraph."""
    return " ".join(simulation_sentences(summary))


def simulation_sentences(summary: SimulationSummary) -> list[str]:
    """Return which policy costs the least and how it fares, and whether anything was cut short."""
    if not summary.paths:
        return ["No path was finished, so there is nothing to compare."]
    opening = f"Over {counted(summary.paths, 'path')} of {counted(summary.experiment.days, 'day')}"
    policies = summary.real_policies
    if policies:
        sentences = _sentences_on_best(opening, policies)
    elif summary.bound is None:
        sentences = [f"{opening}, no bound was proven."]
    else:
        sentences = [f"{opening}, no policy can cost less than {summary.bound:,.0f} on average."]
    timed_out = [name for name, means in policies.items() if means.timed_out_days]
    if timed_out:
        sentences.append(
            f"On some days {_all_named(timed_out)} ran out of time, "
            "and took the best feasible decision found."
        )
    if summary.interrupted:
        asked = counted(summary.paths_asked, "path")
        sentences.append(f"The run was interrupted after {summary.paths:,} of {asked}.")
    return sentences


def _sentences_on_best(opening: str, policies: Mapping[str, PolicyMeans]) -> list[str]:
    name, *others = sorted(policies, key=lambda name: policies[name].cost)
    best = policies[name]
    ties = [other for other in others if abs(policies[other].cost - best.cost) < _TIE_TOLERANCE]
    if ties:
        who_costs = f"{_all_named([name, *ties])} cost the least,"
    elif others:
        who_costs = f"{name} costs the least,"
    else:
        who_costs = f"{name} costs"
    on_cost = f"{opening}, {who_costs} {best.cost:,.0f} on average"
    if best.gap_percent is not None:
        on_cost += f": {amount(best.gap_percent, 1)}% above the perfect-information bound"

    subject = f"Of these, {name}" if ties else "It"
    aog = f"{best.aog:.3g} AOG a path" if best.aog else "no AOG"
    on_conduct = f"{subject} has {aog}, and decides a day in {_seconds(best.seconds_per_day)} s"
    airline = policies.get(AIRLINE)
    if name != AIRLINE and airline is not None and airline.cost:
        on_conduct += f", at {best.cost / airline.cost:.1%} of the cost of the airline's rule"
    return [f"{on_cost}.", f"{on_conduct}."]


def _all_named(policies: Iterable[str]) -> str:
    return listed(policies, len(POLICY_KINDS))


def _seconds(seconds: float) -> str:
    if seconds < 0.01:
        return "under 0.01"
    return amount(seconds, 1 if seconds >= 1 else 2)
