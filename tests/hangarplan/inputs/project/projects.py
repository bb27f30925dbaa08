"""Small projects, written as text."""

from numpy.testing import assert_array_equal

import hangarplan
from hangarplan.inputs.case import loaded_case_of

START = "2030-01-07"  # a Monday
PLAIN = {
    "tail": "AB-1",
    "type": "A320",
    "last_c_check": "2029-09-29",  # 100 days before
    "fh_since_c": 1000,
    "fc_since_c": 400,
    "limit_days": 730,
    "limit_fh": 7000,
    "limit_fc": 5000,
    "daily_fh": 10,
    "daily_fc": 4,
    "check_length": 12,
}


def fleet_text(*changes):
    """A row for each dict of changes. None takes a column out, and "" empties a cell."""
    rows = [PLAIN | {"tail": f"AB-{n}"} | each for n, each in enumerate(changes or [{}], 1)]
    names = dict.fromkeys(name for row in rows for name in row)
    names = [name for name in names if all(row.get(name, "") is not None for row in rows)]
    lines = [names, *([row.get(name, "") for name in names] for row in rows)]
    return "".join(",".join(map(str, line)) + "\n" for line in lines)


def loaded(folder, *changes, toml=None, flags=None, **tables):
    for name, text in ({"fleet": fleet_text(*changes)} | tables).items():
        (folder / f"{name}.csv").write_text(text)
    if toml is not None:
        (folder / "project.toml").write_text(toml)
    return loaded_case_of(
        hangarplan.load(folder, **{"start": START, "end": "2033-12-31"} | (flags or {}))
    )


def assert_same(one, other):
    assert one.fleet == other.fleet
    for name in ("start_gap", "prices", "previous_start"):
        assert getattr(one, name) == getattr(other, name)
    for name in ("begin", "horizon", "working", "hangars", "a_slots"):
        assert_array_equal(getattr(one.calendar, name), getattr(other.calendar, name))
