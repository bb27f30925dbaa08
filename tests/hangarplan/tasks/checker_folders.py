"""Writes a case as a user's plain folders, allocates it, and reads back the files."""

import csv
import json
from typing import NamedTuple

import hangarplan

MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
KINDS = {"A": "A-CHECK", "C": "C-CHECK", "line": "LINE MAINTENANCE"}


class Output(NamedTuple):
    placed: list
    unplaced: list
    shifts: list
    left: list
    summary: dict


def allocated(case, folder, method):
    _write_tables(folder / "fleet", _fleet_tables(case))
    _write_tables(folder / "tasks", _task_tables(case))
    starts = [
        {"tail": c.tail, "check": c.kind, "start": c.first} for c in case.checks if not c.running
    ]
    _write_tables(folder, {"schedule": starts})
    out = folder / method
    hangarplan.allocate(
        hangarplan.load(folder / "fleet", start=case.start, end=case.end, hangars=3, a_slots=3),
        folder / "schedule.csv",
        folder / "tasks",
        method=method,
        shift_days=case.shift_days,
        most_per_task=case.most_per_task,
        shift_shares=case.shares,
        hours_a_day=case.hours_a_day,
        extra_hour_cost=case.extra_hour_cost,
        workers=1,
        out=out,
    )
    return Output(
        placed=_read_table(out / "tasks.csv"),
        unplaced=_read_table(out / "unplaced.csv"),
        shifts=_read_table(out / "shifts.csv"),
        left=_read_table(out / "shifts_left.csv"),
        summary=json.loads((out / "summary.json").read_text()),
    )


def _read_table(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def _write_tables(folder, tables):
    folder.mkdir(exist_ok=True)
    for name, rows in tables.items():
        if rows:
            with (folder / f"{name}.csv").open("w", newline="") as file:
                writer = csv.DictWriter(file, list(rows[0]))
                writer.writeheader()
                writer.writerows(rows)


def _fleet_tables(case):
    """Return the fleet's tables. The checks' own limits are far off, so any schedule will do."""
    tables = {"fleet": [], "utilisation": [], "commitments": []}
    for tail, aircraft in case.fleet.items():
        own = [check for check in case.checks if check.tail == tail and check.crew == "heavy"]
        coming = [check for check in own if not check.running]
        tables["fleet"].append(
            {"tail": tail, "limit_fh": 7500, "fh_since_c": 0, "a_limit_fh": 3000, "fh_since_a": 0}
            | {"check_length": len(case.worked_days(coming[0])) if coming else 5}
            | {"in_check_until": next((check.last for check in own if check.running), None)}
            | {"phase_in": aircraft.joins, "phase_out": aircraft.last_day}
        )
        tables["utilisation"] += [
            {"tail": tail, "figure": figure} | dict(zip(MONTHS, values, strict=True))
            for figure, values in (("daily_fh", aircraft.fh), ("daily_fc", aircraft.fc))
        ]
        tables["commitments"] += [
            {"tail": tail, "kind": "third party", "check": number}
            for number, check in enumerate(coming, 1)
            if check.third_party
        ]
    return tables | {"holidays": [{"date": day} for day in sorted(case.holidays)]}


def _task_tables(case):
    same = "per_fh", "per_fc", "per_days", "per_months", "fh_left", "fc_left"
    return {
        "tasks": [
            {"tail": task.tail, "item": task.item, "check": KINDS[task.kind]}
            | step._asdict()
            | {name: getattr(task, name) for name in same}
            | {"due_date": task.limit, "other_cost": None if n else task.other_cost}
            for task in case.tasks
            for n, step in enumerate(task.steps)
        ],
        "technicians": [
            {"week_start": monday, "crew": crew, "skill": skill, "technicians": count}
            for monday, counts in case.technicians.items()
            for (crew, skill), count in counts.items()
        ],
        "ratios": [
            dict(zip(("check", "block", "skill", "extra_skill"), key, strict=True), ratio=ratio)
            for key, ratio in case.ratios.items()
        ],
        "skills": [{"skill": skill, "rate": rate} for skill, rate in case.rates.items()],
    }
