import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


def errors_of(folder, *words):
    env = os.environ | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-B", *words]
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (1, "")
    return done.stderr


@pytest.mark.parametrize(
    "file", ["simulator.py", "scenarios.py", "ga/__init__.py", "robustness.py"]
)
def test_a_users_file_that_hides_the_engine_is_named_and_not_run(tmp_path, file):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).write_text("print('mine')")
    errors = errors_of(tmp_path, "-c", "from hangarplan import plan")
    assert f"{tmp_path / file} hides" in errors.splitlines()[-1]


def test_the_command_names_it_with_no_traceback(tmp_path):
    (tmp_path / "ga.py").touch()
    errors = errors_of(tmp_path, "-m", "hangarplan", "demo")
    assert errors.startswith(f"Error: {tmp_path / 'ga.py'} hides")
