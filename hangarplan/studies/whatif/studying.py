"""`study`: named variants of an input, planned and set beside a baseline."""

from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ga.batches import Pool, WorkerError
from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath, add_to_folder, check_free, write_folder
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.settings import Checks, ScoringSettings
from hangarplan.common.workers import open_pool, worker_count
from hangarplan.inputs.case import Case, unwrap
from hangarplan.planning.planner import new_planner
from hangarplan.planning.result import Result
from hangarplan.reports.folder import write_run
from hangarplan.scoring.run import Run
from hangarplan.studies.whatif.common import common_outcomes
from hangarplan.studies.whatif.comparing import Done, compares_a_checks, study_rows
from hangarplan.studies.whatif.notes import study_notes
from hangarplan.studies.whatif.preparing import Prepared, prepare
from hangarplan.studies.whatif.reader import read_study
from hangarplan.studies.whatif.study import FORMAT_VERSION, Findings, named, study_verdict
from hangarplan.studies.whatif.study_folder import STUDY_FILE, run_folder, study_files

if TYPE_CHECKING:
    import pandas as pd


class Study:
    """How some variants of an input compare with a baseline."""

    def __init__(self, findings: Findings, done: list[Done], folder: Path | None) -> None:
        self._findings, self._done, self._folder = findings, done, folder

    @property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return self._findings.summary

    @property
    def table(self) -> "pd.DataFrame":
        """The content of study.csv: a row for the baseline, and one for each variant."""
        import pandas as pd

        return pd.DataFrame(self.summary["table"])

    @property
    def results(self) -> dict[str, Result]:
        """The baseline's run and each variant's, by name."""
        folder = self._folder
        return {name: Result(run, folder and folder / own) for name, own, run in self._done}

    @property
    def verdict(self) -> str:
        """The outcome in plain words."""
        return " ".join(study_verdict(self._findings))

    @property
    def folder(self) -> Path | None:
        return self._folder

    def __repr__(self) -> str:
        return f"<Study: {study_verdict(self._findings)[0]}>"


def study(
    case: Case | AnyPath,
    path: AnyPath,
    *,
    checks: Checks | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    seed: int = 0,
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
        seed: Of every plan, and of the scenarios.
        scenarios: How many fresh scenarios all the plans are scored on.
        out: A new folder for the report and the runs. By default nothing is written.
        progress: Called now and then with a `Progress`.
    """
    file, workers, watch = read_study(path), worker_count(workers), progress or unwatched
    search = file.search(checks=checks, time_limit=time_limit)
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    if out is not None:
        check_free(out)
    watch(Progress("Checking the variants"))
    prepared = prepare(unwrap(case), file, search, scoring)
    with deferred_interrupt() as interrupted:
        work = _Work(prepared, None if out is None else Path(out), watch, interrupted)
        work.plan_all(workers, scheduler)
        findings = work.findings(workers)
        if work.folder:
            watch(Progress("Writing the report"))
            add_to_folder(work.folder, study_files(findings))
    return Study(findings, work.done, work.folder)


class _Work:
    """The runs so far. Each is saved as it ends."""

    def __init__(
        self, prepared: Prepared, out: Path | None, watch: Watcher, interrupted: Callable[[], bool]
    ) -> None:
        self._prepared, self._watch, self._interrupted = prepared, watch, interrupted
        self.folder = out
        self.done: list[Done] = []
        self._refused: dict[str, str] = {}

    def plan_all(self, workers: int, scheduler: str | None) -> None:
        prepared = self._prepared
        jobs = prepared.search.parallel_runs
        for number, variant in enumerate(prepared.variants):
            if self._interrupted():
                break
            if (run := None if number else prepared.scored) is None:
                # A pool serves one search.
                with open_pool(workers, scheduler, jobs, preload="ga.search") as pool:
                    run = self._planned(number, pool, workers)
            if run:
                self._keep(number, variant.name, run)
        if not self.done:
            raise KeyboardInterrupt

    def _planned(self, number: int, pool: Pool, threads: int) -> Run | None:
        prepared, watch = self._prepared, self._watching(number)
        name, loaded, _ = prepared.variants[number]
        try:
            planner = new_planner(loaded, prepared.search, prepared.scoring, watch)
            run = planner.plan(pool, threads, self._interrupted)
        # Some commitments prove impossible only in the search.
        except (InputError, WorkerError) as error:
            if number == 0:
                raise
            self._refused[name] = "; ".join(str(error).splitlines())
            return None
        # A search cut short would make its variant look worse than it is.
        return None if run.summary.interrupted else run

    def _watching(self, number: int) -> Watcher:
        variants = self._prepared.variants
        place = f"{variants[number].name} ({number + 1} of {len(variants)})"
        return lambda now: self._watch(replace(now, stage=f"{place}: {now.stage}"))

    def _keep(self, number: int, name: str, run: Run) -> None:
        own = run_folder(number, name)
        if self.folder and not self.done:
            self.folder = write_folder(
                self.folder, {STUDY_FILE: self._prepared.file.source.content}
            )
        if self.folder:
            self._watching(number)(Progress("Saving"))
            own = write_run(run, self.folder / own).name
        self.done.append(Done(name, own, run))

    def findings(self, threads: int) -> Findings:
        prepared, done = self._prepared, self.done
        scoring, tables = prepared.scoring, prepared.file.tables
        runs = [each.run for each in done]
        outcomes = common_outcomes(prepared.union, runs, scoring, self._watch, threads)
        rows = study_rows(done, outcomes, tables.prices)
        names = {each.name for each in done}
        not_done = {
            each.name: self._refused.get(each.name, "stopped by Ctrl-C")
            for each in prepared.variants
            if each.name not in names
        }
        notes = [f"{named(name)} is not in the table: {why}." for name, why in not_done.items()]
        notes += prepared.notes + study_notes(done, rows, tables.prices is not None)
        summary = {
            "format_version": FORMAT_VERSION,
            "table": [asdict(row) for row in rows],
            "changes": {each.name: each.changes for each in prepared.variants[1:]},
            "baseline_schedule": tables.baseline.schedule,
            "a_checks_compared": compares_a_checks(done),
            "prices": tables.prices.model_dump() if tables.prices else None,
            "plan": prepared.search.model_dump(include=set(type(tables.plan).model_fields)),
            "scenarios": scoring.scenarios,
            "seed": scoring.seed,
            "not_done": not_done,
            "interrupted": len(not_done) > len(self._refused),
            "notes": notes,
        }
        return Findings(prepared.variants[0].loaded, summary, rows)
