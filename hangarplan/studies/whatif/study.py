"""A study's table, after Table 5 of Deng, Santos and Verhagen (2021), and what it comes to."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from hangarplan.common.wording import Figure, counted, held, listed
from hangarplan.inputs.case import Loaded

# Of everything in a study's folder, but for its runs.
FORMAT_VERSION = 1
NO_FIGURE = "–"


@dataclass(frozen=True, kw_only=True)
class StudyRow:
    """A row of study.csv. A change is from the baseline, and a margin is half its 95% interval."""

    name: str
    folder: str
    aircraft: int
    # With other aircraft or other flying, fewer checks are not simply better.
    same_flying: bool
    # In the nominal scenario.
    heavy_mean_fh: float | None
    heavy_mean_fc: float | None
    heavy_checks: int
    extra_slots: int
    a_mean_fh: float | None = None
    a_mean_fc: float | None = None
    a_checks: int | None = None
    a_extra_slots: int | None = None
    late_days: int
    tolerance_uses: int
    # Of the heavy checks, in the common scenarios.
    p_clean: float | None = None
    p_clean_change: float | None = None
    p_clean_margin: float | None = None
    p_on_time: float | None = None
    p_on_time_change: float | None = None
    p_on_time_margin: float | None = None
    mean_late_days: float | None = None
    mean_late_days_change: float | None = None
    mean_late_days_margin: float | None = None
    mean_extra_slots: float | None = None
    mean_extra_slots_change: float | None = None
    mean_extra_slots_margin: float | None = None
    # Money for each aircraft, from the nominal counts.
    heavy_gain: float | None = None
    heavy_saving: float | None = None
    heavy_cost: float | None = None
    a_gain: float | None = None
    a_saving: float | None = None
    a_cost: float | None = None
    total: float | None = None
    total_without_added: float | None = None


@dataclass(frozen=True, eq=False)
class Findings:
    loaded: Loaded
    summary: dict[str, Any]
    rows: list[StudyRow]  # the baseline first

    @property
    def currency(self) -> str | None:
        return self.summary["prices"]["currency"] if self.summary["prices"] else None


class Section(NamedTuple):
    title: str
    lines: list[list[str]]  # each a title, and then a cell for each row of the study


def named(*names: str) -> str:
    """A name can be any words, so in a sentence it is marked off."""
    return listed([f'"{name}"' for name in names])


def money(amount: float) -> str:
    return f"{round(amount):,}"


def sections(findings: Findings) -> list[Section]:
    rows, summary, unit = findings.rows, findings.summary, findings.currency

    def line(title: str, key: str, text: Callable[[float], str] = "{:,.0f}".format) -> list[str]:
        values = [getattr(row, key) for row in rows]
        if all(value is None for value in values):
            return []
        return [title, *(NO_FIGURE if value is None else text(value) for value in values)]

    def checks(kind: str, slots: str) -> list[list[str]]:
        return [
            line("Mean FH", f"{kind}_mean_fh", "{:,.1f}".format),
            line("Mean FC", f"{kind}_mean_fc", "{:,.1f}".format),
            line("Checks", f"{kind}_checks"),
            line("Extra slots", slots),
            *(
                line(f"{part.title()}, {unit}", f"{kind}_{part}", money)
                for part in ("gain", "saving", "cost")
            ),
        ]

    def paired(
        title: str, key: str, figure: Figure, text: Callable[[float], str]
    ) -> list[list[str]]:
        changes = [_change(row, key, figure) for row in rows]
        against = "  change, points" if key.startswith("p_") else "  change"
        return [line(title, key, text), [against, *changes] if any(changes) else []]

    mean, points, chance = Figure("", 2), Figure("", 1, 100), partial(_holds, findings)
    fleet = [line("Aircraft", "aircraft"), line("Late days", "late_days")]
    if findings.loaded.problem.allow_tolerance:
        fleet.append(line("Uses of tolerance", "tolerance_uses"))
    risks = [
        *paired("Holds", "p_clean", points, chance),
        *paired("No late day", "p_on_time", points, chance),
        *paired("Mean late days", "mean_late_days", mean, mean.text),
        *paired("Mean extra slots", "mean_extra_slots", mean, mean.text),
    ]
    totals = [["Total", NO_FIGURE, *map(total_words, rows[1:])]] if unit and rows[1:] else []
    totals.append(line("Without added aircraft", "total_without_added", money))
    scope = "" if summary["a_checks_compared"] else ", heavy checks"
    found = {
        "Fleet": fleet,
        "C- and D-checks": checks("heavy", "extra_slots"),
        "A-checks": checks("a", "a_extra_slots"),
        f"Benefit per aircraft{scope}, {unit}": totals,
        f"Heavy plan in {counted(summary['scenarios'], 'scenario')}": risks,
    }
    return [Section(title, [*filter(None, lines)]) for title, lines in found.items() if any(lines)]


def total_words(row: StudyRow) -> str:
    if row.total is None:
        return "late"
    return money(row.total) + (", late" if row.late_days else "")


def _change(row: StudyRow, key: str, figure: Figure) -> str:
    change, margin = getattr(row, f"{key}_change"), getattr(row, f"{key}_margin")
    if change is None:
        return ""
    return figure.text(change, "+") + (f" ± {figure.text(margin)}" if margin else "")


def _holds(findings: Findings, share: float) -> str:
    return held(share, findings.loaded.assumed_spread)


def study_verdict(findings: Findings) -> list[str]:
    """Sentences, of which the first can stand alone as a headline."""
    baseline, *variants = findings.rows
    if not variants:
        return ["Only the baseline is done, so there is nothing to compare."]
    rivals = [row for row in variants if row.same_flying and not row.late_days]
    if findings.currency and rivals:
        sentences = _best(findings, rivals)
    else:
        sentences = [f"{counted(len(variants), 'variant')} beside {named(baseline.name)}."]
    if late := [row for row in variants if row.late_days]:
        days = listed([f"{named(row.name)} ({counted(row.late_days, 'late day')})" for row in late])
        sentences.append(f"Not ranked, as aircraft stand overdue even as expected: {days}.")
    if not findings.currency:
        sentences.append("The study file has no [prices], so money is left out.")
    elif other := [row.name for row in variants if not (row.same_flying or row.late_days)]:
        sentences.append(f"Not ranked, as the fleet or its flying differs: {named(*other)}.")
    return sentences


def _best(findings: Findings, rivals: list[StudyRow]) -> list[str]:
    baseline = findings.rows[0]
    best = max(rivals, key=lambda row: -math.inf if row.total is None else row.total)
    if not best.total or best.total < 0:
        among = "" if len(rivals) == len(findings.rows) - 1 else " that can be ranked"
        return [f"No variant{among} is worth more than {named(baseline.name)}."]
    worth = f"{money(best.total)} {findings.currency}"
    lead = f"{worth} per aircraft above {named(baseline.name)}"
    sentences = [f"{named(best.name)} comes out best, {lead}."]
    if best.p_clean is not None and baseline.p_clean is not None:
        own, other = (_holds(findings, share) for share in (best.p_clean, baseline.p_clean))
        sentences.append(f"Scenarios in which its heavy plan holds: {own}, against {other}.")
    return [*sentences, "What it would cost to bring about is not counted."]
