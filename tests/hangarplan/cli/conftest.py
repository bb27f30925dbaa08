import subprocess

import pytest

from tests.hangarplan.cli.command import COMMAND


@pytest.fixture
def run(tmp_path):
    """Give a function that runs a command in an empty folder, and expects an exit status."""

    def run(*words, status=0):
        command = [COMMAND, *map(str, words)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        assert "Traceback" not in done.stderr
        return done

    return run
