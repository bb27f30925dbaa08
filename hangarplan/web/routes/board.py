"""A run with its edits in force."""

from fastapi import APIRouter, Response

from hangarplan import InputError
from hangarplan.planning.editing import views
from hangarplan.web import shapes
from hangarplan.web.answers import answer
from hangarplan.web.bodies import EditBody, PreviewBody, RevisionBody
from hangarplan.web.check_tasks import NO_TASKS, tasks_of
from hangarplan.web.routes.context import CheckName, RunName, Shared
from hangarplan.web.store.journal import read_journal
from hangarplan.web.store.links import TasksLink, read_link

router = APIRouter(tags=["Board"])


@router.get("/board", response_model=shapes.Sheet)
def get_board(screen: Shared, run: RunName) -> Response:
    """All that the chart shows, and the revision to send with the next edit."""
    return answer(screen.editor(run).sheet())


@router.get("/revision", response_model=shapes.Revision)
def get_revision(screen: Shared, run: RunName) -> Response:
    """Cheap, so that one tab can watch for another's edits."""
    return answer({"revision": read_journal(screen.folder, screen.folder.run(run)).revision})


@router.post("/warm", response_model=dict[str, str])
def warm(screen: Shared, run: RunName) -> Response:
    """Draw the sample of scenarios now, so that the first preview is quick. Answers {}."""
    draft = screen.editor(run).draft
    draft.effect(draft)
    return answer({})


@router.post("/preview", response_model=shapes.Preview)
def preview_edit(screen: Shared, run: RunName, body: PreviewBody) -> Response:
    """What an edit would do to cost and reliability. Nothing is saved.

    Without `snap`, a move that breaks a rule is a 422 that names the nearest day that does not.
    """
    return answer(screen.editor(run).preview(body.edit, body.snap))


@router.post("/edits", response_model=shapes.Edited)
def make_edit(screen: Shared, run: RunName, body: EditBody) -> Response:
    """Make an edit. It is on the disk before the answer. One that changes nothing adds no step."""
    return answer(screen.editor(run, body.revision).edit(body.edit, body.snap))


@router.post("/undo", response_model=shapes.Stepped)
def undo(screen: Shared, run: RunName, body: RevisionBody) -> Response:
    """Take back the last edit in force."""
    editor = screen.editor(run, body.revision)
    return answer(editor.step_to(editor.journal.after_undo()))


@router.post("/redo", response_model=shapes.Stepped)
def redo(screen: Shared, run: RunName, body: RevisionBody) -> Response:
    """Make the last undone edit again. A new edit drops those that were undone."""
    editor = screen.editor(run, body.revision)
    return answer(editor.step_to(editor.journal.after_redo()))


@router.get("/check", response_model=views.Detail)
def explain_check(screen: Shared, run: RunName, check: CheckName) -> Response:
    """A check's counters, its binding limit, and why it stands where it does."""
    return answer(screen.editor(run).draft.explain(check))


@router.get("/tasks", response_model=shapes.Tasks)
def get_tasks(screen: Shared, run: RunName, check: CheckName) -> Response:
    """A check's tasks, workload and shifts, once a tasks job has run."""
    editor = screen.editor(run)
    board = editor.draft.board()
    found = next((each for each in board["checks"] if each["id"] == check), None)
    if found is None:
        raise InputError(f"the schedule has no check {check!r}")
    link = read_link(screen.folder, editor.run.key, TasksLink)
    return answer(tasks_of(screen.folder, link, board, found) if link else NO_TASKS)


@router.get("/figures", response_model=views.Figures)
def get_figures(screen: Shared, run: RunName) -> Response:
    """The key figures and histograms."""
    return answer(screen.editor(run).draft.figures())
