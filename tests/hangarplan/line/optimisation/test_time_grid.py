from hangarplan.line.optimisation.time_grid import round_down, round_up


def test_rounding_only_shrinks_windows_and_keeps_the_times_that_are_needed():
    times = [300, 320, 340, 370, 400]
    assert round_down(times, 2) == {300: 300, 320: 300, 340: 300, 370: 370, 400: 370}
    assert round_down(times, 2, needed=[330])[340] == 340
    assert round_up(times, 3) == {300: 300, 320: 340, 340: 340, 370: 400, 400: 400}
