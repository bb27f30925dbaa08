"""The verdict's sentences on an earlier plan, and on what changed."""

from collections.abc import Iterator

from hangarplan.common.wording import counted, listed
from hangarplan.scoring.run import Run, Summary

NOT_CARRIED = "Not carried over to a new status"
_FAULTS_SHOWN = 3


def standing_words(faults: list[str]) -> str:
    if not faults:
        return "The old plan still holds"
    more = [f"and {len(faults) - _FAULTS_SHOWN} more"] * (len(faults) > _FAULTS_SHOWN)
    return f"The old plan no longer holds: {'; '.join(faults[:_FAULTS_SHOWN] + more)}"


def change_words(counts: Summary) -> list[str]:
    sentences = []
    for prefix, noun in ("", "heavy check"), ("a_", "A-check"):
        found = {kind: counts[prefix + kind] for kind in ("moved", "added", "dropped")}
        parts = [
            f"{counted(count, noun) if not n else f'{count:,}'} "
            f"{'is' if count == 1 else 'are'} {kind}"
            for n, (kind, count) in enumerate(each for each in found.items() if each[1])
        ]
        sentences += [f"{listed(parts)}."] if parts else []
    if not sentences:
        sentences.append("No check is moved.")
    if counts["done"]:
        sentences.append(f"Done or begun since the old plan: {counted(counts['done'], 'check')}.")
    return sentences


def revision(run: Run) -> Iterator[str]:
    if found := run.summary.get("replan"):
        yield f"{standing_words(found['faults'])}."
        yield from change_words(found)
        yield from (note for note in run.summary["notes"] if note.startswith(NOT_CARRIED))


def frozen(run: Run) -> Iterator[str]:
    days, nominal = run.summary.get("replan", {}).get("freeze_days"), run.summary["nominal"]
    missed = run.summary.get("reliability", {}).get("met") is False
    faults = (nominal.get(name) for name in ("late_days", "extra_slots", "a_extra_slots"))
    if days and (missed or any(faults)):
        yield f"The first {counted(days, 'day')} are frozen: a smaller --freeze-days may help."
