"""A night worked out on paper, with an aircraft in every state."""

from dataclasses import replace

from hangarplan.line.problem.decision import Decision, Outcome, Work
from hangarplan.line.problem.night import NIGHT_START, Aircraft, Line, Night, Shift, Task

A, B, GROUNDED, AWAY, HANGAR, SPARE, STRANDED = range(7)
NIGHT = Night(
    aircraft=(
        Aircraft("AAA", "A320", -120),
        Aircraft("BBB", "A320", 30),
        Aircraft("GND", "A320", 0),
        Aircraft("AWY", "A320", 0, back=2),
        Aircraft("HGR", "A320", NIGHT_START, hangar=frozenset({-1, 0, 1})),
        Aircraft("SPR", "B737", 345),
        Aircraft("STR", "A320", 0, back=1),
    ),
    lines=(
        Line("L0", "A320", 0, 360, 1, -60),
        Line("L1", "A320", 0, 420, 2, -60),  # It spends a night away.
        Line("L2", "A320", 0, 480, 1, -60),
        Line("L3", "A320", 1, 480, 2, -60),
    ),
    tasks=(
        Task("a-critical", A, 0, True, (3, 1), 450, 300),  # It just fits 22:00 to 05:30.
        Task("a-later", A, 1, False, (1, 0), 60, 75),
        Task("b-critical", B, 1, True, (1, 0), 60, 75),
        Task("b-normal", B, 1, False, (2, 0), 60, 150),  # It is due while its line is away.
        Task("g-overdue", GROUNDED, -3, True, (9, 0), 60, 675),
        Task("g-later", GROUNDED, 5, True, (1, 0), 60, 75),
        Task("g-unknown", GROUNDED, 5, True, (1, 0), 60, 75, known=2),
        Task("w-normal", AWAY, 1, False, (1, 0), 60, 75),
        Task("w-on-return", AWAY, 2, True, (1, 0), 60, 75),
        Task("h-critical", HANGAR, -1, True, (1, 0), 60, 75),  # It moves to day 2.
        Task("s-critical", STRANDED, 0, True, (1, 0), 60, 75),
    ),
    skills=("mechanics", "avionics"),
    shifts=(
        Shift(0, 0, -120, 360, 2),
        Shift(0, 0, 30, 60, 2),
        Shift(0, 1, 0, 360, 1),
        Shift(1, 0, -120, 360, 9),
    ),
    places=((2,), (9,)),
    turn=30,
)
# From 00:30 to 01:00 both aircraft take two mechanics, of the four on the overlapping shifts.
WORK = (Work(A, 0, -60, 0, 1), Work(A, 0, 0, 60, 2), Work(A, 1, 0, 60, 1), Work(B, 0, 30, 60, 1))
DECISION = Decision(
    lines=(0, 1, None, None, None, None, None),
    grounded=frozenset({GROUNDED, STRANDED}),
    in_base=frozenset({A, B}),
    done=frozenset({0, 2}),
    work=WORK,
)
# GND and L2 are one AOG, and STR is another. Outsourcing is 150 + 75.
OUTCOME = Outcome(
    outsourced=frozenset({3, 7}),
    expired=frozenset({4, 10}),
    cleared=frozenset({5}),
    cancelled=frozenset({2}),
    aog=2,
    outsourcing_cost=225,
    grounding_cost=200_000,
)


def changed(items, index, **changes):
    """Return a tuple of records in which one has some other values."""
    return (*items[:index], replace(items[index], **changes), *items[index + 1 :])
