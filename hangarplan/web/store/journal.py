"""A run's edits, with those that were undone."""

from pathlib import Path

from pydantic import BaseModel

from hangarplan.planning.editing.edits import Edit
from hangarplan.web.answers import Refusal
from hangarplan.web.store import records
from hangarplan.web.store.folder import RunsFolder, StoredRun


class Step(BaseModel):
    edit: Edit
    words: str


class Journal(records.Record):
    run: str  # for whoever opens the file
    revision: int = 0  # counts undoing too, and so never comes twice
    done: tuple[Step, ...] = ()
    undone: tuple[Step, ...] = ()  # the next to redo is last

    @property
    def edits(self) -> tuple[Edit, ...]:
        return tuple(step.edit for step in self.done)

    def with_step(self, step: Step) -> "Journal":
        return self._next((*self.done, step), ())

    def after_undo(self) -> "Journal":
        if not self.done:
            raise Refusal(422, "There is nothing to undo.")
        return self._next(self.done[:-1], (*self.undone, self.done[-1]))

    def after_redo(self) -> "Journal":
        if not self.undone:
            raise Refusal(422, "There is nothing to redo.")
        return self._next((*self.done, self.undone[-1]), self.undone[:-1])

    def _next(self, done: tuple[Step, ...], undone: tuple[Step, ...]) -> "Journal":
        return Journal(run=self.run, revision=self.revision + 1, done=done, undone=undone)


def read_journal(folder: RunsFolder, run: StoredRun, revision: int | None = None) -> Journal:
    """With a revision, refuses a caller that has not seen the latest."""
    found = records.read(_file(folder, run), Journal, f"the edits of {run.id}")
    journal = found or Journal(run=run.id)
    if revision not in (None, journal.revision):
        raise Refusal(
            409,
            f"The plan was changed elsewhere, and is at revision {journal.revision}, "
            f"not {revision}. Nothing was done: load it again.",
        )
    return journal


def write_journal(folder: RunsFolder, run: StoredRun, journal: Journal) -> None:
    """Only over the revision that it follows from."""
    with records.locked(folder.state("lock")):
        read_journal(folder, run, journal.revision - 1)
        records.write(_file(folder, run), journal)


def _file(folder: RunsFolder, run: StoredRun) -> Path:
    return folder.state("runs", run.key, "edits.json")
