from datetime import date

import pytest

from hangarplan.common.errors import InputError
from simulator.problem import CheckCounters, Usage, Visit
from tests.hangarplan.inputs.books import BEGIN, Book


def test_reads_a_plain_workbook():
    problem, notes = Book().put("C_INITIAL", "C-TOLU-FH", 50).read()
    aircraft = problem.fleet[0]
    assert notes == []
    assert (problem.calendar.begin, problem.calendar.end) == (BEGIN, date(2031, 12, 31))
    assert (problem.start_gap, problem.previous_start) == (3, None)
    assert (aircraft.tail, aircraft.type, aircraft.in_service) == ("AB-1", "A320", 0)
    assert aircraft.c_counters == CheckCounters((730, 7000, 5000), (100, 1000, 400), (0, 50, 0))
    assert aircraft.a_counters.left == (100, 550, 670)
    assert (aircraft.d_limit_days, aircraft.d_days_left) == (2200, 1400)
    assert aircraft.utilisation.hours_max == (11,) * 12


def test_an_untidy_copy_gives_the_same_problem():
    def as_typed(value):
        if isinstance(value, date):
            return value.strftime("%d-%b-%y")
        return f" {value} ".replace(".", ",")

    book = Book().put("DFH", "MAR", 10.5).put("A_INITIAL", "FH-A", 300, row=3)
    clean = book.problem()
    for name in ("A_INITIAL", "D_INITIAL", "DFH"):
        header, *rows = book[name]
        book[name] = [[str(cell).lower() for cell in row[::-1]] for row in (header, *rows[::-1])]
    book["MORE_C_SLOTS"][0][2] = "Total slots"
    book["C_ELAPSED_TIME"][0][2:] = ["TAT", "TAT.1", "TAT.2"]
    for name in list(book):
        rows = [[None, *map(as_typed, row)] for row in book.pop(name)]
        book[name.title().replace("_", " ")] = [["Fleet status"], [], rows[0], [], *rows[1:]]
    untidy = book.problem()
    assert untidy.fleet == clean.fleet
    assert (untidy.calendar.hangars == clean.calendar.hangars).all()
    assert (untidy.calendar.working == clean.calendar.working).all()


def test_flying_without_spread_and_a_month_on_the_ground():
    book = Book().put("FH_MIN", "FEB", 10).put("FH_MAX", "FEB", 10)
    for sheet in ("DFH", "DFC", "FH_STD", "FH_MIN", "FH_MAX"):
        book.put(sheet, "JAN", 0)
    flying = book.first().utilisation
    assert flying.hours[:3] == (0, 10, 10)
    assert flying.hours_max[:3] == (0, 10, 11)


def test_one_note_names_the_aircraft_over_a_limit():
    book = Book().put("C_INITIAL", "FH-C", 7020).put("D_INITIAL", "DY-D", 2203, row=3)
    (note,) = book.read()[1]
    assert "AB-1 (C-check by 20 FH) and AB-2 (D-check by 3 DY)" in note


def running_until_the_16th():
    book = Book().put("C_INITIAL", "C-TOLU-FH", 50).put("C_INITIAL", "C-END", date(2030, 1, 16))
    return book.put("C_INITIAL", "C-START", date(2030, 1, 5))


def test_a_running_check_restarts_the_c_and_a_counters():
    # It ends on day 9. Ten days pass on the D counter, and the gap of 3 runs from day -2.
    problem = running_until_the_16th().problem()
    aircraft = problem.fleet[0]
    assert (aircraft.visits, aircraft.in_service) == ((Visit(0, 9, heavy=True),), 10)
    assert aircraft.c_counters.left == aircraft.c_counters.limit
    assert aircraft.a_counters.used == Usage()
    assert aircraft.d_days_left == 1390
    assert (problem.previous_start, problem.first_start) == (-2, 1)


def test_a_running_d_check_restarts_the_d_cycle():
    aircraft = running_until_the_16th().put("D_INITIAL", "D-END", date(2030, 1, 16)).first()
    assert aircraft.d_days_left == 2200
    assert [check.kind for check in aircraft.programme] == ["C", "C", "D"]


def test_a_finished_check_changes_no_counter():
    aircraft = Book().put("C_INITIAL", "C-END", date(2030, 1, 6)).first()
    assert aircraft == Book().first()


def test_a_running_a_check():
    aircraft = Book().put("A_INITIAL", "A-END", BEGIN).first()
    assert (aircraft.visits, aircraft.in_service) == (
        (Visit(0, 0, heavy=False, holds_a_slot=True),),
        0,
    )
    assert (aircraft.a_counters.used, aircraft.c_counters.used.hours) == (Usage(), 1000)


@pytest.mark.parametrize(("operation", "day"), [(date(2030, 2, 1), 25), (date(2020, 1, 1), 0)])
def test_phase_in(operation, day):
    assert Book().put("D_INITIAL", "OPERATION", operation).first().in_service == day


def test_reserved_visits_are_clipped_and_leave_capacity_alone():
    book = Book()
    book["RESERVED"] += [
        ["A320", "AB-1", "A-Check", date(2031, 12, 31), date(2040, 1, 1)],
        ["A320", "AB-1", "Paint", date(2030, 1, 1), date(2030, 1, 8), "C"],
        ["A320", "AB-1", "D", date(2029, 1, 1), date(2029, 2, 1)],
    ]
    problem = book.problem()
    last = len(problem.calendar) - 1
    assert problem.fleet[0].visits == (
        Visit(0, 1, heavy=True),
        Visit(723, last, heavy=False, holds_a_slot=True),
    )
    assert problem.fleet[1].visits == ()
    assert problem.calendar.hangars[0] == 2


def test_minus_one_in_a_cell_with_a_date_format_is_no_date():
    book = Book().put("C_INITIAL", "C-END", date(1899, 12, 29))  # serial number -1
    assert book.first() == Book().first()


@pytest.mark.parametrize(
    "name", sorted(set(Book()) - {"C_INITIAL", "ADDITIONAL"}),
)  # fmt: skip
def test_a_sheet_may_be_missing_and_is_named(name):
    book = Book()
    del book[name]
    problem, notes = book.read()
    assert any(f"has no sheet {name}," in note for note in notes)
    aircraft = problem.fleet[0]
    assert aircraft.c_counters == Book().first().c_counters
    assert aircraft.utilisation.hours == (10,) * 12
    assert min(aircraft.utilisation.hours_std) > 0
    assert (aircraft.programme[0].label, aircraft.programme[0].past_lengths[0] > 0) == (
        "11.1",
        True,
    )


def test_keys_spelled_otherwise_and_optional_columns_missing():
    book = Book()
    book["ADDITIONAL"] = [
        ["Begin date:", BEGIN], ["Total_Years", 1], ["MAX C-CHECKS", 2], ["Start days interval", 3],
    ]  # fmt: skip
    book.put("DFH", "A/C TAIL", "Aircraft ID", row=1).put("C_INITIAL", "C-TOLU-FH", "Remark", row=1)
    problem, (note,) = book.read()
    assert problem.fleet == Book().problem().fleet
    assert (problem.calendar.end, problem.start_gap) == (date(2031, 12, 31), 3)
    assert "C_INITIAL has no C-TOLU-FH: no tolerance" in note


def test_all_errors_come_at_once():
    book = (
        Book().put("C_INITIAL", "FH-C", -1).put("C_INITIAL", "FC-C", "x").put("DFH", "MAY", 12, 3)
    )
    with pytest.raises(InputError) as caught:
        book.put("C_PEAK", "PEAK END", "#N/A").read()
    assert len(caught.value.faults) == 4
