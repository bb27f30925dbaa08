"""What a draft shows, as plain data that goes into JSON unchanged. Dates are ISO text."""

from typing import Literal

# pydantic, which documents these, takes no other before Python 3.12.
from typing_extensions import TypedDict


class Check(TypedDict):
    """All but the two chances are of the nominal scenario."""

    id: str  # as an edit names it
    tail: str
    kind: str  # A, B, C or D
    label: str
    start: str
    end: str
    hangar: int | None  # its lane; None for an A-check or a third party
    place: str | None
    due: str | None  # None if far beyond the horizon
    limit: str | None  # that sets the due day: DY, FH, FC, D or B
    window_from: str | None  # where the last fifth of its interval begins
    fh: float
    unused_fh: float
    p_late: float | None  # None for an A-check after the first 90 days
    p_extra_slot: float | None
    risk: Literal["unknown", "none", "low", "high", "certain"]
    late_days: int
    extra_slots: int
    merged: bool
    tolerance: str | None
    pinned: bool
    commitments: list[str]  # of the input, on its start
    was: str | None  # its start in the run, if it has been moved


class Period(TypedDict):
    first: str
    last: str
    name: str


class Missing(TypedDict):
    """A check that falls due, and that the schedule leaves out."""

    kind: Literal["heavy", "A"]
    due: str


class Aircraft(TypedDict):
    tail: str
    type: str
    joins: str | None
    leaves: str | None  # its first day out of the fleet
    visits: list[Period]  # running checks and reserved visits
    blackouts: list[Period]
    missing: list[Missing]


class Days(TypedDict):
    """A value for each day from the start, to the end of the last check or of the horizon."""

    working: list[int]
    hangars: list[int]  # 0 in a closed period
    hangars_used: list[int]
    a_slots: list[int]
    a_slots_used: list[int]


class SlotChange(TypedDict):
    event: str
    kind: Literal["add_slots", "remove_slots", "reserve_slots"]
    of: Literal["hangars", "a_slots"]
    count: int
    first: str
    last: str
    reason: str


class Rule(TypedDict):
    rule: str
    title: str
    amount: float
    price: float
    cost: float


class Score(TypedDict):
    """The cost is nominal, in FH, and the sum of its rules. The chances are of the heavy checks."""

    cost: float
    rules: list[Rule]
    reliability: float
    interval: list[float]  # 95%
    target: float | None
    p_on_time: float
    p_no_extra_slot: float
    a_on_time: float | None  # for the A dates of the first 90 days, if any are listed
    scenarios: int
    heavy_checks: int
    heavy_mean_fh: float
    a_checks: int | None
    a_mean_fh: float | None


class Board(TypedDict):
    name: str
    start: str
    end: str
    verdict: list[str]
    headline: list[str]  # those of its sentences that tell of this plan, and not of an earlier one
    score: Score
    faults: list[str]  # rules and commitments that it breaks
    notes: list[str]
    lists_a_checks: bool
    aircraft: list[Aircraft]
    hangars: list[str]  # the lanes' names, for hangar 1 and on
    usual_hangars: int
    days: Days
    closed: list[Period]
    slot_changes: list[SlotChange]
    checks: list[Check]  # in start order


class Effect(TypedDict):
    """What one or more edits do."""

    sentence: str
    before: Score
    after: Score
    checks: list[Check]  # those that changed in any way, as they now stand
    faults: list[str]  # the new ones


class Counter(TypedDict):
    unit: Literal["DY", "FH", "FC"]
    used: float  # at the check's start
    limit: float | None
    binds: bool


class Detail(TypedDict):
    check: Check
    type: str
    working_days: int
    counters: list[Counter]
    due_words: str
    reasons: list[str]  # why it stands where it does


class Bin(TypedDict):
    low: float
    high: float  # not included
    count: int


class Histogram(TypedDict):
    title: str
    unit: str
    of: Literal["checks", "scenarios"]
    bins: list[Bin]


class Usage(TypedDict):
    kind: Literal["heavy", "A"]
    checks: int
    mean_fh: float | None
    mean_fc: float | None
    merged: int
    tolerance_uses: int
    extra_slots: int
    late_days: int


class Stress(TypedDict):
    title: str
    reliability: float


class Figures(TypedDict):
    score: Score
    usage: list[Usage]
    histograms: list[Histogram]
    stress: list[Stress]  # of the stored run, and so empty once it is edited
    seconds: float | None  # that its search took
