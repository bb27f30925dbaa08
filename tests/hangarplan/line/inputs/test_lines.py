from hangarplan.line.problem.night import NIGHT_START

HEADER = "line,type,departure,arrival"
DATED = "line,type,date,departure,arrival"


def names(night, day):
    return [line.name for line in night.lines if line.day == day]


def test_the_night_on_which_a_line_ends(folder):
    rows = ["25:30", "01:30+1", "01:30", "22:00+1", "10:00+1", "10:00"]
    lines = "\n".join([HEADER, *(f"L{n},A320,06:00,{each}" for n, each in enumerate(rows))])
    given = folder.read(lines=lines)
    ends = [(line.back, line.arrival) for line in given.night.lines[:6]]
    # One that is back by noon has stood at the base since the night began.
    assert ends == [(1, 90), (1, 90), (1, 90), (2, -120), (1, 600), (1, NIGHT_START)]
    assert given.notes[0].startswith("In lines.csv, row 4: an arrival before its departure")


def test_an_arrival_that_says_its_day_must_follow_the_departure(folder):
    assert "not after" in folder.fault(lines=f"{HEADER}\nL1,A320,06:00,2030-03-05 01:30")


def test_days_that_are_not_given_repeat_the_weekday_or_the_last(folder):
    lines = f"{DATED}\nTue,A320,2030-03-05,06:00,21:00\nWed,A320,2030-03-06,06:00,21:00"
    night = folder.night(lines=f"{lines}\nThu,A320,2030-03-14,06:00,21:00")
    assert [names(night, day)[0] for day in range(night.days)] == [
        *("Tue", "Wed", "Thu", "Wed", "Wed", "Wed", "Wed", "Tue", "Wed", "Thu")
    ]


def test_the_past_and_the_far_future_are_left_out(folder):
    rows = (f"L,A320,2030-03-{day:02},06:00,21:00" for day in range(4, 25))
    given = folder.read(lines="\n".join([DATED, *rows]))
    assert given.night.days == len(given.night.lines) == 14
    assert len(given.notes) == 2


def test_tomorrow_needs_lines(folder):
    fault = folder.fault(lines=f"{DATED}\nL1,A320,2030-03-04,06:00,21:00")
    assert "no line leaves the base tomorrow, 2030-03-05; its rows are for 2030-03-04" in fault


def test_weekdays(folder):
    night = folder.night(lines=f"{HEADER},days\nA,A320,06:00,21:00,daily\nB,A320,06:00,21:00,1.3")
    # Wednesday and Monday.
    assert [line.day for line in night.lines if line.name == "B"] == [1, 6]
    assert len(night.lines) == 9


def test_an_empty_date_among_dates_is_refused(folder):
    fault = folder.fault(lines=f"{DATED}\nA,A320,2030-03-05,06:00,21:00\nB,A320,,06:00,21:00")
    assert fault.startswith("lines.csv, row 3, column date")


def test_a_long_line_is_repeated_only_as_aircraft_come_back(folder):
    lines = f"{HEADER}\nShort,A320,06:00,21:00\nLong,A320,07:00,21:00+1"
    night = folder.night(lines=lines)
    assert [line.day for line in night.lines if line.name == "Long"] == [0, 2, 4, 6]
    # With a third aircraft on yesterday's Long, there is one for it each day.
    aircraft = "tail,type,arrival\nHP-1,A320,22:00\nHP-2,A320,22:00\nHP-3,A320,21:00+1"
    assert len(folder.night(lines=lines, aircraft=aircraft).lines) == 14


def test_a_tail_gives_the_type_and_binds_only_if_asked(folder):
    lines = "line,tail,departure,arrival,fixed\nA,HP-3,06:00,21:00,\nB,HP-2,07:00,21:00,yes"
    free = folder.night(lines=lines)
    kept = folder.night(lines=lines, keep_tails=True)
    assert [(line.type, line.aircraft) for line in free.lines[:2]] == [("E190", None), ("A320", 1)]
    assert [line.aircraft for line in kept.lines[:4]] == [2, 1, None, None]


def test_contradictions(folder):
    tailed = f"{HEADER},tail\nA,A320,06:00,21:00,HP-1\n"
    assert "HP-3 is of type E190" in folder.fault(lines=tailed + "B,A320,06:00,21:00,HP-3")
    assert "already in row 2" in folder.fault(lines=tailed + "A,A320,06:00,21:00,")
    assert "fixed to A" in folder.fault(lines=tailed + "B,A320,06:00,21:00,HP-1", keep_tails=True)
    assert "several types" in folder.fault(lines="line,departure,arrival\nA,06:00,21:00")


def test_likely_mistakes_get_warnings(folder):
    rows = "A,B737,06:00,21:00,\nB,E190,06:00,21:00,\nC,E190,06:00,21:00,\nD,A320,01:45,21:00,HP-2"
    notes = folder.notes(lines=f"{HEADER},fixed\n{rows}")
    assert "No aircraft is of type B737" in notes
    assert "more E190 lines than aircraft to fly them on 2030-03-05 to 2030-03-11" in notes
    # It lands at 01:30, and the turn takes 30 minutes.
    assert "away, late or in the hangar: D (HP-2)" in notes
