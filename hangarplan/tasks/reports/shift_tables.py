"""The shifts, and the work that they leave, as tables."""

from typing import TYPE_CHECKING

from hangarplan.common.csv_text import from_csv, to_csv, with_guard
from hangarplan.tasks.shifts.plan import SHIFTS, Assignment, ShiftPlan, Step, WorkLeft, clock_time

if TYPE_CHECKING:
    import pandas as pd

# Both tables have these columns, which `_step_details` fills.
_STEP_DETAILS = (
    "stage",
    "panel",
    "shared_with",
    "check",
    "label",
    "allocated",
    "due",
    "description",
    "signed_item",
)
_SHIFTS_HEADER = (
    "tail",
    "date",
    "shift",
    "item",
    "block",
    "skill",
    "hours",
    "start",
    "end",
    "technicians",
    "finishes",
    *_STEP_DETAILS,
)
_LEFT_HEADER = (
    "tail",
    "check_end",
    "reason",
    "item",
    "block",
    "skill",
    "hours",
    *_STEP_DETAILS,
    "chain",
)
_FRAME_TYPES = {
    "date": "datetime64[s]",
    "allocated": "datetime64[s]",
    "due": "datetime64[s]",
    "hours": "float64",
    "technicians": "float64",
}
# Hours have this many decimals, so that many short steps still add up.
_DECIMALS = 6


def shifts_csv(plan: ShiftPlan) -> str:
    """Return the text of shifts.csv."""
    return to_csv(_SHIFTS_HEADER, map(_assignment_row, plan.assignments))


def shifts_left_csv(plan: ShiftPlan) -> str:
    """Return the text of shifts_left.csv: the steps that are carried over or unfinished."""
    return to_csv(_LEFT_HEADER, map(_left_row, plan.left))


def shifts_frame(plan: ShiftPlan) -> "pd.DataFrame":
    """Return the shifts as a data frame, read back from shifts.csv so that the two agree."""
    import pandas as pd

    rows = from_csv(shifts_csv(plan))
    frame = pd.DataFrame(rows, columns=list(_SHIFTS_HEADER)).astype(_FRAME_TYPES)
    return frame.assign(finishes=frame["finishes"] == "True")


def _assignment_row(assignment: Assignment) -> tuple[object, ...]:
    step = assignment.step
    # The tail and the item are written as tasks.csv has them, so that the two can be joined.
    return (
        with_guard(step.tail),
        assignment.date,
        SHIFTS[assignment.shift],
        with_guard(step.item),
        step.block,
        step.skill,
        round(assignment.hours, _DECIMALS),
        clock_time(assignment.shift, assignment.start),
        clock_time(assignment.shift, assignment.end),
        f"{assignment.technicians:.7g}",
        assignment.finishes,
        *_step_details(step),
    )


def _left_row(left: WorkLeft) -> tuple[object, ...]:
    step = left.step
    return (
        with_guard(step.tail),
        step.check_end,
        left.reason.value,
        with_guard(step.item),
        step.block,
        step.skill,
        round(left.hours, _DECIMALS),
        *_step_details(step),
        left.stages_in_words,
    )


def _step_details(step: Step) -> tuple[object, ...]:
    return (
        step.stage,
        with_guard(step.panel),
        "; ".join(step.shared_with),
        step.check,
        step.label,
        step.allocated,
        step.due,
        step.description,
        with_guard(step.signed_item),
    )
