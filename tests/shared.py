"""The real workbooks and the referee, which stand beside the checkout and are no part of it."""

import importlib.util
from functools import cache
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
DATA = SHARED / "data"

# conftest.py skips the tests with this mark where the folder is absent.
needs_shared = pytest.mark.shared


@cache
def referee():
    spec = importlib.util.spec_from_file_location("referee", SHARED / "tools" / "referee.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
