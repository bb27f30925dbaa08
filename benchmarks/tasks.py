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
from hangarplan.inputs.case import unwrap
from hangarplan.inputs.example import write_example
from hangarplan.tasks.inputs.example.writer import write_example_tasks
from tests.real_cases import ALL_CHECKS, workbook
from tests.shared import DATA

SCHEDULE = DATA / "best-known" / "2019-all-checks.csv"
# Aircraft, and rows for each.
SMALL = (2, 100), (2, 600), (3, 200), (4, 100), (6, 100), (2, 2_600)
# The search's effort was chosen on seeds 0 to 2.
SEEDS = 3, 4, 5
EXACT_SECONDS = 30


def at_size(rows: int, folder: Path) -> list[str]:
    case = hangarplan.load(workbook("2019"), **ALL_CHECKS["2019"])
    tasks = write_example_tasks(unwrap(case), folder / f"{rows}.xlsx", rows=rows, seed=1)
    out = folder / f"out-{rows}"
    words = "tasks", workbook("2019"), SCHEDULE, tasks, *case_flags("2019-all-checks"), "--out", out
    began = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, "-m", "hangarplan", *words],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    usage, seconds = os.wait4(child.pid, 0)[2], time.perf_counter() - began
    found = json.loads((out / "summary.json").read_text())
    return [
        f"{rows * len(case.tails):,}",
        f"{found['occurrences']:,}",
        f"{seconds:.1f}",
        f"{usage.ru_maxrss / 1024:.0f}",
        *(f"{found[key]:,.0f}" for key in ("overdue", "extra_hours", "heuristic_cost", "cost")),
        f"{found['gap']:.2%}",
    ]


def against_exact(aircraft: int, rows: int, folder: Path) -> Iterator[list[object]]:
    """Only cases in which the heuristic is short of labour."""
    for seed in SEEDS:
        name = folder / f"{aircraft}-{rows}-{seed}"
        write_example(
            fleet := name.with_suffix(".xlsx"), aircraft=aircraft, hangars=1, years=2, seed=seed
        )
        case, quick = hangarplan.load(fleet), {"runs": 1, "workers": 1, "scenarios": 0}
        plan = hangarplan.plan(case, checks="all", nominal=True, generations=1, **quick)
        tasks = write_example_tasks(unwrap(case), name, rows=rows, seed=seed)
        began = time.process_time()
        ours, seconds = hangarplan.allocate(case, plan, tasks).summary, time.process_time() - began
        exact = hangarplan.allocate(case, plan, tasks, method="exact", time_limit=EXACT_SECONDS)
        if hangarplan.allocate(case, plan, tasks, method="wfd").summary["extra_hours"]:
            costs = ours["heuristic_cost"], ours["cost"]
            yield [
                f"{aircraft} × {rows:,}, seed {seed}",
                ours["occurrences"],
                *(f"{cost / exact.summary['cost'] - 1:.3%}" for cost in costs),
                f"{ours['cost'] / exact.summary['lower_bound'] - 1:.3%}",
                exact.summary["status"],
                f"{seconds:.1f}",
            ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["size", "exact"])
    only = parser.parse_args().only
    with tempfile.TemporaryDirectory() as name:
        if only != "exact":
            header = "Rows", "Occurrences", "Seconds", "MB", "Overdue", "Extra hours"
            table = (at_size(rows, Path(name)) for rows in (650, 1_300, 2_600, 5_200))
            print_table((*header, "Heuristic's cost", "Cost", "Gap"), table)
        if only != "size":
            header = (
                "Aircraft × rows",
                "Occurrences",
                "Heuristic above exact",
                "Default above exact",
            )
            rows = (row for case in SMALL for row in against_exact(*case, Path(name)))
            print_table((*header, "Default above its bound", "Exact", "Seconds"), rows)
