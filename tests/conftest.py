import signal

import pytest
from hypothesis import settings

from tests.shared import DATA

# Seeded, and with no deadline, as a first call compiles.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("shared") and not DATA.is_dir():
        pytest.skip("the real workbooks and the referee are not in ../shared")


@pytest.fixture(scope="session")
def small_workbook(tmp_path_factory):
    from hangarplan.inputs.generated.workbook import write_example

    path = tmp_path_factory.mktemp("fleet") / "fleet.xlsx"
    write_example(path, aircraft=8, hangars=1, years=3, seed=1)
    return path


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_is_heard():
    """Restore Ctrl-C, which a shell turns off for the jobs that it starts in the background."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
