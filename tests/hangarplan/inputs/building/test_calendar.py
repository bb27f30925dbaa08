from datetime import date

from tests.hangarplan.inputs.books import Book


def test_weekends_and_holidays_are_not_worked():
    # From Monday 7 January, with a holiday on the Wednesday.
    assert list(Book().problem().calendar.working[:8]) == [1, 1, 0, 1, 1, 0, 0, 1]


def test_more_slots_replace_capacity_whether_closed_or_not():
    book = Book()
    book["C_NOT_ALLOWED"] += [
        [date(2029, 12, 20), date(2030, 1, 10)],
        [date(2029, 1, 1), date(2029, 12, 1)],
    ]
    book["MORE_C_SLOTS"].append([date(2030, 1, 10), date(2030, 1, 11), 1])
    assert list(book.problem().calendar.hangars[:7]) == [0, 0, 0, 1, 1, 2, 2]


def test_hangars_can_be_set_to_none():
    assert not Book().problem(hangars=0).calendar.hangars.any()


def test_a_note_when_more_slots_override_the_hangars_asked_for():
    book = Book()
    book["MORE_C_SLOTS"].append([date(2030, 7, 1), date(2030, 7, 5), 1])  # in a closed period
    assert book.read(hangars=5)[1] == []
    book["MORE_C_SLOTS"].append([date(2030, 3, 4), date(2030, 3, 10), 3])
    assert book.read()[1] == []
    (note,) = book.read(hangars=5)[1]
    assert "to 3, not the 5 asked for, on 5 of the open working days from 2030-03-04" in note


def test_closures_are_not_invented_past_the_last_one():
    problem, (note,) = Book().read(end=date(2032, 12, 31))
    assert "the holidays (2031-12-25) and C_PEAK (2031-08-31)" in note
    assert problem.calendar.hangars[problem.calendar.day_of(date(2032, 7, 1))] == 2


def test_the_longest_check_can_start_on_the_last_day():
    # 400 planned days and at most 14 past ones, then a working day to spare.
    calendar = Book().put("C_ELAPSED_TIME", 2, 400).problem().calendar
    assert calendar.working[calendar.horizon - 1 :].sum() == 415


def test_the_end_of_a_period_settles_day_and_month_of_its_start():
    book = Book()
    book["C_NOT_ALLOWED"].append(["08/01/2030", "13/01/2030"])
    assert list(book.problem().calendar.hangars[:8]) == [2, 0, 0, 0, 0, 0, 0, 2]
