import pickle
from datetime import date

import numpy as np
import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.learning import columns
from hangarplan.inputs.learning.spans import date_of
from tests.hangarplan.inputs.learning.logs import KINDS, fly, read, rows_of, truth


def spans(log):
    dates = ([str(date_of(day)) for day in days] for days in (log.first, log.last))
    return list(zip(log.aircraft.tolist(), *dates, log.hours.round(3).tolist(), strict=True))


def faults(text):
    with pytest.raises(InputError) as raised:
        read(text)
    return raised.value.faults


def daily(hours, header="Reg,Date,Hours"):
    return "\n".join([header, *(f"T0,2023-03-{n:02},{h}" for n, h in enumerate(hours, 2))])


@pytest.mark.parametrize("kind", KINDS)
def test_the_kind_is_told_and_the_order_of_rows_does_not_count(kind):
    flown = fly(truth(2), 3)
    header, *rows = rows_of(flown, kind)
    log = pickle.loads(pickle.dumps(read([header, *rows])))
    assert log.kind == kind
    assert log.hours.sum() == pytest.approx(flown.hours.sum(), rel=1e-3)
    assert log.cycles.sum() == flown.cycles.sum()
    np.random.default_rng(0).shuffle(rows)
    assert spans(read([header, *rows])) == spans(log)


@pytest.mark.parametrize(
    ("header", "february", "march"),
    [
        ("Month", "2024-02", "2024-03"),
        ("Month", "Feb-24", "MAR-24"),
        ("Period", "February 2024", "March 2024"),
        ("Period", "202402", "202403"),
        ("Date", "02/2024", "3/2024"),
        ("Date", "2024-02-01", "2024-03-01"),
        ("Date", "29/02/2024", "31/03/2024"),
        ("Date", "2024-02-15", "2024-03-15"),
        ("Month", "2024-02-24", "Mar-24"),
        ("Year,Month", "2024,2", "2024,March"),
    ],
)
def test_ways_to_write_a_month(header, february, march):
    log = read(f"A/C,{header},FH\nT1,{march},310\nT1,{february},290")
    assert spans(log) == [
        (1, "2024-02-01", "2024-02-29", 290),
        (1, "2024-03-01", "2024-03-31", 310),
    ]
    assert log.cycles is None


def test_weeks_end_on_their_dates():
    log = read("Reg,Date,FH\nT0,2023-03-12,70\nT0,2023-03-19,63")
    assert spans(log) == [(0, "2023-03-06", "2023-03-12", 70), (0, "2023-03-13", "2023-03-19", 63)]


def test_daily_means_by_month_must_be_named_so():
    rows = "\nT0,2023-03,10\nT0,2023-04,11"
    assert read("Reg,Month,FH per day" + rows).hours.tolist() == [310, 330]
    assert "could hold daily means" in faults("Reg,Month,FH" + rows)[0]


def test_hours_and_minutes():
    assert read(daily(["2:30", "10:45", "9.5"])).hours.tolist() == [2.5, 10.75, 9.5]


def test_the_shortcut_for_long_columns_reads_as_a_cell_does(monkeypatch):
    text = daily(["6438", "6440.5", "6450:45", '"6,460.25"', " 6470.125"], "Reg,Date,TSN")
    slowly = spans(read(text))
    monkeypatch.setattr(columns, "_SHORTCUT_FROM", 0)
    assert spans(read(text)) == slowly


def test_running_totals_under_hours_are_read_as_such_and_said_to_be():
    log = read(daily([5000, 5010, 5021, 5021, 5030]))
    assert log.hours.tolist() == [10, 11, 0, 9]
    assert "Hours keeps rising, so it was read as running totals" in log.notes[1]


def test_total_hours_can_be_those_of_a_month():
    log = read("Reg,Month,Total hours\nT0,2023-03,300\nT0,2023-04,280\nT0,2023-05,310")
    assert (log.kind, log.hours.tolist()) == ("months", [300, 280, 310])
    assert "what was flown in each row" in log.notes[1]


def test_totals_after_each_flight_go_with_its_landings():
    flights = [(2, 100), (3, 102), (3, 104), (4, 107)]
    log = read("Reg,Date,TSN,Landings\n" + "\n".join(f"T0,2023-03-0{d},{t},1" for d, t in flights))
    assert (log.hours.tolist(), log.cycles.tolist()) == ([4, 3], [2, 1])


def test_every_bad_cell_is_named():
    found = faults(daily([10, -1, "ten", 25, "", -1, 9]) + "\nT0,2023-02-30,8\n,2023-03-20,8")
    causes = {
        3: "Hours (C): '-1' is negative",
        4: "Hours (C): 'ten' is not",
        5: "Hours (C): '25' is more than 24 FH a day",
        6: "Hours (C): the cell is empty",
        7: "Hours (C): '-1' is negative",
        9: "Date (B): '2023-02-30' is not a date",
        10: "Reg (A): the cell is empty",
    }
    assert len(found) == len(causes)
    for row, cause in causes.items():
        assert any(fault.startswith(f"log.csv, row {row}, column {cause}") for fault in found)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (daily([500, 510, 505, 530], "Reg,Date,TSN"), "row 4, column TSN (C): '505' is less than"),
        (daily([500, 510, 5200], "Reg,Date,TSN"), "row 4, column TSN (C): '5200' is more than 24"),
        (daily([500], "Reg,Date,TSN"), "no aircraft has readings on two dates"),
        ("Reg,Month,FH\nT0,2023-03,300\nT0,Mar-23,310", "'Mar-23' is already in row 2"),
        ("Reg,Month,FH\nT0,2023-03,3000\nT0,2023-04,310", "'3000' is more than 24 FH a day"),
        ("Reg,Month,FH\nT0,March,300", "'March' has no year"),
        (daily([9, 8]) + "\nT0,2023-04,300", "row 4, column Date (B): '2023-04' is a month"),
        ("Reg,Date,FH" + "".join(f"\nT0,2023-03-02,{n}" for n in range(5, 12)), "other rows"),
        (daily([2, 3]) + "\nT0,2023-03-02,2\nT0,2023-03-03,3", "or a log pasted twice"),
        ("Reg,Date,FH\nX,2023-03-02,9", "none of its tails (X) is in the fleet"),
        ("Reg,Date,FH", "no rows"),
        ("Reg,Date,Fuel\nT0,2023-03-02,9", "no column Hours or TSN"),
    ],
)
def test_a_log_that_cannot_be_right(text, cause):
    (fault,) = faults(text)
    assert cause in fault


def test_other_tails_are_named_and_their_cells_not_read():
    log = read(daily([9, 8]) + "\nCS-XYZ,soon,n/a")
    assert len(log.hours) == 2
    assert "CS-XYZ" in log.notes[1]


@pytest.mark.parametrize("kind", ["days", "months", "readings"])
def test_a_log_pasted_twice_counts_once(kind):
    header, *rows = rows_of(fly(truth(2), 3), kind)
    assert spans(read([header, *rows, *rows])) == spans(read([header, *rows]))


def test_equal_flights_are_repeats_only_under_one_flight_number():
    rows = "\nT0,2023-03-02,2,{}\nT0,2023-03-02,2,{}\nT0,2023-03-02,3,{}"
    for header, names, cycles in [("Flight", "ABC", 3), ("Flight", "AAC", 2), ("Crew", "AAC", 3)]:
        log = read(f"Reg,Date,FH,{header}" + rows.format(*names))
        assert log.cycles.tolist() == [cycles]
        assert ("Row 3 of the log repeats" in log.notes[-1]) == (names == "AAC")
        assert date_of(log.first[0]) == date(2023, 3, 2)
