"""The typed summary of a run, and its translation to and from summary.json.

docs/runs.md describes each key. Costs are in flight hours, and chances run from 0 to 1.
"""

from datetime import date
from typing import Annotated, Any, Literal

from pydantic import Field, SerializeAsAny

from hangarplan.common.summary import Summary
from hangarplan.scoring.notes import Notes, notes_with_ranks, stored_ranks

# This is the version of summary.json alone. run.json has its own.
FORMAT_VERSION = 1


class Figures(Summary):
    """The means over some scenarios. Only the count of checks and their FH heed `count_from`."""

    cost: float
    heavy_checks: int
    heavy_mean_fh: float
    late_days: float
    extra_slots: float
    p_on_time: float
    p_no_extra_slot: float
    p_clean: float


class AFigures(Summary):
    """The means that a schedule with A-checks has besides. B-checks count as A-checks too."""

    a_checks: int
    b_checks: int | None = None
    a_mean_fh: float
    a_merged: float
    a_extra_slots: float


class AllFigures(AFigures, Figures):
    """The means over heavy checks and A-checks together."""


class NamedCheck(Summary):
    """A check as a planner knows it. One that lies beyond the programme has no label."""

    tail: str
    label: str | None


class CheckRisk(NamedCheck):
    """How often a check goes wrong, and by how much on average."""

    start: date | None  # It is None if the schedule leaves the check out.
    p_late: float
    late_days: float
    p_extra_slot: float
    extra_slots: float


class Spread(Summary):
    """How the outcomes vary over the scenarios."""

    intervals: dict[str, tuple[float, float]]  # the confidence interval of each chance
    late_day_bins: dict[str, float]
    extra_slot_bins: dict[str, float]
    risks: list[CheckRisk]  # the checks that ever go wrong, worst first


class Robustness(Spread):
    """The spread on the fresh scenarios. A histogram has pairs of a value and its count."""

    scenarios: int
    seed: int
    late_day_histogram: list[list[int]]
    extra_slot_histogram: list[list[int]]


class StressFigures(Spread, Figures):
    """The means and their spread with one assumption changed."""


class Sampled(Summary):
    """What random scenarios show of the heavy checks, with each A-check done as it falls due."""

    random: Figures
    robustness: Robustness
    stress: dict[str, StressFigures]


class Bound(Summary):
    """What the search for the heavy checks minimised, and how low that could be at best."""

    objective: float | None
    lower_bound: float | None
    gap: float | None


NO_BOUND = Bound(objective=None, lower_bound=None, gap=None)


class Unlisted(NamedCheck):
    """What falls due after an aircraft's last listed check."""

    due: date
    binding_limit: str


class Overdue(Summary):
    """A limit that an aircraft has already passed on the status date, or as it enters service."""

    tail: str
    check: str  # A, B, C or D
    unit: str  # DY, FH or FC
    by: float


class MissingCheck(Unlisted):
    """A heavy check that falls due within the horizon, and that the schedule leaves out."""

    late_days: int


class DueAfterHorizon(Unlisted):
    """A heavy check that falls due soon after the horizon ends."""

    in_closed_period: bool


class ToleranceUse(NamedCheck):
    """An interval that runs past its limit in the nominal scenario."""

    start: date | None  # It is None if the schedule leaves the check out.
    used: str | None


class MissingACheck(Summary):
    """An aircraft that is grounded after its last listed A-check."""

    tail: str
    due: date
    binding_limit: str
    late_days: int


class AMargin(Summary):
    """How the A dates of the coming months fare on the fresh scenarios."""

    days: int
    until: date
    p_on_time: float
    interval: tuple[float, float]
    late_days: float


class AChecks(Summary):
    """The part of a summary that only a schedule with listed A-checks has."""

    nominal: AFigures
    missing: list[MissingACheck]
    margin: AMargin | None
    # This is what would happen if no date ever moved. It is not the plan's reliability.
    all_dates_kept: AllFigures | None


class LateCheck(NamedCheck):
    """A check that is late too often for the target to be met."""

    week: date
    start: date | None
    p_late: float
    late_days: float


class SlotsToBuy(Summary):
    """The extra slots of one week that would give every check a hangar when it runs long."""

    week: date
    slots: int
    days: dict[date, int]
    tails: list[str]


class Reliability(Summary):
    """The reliability that was asked for, and what stands in its way if it is not met."""

    target: float
    met: bool | None  # It is None if no random scenario was drawn.
    late: list[LateCheck] | None = None
    slots_to_buy: list[SlotsToBuy] | None = None
    p_clean_with_slots: float | None = None


class Search(Summary):
    """How a search ended."""

    method: str
    status: Literal["optimal", "feasible", "timed_out", "kept"]
    seconds: float
    interrupted: bool
    # `repeat` stops each stage after as many steps as it got. None means that it was not cut.
    cut_at: dict[str, int | None]


class EndedRun(Summary):
    """How far one independent run of the genetic algorithm got."""

    run: int
    generations: int
    population: int
    cost: float


class PricedRisk(Summary):
    """The terms that a reliability target adds to the objective, with their prices."""

    late_checks: float
    late_check_price: float
    booked_extra_slots: int
    booked_slot_price: float


class EvolutionSearch(Search):
    """How a search that evolves schedules ended."""

    scenarios: int
    worst_case_cost: float
    best_run: int
    runs: list[EndedRun]
    risk: PricedRisk | None = None


