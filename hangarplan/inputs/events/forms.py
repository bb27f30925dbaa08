"""The forms that an event's text can take, and the values in it."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from hangarplan.common.errors import Fault, Faults, InputError
from hangarplan.inputs.building.frame import Frame
from hangarplan.inputs.reading.words import tidy


class Form(NamedTuple):
    pattern: str
    keyword: str  # by which a text that does not fit is known for a try at this form
    shown: str


# Tails can be any text, so the forms that begin with one are told by their ends, and come early.
# Only one that can end in any text comes before them.
FORMS = {
    "capacity": Form(
        r"(?:(?P<count>\S+) )?(?:hangars?(?! close)|(?P<a_slots>a[ -]slots?)) "
        r"(?P<verb>open|close|reserved)s? (?:from )?(?P<first>\S+) (?:to|until) (?P<last>\S+)"
        r"(?: for (?P<reason>.+))?",
        "(?:open|reserve)",
        "N hangars open YYYY-MM-DD to YYYY-MM-DD, or N hangars reserved ... for REASON, "
        "or N A slots open, close or reserved ...",
    ),
    "joins": Form(
        r"(?P<who>.+) joins (?:on )?(?P<day>\S+),? like (?P<other>.+)",
        "join",
        "TAIL joins YYYY-MM-DD like OTHER",
    ),
    "overruns": Form(
        r"(?P<who>.+) overruns (?:by )?(?P<count>\S+)(?: (?:working )?days?)?",
        "overrun",
        "TAIL overruns N, in working days, or TAIL:2 overruns N for its second coming check",
    ),
    "leaves": Form(r"(?P<who>.+) leaves (?:on )?(?P<day>\S+)", "leave", "TAIL leaves YYYY-MM-DD"),
    "flies": Form(
        r"(?P<who>.+) flies (?P<change>[+-] ?\S+ ?%)", "fl[iy]", "WHO flies +2%, or WHO flies -5%"
    ),
    "limit": Form(
        r"(?P<who>.+) (?P<limit>(?:[abcd]_)?limit_\w+) (?:is (?P<value>.+)|(?P<change>[+-].+%))",
        r"\w*limit",
        "WHO limit_fh is N, or WHO limit_fh +10%, or the same with another limit's column",
    ),
    "closes": Form(
        r"(?:(?P<count>\S+) hangars?|hangar(?: (?P<name>.+))?) closes? "
        r"(?:from )?(?P<first>\S+) (?:to|until) (?P<last>\S+)",
        "(?:hangar|close)",
        "hangar closes YYYY-MM-DD to YYYY-MM-DD, or 2 hangars close ..., or hangar NAME closes ...",
    ),
    "season": Form(r"season is (?P<period>.+)", "season", "season is 1 November to 31 March"),
    "slots": Form(
        r"a[ -]slots? (?:(?:are|is) |(?P<sign>[+-]) ?)(?P<count>\S+)(?: on (?P<weekdays>.+))?",
        "slot",
        "A slots are N on Mon-Thu, or A slots +1 on Friday",
    ),
}


@dataclass
class Event:
    text: str
    form: str
    parts: dict[str, str]  # empty for those that the text leaves out
    meaning: str = ""  # known once it is applied

    @property
    def place(self) -> str:
        return f"--event {self.text!r}"

    @property
    def note(self) -> str:
        return f"The event {self.text!r}: {self.meaning}."

    def error(self, cause: str) -> InputError:
        text = f"{self.place}: {cause}. The form is: {FORMS[self.form].shown}"
        return InputError(Fault(text, cause))

    def count(self, least: int, most: int) -> int:
        text = self.parts["count"]
        if not (re.fullmatch("[0-9]{1,9}", text) and least <= int(text) <= most):
            raise self.error(f"{text!r} is not a whole number from {least} to {most:,}")
        return int(text)

    def factor(self) -> float:
        text = self.parts["change"].replace(" ", "")
        if not re.fullmatch(r"[+-][0-9]{1,3}(?:\.[0-9]+)?%", text) or float(text[:-1]) <= -100:
            raise self.error(f"{text!r} is not a change such as +2.5%, above -100%")
        return 1 + float(text[:-1]) / 100

    def days(self, frame: Frame, first: str = "day", last: str = "day") -> tuple[date, date]:
        """A period need only reach into the plan."""
        begin, end = (iso_day(self.parts[name]) for name in (first, last))
        if not (begin and end):
            raise self.error(f"{self.parts[last if begin else first]!r} is not a date")
        if end < begin:
            raise self.error(f"the end, {end}, is before the start, {begin}")
        if end < frame.begin or begin > frame.end:
            raise self.error(f"that is outside the plan, from {frame.begin} to {frame.end}")
        return begin, end


def iso_day(text: str) -> date | None:
    with suppress(ValueError):
        return date.fromisoformat(text) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else None
    return None


def parse_events(texts: Sequence[str], faults: Faults) -> list[Event]:
    events = []
    for text in texts:
        with faults.gathered():
            events.append(_parse(tidy(text)))
    return events


def _parse(text: str) -> Event:
    # Word processors turn a typed minus into one of these.
    plain = re.sub("[\u2013\u2212](?=[0-9])", "-", text)
    for name, form in FORMS.items():
        if found := re.fullmatch(form.pattern, plain, re.IGNORECASE):
            return Event(text, name, found.groupdict(""))
    near = [form for form in FORMS.values() if re.search(rf"(?i)\b{form.keyword}", text)]
    shown = "; ".join(form.shown for form in near or FORMS.values())
    raise InputError(f"--event {text!r}: it fits no form of event. Write: {shown}")
