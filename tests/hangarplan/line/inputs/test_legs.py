from random import Random

import pytest

from hangarplan.common.notes import Rank, of_rank

FLEET = "tail,type,arrival\nHP-1,A320,22:00\nHP-2,A320,22:00\nHP-3,A320,21:00+1"
DAILY = "rotation,from,to,departure,arrival"
TAILED = "tail,date,from,to,departure,arrival"


def table(header, *rows):
    return "\n".join([header, *(row.replace(" ", ",").replace("@", "2030-03-") for row in rows)])


def lines(folder, legs, day=0, **changes):
    night = folder.night(**{"aircraft": FLEET, "legs": legs} | changes)
    found = (line for line in night.lines if line.day == day)
    return [(line.route, line.departure, line.back, line.arrival) for line in found]


def test_a_daytime_call_does_not_end_a_line_whatever_the_order_of_rows(folder):
    rows = ["R LIS OPO 06:00 07:00", "R OPO LIS 08:00 09:00", "R LIS FAO 18:00 19:00"]
    rows.append("R FAO LIS 23:30 00:30")
    for seed in range(12):
        Random(seed).shuffle(rows)
        assert lines(folder, table(DAILY, *rows)) == [("LIS-OPO-LIS-FAO-LIS", 360, 1, 30)]


def test_a_leg_listed_after_midnight_is_the_next_days(folder):
    legs = table(TAILED, "HP-1 @05 LIS OPO 22:00 23:00", "HP-1 @05 OPO LIS 00:30 01:30")
    assert lines(folder, legs) == [("LIS-OPO-LIS", 1320, 1, 90)]
    assert "row 3: a departure before" in folder.notes(aircraft=FLEET, legs=legs)


def test_daily_rotations_are_joined_where_they_stay_overnight(folder):
    legs = table(DAILY, "Out LIS OPO 19:00 20:00", "In OPO LIS 06:00 07:00")
    legs += "\nIn,LIS,FAO,08:00,09:00\nIn,FAO,LIS,20:00,21:00"
    assert lines(folder, legs) == [("LIS-OPO-LIS-FAO-LIS", 1140, 2, -180)]
    assert lines(folder, legs, day=3) == [("LIS-OPO-LIS-FAO-LIS", 1140, 5, -180)]


def test_a_daily_rotation_may_hold_its_own_night_away(folder):
    for back in ("06:00+1 07:00+1", "06:00 07:00"):
        legs = table(DAILY, "R LIS OPO 19:00 20:00", f"R OPO LIS {back}")
        assert lines(folder, legs) == [("LIS-OPO-LIS", 1140, 1, 420)]


def test_a_rotation_that_never_sleeps_at_the_base_is_no_line(folder):
    legs = table(DAILY, "R LIS FAO 06:00 07:00", "R FAO LIS 20:00 21:00")
    legs += "\nAway,OPO,LIS,06:00,07:00\nAway,LIS,OPO,20:00,21:00"
    assert len(lines(folder, legs)) == 1
    assert "row 4: legs that begin away" in folder.notes(aircraft=FLEET, legs=legs)


def test_a_tails_legs_are_cut_at_its_nights_at_the_base(folder):
    legs = table(
        TAILED,
        *("HP-1 @05 LIS OPO 06:00 07:00", "HP-1 @06 OPO LIS 08:00 09:00"),
        *("HP-1 @06 LIS FAO 10:00 11:00", "HP-1 @07 FAO LIS 01:00 02:00"),
        *("HP-1 @07 LIS OPO 06:30 07:30", "HP-1 @07 OPO LIS 20:00 21:00"),
        *("HP-2 @06 LIS FAO 06:00 07:00", "HP-2 @06 FAO LIS 08:00 09:00"),
    )
    assert lines(folder, legs) == [("LIS-OPO-LIS-FAO-LIS", 360, 2, 120)]
    assert lines(folder, legs, day=2) == [("LIS-OPO-LIS", 390, 3, -180)]
    kept = folder.night(aircraft=FLEET, legs=legs, keep_tails=True).lines
    assert [line.aircraft for line in kept[:4]] == [0, 1, 0, None]


