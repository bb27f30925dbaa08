"""All that can be checked of a study before the first search."""

from dataclasses import dataclass

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import Loaded
from hangarplan.planning.evaluation import score_given
from hangarplan.scoring.run import BrokenRulesError, Run
from hangarplan.solvers.heavy.conflicts import conflicts
from hangarplan.studies.whatif.common import union_of
from hangarplan.studies.whatif.reader import StudyFile
from hangarplan.studies.whatif.study import named
from hangarplan.studies.whatif.variants import Variant, a_slots_of, build_variant


@dataclass(frozen=True, eq=False)
class Prepared:
    file: StudyFile
    search: SearchSettings
    scoring: ScoringSettings
    variants: list[Variant]  # the baseline first
    scored: Run | None  # the baseline, if it is a given schedule
    union: Loaded
    notes: list[str]


def prepare(
    base: Loaded, file: StudyFile, search: SearchSettings, scoring: ScoringSettings
) -> Prepared:
    # What is wrong with the input itself is said once, and not for every variant.
    _check_plannable(base, search)
    tables, faults, scored = file.tables, Faults(), None
    variants = [Variant(tables.baseline.name, base, [])]
    for name in tables.variants:
        with faults.gathered():
            variants.append(build_variant(base, file, name))
            try:
                _check_plannable(variants[-1].loaded, search)
            except InputError as error:
                raise file.error(["variants", name], *error.faults) from None
    with faults.gathered():
        scored = _scored_baseline(base, file, scoring)
    if tables.prices and search.checks == "all" and (scored is None or scored.lists_a_checks):
        for key in ("a_check", "extra_a_slot"):
            if getattr(tables.prices, key) is None:
                faults.add(file.error(["prices", key], "is missing, and A-checks are compared"))
    faults.raise_any()
    try:
        union = union_of(base, [each.loaded for each in variants])
    except InputError as error:
        causes = (f"with the aircraft of all variants together, {each}" for each in error.faults)
        raise file.error(["variants"], *causes) from None
    return Prepared(file, search, scoring, variants, scored, union, _notes(variants, search))


def _check_plannable(loaded: Loaded, search: SearchSettings) -> None:
    if search.checks == "all":
        loaded.a_check_notes()
    if not search.evolves:
        loaded.refuse_commitments(f"the method {search.method}")
    elif found := conflicts(loaded.problem, loaded.uncertainty):
        raise InputError(*found)


def _scored_baseline(base: Loaded, file: StudyFile, scoring: ScoringSettings) -> Run | None:
    if (schedule := file.tables.baseline.schedule) is None:
        return None
    keys, path = ["baseline", "schedule"], file.path.parent / schedule
    try:
        return score_given(base, path, scoring)
    except BrokenRulesError as error:
        causes = (f"{schedule} cannot be scored: {rule}" for rule in error.faults)
        raise file.error(keys, *causes) from None
    except InputError as error:
        raise file.error(keys, *error.faults) from None


def _notes(variants: list[Variant], search: SearchSettings) -> list[str]:
    usual = a_slots_of(variants[0].loaded)
    changed = [each.name for each in variants if a_slots_of(each.loaded) != usual]
    if changed and search.checks == "heavy":
        return [f"The A slots of {named(*changed)} make no difference without --checks all."]
    return []
