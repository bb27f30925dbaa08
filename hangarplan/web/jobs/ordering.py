"""From a request to an order. What can be refused at once is refused here."""

from datetime import datetime
from pathlib import PurePosixPath

from hangarplan.common.file_names import folder_name
from hangarplan.web.bodies import JobBody, OptimiseJob, PlanJob, SaveJob, TasksJob
from hangarplan.web.desks import Desks
from hangarplan.web.editing import Editor
from hangarplan.web.jobs.orders import Order
from hangarplan.web.store.folder import RunsFolder
from hangarplan.web.store.links import FrontierLink, TasksLink, read_link
from hangarplan.web.store.uploads import find_upload

_TITLES = {
    "optimise": "Re-optimising {}",
    "save": "Saving {} as a new plan",
    "frontier": "Reliability frontier of {}",
    "tasks": "Allocating tasks to {}",
}


def order_for(body: JobBody, folder: RunsFolder, desks: Desks) -> Order:
    if isinstance(body, PlanJob):
        upload = find_upload(folder, body.input)
        name, title = _name(body.name, upload.name), f"Planning {upload.name}"
        return Order(root=folder.root, body=body, title=title, name=name, upload=upload)
    editor = Editor(folder, desks, body.run, body.revision)
    if isinstance(body, OptimiseJob | SaveJob):
        name = _name(body.name, editor.draft.board()["name"])
    else:
        # A link that cannot be read is refused now, and not replaced when the job ends.
        read_link(folder, editor.run.key, TasksLink if body.kind == "tasks" else FrontierLink)
        name = f"{folder_name(editor.run.path.name) or 'plan'}-{body.kind}"
    tasks = body.input if isinstance(body, TasksJob) else None
    return Order(
        root=folder.root,
        body=body,
        title=_TITLES[body.kind].format(body.run),
        name=name,
        upload=None if tasks is None else find_upload(folder, tasks),
        key=editor.run.key,
        edits=editor.journal.edits,
        basis=editor.basis(),
    )


def _name(asked: str | None, input_name: str) -> str:
    stem = folder_name(PurePosixPath(input_name).stem) or "plan"
    return folder_name(asked or "") or f"{stem}-{datetime.now():%Y-%m-%d-%H%M%S}"
