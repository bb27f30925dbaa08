"""Changes of capacity are events, so that a stored run, and the command line, know of them."""

from collections.abc import Sequence
from typing import Any

from hangarplan.common.errors import Faults
from hangarplan.inputs.events.forms import parse_events
from hangarplan.inputs.reading.words import tidy
from hangarplan.planning.editing.edits import Slots
from hangarplan.planning.editing.views import SlotChange

_VERBS = {"add_slots": "open", "remove_slots": "close", "reserve_slots": "reserved"}


def event_text(edit: Slots) -> str:
    noun, verb, one = (
        "hangar" if edit.of == "hangars" else "A slot",
        _VERBS[edit.kind],
        edit.count == 1,
    )
    reserves, reason = edit.kind == "reserve_slots", tidy(edit.reason)
    what = f"{edit.count} {noun}{'s' * (not one)} {verb}{'s' * (one and not reserves)}"
    return f"{what} {edit.first} to {edit.last}" + f" for {reason}" * (reserves and bool(reason))


def slot_changes(texts: Sequence[str]) -> list[SlotChange]:
    found = []
    for text, event in zip(texts, parse_events(texts, Faults()), strict=True):
        if event.form in ("closes", "capacity"):
            parts, verb = event.parts, event.parts.get("verb", "close").lower()
            kind: Any = next(name for name, each in _VERBS.items() if each == verb)
            found.append(
                SlotChange(
                    event=text,
                    kind=kind,
                    of="a_slots" if parts.get("a_slots") else "hangars",
                    count=int(parts["count"] or 1),
                    first=parts["first"],
                    last=parts["last"],
                    reason=parts.get("reason") or parts.get("name", ""),
                )
            )
    return found
