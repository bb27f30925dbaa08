"""Deep Q-learning on the two all-checks cases, with the default training. Times are CPU seconds."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import hangarplan
from benchmarks.harness import Summary, print_table
from hangarplan.common.progress import unwatched
from hangarplan.inputs.case import unwrap
from hangarplan.solvers.dqn.comparison import compare, held_out
from hangarplan.solvers.dqn.episode import Choice, Episode, earliest_deadline
from hangarplan.solvers.dqn.features import AFTER, EXPOSURE, HARM
from hangarplan.solvers.dqn.fitting import fit
from hangarplan.solvers.dqn.model import Model
from tests.real_cases import ALL_CHECKS, workbook
from tests.shared import DATA, SHARED

SEED = 1
CASES = {year: unwrap(hangarplan.load(workbook(year), **ALL_CHECKS[year])) for year in ALL_CHECKS}


def never() -> bool:
    return False


def rule_of_thumb(episode: Episode) -> int:
    """A heavy check goes first if it stands to lose more than it would cost the others."""
    if not episode.heavy:
        return earliest_deadline(episode)
    gain = episode.rows[:, EXPOSURE] - episode.rows[:, HARM] - 0.01 * episode.rows[:, AFTER]
    return int(np.where(episode.allowed, gain, -np.inf).argmax())


def trained(year: str) -> Model:
    case, began = CASES[year], time.process_time()
    found = fit(case.problem, case.uncertainty.nominal(), SEED, None, None, unwatched, never)
    seconds, kept = time.process_time() - began, found.kept.episode
    print(f"{year}: {len(found.curve)} episodes in {seconds:.0f} s, and the model of {kept}.\n")
    return found.model


def difference(found: Summary, states: int) -> str:
    low, high = found["interval"]
    return (
        f"{found['cost']:+,.0f} ({low:+,.0f} to {high:+,.0f}) | {found['cheaper_in']} of {states}"
    )


def held_out_rows(year: str, models: dict[str, Model]) -> list[list[str]]:
    problem, nominal = CASES[year].problem, CASES[year].uncertainty.nominal()
    other = next(each for each in models if each != year)
    results = held_out(problem, nominal, models[year], SEED, 0, unwatched, never)
    for name, choice in (f"model of {other}", models[other]), ("rule of thumb", rule_of_thumb):
        results[name] = held_out(problem, nominal, choice, SEED, 0, unwatched, never)["dqn"]
    found, rows = compare(results), []
    for name, means in found["means"].items():
        versus = " | " if name == "dqn" else difference(found["dqn_minus"][name], found["states"])
        label = f"model of {year}" if name == "dqn" else name.replace("_", " ")
        rows.append([year, label, f"{means['cost']:,.0f}", f"{means['late_days']:g}", versus])
    return rows


def refereed(year: str, schedule: Path) -> list[str]:
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in ALL_CHECKS[year].items()]
    command = [sys.executable, SHARED / "tools" / "referee.py", workbook(year), schedule, *flags]
    found = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["nominal"]
    return [
        f"{found['cost']:,.0f}",
        f"{found['heavy_checks']}, {found['heavy_mean_fh']:,.0f}",
        f"{found['a_checks']}, {found['a_mean_fh']:,.0f}",
        f"{found['extra_slots']:g} + {found['a_extra_slots']:g}",
        f"{found['late_days']:g}",
    ]


def plan_row(year: str, name: str, choice: Choice) -> list[str]:
    problem, began = CASES[year].problem, time.process_time()
    start_days, light_days = Episode(problem, CASES[year].uncertainty.nominal()).play(choice)
    seconds, date_of = time.process_time() - began, problem.calendar.date_of
    lines = ["tail,check,start"]
    for aircraft, days, light in zip(problem.fleet, start_days, light_days, strict=True):
        heavy = zip(aircraft.programme, days, strict=False)
        lines += [f"{aircraft.tail},{check.kind},{date_of(day)}" for check, day in heavy]
        lines += [f"{aircraft.tail},A,{date_of(check.day)}" for check in light]
    with tempfile.TemporaryDirectory() as folder:
        (schedule := Path(folder, "schedule.csv")).write_text("\n".join(lines))
        return [year, name, *refereed(year, schedule), f"{seconds:.2f}"]


if __name__ == "__main__":
    models = {year: trained(year) for year in CASES}
    header = "Case", "Choice", "Mean cost", "Late days", "Own model less this", "Own is cheaper in"
    print_table(header, (row for year in CASES for row in held_out_rows(year, models)))
    choices = {f"model of {year}": model for year, model in models.items()}
    rows = []
    for year in CASES:
        for name, choice in (choices | {"earliest deadline": earliest_deadline}).items():
            rows.append(plan_row(year, name, choice))
        best = refereed(year, DATA / "best-known" / f"{year}-all-checks.csv")
        rows.append([year, "best known", *best, ""])
    header = "Case", "Plan", "Cost", "Heavy checks, FH", "A-checks, FH", "Extra slots, heavy + A"
    print_table((*header, "Late days", "Seconds"), rows)
