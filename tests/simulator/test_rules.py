import pytest

from simulator.problem import Visit
from simulator.rules import broken_rules, overlaps
from simulator.schedule import to_schedule
from tests.builders import aircraft, check, problem, uncertainty

CASE = problem(
    aircraft("A", visits=(Visit(60, 62, heavy=True),)),
    aircraft("B", in_service=7, programme=(check(),), phases_out=True),
    previous_start=-2,
)


@pytest.mark.parametrize(
    ("start_days", "breach"),
    [
        ([[7], [9]], "A starts on 2024-01-08 and B on 2024-01-10, inside the start gap of 3 days"),
        ([[0], []], "the previous check starts on 2023-12-30 and A on 2024-01-01, inside the"),
        ([[5], []], "A starts on 2024-01-06, a non-working day"),
        ([[], [7, 21]], "B has more heavy checks (2) than its programme (1)"),
        ([[], [4]], "B has a check on 2024-01-05, before it enters the plan on 2024-01-08"),
        ([[-40], []], "A has a check on 2023-11-22, before it enters the plan on 2024-01-01"),
    ],
)
def test_each_breach_is_named(start_days, breach):
    (found,) = broken_rules(CASE, start_days)
    assert found.startswith(breach)


def test_starts_exactly_the_gap_apart_are_legal():
    assert broken_rules(CASE, [[1, 7], [10]]) == []


@pytest.mark.parametrize(
    ("days", "found"),
    [
        ([7, 11], ["A's check of 2024-01-08 overlaps its next heavy check"]),
        ([7, 14], []),
        ([56], ["A's check of 2024-02-26 overlaps its reserved visit"]),
        ([53, 63], []),
    ],
)
def test_overlaps(days, found):
    lengths = uncertainty(CASE).durations.nominal
    assert overlaps(CASE, to_schedule(CASE, [days, []]), lengths) == found
