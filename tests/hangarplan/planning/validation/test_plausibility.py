import pytest

from hangarplan.planning.validation.plausibility import fleet_warnings
from simulator.problem import HeavyCheck
from tests.builders import aircraft, check_counters, flying

LIMITS = {"days": 730, "hours": 7500, "cycles": 5000}


def counters(days, hours=None, cycles=None, **limits):
    """Return counters that, unless they are given, come from 10 FH and 4 FC a day."""
    used = {"days": days, "hours": hours or 10 * days, "cycles": cycles or 4 * days}
    return check_counters(LIMITS | limits, used)


def warnings(**changes):
    """Return the warnings on five sound aircraft, of which X has these changes."""
    sound = [{"c_counters": counters(100 * n), "utilisation": flying(std=0.5)} for n in range(1, 6)]
    fleet = [aircraft(tail, **each) for tail, each in zip("BCDE", sound[1:], strict=True)]
    return list(fleet_warnings([*fleet, aircraft("X", **sound[0] | changes)]))


def test_a_sound_fleet_has_none():
    assert warnings() == []


def test_a_very_long_c_check():
    checks = [(HeavyCheck("1.1", kind, 120, (120,)),) for kind in "CD"]
    assert warnings(programme=checks[0]) == [
        "A C-check is unusually long for X (120 working days)."
    ]
    assert warnings(programme=checks[1]) == []


def test_one_tail_in_two_spellings():
    found = fleet_warnings([aircraft("G-ABCD"), aircraft("G-ABCE"), aircraft("GABCD")])
    assert any(each.endswith("two aircraft: GABCD (as G-ABCD).") for each in found)


def test_a_quiet_month_after_a_check_is_no_cause():
    assert warnings(c_counters=counters(30, hours=20, cycles=9)) == []


def test_counters_without_a_date_are_not_judged():
    assert (
        warnings(c_counters=check_counters(LIMITS | {"days": 1e6}, {"hours": 3000}), type="U") == []
    )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"c_counters": counters(10, hours=41_000)}, "X (41,000 FH in 10 days)"),
        ({"c_counters": counters(100, 400, 1000)}, "X (400 FH in 100 days, not about 1,000)"),
        ({"c_counters": counters(100, cycles=40)}, "X (40 FC in 100 days, not about 400)"),
        ({"c_counters": counters(200)}, "the same twice: X (as B)"),
        ({"c_counters": check_counters(LIMITS | {"hours": 75_000})}, "FH 75,000, against 7,500"),
        ({"c_counters": check_counters(LIMITS | {"days": 24}), "type": "U"}, "X (24 DY)"),
        ({"c_counters": check_counters({"days": 1e6}), "type": "U"}, "no C-check limit for X"),
        ({"utilisation": flying(19, 7, 0.5)}, "very low for X (up to 19.0)"),
        ({"utilisation": flying(0.5, 0.2, 0.1), "c_counters": counters(1)}, "low for X (0.5)"),
        ({"utilisation": flying(6, 6, 0.5)}, "X (1.00, against its type's 2.50)"),
        (
            {"utilisation": flying(10, 0.4, 0.5), "c_counters": counters(1), "type": "U"},
            "X (25.00)",
        ),
        ({"utilisation": flying(std=0)}, "no spread for X"),
    ],
)
def test_one_mistake_gives_one_warning(changes, words):
    (warning,) = warnings(**changes)
    assert words in warning
