"""Turning a request into a job's specification. What can be refused at once is refused here."""

from datetime import datetime
from pathlib import PurePosixPath

from hangarplan.common.file_names import folder_name
from hangarplan.web.editor import Editor
from hangarplan.web.jobs.messages import JobSpec
from hangarplan.web.run_cache import RunCache
from hangarplan.web.schemas.requests import JobBody, OptimiseJob, PlanJob, SaveJob, TasksJob
from hangarplan.web.store.folder import RunsFolder
from hangarplan.web.store.links import FrontierLink, TasksLink, read_link
from hangarplan.web.store.uploads import find_upload

_TITLES = {
    "optimise": "Re-optimising {}",
    "save": "Saving {} as a new plan",
    "frontier": "Reliability frontier of {}",
    "tasks": "Allocating tasks to {}",
}


def prepare_job(body: JobBody, folder: RunsFolder, cache: RunCache) -> JobSpec:
    """Find the upload, the run and the edits that a request names, and name the job's folder."""
    if isinstance(body, PlanJob):
        return _prepare_plan(body, folder)
    editor = Editor(folder, cache, body.run, body.revision)
    if isinstance(body, OptimiseJob | SaveJob):
        name = _new_run_name(body.name, editor.draft.board()["name"])
    else:
        # A link that cannot be read is refused here, or the job would overwrite it at its end.
        read_link(folder, editor.run.key, TasksLink if body.kind == "tasks" else FrontierLink)
        name = f"{folder_name(editor.run.path.name) or 'plan'}-{body.kind}"
    upload = None
    if isinstance(body, TasksJob) and body.input is not None:
        upload = find_upload(folder, body.input)
    return JobSpec(
        runs_folder=folder.root,
        body=body,
        title=_TITLES[body.kind].format(body.run),
        folder_name=name,
        upload=upload,
        run_key=editor.run.key,
        edits=editor.journal.edits,
        constraints=editor.constraints(),
    )


def _prepare_plan(body: PlanJob, folder: RunsFolder) -> JobSpec:
    upload = find_upload(folder, body.input)
    return JobSpec(
        runs_folder=folder.root,
        body=body,
        title=f"Planning {upload.name}",
        folder_name=_new_run_name(body.name, upload.name),
        upload=upload,
    )


def _new_run_name(requested: str | None, input_name: str) -> str:
    """Return the requested name made safe, or else one made of the input's name and the time."""
    stem = folder_name(PurePosixPath(input_name).stem) or "plan"
    return folder_name(requested or "") or f"{stem}-{datetime.now():%Y-%m-%d-%H%M%S}"
