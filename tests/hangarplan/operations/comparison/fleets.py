"""Fleet tables whose days can be counted by hand."""

import pandas as pd

import hangarplan

PLAIN = {
    "fh_since_c": 0,
    "limit_fh": 7500,
    "a_limit_fh": 600,
    "fh_since_a": 0,
    "daily_fh": 10,
    "check_length": 5,
}


def case(folder, fleet, **settings):
    """Load a fleet in which each tail has its changes to PLAIN. Day 0 is Monday 7 January 2030."""
    rows = [{"tail": tail} | PLAIN | changes for tail, changes in fleet.items()]
    pd.DataFrame(rows).to_csv(folder / "fleet.csv", index=False)
    plain = {"start": "2030-01-07", "end": "2030-06-30", "hangars": 1, "a_slots": 1}
    return hangarplan.load(folder / "fleet.csv", **plain | settings)


def schedule(*rows):
    return pd.DataFrame(list(rows), columns=["tail", "check", "start"])
