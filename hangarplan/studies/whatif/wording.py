"""Names and amounts as a study's table, charts, verdict and notes write them."""

from hangarplan.common.wording import listed
from hangarplan.studies.whatif.summary import StudyRow

NO_FIGURE = "–"


def quoted(*names: str) -> str:
    """List variants in a sentence. A name can be any words, so each is put in quotation marks."""
    return listed([f'"{name}"' for name in names])


def count_text(count: float) -> str:
    """Write a number of checks, slots or days."""
    return f"{count:,.0f}"


def money_text(amount: float) -> str:
    """Write an amount in whole units, so that a tiny loss does not show as -0."""
    return f"{round(amount):,}"


def total_text(row: StudyRow) -> str:
    """Write a variant's total in a study with prices, where only late days leave it without one."""
    if row.total is None:
        return "late"
    return money_text(row.total) + (", late" if row.late_days else "")
