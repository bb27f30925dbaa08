"""What a draft shows, as plain data that goes into JSON unchanged. Dates are ISO text."""

from typing import Literal

# pydantic documents these views for the server, and before Python 3.12 it takes only this class.
from typing_extensions import TypedDict

# A risk is certain if the check goes wrong in the nominal scenario, and unknown if not sampled.
Risk = Literal["unknown", "none", "low", "high", "certain"]
SlotChangeKind = Literal["add_slots", "remove_slots", "reserve_slots"]
Unit = Literal["DY", "FH", "FC"]


class Check(TypedDict):
    """A check on the board. All but its two chances are of the nominal scenario."""

    id: str  # its name in an edit
    tail: str
    kind: str  # A, B, C or D
    label: str
    start: str
    end: str
    hangar: int | None  # its lane; None for an A-check or a third party
    place: str | None
    due: str | None  # None if far beyond the horizon
    limit: str | None  # the one that sets the due day: DY, FH, FC, D or B
    window_from: str | None  # where the last fifth of its interval begins
    fh: float
    unused_fh: float
    p_late: float | None  # None for an A-check beyond the coming months
    p_extra_slot: float | None
    risk: Risk
    late_days: int
    extra_slots: int
    merged: bool
    tolerance: str | None
    pinned: bool
    commitments: list[str]  # the input's pins and windows on its start
    was: str | None  # its start in the run, if it has been moved


class Period(TypedDict):
    """Some days with a name. Both ends are included."""

    first: str
    last: str
    name: str


class Missing(TypedDict):
    """A check that falls due, and that the schedule leaves out."""

    kind: Literal["heavy", "A"]
    due: str


class Aircraft(TypedDict):
    """An aircraft's row on the board, apart from its checks."""

    tail: str
    type: str
    joins: str | None
    leaves: str | None  # its first day out of the fleet
    visits: list[Period]  # running checks and reserved visits
    blackouts: list[Period]
    missing: list[Missing]
    overdue: str | None  # the limits that it has already passed, in words


class Days(TypedDict):
    """A value for each day from the start, to the end of the last check or of the horizon."""

    working: list[int]
    hangars: list[int]  # 0 in a closed period
    hangars_used: list[int]
    a_slots: list[int]
    a_slots_used: list[int]


class SlotChange(TypedDict):
    """A change of capacity on some days. Its `event` is the text by which to withdraw it."""

    event: str
    kind: SlotChangeKind
    of: Literal["hangars", "a_slots"]
    count: int
    first: str
    last: str
    reason: str


class Rule(TypedDict):
    """One term of the cost: an amount times its price in FH."""

    rule: str
    title: str
    amount: float
    price: float
    cost: float


class Score(TypedDict):
    """A draft's cost and chances.

    The cost is nominal, in FH, and the sum of its rules. The chances are of the heavy checks.
    """

    cost: float
    rules: list[Rule]
    reliability: float
    interval: list[float]  # the 95% confidence interval of the reliability
    target: float | None
    p_on_time: float
    p_no_extra_slot: float
    a_on_time: float | None  # the chance for the A dates of the coming months, if any are listed
    scenarios: int
    heavy_checks: int
    heavy_mean_fh: float
    a_checks: int | None
    a_mean_fh: float | None


class Board(TypedDict):
    """All that a chart of the draft needs."""

    name: str
    start: str
    end: str
    verdict: list[str]
    headline: list[str]  # those of its sentences that tell of this plan, and not of an earlier one
    score: Score
    faults: list[str]  # rules and commitments that it breaks
    notes: list[str]  # of every rank
    warnings: list[str]  # all that could make a date late
    harmless_notes: list[str]  # those of the notes that are on defaults which cannot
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
    checks: list[Check]  # those that changed in any way, as they stand afterwards
    faults: list[str]  # the new ones


class Counter(TypedDict):
    """How much of one limit an aircraft has used as a check starts."""

    unit: Unit
    used: float
    limit: float | None
    binds: bool  # whether this limit sets the due day


class Detail(TypedDict):
    """One check, with its counters and the reasons for its date."""

    check: Check
    type: str
    working_days: int
    counters: list[Counter]
    due_words: str
    reasons: list[str]  # why it stands where it does


class Bin(TypedDict):
    """One bar of a histogram."""

    low: float
    high: float  # not included
    count: int


class Histogram(TypedDict):
    """How a figure is spread over the checks, or over the scenarios."""

    title: str
    unit: str
    of: Literal["checks", "scenarios"]
    bins: list[Bin]


class Usage(TypedDict):
    """How well the checks of one kind use their intervals, in the nominal scenario."""

    kind: Literal["heavy", "A"]
    checks: int
    mean_fh: float | None
    mean_fc: float | None
    merged: int
    tolerance_uses: int
    extra_slots: int
    late_days: int


class Stress(TypedDict):
    """The reliability with one assumption changed."""

    title: str
    reliability: float


class Figures(TypedDict):
    """A draft's key figures and histograms."""

    score: Score
    usage: list[Usage]
    histograms: list[Histogram]
    stress: list[Stress]  # the stored run's, and so none once it is edited
    seconds: float | None  # the time that its search took
