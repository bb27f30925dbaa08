"""The stored edits of a run, with those that were undone."""

from pathlib import Path

from pydantic import BaseModel

from hangarplan.planning.editing.edits import Edit
from hangarplan.web.errors import HttpError
from hangarplan.web.store.folder import RunsFolder, StoredRun
from hangarplan.web.store.state_files import StateFile, locked, read_state, write_state


class Step(BaseModel):
    """An edit, with its description for the planner."""

    edit: Edit
    words: str


class Journal(StateFile):
    """The content of edits.json: the undo and redo stacks of one run."""

    run: str  # the run's id, only for whoever opens the file
    # An undo counts as a revision too, so no number ever comes twice.
    revision: int = 0
    done: tuple[Step, ...] = ()
    undone: tuple[Step, ...] = ()  # with the next to redo last

    @property
    def edits(self) -> tuple[Edit, ...]:
        """Return the edits in force, oldest first."""
        return tuple(step.edit for step in self.done)

    def with_step(self, step: Step) -> "Journal":
        """Return the journal after a new edit, which drops those that were undone."""
        return self._next_revision((*self.done, step), ())

    def after_undo(self) -> "Journal":
        """Return the journal with its last edit undone. Raises a 422 if it has none."""
        if not self.done:
            raise HttpError(422, "There is nothing to undo.")
        return self._next_revision(self.done[:-1], (*self.undone, self.done[-1]))

    def after_redo(self) -> "Journal":
        """Return the journal with the last undone edit in force. Raises a 422 if it has none."""
        if not self.undone:
            raise HttpError(422, "There is nothing to redo.")
        return self._next_revision((*self.done, self.undone[-1]), self.undone[:-1])

    def _next_revision(self, done: tuple[Step, ...], undone: tuple[Step, ...]) -> "Journal":
        return Journal(run=self.run, revision=self.revision + 1, done=done, undone=undone)


def read_journal(folder: RunsFolder, run: StoredRun, revision: int | None = None) -> Journal:
    """Return a run's journal. If a `revision` is given and is not the latest, raise a 409."""
    stored = read_state(_journal_path(folder, run), Journal, f"the edits of {run.id}")
    journal = stored or Journal(run=run.id)
    if revision not in (None, journal.revision):
        raise HttpError(
            409,
            f"The plan was changed elsewhere, and is at revision {journal.revision}, "
            f"not {revision}. Nothing was done: load it again.",
        )
    return journal


def write_journal(folder: RunsFolder, run: StoredRun, journal: Journal) -> None:
    """Store the next revision. Raises a 409 if another request has stored one meanwhile."""
    with locked(folder.state_path("lock")):
        read_journal(folder, run, journal.revision - 1)
        write_state(_journal_path(folder, run), journal)


def _journal_path(folder: RunsFolder, run: StoredRun) -> Path:
    return folder.state_path("runs", run.key, "edits.json")
