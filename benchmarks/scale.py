"""The default plan of a generated fleet of 45 aircraft, and of one ten times the size."""

import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.harness import print_table
from hangarplan.inputs.generated.workbook import write_example


def row(aircraft: int, hangars: int) -> tuple[object, ...]:
    """Plan a generated fleet of one size, and return its time, memory and figures."""
    with tempfile.TemporaryDirectory() as folder:
        workbook = Path(folder, "fleet.xlsx")
        out = Path(folder, "run")
        write_example(workbook, aircraft=aircraft, hangars=hangars)
        command = [sys.executable, "-m", "hangarplan", "plan", workbook, "--out", out]
        began = time.perf_counter()
        peak = 0
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
            time.sleep(0.2)
        seconds = time.perf_counter() - began
        summary = json.loads((out / "summary.json").read_text())
    late = summary["nominal"]["late_days"]
    clean = summary["random"]["p_clean"]
    figures = f"{seconds:.0f}", f"{peak / 2**30:.2f}", f"{late:.0f}", f"{clean:.1%}"
    return aircraft, hangars, *figures, f"{summary['gap']:.2%}"


if __name__ == "__main__":
    header = "Aircraft", "Hangars", "Seconds", "GB", "Nominal late days", "Clean", "Gap"
    print_table(header, (row(*size) for size in ((45, 3), (450, 30))))
