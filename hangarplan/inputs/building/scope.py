"""The scope of a plan: its first and last dates, its usual capacity and its start gap.

Each comes from a flag, or else from the input, or else from the defaults.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from hangarplan.common.errors import InputError
from hangarplan.common.notes import harmless, warning
from hangarplan.common.wording import counted
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.overrides import Overrides
from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR, MAX_YEARS
from hangarplan.inputs.project.calendar_tables import PeriodRow
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.titles import StatedDate
from hangarplan.inputs.reading.words import folded


@dataclass(frozen=True)
class PlanScope:
    """The dates of a plan, and the capacity that a day has unless the input says otherwise."""

    begin: date  # the status date, which is day 0
    end: date  # the last day of the horizon
    hangars: int
    a_slots: int
    start_gap: int  # the fewest days between two heavy starts

    @property
    def horizon(self) -> int:
        """Return the number of days that are planned."""
        return self.day_of(self.end) + 1

    def day_of(self, when: date) -> int:
        """Return the days from the status date to a date, which are negative for an earlier one."""
        return (when - self.begin).days

    def periods(self, row: PeriodRow) -> Iterator[tuple[int, int]]:
        """Yield the first and last day of a row's periods, from day 0 to well past the horizon."""
        # A yearly period that began last year may still be running.
        for first, last in row.spans(range(self.begin.year - 1, self.end.year + 3)):
            if last >= self.begin:
                yield max(self.day_of(first), 0), self.day_of(last)


def build_scope(project: Project, overrides: Overrides, assumed: Assumptions) -> PlanScope:
    """Settle the scope of the plan, and note what had to be assumed. Raises InputError."""
    begin = _status_date(project, overrides.start, assumed)
    return PlanScope(
        begin=begin,
        end=_end_date(project, overrides, begin, assumed),
        hangars=_usual_hangars(project, overrides, assumed),
        a_slots=_usual_a_slots(project, overrides),
        start_gap=_start_gap(project, overrides, assumed),
    )


def _status_date(project: Project, asked: date | None, assumed: Assumptions) -> date:
    if asked and not FIRST_YEAR <= asked.year <= LAST_YEAR:
        raise InputError(f"--start {asked}: is outside the years {FIRST_YEAR} to {LAST_YEAR}")
    latest_row = max((row.status_date for row in project.fleet if row.status_date), default=None)
    own = project.settings.start or latest_row
    if project.stated_start and not own:
        own = _date_in_title(project.stated_start, asked, assumed)
    if given := asked or own:
        counted_on = latest_row or own
        # Rows that have an earlier date of their own are brought forward, with their own note.
        is_brought_forward = latest_row is not None and latest_row < given
        if counted_on not in (None, given) and not is_brought_forward:
            source = "--start" if asked else "the setting start"
            assumed.add(
                warning(
                    f"The input's status date is {counted_on}, and {source} says {given}. "
                    f"Its counters are taken, as they stand, to be those of {given}."
                )
            )
        return given
    if project.needs_start:
        raise InputError(
            f"{project.name}: sheet ADDITIONAL has no BEGIN DAY; add it, or give --start"
        )
    assumed.add(
        warning(
            "No status date was given (--start): the counters are taken to be today's, "
            f"{date.today()}."
        )
    )
    return date.today()


def _date_in_title(stated: StatedDate, asked: date | None, assumed: Assumptions) -> date | None:
    """A title's date that can be read two ways is an error, unless --start makes it needless."""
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


def _end_date(project: Project, overrides: Overrides, begin: date, assumed: Assumptions) -> date:
    end = overrides.end or project.settings.end
    if end is None:
        end = date(begin.year + overrides.defaults.horizon_years, 12, 31)
        assumed.add(harmless(f"No end was given (--end): the plan runs to {end}."))
    place = f"--end {end}" if overrides.end else project.settings.place("end")
    if end < begin:
        raise InputError(
            f"{place}: the horizon would end on {end}, before the status date, {begin}"
        )
    if (end.year - MAX_YEARS, end.month, end.day) > (begin.year, begin.month, begin.day):
        raise InputError(f"{place}: the horizon from {begin} is longer than {MAX_YEARS} years")
    return end


def _usual_hangars(project: Project, overrides: Overrides, assumed: Assumptions) -> int:
    if overrides.hangars is not None:
        return overrides.hangars
    if project.settings.hangars is not None:
        return project.settings.hangars
    if project.hangars:
        return len({folded(row.name) for row in project.hangars})
    aircraft_per_hangar = overrides.defaults.aircraft_per_hangar
    hangars = math.ceil(len(project.fleet) / aircraft_per_hangar)
    assumed.add(
        warning(
            f"No number of hangars was given (--hangars): it is taken to be {hangars}, "
            f"one for each {aircraft_per_hangar} aircraft."
        )
    )
    return hangars


def _usual_a_slots(project: Project, overrides: Overrides) -> int:
    if overrides.a_slots is not None:
        return overrides.a_slots
    if project.settings.a_slots is not None:
        return project.settings.a_slots
    # Only the jobs that plan A-checks note this assumption.
    return overrides.defaults.a_slots


def _start_gap(project: Project, overrides: Overrides, assumed: Assumptions) -> int:
    if project.settings.start_gap is not None:
        return project.settings.start_gap
    gap = overrides.defaults.start_gap
    rule = f"start at least {counted(gap, 'day')} apart" if gap else "may start on the same day"
    assumed.add(harmless(f"No start gap was given: heavy checks {rule}."))
    return gap
