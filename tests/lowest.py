"""`make lowest` runs this: the main jobs, with each dependency at its lowest stated version.

It uses no test library, so that nothing is installed but what users get.
"""

import argparse
import pkgutil
import subprocess
import sys
import tempfile
import tomllib
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from packaging.requirements import Requirement
from packaging.version import Version

ROOT = Path(__file__).parents[1]
EXTRAS = ("cluster", "rl", "web")
SEARCH = "--generations 1 --scenarios 100"
JOBS_WITH_NO_SEARCH = (
    "--help",
    "plan --help",
    "template project.xlsx",
    "example fleet.xlsx --aircraft 4 --hangars 1 --years 2",
    "convert fleet.xlsx project",
    "check project.xlsx",
    "check project --json",
    "example-tasks project tasks.xlsx --rows 20",
    "line example night --aircraft 6",
    "line plan night --out tonight",
)
SEARCHES = (
    f"plan fleet.xlsx {SEARCH} --runs 2 --workers 2 --out first",
    f"plan project {SEARCH} --runs 1 --checks all --out all",
    f"plan project {SEARCH} --runs 1 --method exact --nominal --out exact",
    "evaluate fleet.xlsx first --scenarios 100 --out scored",
    f"replan fleet.xlsx --previous first {SEARCH} --out second",
    "diff first second --out changes",
    f"tune fleet.xlsx {SEARCH} --alpha 0.7,0.8 --scenario-size 1,2 --reliability 0.9 --out sweep",
    "tasks project all tasks.xlsx --out allocated",
    "advise project",
)


def versions_above_their_floor():
    """Yield each dependency that another one keeps from being installed at its stated floor."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [line for extra in EXTRAS for line in project["optional-dependencies"][extra]]
    for requirement in map(Requirement, project["dependencies"] + extras):
        (floor,) = (each.version for each in requirement.specifier if each.operator == ">=")
        installed = version(requirement.name)
        if Version(Version(installed).base_version) != Version(floor):
            yield f"{requirement} is installed as {installed}: raise its floor"


def import_everything():
    """Import each module, as the commands import most of them only when they need them."""
    for name in ("simulator", "scenarios", "ga", "robustness", "hangarplan"):
        for module in pkgutil.walk_packages(import_module(name).__path__, f"{name}."):
            if module.name != "hangarplan.__main__":
                import_module(module.name)


def describe_routes(folder):
    """Build the screen's server, and the schema of each of its routes."""
    from hangarplan.web.app import create_app
    from hangarplan.web.config import Config

    create_app(Config(runs=Path(folder))).openapi()


def failures(jobs, folder):
    for job in jobs:
        print(f"hangarplan {job}", flush=True)
        command = [sys.executable, "-m", "hangarplan", *job.split()]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if done.returncode:
            yield f"hangarplan {job} exits with {done.returncode}:\n{done.stdout}{done.stderr}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-search", action="store_true", help="leave out the jobs that search")
    jobs = JOBS_WITH_NO_SEARCH + (() if parser.parse_args().no_search else SEARCHES)
    faults = list(versions_above_their_floor())
    import_everything()
    with tempfile.TemporaryDirectory() as folder:
        describe_routes(folder)
        faults += failures(jobs, folder)
    if faults:
        sys.exit("\n".join(faults))
    print(f"All {len(jobs)} commands ran at the lowest versions.")


if __name__ == "__main__":
    main()
