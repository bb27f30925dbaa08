import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

import hangarplan

ROOT = Path(__file__).parents[2]


def test_the_wheel_alone_plans_and_reports(small_workbook, tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    # The checkout is dropped from the path, so that a file missing from the wheel is missed.
    code = (
        f"import sys; sys.path = ['site'] + [p for p in sys.path if p != {str(ROOT)!r}]\n"
        "import hangarplan\n"
        f"hangarplan.plan({str(small_workbook)!r}, generations=2, runs=1, scenarios=9, out='run')\n"
        "print(hangarplan.__file__)"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)
    assert Path(printed.strip()).parts[-3:] == ("site", "hangarplan", "__init__.py")
    assert (tmp_path / "site" / "hangarplan" / "py.typed").exists()
    assert (tmp_path / "run" / "report.html").stat().st_size > 10_000


def test_every_exported_name_exists():
    assert all(hasattr(hangarplan, name) for name in hangarplan.__all__)
