"""Planning a study's variants one after another, and summing up those that were finished."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ga.batches import Pool, WorkerError
from hangarplan.common.errors import InputError
from hangarplan.common.folders import write_folder
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.workers import open_pool
from hangarplan.planning.planner import new_planner
from hangarplan.reports.run_folder import write_run
from hangarplan.scoring.run import Run
from hangarplan.studies.whatif.common_scenarios import common_outcomes
from hangarplan.studies.whatif.folder import STUDY_FILE, run_folder_name
from hangarplan.studies.whatif.notes import study_notes
from hangarplan.studies.whatif.rows import compares_a_checks, study_rows
from hangarplan.studies.whatif.summary import Findings, PlanSettings, StudySummary, VariantPlan
from hangarplan.studies.whatif.validation import ValidatedStudy
from hangarplan.studies.whatif.wording import quoted

# Variants are numbered in the order of the study file, after the baseline.
_BASELINE = 0


class StudyRunner:
    """Plans each variant, and saves its run as soon as it ends, if there is a `folder`."""

    def __init__(
        self,
        study: ValidatedStudy,
        folder: Path | None,
        watch: Watcher,
        interrupted: Callable[[], bool],
    ) -> None:
        self.folder = folder
        self._study = study
        self._watch = watch
        self._interrupted = interrupted
        self._plans: list[VariantPlan] = []
        self._failures: dict[str, str] = {}  # why a variant's search failed, by name

    def plan_all(self, workers: int, scheduler: str | None) -> None:
        """Plan until all are done or Ctrl-C is pressed. With none done, raise KeyboardInterrupt."""
        jobs = self._study.search.parallel_runs
        for number in range(len(self._study.variants)):
            if self._interrupted():
                break
            run = self._study.given_baseline if number == _BASELINE else None
            if run is None:
                # A pool serves one search.
                with open_pool(workers, scheduler, jobs, preload="ga.search") as pool:
                    run = self._plan(number, pool, workers)
            if run:
                self._keep(number, run)
        if not self._plans:
            raise KeyboardInterrupt

    def compare(self, threads: int) -> Findings:
        """Score the finished plans on the common scenarios, and sum them up."""
        study = self._study
        tables = study.file.tables
        runs = [plan.run for plan in self._plans]
        outcomes = common_outcomes(study.union, runs, study.scoring, self._watch, threads)
        rows = study_rows(self._plans, outcomes, tables.prices)
        not_done = self._not_done()
        notes = [f"{quoted(name)} is not in the table: {why}." for name, why in not_done.items()]
        notes += study.notes
        notes += study_notes(self._plans, rows, priced=tables.prices is not None)
        summary = StudySummary(
            table=rows,
            changes={variant.name: variant.changes for variant in study.variants[1:]},
            baseline_schedule=tables.baseline.schedule,
            a_checks_compared=compares_a_checks(self._plans),
            prices=tables.prices,
            plan=PlanSettings.model_validate(study.search, from_attributes=True),
            scenarios=study.scoring.scenarios,
            seed=study.scoring.seed,
            not_done=not_done,
            interrupted=len(not_done) > len(self._failures),
            notes=notes,
        )
        return Findings(study.variants[_BASELINE].loaded, self._plans, summary)

    def _plan(self, number: int, pool: Pool, threads: int) -> Run | None:
        """Return a variant's run, or None if its search failed or was interrupted."""
        study = self._study
        variant = study.variants[number]
        watch = self._watcher_for(number)
        try:
            planner = new_planner(variant.loaded, study.search, study.scoring, watch)
            run = planner.plan(pool, threads, self._interrupted)
        except (InputError, WorkerError) as error:
            # Some commitments prove impossible only in the search. The other variants can still
            # be compared, but not without the baseline.
            if number == _BASELINE:
                raise
            self._failures[variant.name] = "; ".join(str(error).splitlines())
            return None
        # A search cut short would make its variant look worse than it is.
        return None if run.summary.interrupted else run

    def _watcher_for(self, number: int) -> Watcher:
        """Return a watcher that puts the variant's name before each stage."""
        variants = self._study.variants
        heading = f"{variants[number].name} ({number + 1} of {len(variants)})"

        def watch(progress: Progress) -> None:
            self._watch(replace(progress, stage=f"{heading}: {progress.stage}"))

        return watch

    def _keep(self, number: int, run: Run) -> None:
        name = self._study.variants[number].name
        run_folder = run_folder_name(number, name)
        if self.folder:
            # The folder is begun only when there is a run to put in it.
            if not self._plans:
                study_file = self._study.file.source.content
                self.folder = write_folder(self.folder, {STUDY_FILE: study_file})
            watch = self._watcher_for(number)
            watch(Progress("Saving"))
            run_folder = write_run(run, self.folder / run_folder).name
        self._plans.append(VariantPlan(name, run_folder, run))

    def _not_done(self) -> dict[str, str]:
        """Return the variants that have no plan, each with the reason."""
        done = {plan.name for plan in self._plans}
        return {
            variant.name: self._failures.get(variant.name, "stopped by Ctrl-C")
            for variant in self._study.variants
            if variant.name not in done
        }
