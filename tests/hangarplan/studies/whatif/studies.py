"""Study files, and a fleet whose checks can be counted by hand."""

from importlib.resources import files

from tests.hangarplan.operations.comparison import fleets

EXAMPLES = files("hangarplan.studies.whatif") / "examples"
QUICK = "[plan]\nnominal = true\nruns = 1\ngenerations = 1\n"
PRICES = """
[prices]
currency = "XTS"
revenue_per_day = 100
heavy_check = 1000
heavy_check_days = 5
extra_hangar_slot = 60
a_check = 10
extra_a_slot = 30
"""
_CYCLES = {"daily_fc": 4, "limit_fc": 9000, "fc_since_c": 2800, "a_limit_fc": 900, "fc_since_a": 0}


def pair(folder, **settings):
    """Load a case of two aircraft. P has 50 days to its heavy check, and Q has 100."""
    fleet = {
        "P": _CYCLES | {"type": "Jet", "fh_since_c": 7000},
        "Q": _CYCLES | {"type": "Jet", "fh_since_c": 6500, "fc_since_c": 2600},
    }
    return fleets.case(folder, fleet, **settings)


def written(folder, text):
    """Write a study file, and return its path."""
    (folder / "study.toml").write_text(text, encoding="utf-8")
    return folder / "study.toml"
