"""Editing a run within one request: previews, edits, undo and redo."""

from hangarplan import Draft, InputError
from hangarplan.common.wording import counted
from hangarplan.planning.editing.edits import Edit, Move, Pin, Slots, Withdraw
from hangarplan.planning.editing.views import Board
from hangarplan.web.run_cache import RunCache
from hangarplan.web.schemas.responses import Edited, Preview, Sheet, Stepped, change_rows
from hangarplan.web.store.folder import RunsFolder
from hangarplan.web.store.journal import Journal, Step, read_journal, write_journal
from hangarplan.web.store.links import OriginLink, TasksLink, read_link

_SLOT_VERBS = {"add_slots": "Added", "remove_slots": "Removed", "reserve_slots": "Reserved"}
_SLOT_NOUNS = {"hangars": "hangar slot", "a_slots": "A slot"}


class Editor:
    """A stored run with the edits in force, as one request finds them.

    If it is given a `revision` that is not the latest, it raises a 409.
    """

    def __init__(
        self, folder: RunsFolder, cache: RunCache, run_id: str, revision: int | None = None
    ) -> None:
        self._folder = folder
        self.run = folder.run(run_id)
        self.journal = read_journal(folder, self.run, revision)
        self._opened = cache.open(self.run)
        try:
            self.draft = self._opened.draft(self.journal.edits)
        except InputError as error:
            place = folder.state_path("runs", self.run.key)
            raise InputError(f"The edits in {place} no longer fit {run_id}: {error}") from None

    def sheet(self) -> Sheet:
        """Return the board, with the state of its edits."""
        return self._sheet(self.journal, self.draft)

    def warm_up(self) -> None:
        """Draw the run's sample of scenarios, which its first preview would otherwise wait for."""
        self.draft.effect(self.draft)

    def preview(self, requested: Edit, snap: bool) -> Preview:
        """Return what an edit would do. With `snap`, a move goes to the nearest legal day."""
        edit, snap_cause = self._on_legal_day(requested, snap)
        edited = self._opened.preview((*self.journal.edits, edit))
        return Preview(edit=edit, snapped=snap_cause, effect=edited.effect(self.draft))

    def apply(self, requested: Edit, snap: bool) -> Edited:
        """Save an edit, unless it is a move or a pin that changes nothing."""
        preview = self.preview(requested, snap)
        edit = preview["edit"]
        if isinstance(edit, Move | Pin) and not preview["effect"]["checks"]:
            return Edited(**preview, sheet=self.sheet())
        step = Step(edit=edit, words=_describe(edit, self.draft.board()))
        saved = self._save(self.journal.with_step(step))
        return Edited(**preview, sheet=saved["sheet"])

    def undo(self) -> Stepped:
        """Take back the last edit in force."""
        return self._save(self.journal.after_undo())

    def redo(self) -> Stepped:
        """Make the edit that was undone last again."""
        return self._save(self.journal.after_redo())

    def constraints(self) -> list[str]:
        """Return the pins and the changes of capacity: all that matters to a plan made afresh."""
        board = self.draft.board()
        pins = [f"{check['id']}={check['start']}" for check in board["checks"] if check["pinned"]]
        return sorted(pins + [change["event"] for change in board["slot_changes"]])

    def _save(self, journal: Journal) -> Stepped:
        draft = self._opened.draft(journal.edits)
        response = Stepped(sheet=self._sheet(journal, draft), effect=draft.effect(self.draft))
        # The journal is written last, so that nothing is stored that cannot be shown.
        write_journal(self._folder, self.run, journal)
        return response

    def _on_legal_day(self, edit: Edit, snap: bool) -> tuple[Edit, str | None]:
        """Return the edit as it will be applied, and why its day had to change, if it did."""
        if not isinstance(edit, Move):
            return edit, None
        day, cause = self.draft.nearest(edit.check, edit.start)
        if cause and not snap:
            raise InputError(cause, f"The nearest day that keeps the rules is {day}.")
        return edit.model_copy(update={"start": day}), cause

    def _sheet(self, journal: Journal, draft: Draft) -> Sheet:
        origin = read_link(self._folder, self.run.key, OriginLink)
        unedited = self._opened.run
        return Sheet(
            run=self.run.id,
            revision=journal.revision,
            history=[step.words for step in journal.done],
            can_undo=bool(journal.done),
            can_redo=bool(journal.undone),
            changed=bool(journal.done),
            origin=origin.folder if origin else None,
            changes=change_rows(unedited.changes),
            has_tasks=read_link(self._folder, self.run.key, TasksLink) is not None,
            board=draft.board(),
            warning=unedited.loaded.warning,
            named_hangars=len(unedited.loaded.problem.named_hangars),
        )


def _describe(edit: Edit, before: Board) -> str:
    """Put an edit into words, for the list of those in force."""
    if isinstance(edit, Withdraw):
        return f"Took back: {edit.event}"
    if isinstance(edit, Slots):
        slots = counted(edit.count, _SLOT_NOUNS[edit.of])
        days = f"on {edit.first}" if edit.first == edit.last else f"{edit.first} to {edit.last}"
        reason = f" ({edit.reason})" if edit.reason else ""
        return f"{_SLOT_VERBS[edit.kind]} {slots}, {days}{reason}"
    name, start = _name_and_start(edit.check, before)
    if isinstance(edit, Move):
        return f"Moved {name} from {start} to {edit.start}"
    return f"Pinned {name} on {start}" if edit.kind == "pin" else f"Unpinned {name}"


def _name_and_start(check_id: str, board: Board) -> tuple[str, str]:
    for check in board["checks"]:
        if check["id"] == check_id:
            # An A-check's label, such as A3, has its kind in it already.
            kind = "" if check["label"].startswith(check["kind"]) else check["kind"]
            return f"{check['tail']} {kind}{check['label']}", check["start"]
    return check_id, "its day"
