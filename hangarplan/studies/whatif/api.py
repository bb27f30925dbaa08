"""`study`: named variants of an input, planned and set beside a baseline."""

from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hangarplan.common import defaults
from hangarplan.common.folders import AnyPath, add_to_folder, check_free
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.settings import Checks, ScoringSettings
from hangarplan.common.workers import worker_count
from hangarplan.inputs.case import Case, loaded_case_of
from hangarplan.planning.result import Result
from hangarplan.studies.whatif.folder import study_files
from hangarplan.studies.whatif.reader import read_study
from hangarplan.studies.whatif.runner import StudyRunner
from hangarplan.studies.whatif.summary import Findings
from hangarplan.studies.whatif.validation import validate_study
from hangarplan.studies.whatif.verdict import study_verdict

if TYPE_CHECKING:
    import pandas as pd


class Study:
    """How some variants of an input compare with a baseline."""

    def __init__(self, findings: Findings, folder: Path | None) -> None:
        self._findings = findings
        self._folder = folder

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return self._findings.summary.as_dict()

    @property
    def table(self) -> "pd.DataFrame":
        """The content of study.csv: a row for the baseline, and one for each variant."""
        import pandas as pd

        return pd.DataFrame([asdict(row) for row in self._findings.summary.table])

    @property
    def results(self) -> dict[str, Result]:
        """The baseline's run and each variant's, by name."""
        return {
            plan.name: Result(plan.run, self._folder / plan.folder if self._folder else None)
            for plan in self._findings.plans
        }

    @property
    def verdict(self) -> str:
        """The outcome in plain words."""
        return " ".join(study_verdict(self._findings))

    @property
    def folder(self) -> Path | None:
        """Where the study was saved, if anywhere."""
        return self._folder

    def __repr__(self) -> str:
        return f"<Study: {study_verdict(self._findings)[0]}>"


def findings_of(study: Study) -> Findings:
    """Return what is inside a user's `Study`."""
    return study._findings  # noqa: SLF001


def study(
    case: Case | AnyPath,
    path: AnyPath,
    *,
    checks: Checks | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    seed: int = defaults.SEED,
    scenarios: int = defaults.SCENARIOS,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Study:
    """Plan the variants of a study file, and compare them with its baseline.

    All variants are checked before any is planned. Ctrl-C keeps those that are done, and the
    summary's `not_done` names the rest.

    Args:
        case: From `load`, or a path to load with the default settings.
        path: The study file, in TOML.
        checks: "heavy" or "all", in place of the file's.
        time_limit: Seconds for the search of each plan, in place of the file's.
        workers: Processes; by default one a core. They do not change the result.
        scheduler: The address of a Dask scheduler, whose workers then do the runs.
        seed: Fixes every plan, and the scenarios.
        scenarios: How many fresh scenarios all the plans are scored on.
        out: A new folder for the report and the runs. By default nothing is written.
        progress: Called now and then with a `Progress`.
    """
    file = read_study(path)
    workers = worker_count(workers)
    watch = progress or unwatched
    search = file.search_settings(checks, time_limit)
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    if out is not None:
        check_free(out)
    watch(Progress("Checking the variants"))
    validated = validate_study(loaded_case_of(case), file, search, scoring)
    with deferred_interrupt() as interrupted:
        runner = StudyRunner(validated, None if out is None else Path(out), watch, interrupted)
        runner.plan_all(workers, scheduler)
        findings = runner.compare(threads=workers)
        if runner.folder:
            watch(Progress("Writing the report"))
            add_to_folder(runner.folder, study_files(findings))
    return Study(findings, runner.folder)