def test_a_name_may_stand_for_another_aircraft_each_day(folder):
    day = ["A {} LIS OPO 19:00 20:00", "B {} OPO LIS 06:00 07:00"]
    rows = [row.format(date) for date in ("@05", "@06") for row in day]
    legs = table(TAILED.replace("tail", "rotation"), *rows)
    assert lines(folder, legs) == [("LIS-OPO-LIS", 1140, 1, 420)]
    # The last day's way back is not given.
    assert lines(folder, legs, day=1) == [("LIS-OPO-LIS", 1140, 2, 420)]
    assert "row 4: the legs end away" in folder.notes(aircraft=FLEET, legs=legs)


def test_empty_arrivals_come_from_the_legs(folder):
    legs = table(
        TAILED,
        *("HP-1 @04 OPO LIS 23:50 00:50", "HP-1 @05 LIS OPO 06:00 07:00"),
        *("HP-1 @05 OPO LIS 20:00 21:00", "HP-2 @05 FAO LIS 21:00 22:00"),
    )
    night = folder.night(aircraft="tail,arrival\nHP-1,\nHP-2,", legs=legs)
    assert [(each.back, each.arrival) for each in night.aircraft] == [(0, 50), (1, -120)]
    notes = folder.notes(aircraft="tail,arrival\nHP-1,24:55\nHP-2,22:00+2", legs=legs)
    assert "aircraft.csv, row 3: the legs bring the aircraft in on another night" in notes


@pytest.mark.parametrize("arrival", ["on ground", "19:00"])
@pytest.mark.parametrize("today", [(), ("HP-2 @04 LIS FAO 19:30 20:30",)])
def test_an_aircraft_cannot_be_at_the_base_if_its_legs_put_it_elsewhere(folder, arrival, today):
    legs = table(
        TAILED,
        *("HP-2 @05 FAO LIS 06:00 07:00", "HP-2 @05 LIS FAO 19:30 20:30", *today),
        *("HP-1 @05 LIS OPO 06:00 07:00", "HP-1 @05 OPO LIS 20:00 21:00"),
    )
    fault = folder.fault(aircraft=f"tail,arrival\nHP-1,22:00\nHP-2,{arrival}", legs=legs)
    assert "HP-2 at LIS tonight, but its legs have it at FAO" in fault
    assert "legs.csv, row 2" in fault


def test_an_aircraft_is_not_on_the_ground_before_its_legs_bring_it_in(folder):
    legs = table(
        TAILED,
        *("HP-1 @04 OPO LIS 22:00 23:00", "HP-1 @05 LIS OPO 02:30 03:30"),
        "HP-1 @05 OPO LIS 20:00 21:00",
    )
    given = folder.read(aircraft="tail,arrival\nHP-1,on ground", legs=legs)
    assert given.night.aircraft[0].arrival == -60
    assert "their arrival was taken" in of_rank(given.notes, Rank.WARNING)[0]


def test_an_aircraft_that_has_left_again_gets_no_arrival_from_the_legs(folder):
    legs = table(
        TAILED,
        *("HP-1 @05 LIS OPO 06:00 07:00", "HP-1 @05 OPO LIS 20:00 21:00"),
        *("HP-2 @03 FAO LIS 21:00 22:00", "HP-2 @04 LIS FAO 08:00 09:00"),
    )
    fault = folder.fault(aircraft="tail,arrival\nHP-1,22:00\nHP-2,", legs=legs)
    assert fault.startswith("aircraft.csv, row 3, column arrival (B): an arrival is needed")


def test_legs_must_connect(folder):
    def fault(second):
        return folder.fault(aircraft=FLEET, legs=table(DAILY, "R LIS OPO 06:00 07:00", second))

    assert "leaves FAO, but the leg before it, in row 2, ends at OPO" in fault(
        "R FAO LIS 8:00 9:00"
    )
    assert "row 3, column departure (D): it leaves before" in fault("R OPO LIS 06:45 09:00")
    assert "add the legs that bring it back to LIS" in fault("R OPO FAO 08:00 09:00")
    assert "23 hours after the departure" in fault("R OPO LIS 09:00 08:00")


def test_legs_need_the_base(folder):
    legs = table(DAILY, "R MAD OPO 06:00 07:00", "R OPO MAD 08:00 09:00")
    assert "no leg leaves the base, LIS" in folder.fault(aircraft=FLEET, legs=legs)
    assert "'station'" in folder.fault(aircraft=FLEET, legs=legs, base="tomorrow,2030-03-05")
