"""The cache, tried in fresh processes on a two-file package."""

import os
import subprocess
import sys
import warnings
from pathlib import Path

import numba
import numpy as np
import pytest

from simulator import compiling

ROOT = Path(__file__).parents[2]
INNER = "from simulator.compiling import inlined\n@inlined\ndef base():\n    return {}\n"
OUTER = (
    "from ga.inner import base\nfrom simulator.compiling import kernel\n"
    "@kernel\ndef answer():\n    return base() + 1\n"
)
ASK = "from ga.outer import answer; print(answer(), sum(answer.stats.cache_hits.values()))"


@pytest.fixture
def package(tmp_path):
    (tmp_path / "ga").mkdir()
    for name, text in {"__init__": "", "inner": INNER.format(1), "outer": OUTER}.items():
        (tmp_path / "ga" / f"{name}.py").write_text(text)
    return tmp_path


def answer_and_cache_hits(folder, cache):
    env = os.environ | {"NUMBA_CACHE_DIR": str(cache), "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-B", "-c", ASK]
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)
    assert done.stderr == ""
    return done.stdout.split()


def test_code_is_cached_until_an_imported_file_changes(package):
    assert answer_and_cache_hits(package, package / "cache") == ["2", "0"]
    assert answer_and_cache_hits(package, package / "cache") == ["2", "1"]
    (package / "ga" / "inner.py").write_text(INNER.format(5))
    assert answer_and_cache_hits(package, package / "cache") == ["6", "0"]
    assert not (package / "ga" / "__pycache__").exists()


def test_it_runs_when_no_cache_can_be_written(package):
    # Permissions do not stop root, but nobody can make a folder inside a file.
    (package / "file").touch()
    assert answer_and_cache_hits(package, package / "file" / "cache") == ["2", "0"]


def test_a_damaged_cache_is_made_anew(package):
    cache = package / "cache"
    answer_and_cache_hits(package, cache)
    for pattern, content in (("*.nbi", b""), ("*.nbc", b"damaged")):
        (file,) = cache.rglob(pattern)
        file.write_bytes(content)
        assert answer_and_cache_hits(package, cache) == ["2", "0"]
    assert answer_and_cache_hits(package, cache) == ["2", "1"]


def test_a_folder_that_windows_denies_is_given_up_at_the_first_try(tmp_path, monkeypatch):
    def deny(*_):
        raise PermissionError

    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(Path, "touch", deny)
    assert compiling._cache_folder.__wrapped__("simulator.due") is None


def test_kernels_run_as_python_when_compiling_is_turned_off(monkeypatch):
    monkeypatch.setattr(numba.config, "DISABLE_JIT", True)
    doubled = compiling.kernel(lambda records: records[0].hours * 2)
    with warnings.catch_warnings(action="error"):
        assert doubled(np.array([(2**62,)], [("hours", "i8")])) == -(2**63)
