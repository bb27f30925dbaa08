"""From the schedule that a user names as the previous one to an `OldPlan`."""

from pathlib import Path

from hangarplan.inputs.case import LoadedCase
from hangarplan.inputs.schedule import read_earlier_plan
from hangarplan.planning.result import Result, run_of
from hangarplan.planning.schedule_file import AnySchedule, ScheduleFile
from hangarplan.reports.run_folder import RUN_FILE, SCHEDULE_FILE, read_run
from hangarplan.scoring.revision import OldCheck, OldPlan
from hangarplan.scoring.run import Run


def run_behind(schedule: AnySchedule) -> Run | None:
    """Return the run of a result or a run folder, or None for a bare table of checks."""
    if isinstance(schedule, Result):
        return run_of(schedule)
    if hasattr(schedule, "to_csv") or not Path(schedule).is_dir():
        return None
    folder = Path(schedule)
    has_only_schedule = (folder / SCHEDULE_FILE).is_file() and not (folder / RUN_FILE).exists()
    return None if has_only_schedule else read_run(folder)


def read_old_plan(
    schedule: AnySchedule, run: Run | None, loaded: LoadedCase
) -> tuple[OldPlan, list[str]]:
    """Return the old plan, and notes on its reading.

    `run` is what `run_behind` gave. A bare table is read with the tails and dialect of `loaded`.
    """
    if run:
        folder = schedule.folder if isinstance(schedule, Result) else schedule
        name = Path(folder).resolve().name if folder else "a result"
        return old_plan_of(run, name), []
    file = ScheduleFile.of(schedule, loaded.dialect)
    entries, notes = read_earlier_plan(file.source, loaded.problem)
    checks = [
        OldCheck(entry.tail, entry.check, entry.label, entry.start)
        for entry in sorted(entries, key=lambda entry: entry.start)
    ]
    plan = OldPlan(file.source.name, file.status_date, end=None, planned=False, checks=checks)
    return plan, notes


def old_plan_of(run: Run, name: str) -> OldPlan:
    """Return a run's checks as an old plan, which messages call by this name."""
    checks = [
        OldCheck(row.tail, row.check, row.label, row.start, row.end, row.extra_slots)
        for row in run.checks
    ]
    planned = run.search is not None
    return OldPlan(name, run.loaded.start, run.loaded.end, planned, checks)
