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
from hangarplan.line.experiments.summary import BOUND, PolicyMeans
from hangarplan.line.inputs.example import write_example
from hangarplan.line.simulating import simulation_summary

# The base experiment plays every policy on this many paths.
BASE_PATHS = 20
# Each further experiment plays the best policy on this many.
FURTHER_PATHS = 10
FURTHER_POLICY = "hvfa-rh"
# These are the arguments of `line_experiment` for each further experiment.
FURTHER_EXPERIMENTS = {
    "Base": {},
    "Shorter notice": {"short_notice": True},
    **{f"Congestion {share:.1%}": {"congestion": share} for share in (0.975, 0.95, 0.925, 0.9)},
    "Fixed tails": {"fixed_tails": True},
    "Split lines": {"split_lines": True},
    "Split resources": {"split_resources": True},
    "Both split": {"split_lines": True, "split_resources": True},
}
# These are the seeds of the example nights that are timed, by the size of the fleet.
NIGHT_SEEDS = {30: [0], 100: [0], 300: [0, 1, 2, 3, 4], 500: [0]}

MEANS_HEADER = ("AOG", "Expired, %", "Cost", "Bound", "Gap, %", "Seconds a day", "Slowest day")
NIGHT_HEADER = ("Aircraft", "Seed", "Seconds", "Status", "AOG", "Cost tonight", "The rule's")


def mean_cells(means: PolicyMeans) -> list[str]:
    """Return one policy's figures, in the order of `MEANS_HEADER`."""
    return [
        f"{means.aog:.2f}",
        f"{means.expired_percent:.2f}",
        f"{means.cost:,.0f}",
        f"{means.bound:,.0f}",
        f"{means.gap_percent:,.2f} ± {means.gap_interval:,.2f}",
        f"{means.seconds_per_day:.2f}",
        f"{means.slowest_day_seconds:.2f}",
    ]


def base_rows() -> list[list[str]]:
    """Play the base experiment, and return a row for each policy and for the bound."""
    simulation = hangarplan.line_simulate([*LINE_POLICIES, BOUND], paths=BASE_PATHS)
    policies = simulation_summary(simulation).policies
    return [[name, *mean_cells(means)] for name, means in policies.items()]


def further_row(name: str) -> list[str]:
    """Play one of the further experiments, and return its row."""
    experiment = hangarplan.line_experiment(**FURTHER_EXPERIMENTS[name])
    simulation = hangarplan.line_simulate(FURTHER_POLICY, experiment, paths=FURTHER_PATHS)
    return [name, *mean_cells(simulation_summary(simulation).policies[FURTHER_POLICY])]


def night_row(aircraft: int, seed: int) -> list[object]:
    """Time the whole of `line plan` on an example, and set its cost beside the airline rule's."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = write_example(Path(scratch, "night"), aircraft=aircraft, seed=seed)
        command = [sys.executable, "-m", "hangarplan", "line", "plan", folder, "--json"]
        began = time.perf_counter()
        process = subprocess.run([*command, "--out", Path(scratch, "out")], capture_output=True)
        seconds = time.perf_counter() - began
        planned = json.loads(process.stdout)
        by_rule = hangarplan.line_plan(folder, policy="airline").summary
    return [
        aircraft,
        seed,
        f"{seconds:.1f}",
        planned["status"],
        planned["aog"],
        f"{planned['cost']['total']:,.0f}",
        f"{by_rule['cost']['total']:,.0f}",
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["base", "further", "night"])
    parts = parser.parse_args().parts
    if "base" in parts:
        print_table(["Policy", *MEANS_HEADER], base_rows())
    if "further" in parts:
        print_table(["Experiment", *MEANS_HEADER], map(further_row, FURTHER_EXPERIMENTS))
    if "night" in parts:
        rows = (night_row(size, seed) for size, seeds in NIGHT_SEEDS.items() for seed in seeds)
        print_table(NIGHT_HEADER, rows)
