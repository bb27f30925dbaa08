"""What a planner can do to a schedule. These are stored, so a kind keeps its meaning."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from hangarplan.common.errors import InputError
from hangarplan.common.settings import MAX_HANGARS, Day
from hangarplan.planning.editing.views import SlotChangeKind

CheckName = Annotated[
    str,
    Field(
        max_length=300,
        description="TAIL:2 for an aircraft's second heavy check, TAIL:A2 for its second A-check.",
    ),
]


class _Edit(BaseModel):
    """The base of every edit. It cannot change, and refuses a field that it does not know."""

    model_config = ConfigDict(frozen=True, extra="forbid")


class Move(_Edit):
    """Start a check on another day. Its pin, if it has one, goes with it."""

    kind: Literal["move"]
    check: CheckName
    start: Day


class Pin(_Edit):
    """Hold a heavy check where it stands when the plan is optimised again, or let it go."""

    kind: Literal["pin", "unpin"]
    check: CheckName


class Slots(_Edit):
    """Change the capacity on some days, both ends included."""

    kind: SlotChangeKind
    of: Literal["hangars", "a_slots"] = "hangars"
    count: Annotated[int, Field(ge=1, le=MAX_HANGARS)] = 1
    first: Day
    last: Day
    reason: Annotated[str, Field(max_length=200, description="Of a reservation.")] = ""


class Withdraw(_Edit):
    """Take back a change of capacity, by its text among the board's `slot_changes`."""

    kind: Literal["withdraw"]
    event: Annotated[str, Field(max_length=400)]


Edit = Annotated[Move | Pin | Slots | Withdraw, Field(discriminator="kind")]
AnyEdit = Edit | Mapping[str, Any]
_EDIT: TypeAdapter[Edit] = TypeAdapter(Edit)


def checked_edit(edit: AnyEdit) -> Edit:
    """Return an edit that may be given as a dict. Raises InputError, naming each bad field."""
    try:
        return _EDIT.validate_python(edit)
    except ValidationError as error:
        raise InputError(*map(_fault, error.errors())) from None


def _fault(error: Any) -> str:
    field = " ".join(map(str, error["loc"])) or "an edit"
    return f"{field}: {error['msg'].removeprefix('Value error, ')}"
