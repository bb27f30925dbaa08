"""Three aircraft that fly exactly 10 FH a day, with a 1,000 FH limit, and one hangar.

The status date is Monday 1 January 2024, and a check lasts a working week. A falls due on Monday
22 January, B on the 29th and C on Monday 4 March. Their next checks are 100 days after release.
"""

import pandas as pd
import pytest

import hangarplan
from hangarplan.planning.result import run_of

HEADER = "tail,status_date,fh_since_c,limit_fh,daily_fh,check_length,last_label,in_check_until\n"
FIRST = {"A": (790, "3.1", ""), "B": (720, "7.1", ""), "C": (370, "1.1", "")}
FLAGS = {"end": "2024-06-30", "hangars": 1}
QUICK = {"workers": 1, "scenarios": 0}


def write_status(path, day="2024-01-01", rows=FIRST, *, labels=True):
    lines = [
        f"{tail},{day},{hours},1000,10,5,{label if labels else ''},{until}\n"
        for tail, (hours, label, until) in rows.items()
    ]
    path.write_text(HEADER + "".join(lines))
    return path


def starts(result):
    return [(row.tail, row.label, str(row.start)) for row in run_of(result).heavy_checks]


def changes(result):
    """Return the rows of a result's or a difference's changes, with dates as text or None."""

    def text(day):
        return None if pd.isna(day) else str(day.date())

    return [
        (row.tail, row.label, text(row.old_start), text(row.new_start), row.reason)
        for row in result.changes.itertuples()
    ]


@pytest.fixture(scope="session")
def status(tmp_path_factory):
    return write_status(tmp_path_factory.mktemp("status") / "fleet.csv")


@pytest.fixture(scope="session")
def old(status):
    case = hangarplan.load(status, **FLAGS)
    out = status.parent / "old"
    return hangarplan.plan(case, nominal=True, runs=1, generations=1, out=out, **QUICK)
