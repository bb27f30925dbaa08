from datetime import date

import pytest

from hangarplan.common.wording import listed, percent
from hangarplan.reports.run_tables import parse_schedule, schedule_csv
from hangarplan.scoring.run import CheckRow


def row(tail):
    day = date(2030, 1, 2)
    return CheckRow(tail, "C", day, "1.10", day, 1, None, None, 7.5, 0.0, None, None, 0, 0)


@pytest.mark.parametrize("tail", ["=1+1", "-A", 'a,"b"', "007", "Ж-1", "<b>"])
def test_any_tail_survives_the_round_trip(tail):
    assert parse_schedule(schedule_csv([row(tail)])) == [row(tail)]


def test_a_tail_is_never_a_formula():
    assert schedule_csv([row("=1+1")]).splitlines()[1].startswith("'=1+1,C,2030-01-02,")


def test_rounding_never_claims_certainty():
    assert [percent(p) for p in (0, 0.0001, 0.412, 0.9999, 1)] == [
        "0.0%",
        "0.01%",
        "41.2%",
        "99.99%",
        "100.0%",
    ]


def test_long_lists_are_cut():
    assert [listed(names, 3) for names in ("A", "ABA", "ABCD")] == [
        "A",
        "A and B",
        "A, B and 2 more",
    ]
