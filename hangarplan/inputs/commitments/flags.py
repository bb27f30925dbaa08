"""Read `--pin` and `--min-share` as if they were rows of the table of commitments."""

from collections.abc import Sequence

from hangarplan.common.errors import Faults, InputError
from hangarplan.inputs.building.members import FleetLookup
from hangarplan.inputs.building.scope import PlanScope
from hangarplan.inputs.events.forms import parse_iso_date
from hangarplan.inputs.project.calendar_tables import ProjectSettings
from hangarplan.inputs.project.commitment_tables import CommitmentRow
from hangarplan.inputs.project.commitment_values import CHECK_FORMS, MIN_SHARE, parse_check
from hangarplan.inputs.reading.words import tidy


class PinFromFlag(CommitmentRow):
    """A pin from `--pin` or the screen. It belongs to the run, and not to a table of its input."""


def fleet_minimum_yield(from_flag: float | None, settings: ProjectSettings) -> CommitmentRow | None:
    """Return the whole fleet's minimum yield from the flag, or else from the input's settings."""
    if from_flag is not None:
        return CommitmentRow(kind=MIN_SHARE, min_share=from_flag, places={"": "--min-share"})
    if settings.min_share is not None:
        places = {"": settings.place("min_share")}
        return CommitmentRow(kind=MIN_SHARE, min_share=settings.min_share, places=places)
    return None


def read_pins(
    texts: Sequence[str], lookup: FleetLookup, scope: PlanScope, faults: Faults
) -> list[PinFromFlag]:
    """Read texts such as "HP-101:2=2030-03-04". A bad one is left out, and added to `faults`."""
    pins = []
    for text in texts:
        with faults.gathered():
            pins.append(_read_pin(tidy(text), lookup, scope))
    return pins


def _read_pin(text: str, lookup: FleetLookup, scope: PlanScope) -> PinFromFlag:
    place = f"--pin {text!r}"

    def error(cause: str) -> InputError:
        return InputError(f"{place}: {cause}. The form is: TAIL:N=YYYY-MM-DD")

    # The text is cut from the right, as a tail may hold either sign.
    tail_and_check, _, day_text = text.rpartition("=")
    tail, _, check_text = tail_and_check.rpartition(":")
    day = parse_iso_date(day_text.strip())
    if not day:
        raise error("it must end in = and a date")
    member = lookup.by_tail(tail)
    is_bare_tail = not member and lookup.by_tail(tail_and_check)
    if not (tail and check_text.strip()) or is_bare_tail:
        raise error("the number of the check is missing, 1 for the next")
    if not member:
        raise error(lookup.unknown_tail(tail))
    check = parse_check(check_text)
    if not check or check.every:
        raise error(f"{check_text!r} names no heavy check: write {CHECK_FORMS}")
    if day < scope.begin:
        raise error(f"that is before the status date, {scope.begin}")
    places = {"": "--pin", "check": place}
    return PinFromFlag(tail=member.row.tail, check=check, date=day, places=places)
