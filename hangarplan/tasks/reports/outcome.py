"""An allocation with all that it was made from, and its tables."""

from dataclasses import dataclass
from functools import cached_property

from hangarplan.reports.columns import Table, rows_of
from hangarplan.scoring.run import Run
from hangarplan.tasks.allocation.result import AllocationResult
from hangarplan.tasks.reports.labour import WeeklyLabour, shortage_table, weekly_labour
from hangarplan.tasks.reports.placed import CheckTotals, check_totals, placed_table
from hangarplan.tasks.reports.unplaced import not_due_table, unplaced_table
from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.settings import TaskSettings
from hangarplan.tasks.shifts.plan import ShiftPlan
from hangarplan.tasks.task_list import TaskList


@dataclass(frozen=True, eq=False)
class Outcome:
    """All that the reports are made from. Each table is built once, when it is first needed."""

    schedule: Run
    settings: TaskSettings
    tasks: TaskList
    timetable: Timetable
    allocated: AllocationResult
    shifts: ShiftPlan

    @cached_property
    def placed(self) -> Table:
        """Return the content of tasks.csv."""
        return placed_table(self.tasks, self.timetable, self.allocated)

    @cached_property
    def check_totals(self) -> CheckTotals:
        """Return the occurrences and hours that each check holds."""
        return check_totals(self.tasks, self.timetable, self.allocated)

    @cached_property
    def unplaced(self) -> Table:
        """Return the content of unplaced.csv."""
        return unplaced_table(self.tasks.packages, self.timetable, self.allocated)

    @property
    def missed(self) -> Table:
        """Return the runs of missed occurrences, which are the first rows of `unplaced`."""
        return rows_of(self.unplaced, slice(len(self.allocated.missed.package)))

    @cached_property
    def not_due(self) -> Table:
        """Return the content of not_due.csv."""
        return not_due_table(self.tasks.packages, self.timetable, self.allocated)

    @cached_property
    def shortages(self) -> Table:
        """Return the content of shortages.csv."""
        return shortage_table(self.tasks, self.timetable, self.allocated)

    @cached_property
    def weekly_labour(self) -> WeeklyLabour:
        """Return the workload and capacity of our own crews, week by week."""
        return weekly_labour(self.tasks.workforce, self.timetable, self.allocated)
