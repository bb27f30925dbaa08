"""The charts, read back from their shapes."""

import io
from dataclasses import replace
from datetime import date, timedelta

import matplotlib
import numpy as np
import pytest
from matplotlib.image import imread

import hangarplan
from ga.evolution import Milestone
from hangarplan.inputs.generated.workbook import write_example
from hangarplan.planning.result import run_of
from hangarplan.reports.aircraft_gantt import aircraft_gantt
from hangarplan.reports.axes import round_ticks
from hangarplan.reports.convergence import convergence
from hangarplan.reports.drawing import shortened, text_width
from hangarplan.reports.hangar_gantt import hangar_gantt, hangars_in_use
from hangarplan.reports.histograms import hours_at_check, risk_histogram
from hangarplan.reports.timeline import days_shown
from hangarplan.studies.sweep.contour_plots import contours_png, grid_of
from hangarplan.studies.sweep.summary import SweepRow
from hangarplan.studies.sweep.trade_off_chart import trade_off
from simulator.problem import Visit

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module")
def planned(tmp_path_factory):
    path = tmp_path_factory.mktemp("fleet") / "fleet.xlsx"
    write_example(path, aircraft=12, years=3)
    return hangarplan.plan(path, generations=10, runs=1, workers=1, scenarios=0)


@pytest.fixture
def run(planned):
    return run_of(planned)


def shapes(drawing, *kinds):
    return [shape for shape in drawing.shapes if shape.attributes["class"].split()[0] in kinds]


def at(shape, name):
    return float(shape.attributes[name])


def points(shape):
    return [tuple(map(float, pair.split(","))) for pair in shape.attributes["points"].split()]


def date_reader(drawing, first, days):
    (frame,) = shapes(drawing, "frame")
    return lambda x: first + timedelta(round((x - at(frame, "x")) / at(frame, "width") * days))


def lane_of(drawing, shape):
    return min(shapes(drawing, "name"), key=lambda n: abs(at(n, "y") - at(shape, "y") - 8)).text


def with_fleet(run, fleet):
    problem = replace(run.loaded.problem, fleet=tuple(fleet))
    return replace(run, loaded=run.loaded.with_meaning(problem=problem))


def test_each_check_is_in_its_aircrafts_lane_at_its_dates(run):
    (drawing,) = aircraft_gantt(run)
    calendar = run.loaded.problem.calendar
    when = date_reader(drawing, calendar.begin, days_shown(run))
    drawn = {
        (lane_of(drawing, bar), kind, when(at(bar, "x")), when(at(bar, "x") + at(bar, "width")))
        for kind in "CD"
        for bar in shapes(drawing, f"check-{kind}")
    }
    assert drawn == {(c.tail, c.check, c.start, c.end + timedelta(1)) for c in run.checks}
    assert {kind for _, kind, *_ in drawn} == {"C", "D"}

    def marked(kind):
        return {(lane_of(drawing, mark), when(at(mark, "x"))) for mark in shapes(drawing, kind)}

    assert marked("due") >= {(c.tail, c.due) for c in run.checks if c.due <= calendar.end}
    leaving = {(row.tail, row.due) for row in run.summary.phase_outs}
    assert leaving and marked("phase-out") == leaving
    years = {int(s.text): when(at(s, "x") - 4) for s in shapes(drawing, "tick") if s.text.isdigit()}
    assert len(years) == 3 and all(day == date(year, 1, 1) for year, day in years.items())


def test_closed_periods_are_shaded(run):
    (drawing,) = aircraft_gantt(run)
    calendar = run.loaded.problem.calendar
    days = days_shown(run)
    when = date_reader(drawing, calendar.begin, days)
    shaded = np.zeros(days, bool)
    for box in shapes(drawing, "closed"):
        first = when(at(box, "x"))
        stop = when(at(box, "x") + at(box, "width"))
        shaded[calendar.day_of(first) : calendar.day_of(stop)] = True
    assert shaded.any()
    np.testing.assert_array_equal(shaded, calendar.hangars[:days] == 0)


def test_late_checks_and_extra_slots_are_marked(planned):
    calendar = run_of(planned).loaded.problem.calendar
    schedule = planned.schedule
    # Only the first check is kept, and it is put off into a closed period after its due date.
    shut = np.flatnonzero((calendar.hangars == 0) & calendar.working)
    first = run_of(planned).checks[0]
    start = calendar.date_of(shut[shut > calendar.day_of(first.due) + 10][0])
    schedule = schedule.iloc[:1][["tail", "check"]].assign(start=start)
    run = run_of(hangarplan.evaluate(planned.case, schedule, scenarios=0))

    (drawing,) = aircraft_gantt(run)
    when = date_reader(drawing, calendar.begin, days_shown(run))
    grounded = {
        (lane_of(drawing, box), when(at(box, "x")), when(at(box, "x") + at(box, "width")))
        for box in shapes(drawing, "grounded")
    }
    assert (first.tail, first.due, start) in grounded
    assert len(shapes(drawing, "late")) == 1 + len(run.summary.missing_checks)
    assert [lane_of(drawing, mark) for mark in shapes(drawing, "extra")] == [first.tail]
    excess = [box for year in hangar_gantt(run) for box in shapes(year, "excess")]
    assert len(excess) == run.summary.nominal.extra_slots > 0


