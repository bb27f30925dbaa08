"""A planned night in two or three sentences."""

from hangarplan.common.wording import counted, listed
from hangarplan.line.given import PlannedNight
from hangarplan.line.reports.words import day, money

_MOST_NAMED = 3


def night_verdict(planned: PlannedNight) -> str:
    return " ".join(night_sentences(planned))


def night_sentences(planned: PlannedNight) -> list[str]:
    return [_flying(planned), _work(planned), *_caveat(planned)]


def _flying(planned: PlannedNight) -> str:
    night, when = planned.given.night, day(planned.given.tomorrow)
    tails = [night.aircraft[a].tail for a in sorted(planned.solved.decision.grounded)]
    cancelled = [night.lines[n].name for n in sorted(planned.outcome.cancelled)]
    lines = sum(line.day == 0 for line in night.lines)
    grounded = f"{_subject(tails, 'aircraft') if tails else 'no aircraft is'} grounded"
    if cancelled:
        noun = "line " if len(cancelled) == 1 else "lines " * (len(cancelled) <= _MOST_NAMED)
        flown = f"{noun}{_subject(cancelled, 'lines')} cancelled"
    else:
        flown = {
            0: "there is no line to fly",
            1: "the one line is flown",
            2: "both lines are flown",
        }.get(lines, f"all {lines:,} lines are flown")
    return f"On {when} {flown}, and {grounded}."


def _subject(names: list[str], plural: str) -> str:
    if len(names) > _MOST_NAMED:
        return f"{len(names):,} {plural} are"
    return f"{listed(names)} {'is' if len(names) == 1 else 'are'}"


def _work(planned: PlannedNight) -> str:
    decision, outcome = planned.solved.decision, planned.outcome
    worked = {planned.given.night.tasks[n].aircraft for n in decision.done}
    done = f"{counted(len(decision.done), 'task')} on {len(worked):,} aircraft"
    work = f"Tonight the base does {done if worked else 'no task'}"
    outsourced = (
        f"outsources {len(outcome.outsourced):,}" if outcome.outsourced else "outsources none"
    )
    if not outcome.cost:
        return f"{work} and {outsourced}."
    cost = f"the night costs {money(outcome.cost)}"
    if outcome.grounding_cost:
        share = f"of which {money(outcome.grounding_cost)} is " if outcome.outsourcing_cost else ""
        cost += f", {share}for {outcome.aog:,} AOG"
    return f"{work} and {outsourced}; {cost}."


def _caveat(planned: PlannedNight) -> list[str]:
    stops = {
        "time_limit": f"The time limit of {planned.time_limit:g} s ran out",
        "interrupted": "The search was interrupted",
    }
    if stop := stops.get(planned.solved.status):
        return [
            f"{stop}: this is the best feasible decision found in the time, and may be bettered."
        ]
    return []
