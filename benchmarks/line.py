"""Line maintenance: the paper's five experiments, and one night of a large fleet."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import hangarplan
from benchmarks.harness import print_table
from hangarplan.common.defaults import LINE_POLICIES
from hangarplan.line.inputs.example import write_example

FURTHER = {
    "Base": {},
    "Shorter notice": {"short_notice": True},
    **{f"Congestion {share:.1%}": {"congestion": share} for share in (0.975, 0.95, 0.925, 0.9)},
    "Fixed tails": {"fixed_tails": True},
    "Split lines": {"split_lines": True},
    "Split resources": {"split_resources": True},
    "Both split": {"split_lines": True, "split_resources": True},
}
HEADER = "AOG", "Expired, %", "Cost", "Bound", "Gap, %", "Seconds a day", "Slowest day"


def cells(means: dict) -> list[str]:
    gap = f"{means['gap_percent']:,.2f} ± {means['gap_interval']:,.2f}"
    return [
        f"{means['aog']:.2f}",
        f"{means['expired_percent']:.2f}",
        f"{means['cost']:,.0f}",
        f"{means['bound']:,.0f}",
        gap,
        f"{means['seconds_per_day']:.2f}",
        f"{means['slowest_day_seconds']:.2f}",
    ]


def further(name: str) -> list[str]:
    experiment = hangarplan.line_experiment(**FURTHER[name])
    summary = hangarplan.line_simulate("hvfa-rh", experiment, paths=10).summary
    return [name, *cells(summary["policies"]["hvfa-rh"])]


def one_night(aircraft: int, seed: int) -> list[object]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = write_example(Path(scratch, "night"), aircraft=aircraft, seed=seed)
        command = [sys.executable, "-m", "hangarplan", "line", "plan", folder, "--json"]
        began = time.perf_counter()
        done = subprocess.run([*command, "--out", Path(scratch, "out")], capture_output=True)
        seconds, found = time.perf_counter() - began, json.loads(done.stdout)
        rule = hangarplan.line_plan(folder, policy="airline").summary
    costs = (f"{each['cost']['total']:,.0f}" for each in (found, rule))
    return [aircraft, seed, f"{seconds:.1f}", found["status"], found["aog"], *costs]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["base", "further", "night"])
    parts = parser.parse_args().parts
    if "base" in parts:
        policies = hangarplan.line_simulate([*LINE_POLICIES, "pir"], paths=20).summary["policies"]
        print_table(["Policy", *HEADER], ([name, *cells(own)] for name, own in policies.items()))
    if "further" in parts:
        print_table(["Experiment", *HEADER], map(further, FURTHER))
    if "night" in parts:
        header = "Aircraft", "Seed", "Seconds", "Status", "AOG", "Cost tonight", "The rule's"
        sizes = [(30, 0), (100, 0), *((300, seed) for seed in range(5)), (500, 0)]
        print_table(header, (one_night(*size) for size in sizes))
