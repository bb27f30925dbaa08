"""The routes that show and edit one run, with its edits in force."""

from fastapi import APIRouter, Response

from hangarplan import InputError
from hangarplan.planning.editing import views
from hangarplan.web.check_tasks import NO_TASKS, tasks_of
from hangarplan.web.json_responses import json_response
from hangarplan.web.routes.dependencies import CheckQuery, RunQuery, ServicesDep
from hangarplan.web.schemas.requests import EditBody, PreviewBody, RevisionBody
from hangarplan.web.schemas.responses import Edited, Preview, Revision, Sheet, Stepped
from hangarplan.web.schemas.tasks import Tasks
from hangarplan.web.store.journal import read_journal
from hangarplan.web.store.links import TasksLink, read_link

router = APIRouter(tags=["Board"])


@router.get("/board", response_model=Sheet)
def get_board(services: ServicesDep, run: RunQuery) -> Response:
    """Return all that the chart shows, and the revision to send with the next edit."""
    return json_response(services.editor(run).sheet())


@router.get("/revision", response_model=Revision)
def get_revision(services: ServicesDep, run: RunQuery) -> Response:
    """Return the revision alone. This is cheap, so one tab can poll for another's edits."""
    journal = read_journal(services.folder, services.folder.run(run))
    return json_response(Revision(revision=journal.revision))


@router.post("/warm", response_model=dict[str, str])
def warm(services: ServicesDep, run: RunQuery) -> Response:
    """Draw the sample of scenarios now, so that the first preview is quick. It returns {}."""
    services.editor(run).warm_up()
    return json_response({})


@router.post("/preview", response_model=Preview)
def preview_edit(services: ServicesDep, run: RunQuery, body: PreviewBody) -> Response:
    """Tell what an edit would do to cost and reliability. Nothing is saved.

    Without `snap`, a move that breaks a rule is a 422 that names the nearest day that does not.
    """
    return json_response(services.editor(run).preview(body.edit, body.snap))


@router.post("/edits", response_model=Edited)
def make_edit(services: ServicesDep, run: RunQuery, body: EditBody) -> Response:
    """Make an edit, and store it before responding. One that changes nothing adds no step."""
    return json_response(services.editor(run, body.revision).apply(body.edit, body.snap))


@router.post("/undo", response_model=Stepped)
def undo(services: ServicesDep, run: RunQuery, body: RevisionBody) -> Response:
    """Take back the last edit in force."""
    return json_response(services.editor(run, body.revision).undo())


@router.post("/redo", response_model=Stepped)
def redo(services: ServicesDep, run: RunQuery, body: RevisionBody) -> Response:
    """Make the last undone edit again. A new edit drops those that were undone."""
    return json_response(services.editor(run, body.revision).redo())


@router.get("/check", response_model=views.Detail)
def explain_check(services: ServicesDep, run: RunQuery, check: CheckQuery) -> Response:
    """Return a check's counters, its binding limit, and why it stands where it does."""
    return json_response(services.editor(run).draft.explain(check))


@router.get("/tasks", response_model=Tasks)
def get_tasks(services: ServicesDep, run: RunQuery, check: CheckQuery) -> Response:
    """Return a check's tasks, workload and shifts, once a tasks job has run."""
    editor = services.editor(run)
    board = editor.draft.board()
    found = next((each for each in board["checks"] if each["id"] == check), None)
    if found is None:
        raise InputError(f"the schedule has no check {check!r}")
    link = read_link(services.folder, editor.run.key, TasksLink)
    return json_response(tasks_of(services.folder, link, board, found) if link else NO_TASKS)


@router.get("/figures", response_model=views.Figures)
def get_figures(services: ServicesDep, run: RunQuery) -> Response:
    """Return the key figures and histograms."""
    return json_response(services.editor(run).draft.figures())