class DpSearch(Search):
    """How the dynamic programme ended."""

    bin_step: float
    most_states: int
    actions_tried: int
    cancelled_on_day: int | None
    cost: float


class ChangeCounts(Summary):
    """How many heavy checks and A-checks differ from an earlier plan."""

    done: int
    moved: int
    added: int
    dropped: int
    a_moved: int
    a_added: int
    a_dropped: int


class Replan(ChangeCounts):
    """The verdict on the earlier plan, and what was changed in it."""

    previous: str
    still_holds: bool
    faults: list[str]
    freeze_days: int
    change_cost: float


_AnySearch = Annotated[EvolutionSearch | DpSearch | Search, Field(union_mode="left_to_right")]


class RunSummary(Summary):
    """All that is known of a scored schedule, apart from its rows."""

    broken_rules: list[str]
    breaches: list[str]  # the commitments that it does not keep
    assumed_spread: list[str]
    nominal: Figures  # It covers every listed check, A-checks included.
    missing_checks: list[MissingCheck]
    phase_outs: list[Unlisted]
    due_after_horizon: list[DueAfterHorizon]
    pile_up: list[str]
    tolerance: list[ToleranceUse] | None = None  # It is None unless tolerance is allowed.
    overdue: list[Overdue] = Field(default_factory=list)
    notes: Notes
    bound: Bound = NO_BOUND
    sampled: Sampled | None = None
    a_checks: AChecks | None = None
    reliability: Reliability | None = None
    search: SerializeAsAny[_AnySearch] | None = None
    replan: Replan | None = None

    @property
    def p_clean(self) -> float | None:
        """Return the plan's reliability, if it was scored on random scenarios."""
        return self.sampled.random.p_clean if self.sampled else None

    @property
    def target(self) -> float | None:
        """Return the reliability that was asked for, if any."""
        return self.reliability.target if self.reliability else None

    @property
    def misses_target(self) -> bool:
        """Tell whether the fresh scenarios show the plan to be less reliable than was asked."""
        return self.reliability is not None and self.reliability.met is False

    @property
    def interrupted(self) -> bool:
        """Tell whether Ctrl-C ended the search."""
        return self.search is not None and self.search.interrupted

    @property
    def missing_a_checks(self) -> list[MissingACheck]:
        """Return the aircraft that run out of A-checks. There are none if none is listed."""
        return self.a_checks.missing if self.a_checks else []

    @property
    def all_missing(self) -> list[MissingCheck | MissingACheck]:
        """Return the checks of either kind that fall due and are not in the schedule."""
        return [*self.missing_checks, *self.missing_a_checks]

    @property
    def a_extra_slots(self) -> float:
        """Return the extra A slots that the listed A-checks need in the nominal scenario."""
        return self.a_checks.nominal.a_extra_slots if self.a_checks else 0.0

    @property
    def a_margin(self) -> AMargin | None:
        """Return the chances of the coming A dates, if those were listed and sampled."""
        return self.a_checks.margin if self.a_checks else None

    def as_dict(self) -> dict[str, Any]:
        """Return the content of summary.json."""
        content: dict[str, Any] = {"format_version": FORMAT_VERSION} | super().as_dict()
        content |= stored_ranks(self.notes)
        heavy: dict[str, Any] = content.pop("bound") | content.pop("sampled", {})
        if not (a_checks := content.pop("a_checks", None)):
            return content | heavy
        # With A-checks the top level covers both kinds of check, for which no bound is known.
        content |= NO_BOUND.as_dict()
        content["objective"] = self.nominal.cost if self.search else None
        content["heavy"] = heavy
        content["nominal"] |= a_checks["nominal"]
        content["missing_a_checks"] = a_checks["missing"]
        if a_checks["margin"]:
            content["a_margin"] = a_checks["margin"]
        if a_checks["all_dates_kept"]:
            content["random"] = a_checks["all_dates_kept"]
        return content

    @classmethod
    def from_dict(cls, content: Any) -> "RunSummary":
        """Read the content of summary.json. Raises ValueError if it is not that of a run."""
        if not isinstance(content, dict) or not isinstance(content.get("heavy", {}), dict):
            raise ValueError("its figures are missing")
        heavy = content.get("heavy", content)
        parts = {"bound": heavy, "sampled": heavy if "random" in heavy else None}
        if isinstance(content.get("notes"), list):
            parts["notes"] = notes_with_ranks(content)
        if "heavy" in content:
            parts["a_checks"] = {
                "nominal": content.get("nominal"),
                "missing": content.get("missing_a_checks"),
                "margin": content.get("a_margin"),
                "all_dates_kept": content.get("random"),
            }
        return cls.model_validate(content | parts)


class UnscoredSummary(Summary):
    """The summary of a schedule whose start days break a rule."""

    format_version: int = FORMAT_VERSION
    broken_rules: list[str]
    breaches: list[str]
    not_scored_because: list[str]  # those of the broken rules that rule out any figures
    assumed_spread: list[str]
    overdue: list[Overdue]
    notes: Notes

    def as_dict(self) -> dict[str, Any]:
        """Return what `evaluate --json` prints."""
        return super().as_dict() | stored_ranks(self.notes) | NO_BOUND.as_dict()
