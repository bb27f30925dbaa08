"""`--pin` and `--min-share`, read as rows of the table of commitments."""

from collections.abc import Sequence

from hangarplan.common.errors import Faults, InputError
from hangarplan.inputs.building.frame import Frame
from hangarplan.inputs.building.members import Names
from hangarplan.inputs.events.forms import iso_day
from hangarplan.inputs.project.calendar_tables import ProjectSettings
from hangarplan.inputs.project.commitment_tables import CommitmentRow
from hangarplan.inputs.project.commitment_values import CHECK_FORMS, MIN_SHARE, parse_check
from hangarplan.inputs.reading.words import tidy


class PinFromFlag(CommitmentRow):
    """A pin from `--pin` or the screen. It belongs to the run, and not to a table of its input."""


def fleet_share(asked: float | None, settings: ProjectSettings) -> CommitmentRow | None:
    share, place = asked, "--min-share"
    if share is None:
        share, place = settings.min_share, settings.place("min_share")
    if share is None:
        return None
    return CommitmentRow(kind=MIN_SHARE, min_share=share, places={"": place})


def read_pins(
    texts: Sequence[str], names: Names, frame: Frame, faults: Faults
) -> list[CommitmentRow]:
    rows = []
    for text in texts:
        with faults.gathered():
            rows.append(_pin(tidy(text), names, frame))
    return rows


def _pin(text: str, names: Names, frame: Frame) -> CommitmentRow:
    def error(cause: str) -> InputError:
        return InputError(f"--pin {text!r}: {cause}. The form is: TAIL:N=YYYY-MM-DD")

    # From the right, as a tail may hold either sign.
    subject, _, written = text.rpartition("=")
    tail, _, check = subject.rpartition(":")
    if not (day := iso_day(written.strip())):
        raise error("it must end in = and a date")
    if not (tail and check.strip()) or (names.tail(subject) and not names.tail(tail)):
        raise error("the number of the check is missing, 1 for the next")
    if not (member := names.tail(tail)):
        raise error(names.no_tail(tail))
    if not (which := parse_check(check)) or which.every:
        raise error(f"{check!r} names no heavy check: write {CHECK_FORMS}")
    if day < frame.begin:
        raise error(f"that is before the status date, {frame.begin}")
    places = {"": "--pin", "check": f"--pin {text!r}"}
    return PinFromFlag(tail=member.row.tail, check=which, date=day, places=places)
