import json
import signal
from statistics import fmean

import numpy as np
import pytest
import typer
from typer.testing import CliRunner

import hangarplan
from hangarplan.cli.train import train as command
from hangarplan.common.progress import unwatched
from hangarplan.inputs.case import loaded_case_of
from hangarplan.solvers.dqn import comparison, fitting
from hangarplan.solvers.dqn.episode import earliest_deadline
from hangarplan.solvers.dqn.features import ALLOWED, FEATURES
from hangarplan.solvers.dqn.judging import figures_of, judge
from hangarplan.solvers.dqn.planner import read_model_bytes, train_model_bytes
from hangarplan.solvers.dqn.replay import Moves
from hangarplan.solvers.dqn.starting_states import disturbed
from hangarplan.studies.training.api import train
from hangarplan.studies.training.summary import HeldOut
from hangarplan.studies.training.verdict import training_verdict
from tests.builders import aircraft, check_counters, flying, problem, random_problem, uncertainty

for name in ("gymnasium", "jax", "optax"):
    pytest.importorskip(name)

from gymnasium.utils.env_checker import check_env  # noqa: E402

from hangarplan.solvers.dqn.environment import CheckScheduling  # noqa: E402
from hangarplan.solvers.dqn.learner import DISCOUNT, targets  # noqa: E402


@pytest.fixture(autouse=True)
def few_states(monkeypatch):
    monkeypatch.setattr(fitting, "VALIDATION_STATES", 3)
    monkeypatch.setattr(comparison, "HELD_OUT_STATES", 6)


@pytest.fixture(scope="module")
def case(small_workbook):
    return hangarplan.load(small_workbook)


def crowded():
    """Eight, like the small workbook, for jax to compile once. Quiet ones should give way."""
    fleet = (
        aircraft(
            f"T{n}",
            c_counters=check_counters({"hours": 200 * hours}, {"hours": 50 * hours}),
            utilisation=flying(hours),
        )
        for n, hours in enumerate([4, 40] * 4)
    )
    return problem(*fleet, horizon=200)


def test_the_environment_passes_gymnasiums_checker_and_its_rewards_add_up_to_the_cost():
    case = random_problem(1)
    nominal = uncertainty(case).nominal()
    environment = CheckScheduling(case, nominal)
    check_env(environment, skip_render_check=True)
    environment.reset(seed=3)
    environment.action_space.seed(3)
    total = 0.0
    done = False
    while not done:
        rows, reward, done, *_ = environment.step(environment.action_space.sample())
        assert rows in environment.observation_space
        total += reward
    assert -total == pytest.approx(figures_of(environment.episode, nominal)["cost"])


def test_the_online_network_picks_among_allowed_aircraft_and_the_target_values_the_pick():
    def reading(column):
        return [(np.eye(len(FEATURES))[:, [column]], np.zeros(1))]

    following = np.zeros((2, 3, len(FEATURES)), np.float32)
    following[0, :, ALLOWED] = 0, 1, 1
    following[:, :, 1] = (9, 2, 1)
    following[:, :, 2] = (7, 3, 5)
    # The second aircraft is picked, and is worth 3. After the second move nothing is left.
    found = targets(reading(1), reading(2), Moves(None, np.array([-1.0, -2.0]), following))
    assert found.tolist() == pytest.approx([-1 + DISCOUNT * 3, -2])


def test_it_learns_to_beat_the_earliest_deadline_where_order_matters():
    case = crowded()
    nominal = uncertainty(case).nominal()
    rng = np.random.default_rng(1)
    found = fitting.fit(case, nominal, 0, 20, None, unwatched, lambda: False)
    fresh = [disturbed(case, rng) for _ in range(10)]

    def cost(choice, states):
        return fmean(judge(each, nominal, choice)["cost"] for each in states)

    assert cost(found.model, fresh) < 0.7 * cost(earliest_deadline, fresh)
    best = min(each.validation_cost for each in found.curve if each.validation_cost)
    assert cost(found.model, found.validation) == pytest.approx(best, abs=0.1)


