import pytest
from hypothesis import settings

# Seeded, and with no deadline, as a first call compiles.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def small_workbook(tmp_path_factory):
    from hangarplan.inputs.generated.workbook import write_example

    path = tmp_path_factory.mktemp("fleet") / "fleet.xlsx"
    write_example(path, aircraft=8, hangars=1, years=3, seed=1)
    return path
