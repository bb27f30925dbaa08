"""A comparison of policies in a few sentences."""

from typing import Any

from hangarplan.common.wording import counted, listed
from hangarplan.line.reports.words import amount

BOUND = "pir"  # listed among the policies, though no airline could follow it


def trial_verdict(summary: dict[str, Any]) -> str:
    return " ".join(trial_sentences(summary))


def trial_sentences(summary: dict[str, Any]) -> list[str]:
    if not summary["paths"]:
        return ["No path was finished, so there is nothing to compare."]
    days = counted(summary["experiment"]["days"], "day")
    over, policies = f"Over {counted(summary['paths'], 'path')} of {days}", real_policies(summary)
    if policies:
        sentences = _best(over, policies)
    elif summary["bound"] is None:
        sentences = [f"{over}, no bound was proven."]
    else:
        sentences = [f"{over}, no policy can cost less than {summary['bound']:,.0f} on average."]
    if slow := [name for name, own in policies.items() if own["timed_out_days"]]:
        sentences.append(
            f"On some days {listed(slow, 7)} ran out of time, "
            "and took the best feasible decision found."
        )
    if summary["interrupted"]:
        asked = counted(summary["paths_asked"], "path")
        sentences.append(f"The run was interrupted after {summary['paths']:,} of {asked}.")
    return sentences


def real_policies(summary: dict[str, Any]) -> dict[str, dict[str, Any]]:
    return {name: own for name, own in summary["policies"].items() if name != BOUND}


def _best(over: str, policies: dict[str, dict[str, Any]]) -> list[str]:
    name, *others = sorted(policies, key=lambda name: policies[name]["cost"])
    best = policies[name]
    ties = [other for other in others if abs(policies[other]["cost"] - best["cost"]) < 0.005]
    if ties:
        costs = f"{listed([name, *ties], 7)} cost the least,"
    else:
        costs = f"{name} costs the least," if others else f"{name} costs"
    first = f"{over}, {costs} {best['cost']:,.0f} on average"
    if (gap := best["gap_percent"]) is not None:
        first += f": {amount(gap, 1)}% above the perfect-information bound"
    aog = f"has {best['aog']:.3g} AOG a path" if best["aog"] else "has no AOG"
    seconds = best["seconds_per_day"]
    speed = "under 0.01" if seconds < 0.01 else amount(seconds, 1 if seconds >= 1 else 2)
    second = f"{f'Of these, {name}' if ties else 'It'} {aog}, and decides a day in {speed} s"
    if name != "airline" and (rule := policies.get("airline")) and rule["cost"]:
        second += f", at {best['cost'] / rule['cost']:.1%} of the cost of the airline's rule"
    return [f"{first}.", f"{second}."]
