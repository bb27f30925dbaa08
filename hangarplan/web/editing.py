"""A run as one request sees it, and the steps that change its journal."""

from hangarplan import Draft, InputError
from hangarplan.planning.editing.edits import Edit, Move, Pin
from hangarplan.web import shapes
from hangarplan.web.desks import Desks
from hangarplan.web.history import in_words
from hangarplan.web.store.folder import RunsFolder
from hangarplan.web.store.journal import Journal, Step, read_journal, write_journal
from hangarplan.web.store.links import Origin, TasksLink, read_link


class Editor:
    def __init__(
        self, folder: RunsFolder, desks: Desks, name: str, revision: int | None = None
    ) -> None:
        self._folder, self.run = folder, folder.run(name)
        self.journal = read_journal(folder, self.run, revision)
        self._desk = desks.of(self.run)
        try:
            self.draft = self._desk.draft(self.journal.edits)
        except InputError as error:
            place = folder.state("runs", self.run.key)
            raise InputError(f"The edits in {place} no longer fit {name}: {error}") from None

    def sheet(self) -> shapes.Sheet:
        return self._sheet(self.journal, self.draft)

    def preview(self, asked: Edit, snap: bool) -> shapes.Preview:
        edit, snapped = self._legal(asked, snap)
        effect = self._desk.trial((*self.journal.edits, edit)).effect(self.draft)
        return shapes.Preview(edit=edit, snapped=snapped, effect=effect)

    def edit(self, asked: Edit, snap: bool) -> shapes.Edited:
        tried = self.preview(asked, snap)
        edit = tried["edit"]
        if isinstance(edit, Move | Pin) and not tried["effect"]["checks"]:
            return shapes.Edited(**tried, sheet=self.sheet())
        step = Step(edit=edit, words=in_words(edit, self.draft.board()))
        return shapes.Edited(**tried, sheet=self.step_to(self.journal.with_step(step))["sheet"])

    def step_to(self, journal: Journal) -> shapes.Stepped:
        """Saved last, so that nothing is stored that cannot be shown."""
        draft = self._desk.draft(journal.edits)
        stepped = shapes.Stepped(sheet=self._sheet(journal, draft), effect=draft.effect(self.draft))
        write_journal(self._folder, self.run, journal)
        return stepped

    def basis(self) -> list[str]:
        """All that the edits change for a plan made afresh."""
        board = self.draft.board()
        pins = [f"{each['id']}={each['start']}" for each in board["checks"] if each["pinned"]]
        return sorted(pins + [each["event"] for each in board["slot_changes"]])

    def _legal(self, edit: Edit, snap: bool) -> tuple[Edit, str | None]:
        if not isinstance(edit, Move):
            return edit, None
        day, cause = self.draft.nearest(edit.check, edit.start)
        if cause and not snap:
            raise InputError(cause, f"The nearest day that keeps the rules is {day}.")
        return edit.model_copy(update={"start": day}), cause

    def _sheet(self, journal: Journal, draft: Draft) -> shapes.Sheet:
        origin = read_link(self._folder, self.run.key, Origin)
        return shapes.Sheet(
            run=self.run.id,
            revision=journal.revision,
            history=[step.words for step in journal.done],
            can_undo=bool(journal.done),
            can_redo=bool(journal.undone),
            changed=bool(journal.done),
            origin=origin.folder if origin else None,
            changes=self._desk.changes,
            has_tasks=read_link(self._folder, self.run.key, TasksLink) is not None,
            board=draft.board(),
        )
