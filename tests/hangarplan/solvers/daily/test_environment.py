from dataclasses import replace

import numpy as np
import pytest

from hangarplan.inputs.case import loaded_case_of
from hangarplan.solvers.daily.environment import IllegalDecisionError, play
from hangarplan.solvers.daily.paths import monthly_path, nominal_path
from hangarplan.solvers.daily.policies import POLICIES
from hangarplan.solvers.daily.policy import Decision, PolicyContext
from simulator.full_model import FullSimulator
from simulator.problem import Visit
from simulator.schedule import ACheckKind
from simulator.simulator import Simulator
from tests import real_cases
from tests.builders import aircraft, check, check_counters, problem, uncertainty
from tests.hangarplan.solvers.daily.fleets import Script, odd_problem, on_nominal, plan_of
from tests.shared import needs_shared, referee


def test_a_worked_case():
    # A flies days 0 to 6 and is in the one hangar from 7 to 11. B joins it on 10 and 11, which
    # is two extra slots. B's A-check of day 10 is merged, and that of Saturday 19 buys a slot,
    # after flying 17 and 18. Z may fly 30 FH, and so stands from day 3 to day 20.
    case = problem(
        aircraft("A"),
        aircraft("B", a_counters=check_counters({"hours": 200})),
        aircraft("Z", a_counters=check_counters({"hours": 30})),
    )
    script = Script((7, 0, "C"), (10, 1, "C"), (10, 1, "A"), (19, 1, "A"))
    played = on_nominal(case, script, days=21)
    assert played.start_days == [[7], [10], []]
    assert played.heavy[["hours", "unused_hours", "back"]].tolist() == [
        (70, 930, 12),
        (100, 900, 17),
    ]
    assert played.a_checks[["day", "hours", "merged"]].tolist() == [
        (10, 100, True),
        (19, 20, False),
    ]
    assert (played.extra_slots, played.a_extra_slots, played.late_days) == (2, 1, 18)
    assert played.cost(case.prices) == 930 + 900 + 100 + 180 + 3 * 500 + 18 * 100_000


def test_a_length_is_shown_from_the_morning_after_the_start():
    case = problem()
    script = Script((1, 0, "C"))
    path = nominal_path(case, uncertainty(case))
    play(case, replace(path, lengths=path.lengths + 2), script, 3)
    before, after = script.mornings[1:]
    assert before.hangars_free.all() and before.states["back"] == 0
    # Seven working days from Tuesday 1 end on Wednesday 9.
    assert np.flatnonzero(after.hangars_free == 0).tolist() == list(range(1, 10))
    assert (after.states["back"], after.last_start) == (10, 1)


def test_a_morning_is_read_only_and_leads_back_to_no_path():
    script = Script()
    on_nominal(problem(), script, days=1)
    for array in script.mornings[0][1:5]:
        assert not array.flags.writeable
        assert len(array.base) == array.nbytes


@pytest.mark.parametrize(
    ("changes", "starts", "cause"),
    [
        ({}, [(5, 0, "C")], "A on 2024-01-06: .* non-working day"),
        ({}, [(0, 1, "C"), (2, 0, "C")], "start gap"),
        ({}, [(0, 1, "C"), (0, 0, "C")], "start gap"),
        ({}, [(0, 0, "C"), (4, 0, "C")], "while it is in one"),
        ({"programme": (check(),)}, [(0, 0, "C"), (7, 0, "C")], "end of its programme"),
        ({"visits": (Visit(4, 9, heavy=True),)}, [(0, 0, "C")], "reserved visit"),
        ({"in_service": 3}, [(2, 0, "A")], "outside its time"),
        ({"leaves_on": 3}, [(3, 0, "C")], "outside its time"),
        ({}, [(0, 0, "B")], "no B-check limits"),
    ],
)
def test_illegal_decisions_are_refused(changes, starts, cause):
    with pytest.raises(IllegalDecisionError, match=cause):
        on_nominal(problem(aircraft("A", **changes), aircraft("B")), Script(*starts))


def test_the_gap_runs_from_a_start_before_the_plan():
    with pytest.raises(IllegalDecisionError, match="start gap"):
        on_nominal(problem(previous_start=-1), Script((1, 0, "C")))


def test_what_would_run_off_the_arrays_is_refused():
    case = problem()
    script = Script()
    path = nominal_path(case, uncertainty(case))
    for bad in replace(path, lengths=path.lengths * 100), replace(path, hours=path.hours[:9]):
        with pytest.raises(ValueError, match="fleet"):
            play(case, bad, script)
    script.decide = lambda _: Decision.nothing(2)
    with pytest.raises(IllegalDecisionError, match="each of the 1"):
        play(case, path, script)


class Careless:
    """Myopic, but asleep for weeks at a time, so that aircraft are grounded."""

    def __init__(self, context):
        self.policy = POLICIES["myopic"](context)

    def decide(self, morning):
        awake = morning.day // 45 % 2 == 0
        decision = self.policy.decide(morning) if awake else Decision.nothing(len(morning.states))
        decision.a_checks[decision.heavy] = ACheckKind.A
        return decision


def test_it_agrees_with_the_full_simulator():
    totals = np.zeros(5)
    for seed in range(12):
        case = odd_problem(seed, tolerance=seed % 3 == 0)
        model = uncertainty(case)
        simulator = FullSimulator(Simulator(case))
        drawn = model.sample(1, np.random.default_rng(seed)) if seed % 2 else model.nominal()
        path = monthly_path(case, drawn.daily_hours[0], drawn.lengths[0])
        played = play(case, path, Careless(PolicyContext(case, model)))
        schedule, a_checks = plan_of(case, played)
        walked = simulator.walk(schedule, a_checks, simulator.prepare(drawn))
        heavy = walked.heavy[0]
        a = walked.a_checks[0]
        for ours, theirs, listed in (
            (played.heavy, heavy, schedule),
            (played.a_checks, a, a_checks[0]),
        ):
            ours = np.sort(ours, order=["aircraft", "day"])
            theirs = theirs[:, :-1][listed >= 0]
            for name in "hours", "unused_hours", "merged":
                assert ours[name] == pytest.approx(theirs[name].astype(ours[name].dtype))
        found = [played.late_days, played.extra_slots, played.a_extra_slots, played.tolerance_uses]
        assert found == [
            heavy["late_days"].sum() + a["late_days"].sum(),
            heavy["extra_slots"].sum(),
            a["extra_slots"].sum(),
            np.count_nonzero(heavy["tolerance_uses"]) + np.count_nonzero(a["tolerance_uses"]),
        ]
        totals += [*found, played.a_checks["is_b"].sum()]
    assert totals.all()


@needs_shared
def test_it_agrees_with_the_referee():
    loaded = loaded_case_of(real_cases.load("2019", end="2019-12-31"))
    theirs = referee().load(real_cases.workbook("2019"), "2019-12-31")
    case = loaded.problem
    drawn = loaded.uncertainty.sample(1, np.random.default_rng(1))
    path = monthly_path(case, drawn.daily_hours[0], drawn.lengths[0])
    played = play(case, path, Careless(PolicyContext(case, loaded.uncertainty)))
    a_checks = [[each.day for each in checks] for checks in played.a_check_days]
    out = referee().score(theirs, played.start_days, a_checks, drawn.daily_hours, drawn.lengths)
    found = played.late_days, played.extra_slots, played.a_extra_slots
    assert all(found) and found == (out.late[0], out.extra[0], out.extra_a[0])
    assert played.cost(case.prices) == pytest.approx(out.cost[0], abs=1e-3)
    assert referee().broken_rules(theirs, played.start_days, a_checks) == []
