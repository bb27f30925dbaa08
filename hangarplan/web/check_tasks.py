"""One check's tasks, workload and shifts, as the screen shows them."""

from datetime import date, timedelta

from hangarplan import InputError
from hangarplan.planning.editing.views import Board, Check
from hangarplan.scoring.run import CheckRow
from hangarplan.tasks.reports.folder import JOB_CARDS_FILE
from hangarplan.tasks.reports.stored import StoredAllocation, StoredTask
from hangarplan.web.schemas.tasks import Shift, Task, Tasks, Workload
from hangarplan.web.store.folder import RunsFolder, refuse_links
from hangarplan.web.store.links import TasksLink

# Only this many of a check's largest tasks are sent to the page.
_MOST_TASKS = 2_000
# Sums of hours are sent with this many decimals.
_DECIMALS = 2
NO_TASKS = Tasks(
    loaded=False,
    stale=None,
    source=None,
    report=None,
    job_cards=None,
    workbook=None,
    tasks=[],
    total=0,
    workload=[],
    shifts=[],
    shifts_until=None,
)


def tasks_of(folder: RunsFolder, link: TasksLink, board: Board, check: Check) -> Tasks:
    """Return a check's part of the linked allocation, and say if checks have moved since."""
    path = folder.root / link.folder
    refuse_links(path)
    stored = StoredAllocation(path, [aircraft["tail"] for aircraft in board["aircraft"]])

    # No edit adds a check or changes the order of a kind, so the two lists pair off.
    tail = check["tail"]
    old_checks = [row for row in stored.checks if row.tail == tail]
    old_checks.sort(key=lambda row: row.is_heavy)
    new_checks = [each for each in board["checks"] if each["tail"] == tail]
    new_checks.sort(key=lambda each: each["kind"] in "CD")
    place = new_checks.index(check)
    if place >= len(old_checks):
        raise InputError(f"{path} is not as hangarplan wrote it: load the tasks again")
    allocated = old_checks[place]

    tasks = sorted(stored.tasks(allocated), key=lambda task: -task.hours)
    shift_days = stored.summary.shifts.days
    shifts_until = date.fromisoformat(board["start"]) + timedelta(shift_days - 1)
    return Tasks(
        loaded=True,
        stale=_what_has_moved(old_checks, new_checks, place),
        source=link.source,
        report=folder.file_url(link.folder),
        job_cards=folder.file_url(link.folder, JOB_CARDS_FILE),
        workbook=folder.file_url(link.folder, stored.workbook_files[tail]),
        tasks=[_task(task) for task in tasks[:_MOST_TASKS]],
        total=len(tasks),
        workload=_workload(stored, allocated),
        shifts=_shifts(stored, allocated) if allocated.start <= shifts_until else [],
        shifts_until=shifts_until.isoformat() if shift_days else None,
    )


def _what_has_moved(old_checks: list[CheckRow], new_checks: list[Check], place: int) -> str | None:
    """Return a warning if the check at this place, or another of its aircraft, has moved."""
    old_starts = [row.start.isoformat() for row in old_checks]
    new_starts = [each["start"] for each in new_checks]
    remedy = "Load the tasks again to follow."
    if old_starts[place] != new_starts[place]:
        return f"The tasks were allocated for a start on {old_starts[place]}. {remedy}"
    if old_starts != new_starts:
        tail = old_checks[place].tail
        return f"Another check of {tail} has moved since its tasks were allocated. {remedy}"
    return None


def _task(task: StoredTask) -> Task:
    return Task(
        item=task.item,
        description=task.description or "",
        hours=task.hours,
        date=task.date.isoformat(),
        due=task.due.isoformat() if task.due else None,
        limit=task.binding_limit,
    )


def _workload(stored: StoredAllocation, check: CheckRow) -> list[Workload]:
    return [
        Workload(skill=each.skill, hours=each.hours, extra_hours=round(each.extra_hours, _DECIMALS))
        for each in stored.workload(check)
    ]


def _shifts(stored: StoredAllocation, check: CheckRow) -> list[Shift]:
    return [
        Shift(
            date=each.date.isoformat(),
            shift=each.shift,
            skill=each.skill,
            hours=round(each.hours, _DECIMALS),
        )
        for each in stored.shifts(check)
    ]
