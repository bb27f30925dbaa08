"""What a plan is made within: the status date, the horizon, the hangars and the start gap."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from hangarplan.common.defaults import INPUT, InputDefaults
from hangarplan.common.errors import InputError
from hangarplan.common.wording import counted
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR, MAX_YEARS
from hangarplan.inputs.project.calendar_tables import PeriodRow
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.titles import StatedDate
from hangarplan.inputs.reading.words import folded


@dataclass(frozen=True)
class Overrides:
    """What flags put in place of the input's settings."""

    start: date | None = None
    end: date | None = None
    hangars: int | None = None
    a_slots: int | None = None
    # Every aircraft that stays in the fleet gets a programme of at least this many checks.
    min_checks: int = 0
    # Whether a covariance will replace the spread of flying.
    spread_given: bool = False
    events: tuple[str, ...] = ()
    pins: tuple[str, ...] = ()
    min_share: float | None = None
    extra_slot_cost: float | None = None
    late_day_cost: float | None = None
    tolerance_cost: float | None = None
    allow_tolerance: bool = False
    defaults: InputDefaults = INPUT


@dataclass(frozen=True)
class Frame:
    begin: date
    end: date
    hangars: int
    a_slots: int
    start_gap: int

    @property
    def horizon(self) -> int:
        return self.day_of(self.end) + 1

    def day_of(self, when: date) -> int:
        return (when - self.begin).days

    def periods(self, row: PeriodRow) -> Iterator[tuple[int, int]]:
        """First and last days, from day 0 to well past the horizon."""
        for first, last in row.spans(range(self.begin.year - 1, self.end.year + 3)):
            if last >= self.begin:
                yield max(self.day_of(first), 0), self.day_of(last)


def build_frame(project: Project, overrides: Overrides, assumed: Assumptions) -> Frame:
    settings, begin = project.settings, _status_date(project, overrides.start, assumed)
    defaults = overrides.defaults
    end = overrides.end or settings.end
    if end is None:
        end = date(begin.year + defaults.horizon_years, 12, 31)
        assumed.add(f"No end was given (--end): the plan runs to {end}.")
    place = f"--end {end}" if overrides.end else settings.place("end")
    if end < begin:
        raise InputError(
            f"{place}: the horizon would end on {end}, before the status date, {begin}"
        )
    if (end.year - MAX_YEARS, end.month, end.day) > (begin.year, begin.month, begin.day):
        raise InputError(f"{place}: the horizon from {begin} is longer than {MAX_YEARS} years")

    hangars = settings.hangars if overrides.hangars is None else overrides.hangars
    if hangars is None and project.hangars:
        hangars = len({folded(row.name) for row in project.hangars})
    if hangars is None:
        hangars = math.ceil(len(project.fleet) / defaults.aircraft_per_hangar)
        assumed.add(
            f"No number of hangars was given (--hangars): it is taken to be {hangars}, "
            f"one for each {defaults.aircraft_per_hangar} aircraft."
        )
    a_slots = settings.a_slots if overrides.a_slots is None else overrides.a_slots
    if a_slots is None:
        a_slots = defaults.a_slots
    start_gap = settings.start_gap
    if start_gap is None:
        start_gap = defaults.start_gap
        rule = "may start on the same day"
        if start_gap:
            rule = f"start at least {counted(start_gap, 'day')} apart"
        assumed.add(f"No start gap was given: heavy checks {rule}.")
    return Frame(begin, end, hangars, a_slots, start_gap)


def _from_title(stated: StatedDate, asked: date | None, assumed: Assumptions) -> date | None:
    if len(stated.days) == 1:
        if not asked:
            assumed.add(f"The status date is taken to be {stated.days[0]}, from {stated.place}.")
        return stated.days[0]
    if not asked:
        one, another = (f"{when.day} {when:%B %Y}" for when in stated.days)
        raise InputError(
            f"{stated.place}: the status date could be {one} or {another}; say which with "
            "--date-order dmy or --date-order mdy, or give --start"
        )
    return None


def _status_date(project: Project, asked: date | None, assumed: Assumptions) -> date:
    own = project.settings.start
    for row in project.fleet:
        own = own or row.status_date
        if row.status_date not in (None, own):
            raise row.error(
                "status_date", f"all counters must be of one day, and others are of {own}"
            )
    if asked and not FIRST_YEAR <= asked.year <= LAST_YEAR:
        raise InputError(f"--start {asked}: is outside the years {FIRST_YEAR} to {LAST_YEAR}")
    if (stated := project.stated_start) and not own:
        own = _from_title(stated, asked, assumed)
    if asked and own and asked != own:
        assumed.add(
            f"The input's status date is {own}, and --start says {asked}. "
            f"Its counters are taken, as they stand, to be those of {asked}."
        )
    if found := asked or own:
        return found
    if project.needs_start:
        raise InputError(
            f"{project.name}: sheet ADDITIONAL has no BEGIN DAY; add it, or give --start"
        )
    assumed.add(
        f"No status date was given (--start): the counters are taken to be today's, {date.today()}."
    )
    return date.today()
