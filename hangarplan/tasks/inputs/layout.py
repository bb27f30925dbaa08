"""The tables of a task input and their columns.

Each plain name maps to the name in the airline's published workbook, and then to other names.
"""

from hangarplan.inputs.tails import TAIL, TAIL_NAMES

TABLES = {
    "tasks": ("Tasks", "task list"),
    "urgent": ("Urgent", "urgent tasks"),
    "delivery": ("Delivery", "deliveries"),
    "skills": ("Skill_Type", "skill types"),
    "ratios": ("Ratios", "non-routine ratios", "NRs ratio"),
    "a_ratios": ("A-Check_NRs_Ratio", "A-check ratios"),
    "c_ratios": ("C-Check_NRs_Ratio", "C-check ratios"),
    "technicians": ("Number_of_Technicians", "roster", "workforce"),
}
_TAIL = (TAIL, *TAIL_NAMES)
TASK_COLUMNS = {
    "tail": _TAIL,
    "item": ("ITEM", "item no", "item number", "task no", "task number", "task id", "task"),
    "description": ("Description", "task description", "title"),
    "block": ("BLOCK", "stage"),
    "skill": ("SKILL", "skill type", "trade"),
    "hours": ("Mxh EST.", "labour hours", "labor hours", "man hours", "MH", "Mxh", "hours (h)"),
    "interval": ("repeat interval", "repeat", "frequency"),
    "per_fh": ("PER FH", "interval FH", "FH interval"),
    "per_fc": ("PER FC", "interval FC", "FC interval"),
    "per_calendar": ("PER CALEND", "interval calendar", "calendar interval"),
    "per_days": ("PER DY", "interval days"),
    "per_months": ("PER MONTH", "interval months"),
    "per_years": ("PER YEAR", "interval years"),
    "threshold": ("initial interval",),
    "threshold_fh": ("FH threshold",),
    "threshold_fc": ("FC threshold",),
    "threshold_calendar": ("calendar threshold",),
    "threshold_days": (),
    "threshold_months": (),
    "threshold_years": (),
    "check": ("TASK BY BLOCK", "check type", "kind"),
    "last_check": ("LAST EXEC INSP",),
    "last_fh": ("LAST EXEC FH", "last done FH"),
    "last_fc": ("LAST EXEC FC", "last done FC"),
    "last_date": ("LAST EXEC DT", "last exec date", "last done date", "last done"),
    "due_check": ("LIMIT INSP",),
    "due_fh": ("LIMIT FH", "next due FH"),
    "due_fc": ("LIMIT FC", "next due FC"),
    "due_date": ("LIMIT EXEC DT", "limit date", "limit DT", "next due date", "next due", "due"),
    "fh_since": ("FH used", "since FH"),
    "fc_since": ("FC used", "since FC"),
    "days_since": ("days used", "since days"),
    "fh_left": ("FH remaining", "remaining FH", "FH to go"),
    "fc_left": ("FC remaining", "remaining FC", "FC to go"),
    "days_left": ("days remaining", "remaining days", "days to go"),
    "package": ("package no",),
    "panel": ("access panel",),
    "other_cost": ("cost", "material cost", "parts cost"),
}
# Each column of intervals, or of thresholds, maps to the unit of a bare number in it.
INTERVAL_COLUMNS = {
    "interval": None,
    "per_fh": "fh",
    "per_fc": "fc",
    "per_calendar": None,
    "per_days": "days",
    "per_months": "months",
    "per_years": "years",
}
THRESHOLD_COLUMNS = {
    "threshold": None,
    "threshold_fh": "fh",
    "threshold_fc": "fc",
    "threshold_calendar": None,
    "threshold_days": "days",
    "threshold_months": "months",
    "threshold_years": "years",
}
# A value in one of these columns shows that a task has been done before.
EXECUTION_COLUMNS = (
    *("last_fh", "last_fc", "last_date", "last_check"),
    *("fh_since", "fc_since", "days_since"),
)
LIMIT_COLUMNS = ("due_fh", "due_fc", "due_date", "fh_left", "fc_left", "days_left")
DELIVERY_COLUMNS = {
    "tail": _TAIL,
    "delivery": ("DELIVERY DATE", "delivery DT", "delivered", "phase-in", "phase-in date", "date"),
    "total_fh": ("TOTAL FH", "TSN", "A/C FH", "airframe hours"),
    "total_fc": ("TOTAL FC", "CSN", "A/C FC", "airframe cycles"),
    "status_date": ("STATUS DATE", "as of", "as of date"),
}
SKILL_COLUMNS = {
    "skill": ("SKILL TYPE", "skills", "trade"),
    "description": ("Description", "name"),
    "rate": ("RATE", "hourly rate", "labour rate", "labor rate", "cost per hour"),
}
RATIO_COLUMNS = {
    "skill": ("SKILL GI",),
    "block": ("BLOCK", "stage"),
    "extra_skill": ("SKILL MDO", "non-routine skill", "other skill", "to skill"),
    "ratio": ("RATIO",),
    "check": ("crew", "check type", "kind"),
}
