"""An edit in words, for the list of those in force."""

from hangarplan.common.wording import counted
from hangarplan.planning.editing.edits import Edit, Move, Slots, Withdraw
from hangarplan.planning.editing.views import Board

_VERBS = {"add_slots": "Added", "remove_slots": "Removed", "reserve_slots": "Reserved"}
_NOUNS = {"hangars": "hangar slot", "a_slots": "A slot"}


def in_words(edit: Edit, before: Board) -> str:
    if isinstance(edit, Withdraw):
        return f"Took back: {edit.event}"
    if isinstance(edit, Slots):
        days = f"on {edit.first}" if edit.first == edit.last else f"{edit.first} to {edit.last}"
        reason = f" ({edit.reason})" if edit.reason else ""
        return f"{_VERBS[edit.kind]} {counted(edit.count, _NOUNS[edit.of])}, {days}{reason}"
    name, start = edit.check, "its day"
    for check in before["checks"]:
        if check["id"] == edit.check:
            kind = "" if check["label"].startswith(check["kind"]) else check["kind"]
            name, start = f"{check['tail']} {kind}{check['label']}", check["start"]
    if isinstance(edit, Move):
        return f"Moved {name} from {start} to {edit.start}"
    return f"Pinned {name} on {start}" if edit.kind == "pin" else f"Unpinned {name}"
