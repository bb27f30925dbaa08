"""A planned night in two or three sentences."""

from hangarplan.common.wording import counted, listed
from hangarplan.line.problem.decision import Outcome
from hangarplan.line.reports.formatting import money, short_date
from hangarplan.line.reports.planned_night import PlannedNight

# More aircraft or lines than this are counted, and not named.
_MAX_NAMED = 3


def night_verdict(planned: PlannedNight) -> str:
    """Return the sentences of `night_sentences` as one paragraph."""
    return " ".join(night_sentences(planned))


def night_sentences(planned: PlannedNight) -> list[str]:
    """Return a sentence on tomorrow's flying, one on tonight's work, and any warning."""
    lines = _clause_on_lines(planned)
    groundings = _clause_on_groundings(planned.grounded_tails())
    flying = f"On {short_date(planned.tomorrow)} {lines}, and {groundings}."
    return [flying, _sentence_on_work(planned), *_warnings(planned)]


def _clause_on_lines(planned: PlannedNight) -> str:
    cancelled = planned.cancelled_line_names()
    if len(cancelled) > _MAX_NAMED:
        return f"{len(cancelled):,} lines are cancelled"
    if len(cancelled) > 1:
        return f"lines {listed(cancelled)} are cancelled"
    if cancelled:
        return f"line {cancelled[0]} is cancelled"
    count = planned.count_tomorrows_lines()
    few = {0: "there is no line to fly", 1: "the one line is flown", 2: "both lines are flown"}
    return few.get(count, f"all {count:,} lines are flown")


def _clause_on_groundings(tails: list[str]) -> str:
    if len(tails) > _MAX_NAMED:
        return f"{len(tails):,} aircraft are grounded"
    if len(tails) > 1:
        return f"{listed(tails)} are grounded"
    if tails:
        return f"{tails[0]} is grounded"
    return "no aircraft is grounded"


def _sentence_on_work(planned: PlannedNight) -> str:
    done = planned.decision.done
    outcome = planned.outcome
    worked_on = {planned.night.tasks[k].aircraft for k in done}
    tasks = f"{counted(len(done), 'task')} on {len(worked_on):,} aircraft" if done else "no task"
    outsourced = f"{len(outcome.outsourced):,}" if outcome.outsourced else "none"
    work = f"Tonight the base does {tasks} and outsources {outsourced}"
    return f"{work}; {_clause_on_cost(outcome)}." if outcome.cost else f"{work}."


def _clause_on_cost(outcome: Outcome) -> str:
    total = f"the night costs {money(outcome.cost)}"
    if not outcome.grounding_cost:
        return total
    if not outcome.outsourcing_cost:
        return f"{total}, for {outcome.aog:,} AOG"
    return f"{total}, of which {money(outcome.grounding_cost)} is for {outcome.aog:,} AOG"


def _warnings(planned: PlannedNight) -> list[str]:
    if planned.solution.status == "time_limit":
        cause = f"The time limit of {planned.time_limit:g} s ran out"
    elif planned.solution.status == "interrupted":
        cause = "The search was interrupted"
    else:
        return []
    return [f"{cause}: this is the best feasible decision found in the time, and may be bettered."]
