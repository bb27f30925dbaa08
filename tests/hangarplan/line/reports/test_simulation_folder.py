"""The folder and the verdict of a comparison of policies."""

import json
from dataclasses import asdict

from hangarplan.common.csv_text import from_csv
from hangarplan.line.experiments.experiment import Experiment
from hangarplan.line.experiments.summary import PathRow, PolicyMeans, SimulationSummary
from hangarplan.line.reports.simulation_folder import simulation_files
from hangarplan.line.reports.simulation_verdict import simulation_verdict
from tests.hangarplan.line.reports.nights import text

COSTS = {"airline": 600_000, "hvfa-rh": 103_000, "pir": 100_000}
FIGURES = {
    "aog": 0,
    "expired_percent": 2.5,
    "bound": 100_000,
    "outsourced_hours": 1300,
    "seconds_per_day": 4.21,
    "slowest_day_seconds": 9,
    "timed_out_days": 0,
}
ROWS = [
    PathRow(path, name, cost=cost, days_early=(), **FIGURES | {"expired_percent": 1 + path})
    for path in (1, 2)
    for name, cost in COSTS.items()
]


def means(name):
    return PolicyMeans(
        cost=COSTS[name],
        cost_interval=9000,
        gap_percent=COSTS[name] / 1000 - 100,
        gap_interval=1.2,
        days_early=[] if name == "pir" else [0.5, 0.2, 0.1, 0.095, 0.005, 0, 0, 0.1],
        **FIGURES,
    )


def summary(names=tuple(COSTS), own=None, **changes):
    """Return a summary of these policies. `own` changes the means of each of them."""
    return SimulationSummary(
        paths=2,
        paths_asked=2,
        interrupted=False,
        seed=0,
        time_limit=10.0,
        experiment=Experiment(),
        bound=100_000,
        policies={name: means(name).changed(**own or {}) for name in names},
        notes=["A <note>."],
    ).changed(**changes)


def test_the_bound_is_never_the_best_policy():
    assert simulation_verdict(summary()) == (
        "Over 2 paths of 30 days, hvfa-rh costs the least, 103,000 on average: 3% above the "
        "perfect-information bound. It has no AOG, and decides a day in 4.2 s, at 17.2% of the "
        "cost of the airline's rule."
    )


def test_a_tie_names_both():
    assert "airline and hvfa-rh cost the least" in simulation_verdict(summary(own={"cost": 0}))


def test_a_run_that_was_cut_short_says_so():
    verdict = simulation_verdict(
        summary(own={"timed_out_days": 0.5}, interrupted=True, paths_asked=9)
    )
    assert "airline and hvfa-rh ran out of time" in verdict
    assert verdict.endswith("interrupted after 2 of 9 paths.")


def test_the_files():
    files = simulation_files(summary(), ROWS)
    stored = json.loads(files["summary.json"])
    assert stored == summary().as_dict()
    assert (stored["format_version"], stored["kind"]) == (1, "line-simulation")
    assert stored["experiment"] | {"notes": []} == json.loads(json.dumps(asdict(Experiment())))
    assert [row["cost"] for row in from_csv(files["paths.csv"])][:2] == [
        "600000",
        "103000",
    ]
    page = text(files["report.html"])
    # Of 2 and 3, the standard error is 0.5, and Student's t is 12.71.
    for words in ("2.50 ± 6.35", "103,000 ± 9,000", "Bound 100,000", "7+", "01:00", "A <note>."):
        assert words in page


def test_one_path_and_no_bound():
    own = dict.fromkeys(("gap_percent", "gap_interval", "cost_interval", "bound"))
    files = simulation_files(summary(["airline"], own, bound=None, paths=1), ROWS[:1])
    page = text(files["report.html"])
    assert "airline costs 600,000 on average." in page
    assert "±" not in page
    assert "No perfect-information bound was proven" in page


def test_the_bound_alone():
    page = text(simulation_files(summary(["pir"]), ROWS[2::3])["report.html"])
    assert "no policy can cost less than 100,000" in page


def test_no_path_at_all():
    files = simulation_files(summary([], paths=0, interrupted=True, bound=None), [])
    assert "No path was finished" in text(files["report.html"])
    assert files["paths.csv"].count("\n") == 1
