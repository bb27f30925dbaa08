"""The verdict's sentences on an earlier plan, and on what changed."""

from collections.abc import Iterator

from hangarplan.common.wording import counted, listed
from hangarplan.scoring.run import Run
from hangarplan.scoring.summary import ChangeCounts

# The verdict names this many of the old plan's faults, and the summary has them all.
_FAULTS_SHOWN = 3


def standing_words(faults: list[str]) -> str:
    """Say whether the old plan still holds, given its faults. There is no full stop."""
    if not faults:
        return "The old plan still holds"
    shown = faults[:_FAULTS_SHOWN]
    if len(faults) > _FAULTS_SHOWN:
        shown.append(f"and {len(faults) - _FAULTS_SHOWN} more")
    return f"The old plan no longer holds: {'; '.join(shown)}"


def change_words(counts: ChangeCounts) -> list[str]:
    """Return sentences on how many checks are moved, added and dropped."""
    heavy = {"moved": counts.moved, "added": counts.added, "dropped": counts.dropped}
    a_checks = {"moved": counts.a_moved, "added": counts.a_added, "dropped": counts.a_dropped}
    sentences = [*_changed(heavy, "heavy check"), *_changed(a_checks, "A-check")]
    if not sentences:
        sentences.append("No check is moved.")
    if counts.done:
        sentences.append(f"Done or begun since the old plan: {counted(counts.done, 'check')}.")
    return sentences


def _changed(counts: dict[str, int], noun: str) -> Iterator[str]:
    clauses: list[str] = []
    for kind, count in counts.items():
        if count:
            # Only the first clause names what is counted.
            subject = f"{count:,}" if clauses else counted(count, noun)
            clauses.append(f"{subject} {'is' if count == 1 else 'are'} {kind}")
    if clauses:
        yield f"{listed(clauses)}."


def revision(run: Run) -> Iterator[str]:
    """Yield the sentences with which the verdict of a replanned run begins."""
    if replan := run.summary.replan:
        yield f"{standing_words(replan.faults)}."
        yield from change_words(replan)
    if run.revision and run.revision.not_carried:
        yield run.revision.not_carried


def frozen(run: Run) -> Iterator[str]:
    """Point at the frozen days, if they may be why a replanned run has faults."""
    summary = run.summary
    faults = summary.nominal.late_days or summary.nominal.extra_slots or summary.a_extra_slots
    if summary.replan and summary.replan.freeze_days and (summary.misses_target or faults):
        days = counted(summary.replan.freeze_days, "day")
        yield f"The first {days} are frozen: a smaller --freeze-days may help."
