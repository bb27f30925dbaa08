"""The shifts as a data frame."""

from typing import TYPE_CHECKING

from hangarplan.common.csv_text import from_csv
from hangarplan.tasks.reports.job_cards import shifts_csv
from hangarplan.tasks.shifts.plan import ShiftPlan

if TYPE_CHECKING:
    import pandas as pd

_TYPES = dict.fromkeys(("date", "allocated", "due"), "datetime64[s]") | dict.fromkeys(
    ("hours", "technicians"), "float64"
)


def shifts_frame(plan: ShiftPlan) -> "pd.DataFrame":
    """Read back from shifts.csv, so that the two cannot differ."""
    import pandas as pd

    text = shifts_csv(plan)
    header = text.lstrip("\ufeff").partition("\n")[0].split(",")
    frame = pd.DataFrame(from_csv(text), columns=header).astype(_TYPES)
    return frame.assign(finishes=frame["finishes"] == "True")
