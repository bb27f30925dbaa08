"""Running the product and the referee as a user would, and printing the results."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from tests.real_cases import ALL_CHECKS, FLAGS, workbook
from tests.shared import DATA, SHARED

Summary = dict[str, Any]

if not DATA.is_dir():
    sys.exit("The benchmarks need the real workbooks and the referee in ../shared.")


def case_flags(year: str, durations: str = "planned") -> list[str]:
    """Return the flags of a named case. `year` may end in "-all-checks"."""
    case = (ALL_CHECKS if year.endswith("-all-checks") else FLAGS)[year[:4]]
    flags = [(f"--{name.replace('_', '-')}", str(value)) for name, value in case.items()]
    return [word for flag in flags for word in flag] + ["--durations", durations]


def referee_summary(year: str, durations: str, schedule: Path, scenarios: int = 0) -> Summary:
    """Return the referee's figures for a schedule of a named case."""
    command = [sys.executable, SHARED / "tools" / "referee.py", workbook(year[:4]), schedule]
    command += [*case_flags(year, durations), "--scenarios", str(scenarios)]
    return json.loads(subprocess.run(command, capture_output=True, check=False).stdout)


def timed_plan(
    year: str, durations: str, flags: Sequence[object], referee_scenarios: int = 0
) -> tuple[float, Summary, Summary]:
    """Return the seconds of the whole command, its summary, and the referee's."""
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-m", "hangarplan", "plan", workbook(year[:4]), "--out", out]
        command += [*case_flags(year, durations), *map(str, flags)]
        began = time.perf_counter()
        subprocess.run(command, capture_output=True, check=True)
        seconds = time.perf_counter() - began
        ours = json.loads(Path(out, "summary.json").read_text())
        theirs = referee_summary(year, durations, Path(out, "schedule.csv"), referee_scenarios)
    return seconds, ours, theirs


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, each row as soon as it is ready."""
    print(f"| {' | '.join(header)} |\n|{' --- |' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()
