"""A draft's changes of capacity, written as events and read back from them.

As events they are stored with a run, and the command line can give them too.
"""

from collections.abc import Sequence

from hangarplan.common.errors import Faults
from hangarplan.inputs.events.forms import Event, parse_events
from hangarplan.inputs.reading.words import tidy
from hangarplan.planning.editing.edits import Slots
from hangarplan.planning.editing.views import SlotChange, SlotChangeKind

# The grammar of events has a verb for each kind of change.
_VERB_OF_KIND: dict[SlotChangeKind, str] = {
    "add_slots": "open",
    "remove_slots": "close",
    "reserve_slots": "reserved",
}
_KIND_OF_VERB = {verb: kind for kind, verb in _VERB_OF_KIND.items()}


def event_text(edit: Slots) -> str:
    """Write an edit as an event, such as "1 hangar opens 2030-03-07 to 2030-03-08"."""
    is_reservation = edit.kind == "reserve_slots"
    noun = "hangar" if edit.of == "hangars" else "A slot"
    verb = _VERB_OF_KIND[edit.kind]
    if edit.count > 1:
        noun += "s"
    elif not is_reservation:
        verb += "s"
    text = f"{edit.count} {noun} {verb} {edit.first} to {edit.last}"
    reason = tidy(edit.reason)
    return f"{text} for {reason}" if is_reservation and reason else text


def slot_changes(texts: Sequence[str]) -> list[SlotChange]:
    """Return those of a case's events that change the capacity on some days."""
    changes = []
    for text, event in zip(texts, parse_events(texts, Faults()), strict=True):
        if kind := _kind_of(event):
            parts = event.parts
            changes.append(
                SlotChange(
                    event=text,
                    kind=kind,
                    of="a_slots" if parts.get("a_slots") else "hangars",
                    count=int(parts["count"] or 1),
                    first=parts["first"],
                    last=parts["last"],
                    # The closure of a named hangar shows that name as its reason.
                    reason=parts.get("reason") or parts.get("name", ""),
                )
            )
    return changes


def _kind_of(event: Event) -> SlotChangeKind | None:
    if event.form == "closes":
        return "remove_slots"
    if event.form == "capacity":
        return _KIND_OF_VERB[event.parts["verb"].lower()]
    return None
