"""Each kind of job, as calls of the public API."""

import shutil
from pathlib import Path

import hangarplan
from hangarplan import Draft, InputError, Progress, Result
from hangarplan.common import defaults
from hangarplan.common.progress import Watcher
from hangarplan.inputs.case import unwrap
from hangarplan.planning.result import run_of
from hangarplan.reports.folder import RUN_FILE
from hangarplan.web.bodies import FrontierJob, OptimiseJob, PlanJob, SaveJob, TasksJob
from hangarplan.web.jobs.orders import News, Order
from hangarplan.web.store.folder import RunsFolder
from hangarplan.web.store.links import FrontierLink, Origin, TasksLink, write_link
from hangarplan.web.store.uploads import scratch

# For each aircraft. Enough to fill every check, and quick to invent.
_EXAMPLE_ROWS, _MOST_EXAMPLE_ROWS = 400, 100_000


class Work:
    def __init__(self, order: Order, watch: Watcher) -> None:
        self._order, self._watch, self._folder = order, watch, RunsFolder(order.root)
        self._out = self._folder.unused(order.name)

    def do(self) -> News:
        body, out, watch = self._order.body, self._out, self._watch
        watch(Progress("Reading the input"))
        if isinstance(body, PlanJob):
            return self._kept(self._plan(body))
        run = self._folder.run(body.run)
        if run.key != self._order.key:
            raise InputError(f"{body.run} was replaced while this job waited")
        result = hangarplan.open_run(run.path)
        draft = Draft(result).edited(*self._order.edits)
        if isinstance(body, SaveJob):
            return self._kept(draft.evaluate(out=out, progress=watch))
        if isinstance(body, OptimiseJob):
            options = body.model_dump(include={"afresh", "reliability", "time_limit"})
            return self._kept(draft.optimise(**options, out=out, progress=watch))
        if isinstance(body, FrontierJob):
            return self._frontier(body, draft, result)
        return self._tasks(body, draft)

    def after_interrupt(self) -> News:
        """A stop may come just after the run was saved."""
        if (self._out / RUN_FILE).is_file():
            return self._kept(hangarplan.open_run(self._out))
        return News(state="stopped")

    def _plan(self, body: PlanJob) -> Result:
        assert self._order.upload
        settings = body.settings.model_dump(exclude_none=True)
        case = hangarplan.load(self._order.upload.path(self._folder), **settings)
        search = body.model_dump(exclude={"kind", "input", "settings", "name"}, exclude_none=True)
        return hangarplan.plan(case, **search, out=self._out, progress=self._watch)

    def _kept(self, result: Result) -> News:
        assert result.folder
        body, name = self._order.body, self._folder.id_of(result.folder)
        if not isinstance(body, PlanJob):
            write_link(self._folder, self._folder.run(name).key, Origin(folder=body.run))
        interrupted = run_of(result).summary.interrupted
        return News(state="done", run=name, verdict=result.verdict, interrupted=interrupted)

    def _frontier(self, body: FrontierJob, draft: Draft, result: Result) -> News:
        # On the run's own scenarios, so that the points can be set beside it.
        scoring = run_of(result).scoring
        search = run_of(result).search
        sweep = hangarplan.tune(
            draft.case,
            reliabilities=body.reliabilities or defaults.SWEEP_RELIABILITIES,
            lookahead_days=search.lookahead_days if search else 0,
            seed=scoring.seed,
            scenarios=scoring.scenarios or defaults.SCENARIOS,
            generations=body.generations,
            time_limit=body.time_limit,
            out=self._out,
            progress=self._watch,
        )
        name = self._folder.id_of(sweep.folder)
        if not (points := [f"{name}/{each}" for each in sweep.table["folder"]]):
            shutil.rmtree(sweep.folder, ignore_errors=True)
            return News(state="stopped")
        link = FrontierLink(folder=name, points=points, basis=self._order.basis)
        write_link(self._folder, self._order.key, link)
        verdict = f"Planned {len(points)} of {len(points) + sweep.missing} reliabilities."
        return News(state="done", verdict=verdict, interrupted=bool(sweep.missing))

    def _tasks(self, body: TasksJob, draft: Draft) -> News:
        from hangarplan.tasks.inputs.example.writer import write_example_tasks

        case, upload = draft.case, self._order.upload
        with scratch(self._folder) as place:
            if upload:
                path = upload.path(self._folder)
            else:
                rows = min(_EXAMPLE_ROWS, _MOST_EXAMPLE_ROWS // len(case.tails))
                path = Path(place, "generated-tasks")
                write_example_tasks(unwrap(case), path, rows=rows, watch=self._watch)
            allocation = hangarplan.allocate(
                case,
                draft.schedule,
                path,
                time_limit=body.time_limit,
                out=self._out,
                progress=self._watch,
            )
        assert allocation.folder
        source = upload.name if upload else "Generated tasks"
        link = TasksLink(folder=self._folder.id_of(allocation.folder), source=source)
        write_link(self._folder, self._order.key, link)
        interrupted = allocation.summary["interrupted"]
        return News(state="done", verdict=allocation.verdict, interrupted=interrupted)
