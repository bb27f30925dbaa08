"""Grounded aircraft and cancelled lines, with the cost of each AOG on just one row."""

from collections import defaultdict

from hangarplan.common.wording import listed
from hangarplan.line.given import PlannedNight
from hangarplan.line.reports.reasons import why_cancelled
from hangarplan.line.reports.rows import GroundingRow
from hangarplan.line.reports.words import moment


def grounding_rows(planned: PlannedNight) -> list[GroundingRow]:
    night, rows = planned.given.night, []
    price = night.prices.grounding
    unmatched: dict[str, list[int]] = defaultdict(list)  # by type: grounded at the base
    for a in sorted(planned.solved.decision.grounded):
        aircraft = night.aircraft[a]
        if aircraft.back == 0:
            unmatched[aircraft.type].append(a)
        reason = _why_grounded(planned, a)
        rows.append(
            GroundingRow("grounded", aircraft.tail, "", aircraft.type, None, "", price, reason)
        )
    lines = [night.lines[n] for n in sorted(planned.outcome.cancelled)]
    # A line that is kept for a grounded aircraft has the first claim on it.
    for line in sorted(lines, key=lambda line: line.aircraft not in unmatched[line.type]):
        cost, reason = price, why_cancelled(planned, line)
        if waiting := unmatched[line.type]:
            a = waiting.pop(waiting.index(line.aircraft) if line.aircraft in waiting else 0)
            cost = 0.0
            reason += f" Its cost is counted with the grounding of {night.aircraft[a].tail}."
        departure = moment(planned.given.tomorrow, line.departure)
        rows.append(
            GroundingRow("cancelled", "", line.name, line.type, departure, line.route, cost, reason)
        )
    return rows


def _why_grounded(planned: PlannedNight, a: int) -> str:
    night, outcome = planned.given.night, planned.outcome
    expired, cleared = (
        [night.tasks[n].name for n in sorted(tasks) if night.tasks[n].aircraft == a]
        for tasks in (outcome.expired, outcome.cleared)
    )
    where = " away from the base" if night.aircraft[a].back > 0 else ""
    if not expired:
        reason = "Grounded by the policy's choice: no critical task expires."
    elif len(expired) == 1:
        reason = f"Critical task {expired[0]} expires{where}."
    else:
        reason = f"Critical tasks {listed(expired)} expire{where}."
    if cleared:
        reason += f" The grounding also clears {listed(cleared)}."
    return reason
