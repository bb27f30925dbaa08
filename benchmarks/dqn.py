"""Deep Q-learning on the two all-checks cases, with the default training. Times are CPU seconds."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import hangarplan
from benchmarks.harness import print_table
from hangarplan.common.progress import unwatched
from hangarplan.inputs.case import loaded_case_of
from hangarplan.solvers.dqn.comparison import MODEL, compare, held_out
from hangarplan.solvers.dqn.episode import Choice, Episode, earliest_deadline
from hangarplan.solvers.dqn.features import AFTER_FIRST_DUE, EXPOSURE, HARM
from hangarplan.solvers.dqn.fitting import fit
from hangarplan.solvers.dqn.model import Model
from hangarplan.studies.training.summary import HeldOut
from tests.real_cases import ALL_CHECKS, workbook
from tests.shared import DATA, SHARED

# This fixes both the training and the held-out states.
SEED = 1
CASES = {
    year: loaded_case_of(hangarplan.load(workbook(year), **ALL_CHECKS[year])) for year in ALL_CHECKS
}


def never_interrupted() -> bool:
    """Stand in for the test of whether Ctrl-C was pressed."""
    return False


def rule_of_thumb(episode: Episode) -> int:
    """Take first the heavy check that stands to lose the most, less what it costs the others."""
    if not episode.heavy:
        return earliest_deadline(episode)
    gain = (
        episode.rows[:, EXPOSURE] - episode.rows[:, HARM] - 0.01 * episode.rows[:, AFTER_FIRST_DUE]
    )
    return int(np.where(episode.allowed, gain, -np.inf).argmax())


def train_model(year: str) -> Model:
    """Train on one case for the default number of episodes, and print how long that took."""
    case = CASES[year]
    began = time.process_time()
    nominal = case.uncertainty.nominal()
    fitted = fit(case.problem, nominal, SEED, None, None, unwatched, never_interrupted)
    seconds = time.process_time() - began
    kept = fitted.kept.episode
    print(f"{year}: {len(fitted.curve)} episodes in {seconds:.0f} s, and the model of {kept}.\n")
    return fitted.model


def compare_on_held_out_states(year: str, models: dict[str, Model]) -> HeldOut:
    """Compare a case's own model with the plain choices, the other model and the rule of thumb."""
    problem = CASES[year].problem
    nominal = CASES[year].uncertainty.nominal()
    results = held_out(problem, nominal, models[year], SEED, 0, unwatched, never_interrupted)
    other_year = next(each for each in models if each != year)
    further = {f"model of {other_year}": models[other_year], "rule of thumb": rule_of_thumb}
    for name, choice in further.items():
        own = held_out(problem, nominal, choice, SEED, 0, unwatched, never_interrupted)
        results[name] = own[MODEL]
    return HeldOut.model_validate(compare(results))


def held_out_rows(year: str, compared: HeldOut) -> list[list[str]]:
    """Return a row for each way of choosing, with its difference from the case's own model."""
    rows = []
    for name, means in compared.means.items():
        figures = [f"{means.cost:,.0f}", f"{means.late_days:g}"]
        if name == MODEL:
            rows.append([year, f"model of {year}", *figures, "", ""])
            continue
        difference = compared.dqn_minus[name]
        low, high = difference.interval
        amount = f"{difference.cost:+,.0f} ({low:+,.0f} to {high:+,.0f})"
        wins = f"{difference.cheaper_in} of {compared.states}"
        rows.append([year, name.replace("_", " "), *figures, amount, wins])
    return rows


def referee_cells(year: str, schedule: Path) -> list[str]:
    """Return the referee's nominal figures for a schedule, as cells of the table of plans."""
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in ALL_CHECKS[year].items()]
    command = [sys.executable, SHARED / "tools" / "referee.py", workbook(year), schedule, *flags]
    nominal = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["nominal"]
    return [
        f"{nominal['cost']:,.0f}",
        f"{nominal['heavy_checks']}, {nominal['heavy_mean_fh']:,.0f}",
        f"{nominal['a_checks']}, {nominal['a_mean_fh']:,.0f}",
        f"{nominal['extra_slots']:g} + {nominal['a_extra_slots']:g}",
        f"{nominal['late_days']:g}",
    ]


def plan_row(year: str, name: str, choice: Choice) -> list[str]:
    """Plan a case as it stands in one way of choosing, and have the referee score the plan."""
    problem = CASES[year].problem
    began = time.process_time()
    start_days, a_check_days = Episode(problem, CASES[year].uncertainty.nominal()).play(choice)
    seconds = time.process_time() - began
    date_of = problem.calendar.date_of
    lines = ["tail,check,start"]
    for aircraft, days, a_checks in zip(problem.fleet, start_days, a_check_days, strict=True):
        heavy = zip(aircraft.programme, days, strict=False)
        lines += [f"{aircraft.tail},{check.kind},{date_of(day)}" for check, day in heavy]
        lines += [f"{aircraft.tail},A,{date_of(check.day)}" for check in a_checks]
    with tempfile.TemporaryDirectory() as folder:
        schedule = Path(folder, "schedule.csv")
        schedule.write_text("\n".join(lines))
        return [year, name, *referee_cells(year, schedule), f"{seconds:.2f}"]


if __name__ == "__main__":
    models = {year: train_model(year) for year in CASES}
    rows = []
    for year in CASES:
        rows += held_out_rows(year, compare_on_held_out_states(year, models))
    header = "Case", "Choice", "Mean cost", "Late days", "Own model less this", "Own is cheaper in"
    print_table(header, rows)

    choices = {f"model of {year}": model for year, model in models.items()}
    choices["earliest deadline"] = earliest_deadline
    rows = []
    for year in CASES:
        rows += [plan_row(year, name, choice) for name, choice in choices.items()]
        best = referee_cells(year, DATA / "best-known" / f"{year}-all-checks.csv")
        rows.append([year, "best known", *best, ""])
    header = "Case", "Plan", "Cost", "Heavy checks, FH", "A-checks, FH", "Extra slots, heavy + A"
    print_table((*header, "Late days", "Seconds"), rows)