def test_the_command_writes_a_folder_whose_model_the_seed_repeats(small_workbook, case, tmp_path):
    app = typer.Typer()
    app.command()(command)
    flags = [str(small_workbook), "--episodes", "2", "--seed", "4", "--out"]
    printed = CliRunner().invoke(app, [*flags, str(tmp_path / "a"), "--json"])
    summary = json.loads((tmp_path / "a" / "summary.json").read_text())
    assert (printed.exit_code, json.loads(printed.stdout)) == (0, summary)
    assert (summary["format_version"], summary["training"]["stopped_by"]) == (1, "episodes")
    assert len((tmp_path / "a" / "learning-curve.csv").read_text().splitlines()) == 3
    verdict = training_verdict(HeldOut.model_validate(summary["held_out"]))
    assert verdict in (tmp_path / "a" / "report.html").read_text()
    costs = np.loadtxt(tmp_path / "a" / "held-out.csv", delimiter=",", skiprows=1)
    difference = summary["held_out"]["dqn_minus"]["earliest_deadline"]["cost"]
    assert difference == pytest.approx(np.mean(costs[:, 1] - costs[:, 2]), abs=0.01)

    assert "Earliest deadline" in CliRunner().invoke(app, [*flags, str(tmp_path / "b")]).stdout
    loaded = loaded_case_of(case)
    models = [
        train_model_bytes(loaded.problem, loaded.uncertainty, n, 2, None, unwatched, lambda: False)
        for n in (4, 5)
    ]
    assert read_model_bytes(tmp_path / "a") == models[0] != models[1]


def test_a_plan_keeps_its_model_and_repeats(case, tmp_path):
    trained = train(case, out=tmp_path / "model", episodes=1)
    flags = {"method": "dqn", "model": trained.folder, "scenarios": 0}
    result = hangarplan.plan(case, out=tmp_path / "plan", **flags)
    assert result.summary["nominal"]["cost"] == pytest.approx(
        trained.summary["undisturbed"]["dqn"]["cost"], abs=0.1
    )
    assert read_model_bytes(result.folder) == read_model_bytes(trained.folder)
    assert hangarplan.repeat(result.folder).schedule.equals(result.schedule)


def test_held_out_states_are_neither_trained_nor_validated_on(case, tmp_path, monkeypatch):
    drawn = []

    def noted(*arguments):
        drawn.append(disturbed(*arguments))
        return drawn[-1]

    for module in ("fitting", "environment", "comparison"):
        monkeypatch.setattr(f"hangarplan.solvers.dqn.{module}.disturbed", noted)
    train(case, out=tmp_path, episodes=2)
    assert len({each.fleet for each in drawn}) == len(drawn) == 3 + 2 + 6


def test_ctrl_c_keeps_a_model(case, tmp_path):
    pressed = []

    def press(progress):
        if progress.stage == "Training" and not pressed:
            pressed.append(True)
            signal.raise_signal(signal.SIGINT)

    summary = train(case, out=tmp_path, progress=press).summary
    assert summary["interrupted"]
    assert (summary["training"]["episodes"], summary["training"]["stopped_by"]) == (2, "interrupt")
    assert read_model_bytes(tmp_path)


def test_a_time_limit_ends_training(case, tmp_path):
    training = train(case, out=tmp_path, episodes=500, time_limit=1e-6).summary["training"]
    assert (training["episodes"], training["stopped_by"]) == (1, "time_limit")


def test_a_fleet_with_nothing_due_trains_and_plans_nothing():
    case = problem(*crowded().fleet, horizon=10)
    nominal = uncertainty(case).nominal()
    model = fitting.fit(case, nominal, 0, 1, None, unwatched, lambda: False).model
    assert judge(case, nominal, model)["cost"] == 0


def test_bad_settings_a_taken_folder_and_a_missing_extra_are_refused(case, tmp_path, monkeypatch):
    with pytest.raises(hangarplan.InputError, match=r"--episodes 0.*\n--time-limit -1"):
        train(case, episodes=0, time_limit=-1)
    (tmp_path / "mine").touch()
    with pytest.raises(hangarplan.InputError, match="never overwritten"):
        train(case, out=tmp_path)
    monkeypatch.setattr(fitting, "find_spec", lambda name: name != "jax")
    with pytest.raises(hangarplan.InputError, match=r"needs jax.*hangarplan\[rl\]"):
        train(case)


def test_a_large_fleet_gets_fewer_plans():
    fleets = [problem(*(aircraft(f"T{n}") for n in range(size))) for size in (5, 120, 600)]
    assert [fitting.affordable(800, each, 20) for each in fleets] == [800, 200, 20]


def test_the_verdict_falls_either_way():
    # Differences of 9, 10 and 11 have a standard error of 1 / √3, and t is 4.303.
    dearer = comparison.paired([109, 110, 111], [100, 100, 100])
    assert (dearer["interval"], dearer["dearer_in"]) == ([7.52, 12.48], 3)
    unclear = comparison.paired([109, 110, 111], [100, 130, 111])
    assert (dearer["verdict"], unclear["verdict"]) == ("dearer", "unclear")
    assert comparison.paired([90, 91], [100, 101])["verdict"] == "cheaper"
