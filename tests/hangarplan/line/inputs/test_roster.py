from hangarplan.line.problem.night import NIGHT_END, NIGHT_START

HEADER = "skill,from,to,technicians"


def shifts(folder, roster, night=0):
    tasks = "task,tail,due,critical,hours\nT1,HP-1,2030-03-06,no,3"
    found = folder.night(roster=roster, tasks=tasks).shifts
    return [(each.start, each.end, each.technicians) for each in found if each.night == night]


def test_a_day_shift_is_cut_at_noon(folder):
    for night in (0, 6):
        assert shifts(folder, f"{HEADER}\nB1,06:00,14:00,2", night) == [
            (NIGHT_START, -600, 2),
            (360, NIGHT_END, 2),
        ]


def test_the_ways_to_end_past_midnight(folder):
    for end in ("06:00", "30:00", "06:00+1"):
        assert shifts(folder, f"{HEADER}\nB1,22:00,{end},2") == [(-120, 360, 2)]


def test_a_date_is_the_shifts_first_day_and_later_nights_repeat(folder):
    roster = f"{HEADER},date\nB1,22:00,06:00,2,2030-03-04\nB1,01:00,05:00,1,2030-03-05"
    roster += "\nB1,22:00,06:00,5,2030-03-05"
    assert shifts(folder, roster) == [(-120, 360, 2), (60, 300, 1)]
    assert shifts(folder, roster, 1) == shifts(folder, roster, 6) == [(-120, 360, 5)]


def test_the_small_hours_of_a_named_night_are_the_next_days(folder):
    assert shifts(folder, f"{HEADER},night\nB1,01:00,05:00,1,2030-03-04") == [(60, 300, 1)]


def test_weekdays_leave_the_other_nights_empty(folder):
    roster = f"{HEADER},weekday\nmechanics,22:00,06:00,2,Mon-Fri\navionics,22:00,06:00,1,daily"
    given = folder.read(roster=roster)
    # Tonight is Monday.
    assert [each.night for each in given.night.shifts if each.skill == 0] == [0, 1, 2, 3, 4]
    assert "for mechanics in the nights that lead to 2030-03-10 and 2030-03-11" in given.notes[-1]


def test_a_roster_dated_by_the_flying_day_is_refused(folder):
    rows = "mechanics,22:00,06:00,2,2030-03-05\navionics,22:00,06:00,2,2030-03-05"
    assert "no shift begins tonight" in folder.fault(roster=f"{HEADER},date\n{rows}")


def test_a_misspelt_skill_is_noted(folder):
    rows = "mechanics,22:00,06:00,2\nmechnics,20:00,04:00,2\navionics,22:00,06:00,2"
    assert "No task needs the roster's skill mechnics" in folder.notes(roster=f"{HEADER}\n{rows}")


def test_a_shift_lasts_at_most_a_day(folder):
    roster = f"{HEADER}\nmechanics,22:00,06:00+2,2\navionics,22:00,06:00,2"
    assert "within 24 hours" in folder.fault(roster=roster)
