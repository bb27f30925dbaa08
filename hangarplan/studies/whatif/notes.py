"""What a reader of a study's table should know besides."""

from collections.abc import Iterator, Sequence

from hangarplan.common.wording import counted, listed
from hangarplan.scoring.notes import with_prefix
from hangarplan.studies.whatif.summary import StudyRow, VariantPlan
from hangarplan.studies.whatif.wording import quoted


def study_notes(plans: Sequence[VariantPlan], rows: list[StudyRow], *, priced: bool) -> list[str]:
    """Return the notes on the plans and their rows, in both of which the baseline is first."""
    notes = [*_a_check_notes(plans), *_baseline_notes(plans[0], rows[0], priced=priced)]
    if priced:
        notes += _fairness_notes(rows)
    notes += _sampling_notes(plans, rows)
    notes += _notes_of_the_runs(plans)
    notes += [
        f"{quoted(plan.name)} does not reach the reliability asked for. Its report says why."
        for plan in plans
        if plan.run.summary.misses_target
    ]
    return notes


def _a_check_notes(plans: Sequence[VariantPlan]) -> Iterator[str]:
    """Say so, if only some of the plans list their A-checks."""
    baseline, *variants = plans
    variants_list_them = [variant.run.lists_a_checks for variant in variants]
    if any(variants_list_them) and not baseline.run.lists_a_checks:
        yield (
            f"{quoted(baseline.name)} lists no A-checks. Heavy checks and reliability can be "
            "compared with it. A-checks can be compared only among the variants, and are left out "
            "of the money."
        )
    elif baseline.run.lists_a_checks and not all(variants_list_them):
        yield (
            f"{quoted(baseline.name)} lists A-checks and the variants do not, so only heavy checks "
            "are compared. Give --checks all to compare both."
        )


def _baseline_notes(baseline: VariantPlan, row: StudyRow, *, priced: bool) -> Iterator[str]:
    """Say what makes the baseline look better than it is."""
    name = quoted(baseline.name)
    if row.late_days:
        unpriced = ", which the money does not count against it" if priced else ""
        yield f"{name} has {counted(row.late_days, 'late day')} even as expected{unpriced}."
    summary = baseline.run.summary
    if broken := summary.broken_rules + summary.breaches:
        yield f"{name} breaks rules that the variants keep: {listed(broken, 3)}."


def _fairness_notes(rows: list[StudyRow]) -> Iterator[str]:
    """Say where a total misleads, because the variant earns more or less than the baseline."""
    baseline = rows[0]
    if larger := [row.name for row in rows if row.total_without_added is not None]:
        yield (
            f"In {quoted(*larger)}, the total counts the added aircraft's checks as a loss, and "
            "nothing that they earn. 'Without added aircraft' leaves those checks out: it is what "
            "the crowding costs. Variants with the same fleet compare fairly with each other."
        )
    same_size = [row for row in rows if row.aircraft == baseline.aircraft]
    if flying_otherwise := [row.name for row in same_size if not row.same_flying]:
        yield (
            f"In {quoted(*flying_otherwise)}, the fleet flies more or less than in "
            f"{quoted(baseline.name)}. The total counts the checks that this adds or spares, and "
            "not that flying's revenue."
        )


def _sampling_notes(plans: Sequence[VariantPlan], rows: list[StudyRow]) -> Iterator[str]:
    """Explain why a run's own report may show other chances than the table."""
    differing = []
    for plan, row in zip(plans, rows, strict=True):
        if plan.run.summary.sampled is None:
            continue
        own = plan.run.summary.sampled.random
        in_run = (own.p_clean, own.late_days, own.extra_slots)
        if in_run != (row.p_clean, row.mean_late_days, row.mean_extra_slots):
            differing.append(row.name)
    if differing:
        yield (
            "The common scenarios are drawn for the aircraft and checks of all variants together, "
            f"and a run's own for its fleet alone. So the runs of {quoted(*differing)} show "
            "chances and means that differ from these by the error of sampling."
        )


def _notes_of_the_runs(plans: Sequence[VariantPlan]) -> Iterator[str]:
    """Give each of the runs' notes once, after the names of its runs unless all of them have it."""
    baseline, *variants = plans
    names_by_note = {note: [baseline.name] for note in baseline.run.summary.notes}
    for variant in variants:
        for note in dict.fromkeys(variant.run.summary.notes):
            # A variant's own events are listed with it, and explained in its run.
            if note in names_by_note or note not in variant.run.loaded.resolved.event_notes:
                names_by_note.setdefault(note, []).append(variant.name)
    for note, names in names_by_note.items():
        yield note if len(names) == len(plans) else with_prefix(f"{quoted(*names)}: ", note)
