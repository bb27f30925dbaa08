"""Doing each kind of job, by calls of the public API."""

import shutil
from pathlib import Path

import hangarplan
from hangarplan import Case, Draft, InputError, Progress, Result
from hangarplan.common import defaults
from hangarplan.common.progress import Watcher
from hangarplan.inputs.case import loaded_case_of
from hangarplan.planning.result import run_of
from hangarplan.reports.run_folder import RUN_FILE
from hangarplan.scoring.run import Run
from hangarplan.web.jobs.messages import JobSpec, JobUpdate
from hangarplan.web.schemas.requests import FrontierJob, OptimiseJob, PlanJob, SaveJob, TasksJob
from hangarplan.web.store.folder import RunsFolder
from hangarplan.web.store.links import FrontierLink, OriginLink, TasksLink, write_link

# This many generated tasks for each aircraft fill every check, and are quick to generate.
_EXAMPLE_TASKS_PER_AIRCRAFT = 400
# A large fleet gets fewer for each aircraft, so that it has no more than this in all.
_MAX_EXAMPLE_TASKS = 100_000


class JobRunner:
    """Does one job, inside its worker process."""

    def __init__(self, spec: JobSpec, watch: Watcher) -> None:
        self._spec = spec
        self._watch = watch
        self._folder = RunsFolder(spec.runs_folder)
        self._out = self._folder.unused_path(spec.folder_name)

    def run(self) -> JobUpdate:
        """Do the job, and return the update that says how it ended."""
        body = self._spec.body
        self._watch(Progress("Reading the input"))
        if isinstance(body, PlanJob):
            return self._finish_with_run(self._plan(body))
        stored = self._folder.run(body.run)
        if stored.key != self._spec.run_key:
            raise InputError(f"{body.run} was replaced while this job waited")
        result = hangarplan.open_run(stored.path)
        draft = Draft(result).edited(*self._spec.edits)
        if isinstance(body, SaveJob):
            return self._finish_with_run(draft.evaluate(out=self._out, progress=self._watch))
        if isinstance(body, OptimiseJob):
            return self._finish_with_run(self._optimise(body, draft))
        if isinstance(body, FrontierJob):
            return self._plan_frontier(body, draft, run_of(result))
        return self._allocate_tasks(body, draft)

    def after_interrupt(self) -> JobUpdate:
        """Return how an interrupted job ended. The stop may have come after its run was saved."""
        if (self._out / RUN_FILE).is_file():
            return self._finish_with_run(hangarplan.open_run(self._out))
        return JobUpdate(state="stopped")

    def _plan(self, body: PlanJob) -> Result:
        assert self._spec.upload
        # What the request leaves out is not passed on, so that the API's defaults apply.
        settings = body.settings.model_dump(exclude_none=True)
        case = hangarplan.load(self._spec.upload.path(self._folder), **settings)
        search = body.model_dump(exclude={"kind", "input", "settings", "name"}, exclude_none=True)
        return hangarplan.plan(case, **search, out=self._out, progress=self._watch)

    def _optimise(self, body: OptimiseJob, draft: Draft) -> Result:
        return draft.optimise(
            afresh=body.afresh,
            reliability=body.reliability,
            time_limit=body.time_limit,
            out=self._out,
            progress=self._watch,
        )

    def _finish_with_run(self, result: Result) -> JobUpdate:
        """Link a new run to the one that it came from, and report it."""
        assert result.folder
        body = self._spec.body
        run_id = self._id_of_saved(result.folder)
        if not isinstance(body, PlanJob):
            write_link(self._folder, self._folder.run(run_id).key, OriginLink(folder=body.run))
        interrupted = run_of(result).summary.interrupted
        return JobUpdate(state="done", run=run_id, verdict=result.verdict, interrupted=interrupted)

    def _plan_frontier(self, body: FrontierJob, draft: Draft, run: Run) -> JobUpdate:
        # The points are scored on the run's own scenarios, so that they can be compared with it.
        sweep = hangarplan.tune(
            draft.case,
            reliabilities=body.reliabilities or defaults.SWEEP_RELIABILITIES,
            lookahead_days=run.search.lookahead_days if run.search else defaults.LOOKAHEAD_DAYS,
            seed=run.scoring.seed,
            scenarios=run.scoring.scenarios or defaults.SCENARIOS,
            generations=body.generations,
            time_limit=body.time_limit,
            out=self._out,
            progress=self._watch,
        )
        sweep_id = self._id_of_saved(sweep.folder)
        points = [f"{sweep_id}/{point}" for point in sweep.table["folder"]]
        if not points:
            shutil.rmtree(sweep.folder, ignore_errors=True)
            return JobUpdate(state="stopped")
        link = FrontierLink(folder=sweep_id, points=points, basis=self._spec.constraints)
        write_link(self._folder, self._spec.run_key, link)
        verdict = f"Planned {len(points)} of {len(points) + sweep.missing} reliabilities."
        return JobUpdate(state="done", verdict=verdict, interrupted=bool(sweep.missing))

    def _allocate_tasks(self, body: TasksJob, draft: Draft) -> JobUpdate:
        from hangarplan.tasks.api import summary_of

        case = draft.case
        upload = self._spec.upload
        with self._folder.scratch() as scratch:
            tasks = upload.path(self._folder) if upload else self._generate_tasks(case, scratch)
            allocation = hangarplan.allocate(
                case,
                draft.schedule,
                tasks,
                time_limit=body.time_limit,
                out=self._out,
                progress=self._watch,
            )
        assert allocation.folder
        source = upload.name if upload else "Generated tasks"
        link = TasksLink(folder=self._id_of_saved(allocation.folder), source=source)
        write_link(self._folder, self._spec.run_key, link)
        interrupted = summary_of(allocation).interrupted
        return JobUpdate(state="done", verdict=allocation.verdict, interrupted=interrupted)

    def _id_of_saved(self, folder: Path) -> str:
        """Return a result's id, or say where it was kept if the runs folder would not take it."""
        if not folder.is_relative_to(self._folder.root):
            raise InputError(f"The runs folder cannot be written. The result is kept in {folder}")
        return self._folder.id_of(folder)

    def _generate_tasks(self, case: Case, scratch: Path) -> Path:
        from hangarplan.tasks.inputs.example.writer import write_example_tasks

        loaded = loaded_case_of(case)
        rows = min(_EXAMPLE_TASKS_PER_AIRCRAFT, _MAX_EXAMPLE_TASKS // len(loaded.problem.fleet))
        path = scratch / "generated-tasks"
        write_example_tasks(loaded, path, rows=rows, watch=self._watch)
        return path
