"""Task allocation: the whole command at the airline's size, and small cases against the optimum."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import hangarplan
from benchmarks.harness import case_flags, print_table
from hangarplan.inputs.case import loaded_case_of
from hangarplan.inputs.generated.workbook import write_example
from hangarplan.tasks.api import summary_of
from hangarplan.tasks.inputs.example.writer import write_example_tasks
from tests.real_cases import ALL_CHECKS, workbook
from tests.shared import DATA

SCHEDULE = DATA / "best-known" / "2019-all-checks.csv"
# The whole command is timed with this many task rows for each aircraft. The airline has 2,600.
ROWS_PER_AIRCRAFT = (650, 1_300, 2_600, 5_200)
# A small case is a number of aircraft, and of task rows for each.
SMALL_CASES = ((2, 100), (2, 600), (3, 200), (4, 100), (6, 100), (2, 2_600))
# The search's effort was chosen on seeds 0 to 2.
SEEDS = (3, 4, 5)
# The exact method has this long for each small case.
EXACT_SECONDS = 30

SIZE_HEADER = (
    "Rows",
    "Occurrences",
    "Seconds",
    "MB",
    "Overdue",
    "Extra hours",
    "Heuristic's cost",
    "Cost",
    "Gap",
)
EXACT_HEADER = (
    "Aircraft × rows",
    "Occurrences",
    "Heuristic above exact",
    "Default above exact",
    "Default above its bound",
    "Exact",
    "Seconds",
)


def at_size(rows: int, folder: Path) -> list[str]:
    """Run the command in a process of its own, and return a row under SIZE_HEADER."""
    case = hangarplan.load(workbook("2019"), **ALL_CHECKS["2019"])
    tasks = write_example_tasks(loaded_case_of(case), folder / f"{rows}.xlsx", rows=rows, seed=1)
    out = folder / f"out-{rows}"
    command = [sys.executable, "-m", "hangarplan", "tasks", workbook("2019"), SCHEDULE, tasks]
    command += [*case_flags("2019-all-checks"), "--out", out]
    began = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, _, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - began
    summary = json.loads((out / "summary.json").read_text())
    return [
        f"{rows * len(case.tails):,}",
        f"{summary['occurrences']:,}",
        f"{seconds:.1f}",
        f"{usage.ru_maxrss / 1024:.0f}",
        *(f"{summary[key]:,.0f}" for key in ("overdue", "extra_hours", "heuristic_cost", "cost")),
        f"{summary['gap']:.2%}",
    ]


def against_exact(aircraft: int, rows: int, folder: Path) -> Iterator[list[object]]:
    """Yield a row under EXACT_HEADER for each seed on which the heuristic is short of labour."""
    for seed in SEEDS:
        task_folder = folder / f"{aircraft}-{rows}-{seed}"
        fleet = task_folder.with_suffix(".xlsx")
        write_example(fleet, aircraft=aircraft, hangars=1, years=2, seed=seed)
        case = hangarplan.load(fleet)
        plan = hangarplan.plan(
            case, checks="all", nominal=True, generations=1, runs=1, workers=1, scenarios=0
        )
        tasks = write_example_tasks(loaded_case_of(case), task_folder, rows=rows, seed=seed)
        began = time.process_time()
        default = summary_of(hangarplan.allocate(case, plan, tasks))
        seconds = time.process_time() - began
        exact = summary_of(
            hangarplan.allocate(case, plan, tasks, method="exact", time_limit=EXACT_SECONDS)
        )
        heuristic = summary_of(hangarplan.allocate(case, plan, tasks, method="wfd"))
        if heuristic.extra_hours:
            yield [
                f"{aircraft} × {rows:,}, seed {seed}",
                default.occurrences,
                f"{default.heuristic_cost / exact.cost - 1:.3%}",
                f"{default.cost / exact.cost - 1:.3%}",
                f"{default.cost / exact.lower_bound - 1:.3%}",
                exact.status,
                f"{seconds:.1f}",
            ]


def main() -> None:
    """Print the two tables of docs/allocation.md."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["size", "exact"])
    only = parser.parse_args().only
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if only != "exact":
            print_table(SIZE_HEADER, (at_size(rows, folder) for rows in ROWS_PER_AIRCRAFT))
        if only != "size":
            table = (
                row
                for aircraft, rows in SMALL_CASES
                for row in against_exact(aircraft, rows, folder)
            )
            print_table(EXACT_HEADER, table)


if __name__ == "__main__":
    main()
