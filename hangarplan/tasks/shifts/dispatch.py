"""One crew's shifts by the clock: whoever is free takes the most urgent job that can start."""

import math
from collections import defaultdict
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from hangarplan.tasks.shifts.plan import SHIFT_HOURS, SHIFTS
from hangarplan.tasks.shifts.precedence import Job, JobGroup, Occurrence
from hangarplan.tasks.shifts.roster import TINY, Roster

# No technician is added to a job for less than this many hours of its labour.
_LEAST_HOURS_EACH = 0.5
# A team that will have finished within this many hours is not enlarged.
_NEARLY_DONE_HOURS = 1.0


class ReadyJob(NamedTuple):
    """A job that waits for nothing but technicians. Of two, the lesser is the more urgent."""

    check_end: int
    latest_start: float
    arrival: int  # a serial number, which settles every tie
    group: JobGroup
    job: Job


@dataclass(slots=True, eq=False)
class Booking:
    """One team's unbroken work on one job, within one shift."""

    ready: ReadyJob
    day: int
    shift: int
    technicians: float
    # These two are in hours from the start of the shift. While the team works, `end` is when it
    # would finish the job.
    start: float
    end: float
    hours: float = 0.0
    finishes: bool = False


class Dispatcher:
    """Simulates one crew's shifts. It changes the jobs, which keep the hours that are left."""

    def __init__(self, roster: Roster, groups: list[JobGroup]) -> None:
        self._roster = roster
        self._serial_numbers = count()
        self._bookings: list[Booking] = []
        self._groups_by_first_day: dict[int, list[JobGroup]] = defaultdict(list)
        for group in groups:
            # A group waits for its first day as for one more predecessor.
            group.waits_for += 1
            self._groups_by_first_day[group.first_day].append(group)
        self._jobs_left = {group: len(group.jobs) for group in groups}

        self._queues: dict[int, list[ReadyJob]] = defaultdict(list)  # a heap for each skill
        self._queued: set[Job] = set()
        # These jobs are out of the queues, as their occurrence has the most technicians it may.
        self._held: dict[Occurrence, list[ReadyJob]] = defaultdict(list)
        self._running: dict[Job, Booking] = {}
        self._technicians_on: dict[Occurrence, float] = defaultdict(float)

        self._day = 0
        self._shift = 0
        self._now = 0.0  # hours from the start of the shift
        self._free: list[float] = []  # technicians by skill
        self._ends: list[tuple[float, int, Booking]] = []  # a heap of bookings by their end
        # These skills have a new job or a technician newly free, and must be assigned again.
        self._changed_skills: set[int] = set()

    def run(self, stop: int) -> list[Booking]:
        """Work all shifts before the day `stop`, and return the bookings in order of start."""
        for number, on_duty in enumerate(self._roster.on_duty):
            worked_day, self._shift = divmod(number, len(SHIFTS))
            self._day = self._roster.days[worked_day]
            if self._day >= stop:
                break
            for group in self._groups_by_first_day.pop(self._day, ()):
                self._end_one_wait(group)
            self._work_shift(on_duty)
        return [booking for booking in self._bookings if booking.finishes or booking.hours > 0]

    def _work_shift(self, on_duty: list[float]) -> None:
        self._now = 0.0
        self._free = list(on_duty)
        self._ends = []
        self._changed_skills.update(range(len(on_duty)))
        while self._now < SHIFT_HOURS - TINY:
            for skill in sorted(self._changed_skills):
                self._assign(skill)
            self._changed_skills.clear()
            self._advance_to_next_end()
        # The next shift deals out the unfinished jobs afresh.
        for booking in list(self._running.values()):
            self._stop(booking)
            self._enqueue(booking.ready)

    def _advance_to_next_end(self) -> None:
        """Move the clock to the next end of a job or of the shift, and finish what ends then."""
        self._now = min(self._ends[0][0], SHIFT_HOURS) if self._ends else SHIFT_HOURS
        while self._ends and self._ends[0][0] <= self._now + TINY:
            _, _, booking = heappop(self._ends)
            # A booking whose team was enlarged has been replaced, but is still in the heap.
            if self._running.get(booking.ready.job) is booking:
                self._finish(booking)

    def _assign(self, skill: int) -> None:
        """Put the skill's free technicians on its most urgent jobs."""
        queue = self._queues[skill]
        while queue and self._free[skill] > TINY:
            ready = heappop(queue)
            self._queued.remove(ready.job)
            running = self._running.get(ready.job)
            is_nearly_done = running is not None and running.end < self._now + _NEARLY_DONE_HOURS
            if not (ready.job.done or is_nearly_done or ready.check_end < self._day):
                self._staff(ready, running)

    def _staff(self, ready: ReadyJob, running: Booking | None) -> None:
        """Start a job or enlarge its team. If it could use still more, it waits for them."""
        occurrence = ready.group.owner
        most = self._roster.most_per_task
        if running:
            team = running.technicians
            hours_left = (running.end - self._now) * team * self._roster.work_rate
        else:
            team = 0.0
            hours_left = ready.job.hours_left
        wanted = min(most, max(1, math.floor(hours_left / _LEAST_HOURS_EACH + TINY)))
        room_on_task = most - self._technicians_on[occurrence]
        joining = min(wanted - team, room_on_task, self._free[ready.job.skill])
        if joining > TINY:
            if running:
                self._stop(running)
            self._start(ready, team + joining)
        if team + joining < wanted - TINY:
            if room_on_task - joining > TINY:
                self._enqueue(ready)
            else:
                self._held[occurrence].append(ready)

    def _start(self, ready: ReadyJob, technicians: float) -> None:
        job = ready.job
        end = self._now + job.hours_left / (technicians * self._roster.work_rate)
        booking = Booking(ready, self._day, self._shift, technicians, self._now, end)
        self._free[job.skill] -= technicians
        self._technicians_on[ready.group.owner] += technicians
        self._running[job] = booking
        self._bookings.append(booking)
        heappush(self._ends, (end, next(self._serial_numbers), booking))

    def _stop(self, booking: Booking) -> None:
        """End a booking at the present time, and free its team."""
        job = booking.ready.job
        occurrence = booking.ready.group.owner
        worked = (self._now - booking.start) * booking.technicians * self._roster.work_rate
        booking.end = self._now
        booking.hours = job.hours_left if booking.finishes else worked
        job.hours_left -= booking.hours
        del self._running[job]
        self._free[job.skill] += booking.technicians
        self._technicians_on[occurrence] -= booking.technicians
        self._changed_skills.add(job.skill)
        # A team that stops only to be enlarged makes no room on its task.
        if booking.finishes or self._now >= SHIFT_HOURS - TINY:
            for ready in self._held.pop(occurrence, ()):
                self._enqueue(ready)

    def _finish(self, booking: Booking) -> None:
        group = booking.ready.group
        booking.finishes = True
        booking.ready.job.done = True
        self._stop(booking)
        self._jobs_left[group] -= 1
        if not self._jobs_left[group]:
            for later in group.successors:
                self._end_one_wait(later)

    def _end_one_wait(self, group: JobGroup) -> None:
        """Count off one thing that the group waits for. After the last, its jobs are ready."""
        group.waits_for -= 1
        if group.waits_for:
            return
        check_end = group.owner.check.last_day
        for job in group.jobs:
            arrival = next(self._serial_numbers)
            self._enqueue(ReadyJob(check_end, group.latest_start, arrival, group, job))
        if not group.jobs:
            for later in group.successors:
                self._end_one_wait(later)

    def _enqueue(self, ready: ReadyJob) -> None:
        job = ready.job
        if job not in self._queued:
            self._queued.add(job)
            heappush(self._queues[job.skill], ready)
            self._changed_skills.add(job.skill)
