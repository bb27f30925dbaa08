"""The forms that an event's text can take, and how the values in it are read."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from hangarplan.common.errors import Fault, Faults, InputError
from hangarplan.inputs.building.scope import PlanScope
from hangarplan.inputs.reading.words import tidy


class _Form(NamedTuple):
    """One way to write an event."""

    # Its named groups become the event's parts.
    pattern: str
    # A text that fits no pattern but has this word was probably meant to be of this form.
    keyword: str
    # Error messages show the form in these words.
    usage: str


# The first form that fits counts. Tails can be any text, so the forms that begin with one are told
# by their ends, and come early. Only the form that can end in any text comes before them.
_FORMS = {
    "capacity": _Form(
        r"(?:(?P<count>\S+) )?(?:hangars?(?! close)|(?P<a_slots>a[ -]slots?)) "
        r"(?P<verb>open|close|reserved)s? (?:from )?(?P<first>\S+) (?:to|until) (?P<last>\S+)"
        r"(?: for (?P<reason>.+))?",
        "(?:open|reserve)",
        "N hangars open YYYY-MM-DD to YYYY-MM-DD, or N hangars reserved ... for REASON, "
        "or N A slots open, close or reserved ...",
    ),
    "joins": _Form(
        r"(?P<who>.+) joins (?:on )?(?P<day>\S+),? like (?P<other>.+)",
        "join",
        "TAIL joins YYYY-MM-DD like OTHER",
    ),
    "overruns": _Form(
        r"(?P<who>.+) overruns (?:by )?(?P<count>\S+)(?: (?:working )?days?)?",
        "overrun",
        "TAIL overruns N, in working days, or TAIL:2 overruns N for its second coming check",
    ),
    "leaves": _Form(r"(?P<who>.+) leaves (?:on )?(?P<day>\S+)", "leave", "TAIL leaves YYYY-MM-DD"),
    "flies": _Form(
        r"(?P<who>.+) flies (?P<change>[+-] ?\S+ ?%)", "fl[iy]", "WHO flies +2%, or WHO flies -5%"
    ),
    "limit": _Form(
        r"(?P<who>.+) (?P<limit>(?:[abcd]_)?limit_\w+) (?:is (?P<value>.+)|(?P<change>[+-].+%))",
        r"\w*limit",
        "WHO limit_fh is N, or WHO limit_fh +10%, or the same with another limit's column",
    ),
    "closes": _Form(
        r"(?:(?P<count>\S+) hangars?|hangar(?: (?P<name>.+))?) closes? "
        r"(?:from )?(?P<first>\S+) (?:to|until) (?P<last>\S+)",
        "(?:hangar|close)",
        "hangar closes YYYY-MM-DD to YYYY-MM-DD, or 2 hangars close ..., or hangar NAME closes ...",
    ),
    "season": _Form(r"season is (?P<period>.+)", "season", "season is 1 November to 31 March"),
    "slots": _Form(
        r"a[ -]slots? (?:(?:are|is) |(?P<sign>[+-]) ?)(?P<count>\S+)(?: on (?P<weekdays>.+))?",
        "slot",
        "A slots are N on Mon-Thu, or A slots +1 on Friday",
    ),
}


class EventFault(Fault):
    """The text of an error in an event, for a caller that did not have the event from --event."""

    without_flag: str


def _event_error(text: str, cause: str, remedy: str) -> InputError:
    without_flag = f"{text!r}: {cause}. {remedy}"
    fault = EventFault(f"--event {without_flag}", cause)
    fault.without_flag = without_flag
    return InputError(fault)


@dataclass
class Event:
    """An event's text, cut into the parts of its form.

    The methods that read a part raise InputError if its value is bad.
    """

    text: str
    form: str  # a key of the table of forms
    # A part that the text leaves out is empty.
    parts: dict[str, str]
    # Whatever applies the event says here what it did.
    effect: str = ""

    @property
    def place(self) -> str:
        """Return the event as an error message names it."""
        return f"--event {self.text!r}"

    @property
    def note(self) -> str:
        """Return the sentence that tells a planner what the event did."""
        return f"The event {self.text!r}: {self.effect}."

    def error(self, cause: str) -> InputError:
        """Return an error that quotes the event and shows its form."""
        return _event_error(self.text, cause, f"The form is: {_FORMS[self.form].usage}")

    def count(self, least: int, most: int) -> int:
        """Return the event's number of days, hangars or slots, which is 1 if it is left out."""
        text = self.parts["count"] or "1"
        if not (re.fullmatch("[0-9]{1,9}", text) and least <= int(text) <= most):
            raise self.error(f"{text!r} is not a whole number from {least} to {most:,}")
        return int(text)

    def factor(self) -> float:
        """Return the event's change as a factor, such as 1.02 for +2%."""
        text = self.parts["change"].replace(" ", "")
        if not re.fullmatch(r"[+-][0-9]{1,3}(?:\.[0-9]+)?%", text) or float(text[:-1]) <= -100:
            raise self.error(f"{text!r} is not a change such as +2.5%, above -100%")
        return 1 + float(text[:-1]) / 100

    def day(self, scope: PlanScope) -> date:
        """Return the event's one date, which must be within the plan."""
        day = self._date("day")
        self._require_overlap(day, day, scope)
        return day

    def period(self, scope: PlanScope) -> tuple[date, date]:
        """Return the event's first and last dates. The period need only reach into the plan."""
        first = self._date("first")
        last = self._date("last")
        if last < first:
            raise self.error(f"the end, {last}, is before the start, {first}")
        self._require_overlap(first, last, scope)
        return first, last

    def _date(self, part: str) -> date:
        if day := parse_iso_date(self.parts[part]):
            return day
        raise self.error(f"{self.parts[part]!r} is not a date")

    def _require_overlap(self, first: date, last: date, scope: PlanScope) -> None:
        if last < scope.begin or first > scope.end:
            raise self.error(f"that is outside the plan, from {scope.begin} to {scope.end}")


def parse_iso_date(text: str) -> date | None:
    """Return the date of a text such as 2030-03-04, or None for any other text."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        with suppress(ValueError):
            return date.fromisoformat(text)
    return None


def parse_events(texts: Sequence[str], faults: Faults) -> list[Event]:
    """Match each text to its form. One that fits none is left out, and added to `faults`."""
    events = []
    for text in texts:
        with faults.gathered():
            events.append(_parse(tidy(text)))
    return events


def _parse(text: str) -> Event:
    # Word processors turn a typed minus into an en dash or a minus sign.
    plain = re.sub("[\u2013\u2212](?=[0-9])", "-", text)
    for name, form in _FORMS.items():
        if found := re.fullmatch(form.pattern, plain, re.IGNORECASE):
            return Event(text, name, found.groupdict(""))
    likely = [form for form in _FORMS.values() if re.search(rf"(?i)\b{form.keyword}", text)]
    usages = "; ".join(form.usage for form in likely or _FORMS.values())
    raise _event_error(text, "it fits no form of event", f"Write: {usages}")
