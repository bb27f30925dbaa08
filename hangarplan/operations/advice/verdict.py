"""The advice in a few plain sentences."""

from hangarplan.common.wording import counted, listed
from hangarplan.operations.advice.summary import AdviceSummary


def advice_verdict(summary: AdviceSummary) -> list[str]:
    """Say who is overdue, what starts today, and what follows."""
    sentences = []
    if summary.overdue:
        tails = listed(row.tail for row in summary.overdue)
        sentences.append(f"Overdue, or soon to be: {tails}.")
    starts = listed(f"{row.tail}'s {row.check}-check" for row in summary.today)
    sentences.append(f"Today, {summary.date}, start {starts or 'no check'}.")
    if summary.later:
        checks = counted(len(summary.later), "check")
        sentences.append(f"On the forecast flying, start {checks} after that by {summary.until}.")
    elif summary.until != summary.date:
        sentences.append(f"On the forecast flying, none follows by {summary.until}.")
    if summary.next:
        sentences.append(f"The next start is on {summary.next[0].start}.")
    elif not (summary.today or summary.later):
        sentences.append("Nor does any start before the horizon ends.")
    return sentences
