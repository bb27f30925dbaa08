import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from hangarplan import InputError
from hangarplan.solvers.dqn.features import FEATURES
from hangarplan.solvers.dqn.model import MOST_BYTES, Model
from hangarplan.solvers.dqn.planner import plan_by_dqn, read_model_bytes
from tests.builders import aircraft, check_counters, flying, problem, uncertainty


def preferring(feature, sign=1.0):
    weights = np.zeros((len(FEATURES), 1))
    weights[FEATURES.index(feature)] = 1
    network = [(weights, np.zeros(1)), (np.full((1, 1), sign), np.zeros(1))]
    return Model(network, network).to_bytes()


def changed(**changes):
    return json.dumps(json.loads(preferring("cost")) | changes).encode()


def layer(value=0.0, rows=None, columns=1):
    return [{"weights": [[value] * columns] * (rows or len(FEATURES)), "bias": [0] * columns}]


def test_the_model_decides_the_plan_whatever_the_order_of_the_fleet():
    # Both are due on day 100, and the second to be chosen goes a week sooner.
    limits = check_counters({"days": 100, "hours": 3000})
    quiet = aircraft("Quiet", c_counters=limits)
    busy = replace(quiet, tail="Busy", utilisation=flying(15.0))

    def starts(model, *fleet):
        case = problem(*fleet)
        return plan_by_dqn(case, uncertainty(case), model)[0]

    assert starts(preferring("daily_hours"), quiet, busy) == [[93], [100]]
    assert starts(preferring("daily_hours"), busy, quiet) == [[100], [93]]
    assert starts(preferring("daily_hours", -1), quiet, busy) == [[100], [93]]


def test_a_model_is_read_from_its_file_or_its_folder(tmp_path):
    (tmp_path / "model.json").write_bytes(content := preferring("cost"))
    assert read_model_bytes(tmp_path) == read_model_bytes(tmp_path / "model.json") == content
    assert Model.from_bytes(content).to_bytes() == content


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no model"),
        (b"\x80\x04\x95", "no model"),
        (b"[" * 100_000, "no model"),
        (b'{"format_version": 1}', "no model"),
        (preferring("cost")[:-20], "damaged"),
        (b" " * (MOST_BYTES + 1), "too large"),
        (changed(format_version=2), "format version 2"),
        (changed(format_version="1"), "damaged"),
        (changed(features=["cost"]), "damaged"),
        (changed(light=[]), "damaged"),
        (changed(light=None), "damaged"),
        (changed(heavy=layer(rows=3)), "damaged"),
        (changed(heavy=layer(columns=2)), "damaged"),
        (changed(heavy=layer(float("nan"))), "damaged"),
        (changed(heavy=layer(10**400)), "damaged"),
        (changed(heavy=layer("heavy")), "damaged"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_an_unfit_file_is_refused_by_name(tmp_path, content, cause):
    (tmp_path / "mine.json").write_bytes(content)
    with pytest.raises(InputError, match=rf"mine\.json .*{cause}"):
        read_model_bytes(tmp_path / "mine.json")


def test_a_folder_with_no_model_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"model\.json is not a file"):
        read_model_bytes(tmp_path)


def test_planning_imports_nothing_of_the_extra():
    code = (
        "import sys; sys.modules.update(jax=None, optax=None, gymnasium=None);"
        "import hangarplan.solvers.dqn.planner"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
