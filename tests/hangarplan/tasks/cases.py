"""A half year of one aircraft, small enough to work out by hand, and helpers to build cases."""

import csv
from dataclasses import fields

import hangarplan
from hangarplan.common import defaults
from hangarplan.tasks.settings import TaskSettings
from tests.hangarplan.inputs.project.projects import START, fleet_text

END = "2030-06-30"
A_STATUS = {"a_limit_days": 120, "a_limit_fh": 750, "a_limit_fc": 750}
A_STATUS |= {"days_since_a": 20, "fh_since_a": 200, "fc_since_a": 80}
# The C-check's 12 working days end on 21 May.
CHECKS = [("A", "2030-01-14"), ("A", "2030-03-11"), ("C", "2030-05-06"), ("A", "2030-05-27")]
HEADER = ("item", "check", "block", "skill", "hours", "per_days", "due_date", "description")
OIL = ("OIL", "A-CHECK", "INSP", "GR1", 2, 60, "2030-01-20", "Check the oil")
TASKS = [
    OIL,
    ("GEAR", "C-CHECK", "TEST", "GR2", 200, 1000, "2030-05-16", "Swing the gear"),
    ("SPAR", "C-CHECK", "TEST", "GR1", 5, 1000, "2030-03-01", "Look at the spar"),
    ("FILTER", "A-CHECK", "LUB", "GR1", 1, 25, "2030-01-14", "Change the filter"),
    ("OLD", "A-CHECK", "LUB", "GR1", 1, 1000, "2030-01-01", "Was forgotten"),
    ("TYRE", "LINE MAINTENANCE", "INSP", "GR1", 1, 7, "2030-01-09", "Kick the tyres"),
    ("PAINT", "C-CHECK", "TEST", "GR2", 9, 1000, "2030-09-01", "Paint it"),
]


def write_case(folder, *, tails=("AB-1",), checks=CHECKS, tasks=TASKS):
    """Write and return the three arguments of the command. Only the first tail has checks."""
    (folder / "list").mkdir()
    (folder / "fleet.csv").write_text(fleet_text(*(A_STATUS | {"tail": each} for each in tails)))
    _write(folder / "checks.csv", ("tail", "check", "start"), [(tails[0], *c) for c in checks])
    _write(folder / "list/tasks.csv", ("tail", *HEADER), [(t, *r) for t in tails for r in tasks])
    (folder / "list/technicians.csv").write_text("skill,heavy,light\nGR1,2,3\nGR2,2,1\n")
    (folder / "list/ratios.csv").write_text("skill,block,extra_skill,ratio\nGR1,INSP,GR1,0.5\n")
    return folder / "fleet.csv", folder / "checks.csv", folder / "list"


def allocate(paths, events=(), **options):
    fleet, schedule, tasks = paths
    case = hangarplan.load(fleet, start=START, end=END, events=events)
    return hangarplan.allocate(case, schedule, tasks, **options)


def task_settings(
    method="improved", shift_days=defaults.SHIFT_DAYS, most_per_task=defaults.MOST_PER_TASK
):
    return TaskSettings(
        method=method,
        shift_days=shift_days,
        most_per_task=most_per_task,
        shift_shares=defaults.SHIFT_SHARES,
        hours_a_day=None,
        extra_hour_cost=defaults.EXTRA_HOUR_COST,
        time_limit=None,
        seed=0,
    )


def with_only(record_type, **values):
    """Build a dataclass with None in the fields that the code under test does not read."""
    return record_type(**{each.name: None for each in fields(record_type)} | values)


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def _write(path, header, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *rows])
