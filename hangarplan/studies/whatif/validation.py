"""All that can be checked of a study before the first search."""

from dataclasses import dataclass

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import LoadedCase
from hangarplan.planning.evaluation import score_given
from hangarplan.scoring.run import BrokenRulesError, Run
from hangarplan.solvers.heavy.conflicts import conflicts
from hangarplan.studies.whatif.common_scenarios import union_of
from hangarplan.studies.whatif.reader import StudyFile
from hangarplan.studies.whatif.variants import Variant, a_slots_by_day, build_variant
from hangarplan.studies.whatif.wording import quoted


@dataclass(frozen=True, eq=False)
class ValidatedStudy:
    """A study whose variants have been built, and are ready to plan."""

    file: StudyFile
    search: SearchSettings
    scoring: ScoringSettings
    variants: list[Variant]  # the baseline first
    given_baseline: Run | None  # It is None unless the study file names a schedule.
    union: LoadedCase  # the input with the aircraft of all variants, for the common scenarios
    notes: list[str]


def validate_study(
    base: LoadedCase, file: StudyFile, search: SearchSettings, scoring: ScoringSettings
) -> ValidatedStudy:
    """Build every variant, and score a given baseline. Raises InputError with all the faults."""
    # What is wrong with the input itself is said once, and not for every variant.
    _require_plannable(base, search)
    faults = Faults()
    variants = [Variant(file.tables.baseline.name, base, changes=[])]
    for name in file.tables.variants:
        with faults.gathered():
            variants.append(_plannable_variant(base, file, name, search))
    given_baseline = None
    with faults.gathered():
        given_baseline = _score_given_baseline(base, file, scoring)
    if search.checks == "all" and (given_baseline is None or given_baseline.lists_a_checks):
        with faults.gathered():
            _require_a_check_prices(file)
    faults.raise_any()
    return ValidatedStudy(
        file=file,
        search=search,
        scoring=scoring,
        variants=variants,
        given_baseline=given_baseline,
        union=_union(base, file, variants),
        notes=_unused_a_slot_notes(variants, search),
    )


def _require_plannable(loaded: LoadedCase, search: SearchSettings) -> None:
    if search.checks == "all":
        # This raises InputError if the input lacks what A-checks need.
        loaded.a_check_notes()
    if not search.evolves:
        loaded.refuse_commitments(f"the method {search.method}")
    elif found := conflicts(loaded.problem, loaded.uncertainty):
        raise InputError(*found)


def _plannable_variant(
    base: LoadedCase, file: StudyFile, name: str, search: SearchSettings
) -> Variant:
    variant = build_variant(base, file, name)
    try:
        _require_plannable(variant.loaded, search)
    except InputError as error:
        raise file.error(["variants", name], *error.faults) from None
    return variant


def _score_given_baseline(
    base: LoadedCase, file: StudyFile, scoring: ScoringSettings
) -> Run | None:
    schedule = file.tables.baseline.schedule
    if schedule is None:
        return None
    keys = ["baseline", "schedule"]
    try:
        return score_given(base, file.path.parent / schedule, scoring)
    except BrokenRulesError as error:
        causes = (f"{schedule} cannot be scored: {rule}" for rule in error.faults)
        raise file.error(keys, *causes) from None
    except InputError as error:
        raise file.error(keys, *error.faults) from None


def _require_a_check_prices(file: StudyFile) -> None:
    prices = file.tables.prices
    if prices is None:
        return
    faults = Faults()
    for key, price in {"a_check": prices.a_check, "extra_a_slot": prices.extra_a_slot}.items():
        if price is None:
            faults.add(file.error(["prices", key], "is missing, and A-checks are compared"))
    faults.raise_any()


def _union(base: LoadedCase, file: StudyFile, variants: list[Variant]) -> LoadedCase:
    try:
        return union_of(base, [variant.loaded for variant in variants])
    except InputError as error:
        causes = (f"with the aircraft of all variants together, {each}" for each in error.faults)
        raise file.error(["variants"], *causes) from None


def _unused_a_slot_notes(variants: list[Variant], search: SearchSettings) -> list[str]:
    usual = a_slots_by_day(variants[0].loaded)
    changed = [variant.name for variant in variants if a_slots_by_day(variant.loaded) != usual]
    if changed and search.checks == "heavy":
        return [f"The A slots of {quoted(*changed)} make no difference without --checks all."]
    return []
