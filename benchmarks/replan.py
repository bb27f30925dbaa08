"""Replanning after one event, beside planning afresh: whole commands on the real cases."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

import hangarplan
from benchmarks.harness import Summary, case_flags, print_table
from hangarplan.planning.result import run_of
from tests.real_cases import workbook

CASES = {
    "2017": ("2017", []),
    "2019": ("2019", []),
    "2017, nominal": ("2017", ["--nominal"]),
    "2017, all checks": ("2017-all-checks", ["--checks", "all"]),
}
# Where in the plan's order of checks an event strikes.
SHARES = 0.1, 0.5


def command(*words: object) -> tuple[float, Summary]:
    """The last word is the run's folder."""
    began = time.perf_counter()
    arguments = [sys.executable, "-m", "hangarplan", *map(str, words)]
    subprocess.run(arguments, capture_output=True, check=True)
    seconds = time.perf_counter() - began
    return seconds, json.loads(Path(str(words[-1]), "summary.json").read_text())


def events(old: Path) -> Iterator[str]:
    """Return the events with which an old plan is disturbed."""
    checks = run_of(hangarplan.open_run(old)).heavy_checks
    for share in SHARES:
        check = checks[place := int(share * len(checks))]
        number = sum(each.tail == check.tail for each in checks[: place + 1])
        yield f"{check.tail}:{number} overruns 10"
        yield f"hangar closes {check.start} to {check.start + timedelta(30)}"


def changed(counts: Summary) -> int:
    """Heavy checks."""
    return counts["moved"] + counts["added"] + counts["dropped"]


def rows(name: str, folder: Path) -> Iterator[list[object]]:
    """Yield, for each event, how replanning compares with planning afresh."""
    case, flags = CASES[name]
    book = workbook(case[:4])
    old = folder / f"{name}-old"
    planning = "plan", book, *case_flags(case), *flags
    command(*planning, "--out", old)
    seconds, same = command("replan", book, "--previous", old, "--out", folder / f"{name}-same")
    yield [name, "none", f"{seconds:.1f}", changed(same["replan"]), "", "", "", ""]
    for n, event in enumerate(events(old)):
        new = folder / f"{name}-new-{n}"
        fresh = folder / f"{name}-fresh-{n}"
        seconds, ours = command("replan", book, "--previous", old, "--event", event, "--out", new)
        _, theirs = command(*planning, "--event", event, "--out", fresh)
        costs = [each["nominal"]["cost"] for each in (ours, theirs)]
        holds = [each.get("heavy", each)["random"]["p_clean"] for each in (ours, theirs)]
        moves = [changed(hangarplan.diff(old, each).summary) for each in (new, fresh)]
        figures = f"{costs[0] / costs[1] - 1:+.1%}", *(f"{share:.1%}" for share in holds)
        yield [name, event, f"{seconds:.1f}", *moves, *figures]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--case", action="append", choices=list(CASES))
    names = parser.parse_args().case or CASES
    header = "Case", "Event", "Seconds", "Changed", "Changed afresh", "Cost against afresh"
    with tempfile.TemporaryDirectory() as folder:
        table = (row for name in names for row in rows(name, Path(folder)))
        print_table((*header, "Holds", "Holds afresh"), table)