def test_each_check_is_in_its_hangar_in_its_year(run):
    years = range(run.loaded.problem.calendar.begin.year, run.checks[-1].start.year + 1)
    drawn = set()
    names = set()
    for year, drawing in zip(years, hangar_gantt(run), strict=False):
        first = date(year, 1, 1)
        when = date_reader(drawing, first, (date(year + 1, 1, 1) - first).days)
        for bar in shapes(drawing, "check-C", "check-D"):
            drawn.add((bar.tip.split(":")[0], lane_of(drawing, bar), when(at(bar, "x"))))
        names |= {label.text for label in shapes(drawing, "on-C", "on-D")}
    assert drawn >= {(c.tail, f"Hangar {c.hangar}", c.start) for c in run.checks}
    tails = {check.tail for check in run.checks}
    assert names and names <= tails | {tail.split("-")[1] for tail in tails}


def test_only_a_heavy_visit_holds_a_hangar(run):
    first, second, *rest = (replace(each, visits=()) for each in run.loaded.problem.fleet)
    booked = replace(first, visits=(Visit(10, 19, heavy=True), Visit(40, 41, heavy=False)))
    run = with_fleet(run, [booked, replace(second, visits=(Visit(15, 24, heavy=True),)), *rest])
    run = replace(run, checks=[])
    assert hangars_in_use(run)[[9, 10, 15, 20, 25, 40]].tolist() == [0, 1, 2, 1, 0, 0]
    assert len(shapes(aircraft_gantt(run)[0], "reserved")) == 3
    one, other = shapes(hangar_gantt(run)[0], "reserved")
    assert at(one, "y") != at(other, "y")


def test_a_large_fleet_is_split_into_pages(run):
    tails = [f"T{n}" for n in range(120)]
    run = with_fleet(run, [replace(run.loaded.problem.fleet[0], tail=tail) for tail in tails])
    pages = [[name.text for name in shapes(each, "name")] for each in aircraft_gantt(run)]
    assert pages == [tails[:40], tails[40:80], tails[80:]]


def with_limits(run, limits):
    return with_fleet(
        run,
        [
            replace(a, c_counters=replace(a.c_counters, limit=a.c_counters.limit._replace(hours=h)))
            for a, h in zip(run.loaded.problem.fleet, limits, strict=True)
        ],
    )


def test_hours_are_set_against_each_limit_from_the_first_counted_day(run):
    run = with_limits(run, [12_000] + [7_500] * 11)
    settings = run.loaded.settings.changed(count_from=date(2028, 1, 1))
    run = replace(run, loaded=replace(run.loaded, settings=settings))
    long, short = (aircraft.tail for aircraft in run.loaded.problem.fleet[:2])
    checks = [
        replace(run.checks[0], tail=tail, fh=fh, start=date(year, 1, 1))
        for tail, fh, year in [
            (short, 100, 2027),
            (short, 7_500, 2028),
            (short, 7_520, 2028),
            (long, 11_000, 2029),
        ]
    ]
    classes = hours_at_check(replace(run, checks=checks))
    assert [each[:3] for each in classes] == [(7_500, 2, 7_510), (12_000, 1, 11_000)]
    drawing = classes[0].drawing
    (within,) = shapes(drawing, "good")
    (over,) = shapes(drawing, "bad")
    limit = points(shapes(drawing, "limit")[0])[0][0]
    assert at(within, "x") + at(within, "width") < limit < at(over, "x")


def test_many_limits_share_one_chart(run):
    (only,) = hours_at_check(with_limits(run, range(12_000, 12_012)))
    assert (only.limit, only.checks) == (None, len(run.checks))
    assert shapes(only.drawing, "limit")[1].text == "Limit 100%"


def test_no_late_day_has_a_bar_of_its_own():
    drawing = risk_histogram([[0, 50], [1, 20], [5, 5], [100, 25]], "late day")
    (none,) = shapes(drawing, "good")
    (few, many) = shapes(drawing, "bad")
    assert [bar.tip for bar in (none, few, many)] == [
        "0: 50.0% (50 scenarios)",
        "1–5: 25.0% (25 scenarios)",
        "96–100: 25.0% (25 scenarios)",
    ]
    assert at(none, "height") == pytest.approx(2 * at(few, "height"), abs=0.2)


