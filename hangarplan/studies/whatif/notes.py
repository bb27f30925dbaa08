"""What a reader of a study's table should know besides."""

from collections.abc import Iterator, Sequence

from hangarplan.common.wording import counted, listed
from hangarplan.studies.whatif.comparing import Done
from hangarplan.studies.whatif.study import StudyRow, named


def study_notes(done: Sequence[Done], rows: list[StudyRow], priced: bool) -> list[str]:
    return [
        *_on_the_baseline(done, rows[0], priced),
        *(_on_fairness(rows) if priced else ()),
        *_on_scenarios(done, rows),
        *_of_the_runs(done),
    ]


def _on_the_baseline(done: Sequence[Done], row: StudyRow, priced: bool) -> Iterator[str]:
    run, others = done[0].run, [each.run.lists_a_checks for each in done[1:]]
    if any(others) and not run.lists_a_checks:
        yield (
            f"{named(row.name)} lists no A-checks. Heavy checks and reliability can be "
            "compared with it. A-checks can be compared only among the variants, and are left out "
            "of the money."
        )
    elif run.lists_a_checks and not all(others):
        yield (
            f"{named(row.name)} lists A-checks and the variants do not, so only heavy checks are "
            "compared. Give --checks all to compare both."
        )
    if row.late_days:
        unpriced = ", which the money does not count against it" if priced else ""
        days = counted(row.late_days, "late day")
        yield f"{named(row.name)} has {days} even as expected{unpriced}."
    if broken := run.summary.broken_rules + run.summary.breaches:
        yield f"{named(row.name)} breaks rules that the variants keep: {listed(broken, 3)}."


def _on_fairness(rows: list[StudyRow]) -> Iterator[str]:
    if larger := [row.name for row in rows if row.total_without_added is not None]:
        yield (
            f"In {named(*larger)}, the total counts the added aircraft's checks as a loss, and "
            "nothing that they earn. 'Without added aircraft' leaves those checks out: it is what "
            "the crowding costs. Variants with the same fleet compare fairly with each other."
        )
    fleet = rows[0].aircraft
    if other := [row.name for row in rows if not row.same_flying and row.aircraft == fleet]:
        yield (
            f"In {named(*other)}, the fleet flies more or less than in {named(rows[0].name)}. "
            "The total counts the checks that this adds or spares, and not that flying's revenue."
        )


def _on_scenarios(done: Sequence[Done], rows: list[StudyRow]) -> Iterator[str]:
    differing = [
        row.name
        for each, row in zip(done, rows, strict=True)
        if (own := each.run.summary.sampled)
        and (own.random.p_clean, own.random.late_days, own.random.extra_slots)
        != (row.p_clean, row.mean_late_days, row.mean_extra_slots)
    ]
    if differing:
        yield (
            "The common scenarios are drawn for the aircraft and checks of all variants together, "
            f"and a run's own for its fleet alone. So the runs of {named(*differing)} show "
            "chances and means that differ from these by the error of sampling."
        )


def _of_the_runs(done: Sequence[Done]) -> Iterator[str]:
    """A note that all the runs share is said once, with no name."""
    having: dict[str, list[str]] = {}
    for name, _, run in done:
        for note in dict.fromkeys(run.summary.notes):
            # A variant's own events are listed with it, and explained in its run.
            if (
                note in having
                or name == done[0].name
                or note not in run.loaded.resolved.event_notes
            ):
                having.setdefault(note, []).append(name)
    for note, names in having.items():
        yield note if len(names) == len(done) else f"{named(*names)}: {note}"
    for name, _, run in done:
        if run.summary.misses_target:
            yield f"{named(name)} does not reach the reliability asked for. Its report says why."
