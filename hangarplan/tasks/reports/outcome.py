"""An allocation with all that it was made from, and its tables."""

from dataclasses import dataclass
from functools import cached_property

from hangarplan.reports.columns import Table
from hangarplan.scoring.run import Run
from hangarplan.tasks.allocation.result import Allocated
from hangarplan.tasks.reports.labour import Weeks, by_week, shortage_table
from hangarplan.tasks.reports.placed import checks_table, placed_table
from hangarplan.tasks.reports.unplaced import not_due_table, unplaced_table
from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.settings import TaskSettings
from hangarplan.tasks.shifts.plan import ShiftPlan
from hangarplan.tasks.task_list import TaskList


@dataclass(frozen=True, eq=False)
class Outcome:
    schedule: Run
    settings: TaskSettings
    tasks: TaskList
    timetable: Timetable
    allocated: Allocated
    shifts: ShiftPlan

    @cached_property
    def placed(self) -> Table:
        return placed_table(self.tasks, self.timetable, self.allocated)

    @cached_property
    def checks(self) -> Table:
        return checks_table(self.tasks, self.timetable, self.allocated)

    @cached_property
    def unplaced(self) -> Table:
        return unplaced_table(self.tasks.packages, self.timetable, self.allocated)

    @cached_property
    def not_due(self) -> Table:
        return not_due_table(self.tasks.packages, self.timetable, self.allocated)

    @cached_property
    def shortages(self) -> Table:
        return shortage_table(self.tasks, self.timetable, self.allocated)

    @cached_property
    def weeks(self) -> Weeks:
        return by_week(self.tasks.workforce, self.timetable, self.allocated)
