from datetime import date

import pytest

from hangarplan.common.defaults import INPUT
from hangarplan.inputs.learning.lengths import assumed_history, describe_assumed_scatter
from simulator.problem import HeavyCheck
from tests.hangarplan.inputs.books import Book


def labels(aircraft):
    return [check.label for check in aircraft.programme]


def kinds(aircraft):
    return "".join(check.kind for check in aircraft.programme)


def test_the_cycle_continues_with_lengths_from_history():
    assert Book().first(min_checks=6).programme == (
        HeavyCheck("11.1", "C", 10, (9, 10, 14)),
        HeavyCheck("12.1", "D", 20, (15,)),
        HeavyCheck("1.2", "C", 12, (12, 13)),
        HeavyCheck("2.2", "C", 7, (6, 7)),  # 6.5 rounds up
        HeavyCheck("3.2", "D", 6, (5, 5, 8)),  # from 3.1
        # With no history, the length is the mean of 10, 20 and 12.
        HeavyCheck("4.2", "C", 14, assumed_history(14, INPUT.length_spread)),
    )


def test_the_horizon_sets_the_length_of_the_programme():
    # At 11 FH a day, checks fall due on day 545 and every 636 days, the sixth on 20 March 2040.
    aircraft = Book().first(end=date(2040, 3, 19))
    assert len(aircraft.programme) == 5 + 2
    assert len(Book().first(end=date(2040, 3, 20)).programme) == 6 + 2


def test_notes_on_missing_history_only_if_the_horizon_reaches_it():
    assert Book().read(min_checks=9)[1] == []
    unknown, borrowed, _, spread = Book().read(end=date(2040, 12, 31))[1]
    assert "label 3.2" in borrowed
    assert "as long as its other checks" in unknown
    assert spread == describe_assumed_scatter(INPUT.length_spread)


@pytest.mark.parametrize(
    ("column", "value", "expected"),
    [
        ("D-CYCLE", 1, "CCDCCD"),  # by count: 4 - 1
        ("DY-D", 1600, "DCCDCC"),  # by calendar: (600 + 100) / 730 rounds up to 1
        ("D-CYCLE", 9, "DCCDCC"),  # never before the first
        ("D-MAX", 3, "DCDCDC"),
    ],
)
def test_d_check_positions(column, value, expected):
    assert kinds(Book().put("D_INITIAL", column, value).first(min_checks=6)) == expected


def test_the_d_check_may_lie_beyond_the_listed_checks():
    assert kinds(Book().programme([11.1], [10]).first()) == "CDC"


def test_a_phase_out_ends_the_programme_and_draws_the_d_check_forward():
    aircraft = Book().programme([11.1, 12.1, None], [10, -1, None]).first(min_checks=6)
    assert (aircraft.phases_out, kinds(aircraft)) == (True, "D")
    assert Book().programme([11.1], [-1]).first().programme == ()


@pytest.mark.parametrize(
    ("last", "listed", "expected"),
    [
        (11.9, [12.9, 1.1, 2.1], ["12.9", "1.10", "2.10"]),
        (12.9, [1.1], ["1.10", "2.10", "3.10"]),
        (10.1, [11.1, 12.1, 1.11], ["11.10", "12.10", "1.11"]),
        (0.1, [1.1], ["1.1", "2.1", "3.1"]),
        (None, ["12.10"], ["12.10", "1.11", "2.11"]),
    ],
)
def test_cycle_ten_is_told_from_cycle_one(last, listed, expected):
    book = Book().programme(listed, [10] * len(listed)).put("C_INITIAL", "C-SN", last)
    assert labels(book.first()) == expected


def test_history_of_the_own_type_comes_first():
    book = Book().put("C_INITIAL", "FLEET", "a321", row=3)
    book["STOCHASTIC"] += [["A321", "C-Check", 11.1, 30], ["A321", "A-Check", 12.1, 1]]
    a320, a321 = book.problem().fleet
    assert a320.programme[0].past_lengths == (9, 10, 14)
    assert [check.past_lengths for check in a321.programme[:2]] == [(30,), (15,)]


def test_a_note_on_labels_out_of_sequence():
    problem, (note,) = Book().put("C_CHECK_CODE", 2, 2.2).read()
    assert labels(problem.fleet[0]) == ["2.2", "12.1", "1.2"]
    assert "do not follow one another for AB-1." in note
