"""The releases whose fixtures are stored, as parameters for tests."""

from fnmatch import fnmatch
from pathlib import Path

import pytest

from tests.release.store_fixtures import stored_names

RELEASES = sorted(path for path in Path(__file__).with_name("stored").iterdir() if path.is_dir())


def each_fixture(pattern, but=()):
    """Run a test for each release's fixtures whose names match, as `release` and `name`."""
    cases = [
        pytest.param(release, name, id=f"{release.name}-{name}")
        for release in RELEASES
        for name in stored_names(release)
        if fnmatch(name, pattern) and name not in but
    ]
    # With no cases, pytest would only skip the test.
    assert cases, f"No stored fixture is named {pattern}."
    return pytest.mark.parametrize(("release", "name"), cases)


each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
