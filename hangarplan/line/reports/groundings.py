"""Grounded aircraft and cancelled lines, with the cost of each AOG on just one row."""

from collections import defaultdict

from hangarplan.line.reports.planned_night import PlannedNight
from hangarplan.line.reports.reasons import why_cancelled, why_grounded
from hangarplan.line.reports.rows import GroundingRow


def grounding_rows(planned: PlannedNight) -> list[GroundingRow]:
    """Return a row for each grounded aircraft, and then one for each cancelled line."""
    return _grounded_rows(planned) + _cancelled_rows(planned)


def _grounded_rows(planned: PlannedNight) -> list[GroundingRow]:
    night = planned.night
    return [
        GroundingRow(
            status="grounded",
            tail=night.aircraft[a].tail,
            line="",
            type=night.aircraft[a].type,
            departure=None,
            route="",
            cost=night.prices.grounding,
            reason=why_grounded(planned, a),
        )
        for a in sorted(planned.decision.grounded)
    ]


def _cancelled_rows(planned: PlannedNight) -> list[GroundingRow]:
    """Pair lines with groundings at the base of the same type. A paired line costs nothing more."""
    night = planned.night
    unpaired_by_type: dict[str, list[int]] = defaultdict(list)
    for a in sorted(planned.decision.grounded):
        if night.aircraft[a].back == 0:
            unpaired_by_type[night.aircraft[a].type].append(a)
    lines = [night.lines[i] for i in sorted(planned.outcome.cancelled)]
    # A line that is kept for a grounded aircraft has the first claim on it.
    lines.sort(key=lambda line: line.aircraft not in unpaired_by_type[line.type])
    rows = []
    for line in lines:
        cost = night.prices.grounding
        reason = why_cancelled(planned, line)
        unpaired = unpaired_by_type[line.type]
        if unpaired:
            a = line.aircraft if line.aircraft in unpaired else unpaired[0]
            unpaired.remove(a)
            cost = 0.0
            reason += f" Its cost is counted with the grounding of {night.aircraft[a].tail}."
        rows.append(
            GroundingRow(
                status="cancelled",
                tail="",
                line=line.name,
                type=line.type,
                departure=planned.datetime_of(line.departure),
                route=line.route,
                cost=cost,
                reason=reason,
            )
        )
    return rows
