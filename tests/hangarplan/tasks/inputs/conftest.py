import textwrap
from itertools import count

import pytest

import hangarplan
from hangarplan.tasks.inputs.reader import TaskFiles, read_tasks

# Each flies 10 FH and 4 FC a day, and 11 FH at most. The status date is a Monday.
FLEET = """\
tail,limit_fh,fh_since_c,daily_fh,daily_fc,daily_fh_std,daily_fh_min,daily_fh_max,check_length,total_fh,total_fc
AB-1,7500,1000,10,4,0.5,9,11,10,20000,8000
AB-2,7500,1000,10,4,0.5,9,11,10,,
"""
USUAL = {
    "tasks": "tail,item,skill,hours,check,due_date\nAB-1,1,GR1,2,A,2030-05-01",
    "technicians": "skill,heavy,light\nGR1,6,2",
}


@pytest.fixture(scope="session")
def loaded(tmp_path_factory):
    path = tmp_path_factory.mktemp("fleet") / "fleet.csv"
    path.write_text(FLEET)
    return hangarplan.load(path, start="2030-01-07", end="2031-12-31")._loaded


@pytest.fixture
def read(tmp_path, loaded):
    """From the text of each table. None leaves a usual one out."""
    numbers = count()

    def read(**tables):
        folder = tmp_path / f"tasks{next(numbers)}"
        folder.mkdir()
        for name, text in (USUAL | tables).items():
            if text is not None:
                (folder / f"{name}.csv").write_text(textwrap.dedent(text).strip() + "\n")
        return read_tasks(TaskFiles.read(folder), loaded, 8)

    return read