def test_huge_counts_make_few_bars():
    drawing = risk_histogram([[2_000_000 + 7 * n, 1] for n in range(5_000)], "late day")
    bars = shapes(drawing, "bad")
    assert 10 < len(bars) <= 31
    assert all(0 < at(bar, "x") < drawing.width - at(bar, "width") for bar in bars)


def test_the_end_of_a_steep_search_is_readable(run):
    costs = [(0, 5e8), (3, 2e5), (50, 51_000), (400, 50_000), (500, 50_000)]
    steps = [Milestone(generation, 0.0, cost) for generation, cost in costs]
    whole, close = convergence(replace(run, convergence={0: steps}))
    assert {"10,000", "1,000,000,000"} <= {tick.text for tick in shapes(whole, "tick")}
    # The last 2% is a step across most of the close-up.
    levels = sorted({y for _, y in points(shapes(close, "kept")[0])})
    assert levels[-1] - levels[-2] > close.height / 2


@pytest.mark.parametrize(
    ("low", "high", "labels"),
    [(0, 0, ["0", "1"]), (6_810, 7_190, ["6,800", "6,900", "7,000", "7,100", "7,200"])],
)
def test_ticks_are_round_and_enclose_the_range(low, high, labels):
    assert list(round_ticks(low, high).values()) == labels


def test_a_long_tail_keeps_its_end():
    name = shortened("A very long name of an aircraft 17", 11, 80)
    assert name.startswith("…") and name.endswith(" 17") and text_width(name, 11) <= 80


def point(alpha, size, hours=7_000.0, violations=1.0, *, unbeaten=False):
    return SweepRow(
        alpha, size, 20, 0.9, 0.6, 90, hours, violations, 0, 0, 0.5, unbeaten, "points/a"
    )


def test_the_grid_averages_over_rates_and_keeps_mixed_apart():
    rows = [
        point(0.8, 3, 7_000),
        point(0.8, 3, 7_100),
        point(0.5, 2, 6_900),
        point("mixed", 3, 6_800),
    ]
    grid = grid_of(rows, "heavy_mean_fh")
    assert (grid.alphas, grid.scenarios, grid.has_contours) == ([0.5, 0.8], [5, 10], False)
    np.testing.assert_array_equal(grid.values, [[6_900, np.nan], [np.nan, 7_050]])
    np.testing.assert_array_equal(grid.mixed, [np.nan, 6_800])
    assert grid_of([*rows, point(0.5, 3), point(0.8, 2)], "violations").has_contours


SWEEPS = {
    "full": [point(a, n, 7_000 - 30 * n, 9 / n) for a in (0.5, 0.8, "mixed") for n in (2, 3)],
    "all alike": [point(a, n, 0.0, 0.0) for a in (0.5, 0.8) for n in (2, 3)],
    "one point": [point(0.8, 3)],
    "only mixed": [point("mixed", 2), point("mixed", 3, 6_900, 2e6)],
    "one size": [point(0.5, 3), point(0.8, 3, 6_900, 0.5)],
    "gaps": [point(0.5, 2), point(0.8, 3, 6_900, 0.5), point("mixed", 3)],
}


@pytest.mark.parametrize("rows", SWEEPS.values(), ids=SWEEPS)
def test_any_sweep_has_both_panels_painted(rows):
    red, _, blue, _ = imread(io.BytesIO(contours_png(rows))).transpose(2, 0, 1)
    left, right = np.array_split(red - blue, 2, axis=1)
    # Orange and blue, over more than the keys alone would cover.
    assert (left > 0.02).mean() > 0.15 and (right < -0.02).mean() > 0.15


def test_the_contours_repeat_and_leave_matplotlib_as_it_was():
    before = matplotlib.rcParams.copy()
    assert contours_png(SWEEPS["full"]) == contours_png(SWEEPS["full"])
    assert dict.items(matplotlib.rcParams) == dict.items(before)


def test_the_unbeaten_settings_are_marked_and_named():
    safe = point(0.95, 7, 6_500, 1, unbeaten=True)
    bold = point(0.5, 2, 7_000, 8, unbeaten=True)
    drawing = trade_off([bold, point(0.8, 3, 6_600, 9), safe])
    assert [label.text for label in shapes(drawing, "label")] == ["α 0.95, size 7", "α 0.5, size 2"]
    (top, low) = shapes(drawing, "unbeaten")
    (beaten,) = shapes(drawing, "beaten")
    assert at(low, "x") < at(top, "x") < at(beaten, "x")
    assert at(top, "y") < at(beaten, "y") < at(low, "y")
