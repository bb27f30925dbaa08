"""The typed summary of a study. Its table follows Table 5 of Deng, Santos and Verhagen (2021)."""

from dataclasses import dataclass
from typing import NamedTuple

from hangarplan.common.settings import Checks, Method
from hangarplan.common.summary import Summary
from hangarplan.inputs.case import LoadedCase
from hangarplan.scoring.notes import Notes
from hangarplan.scoring.run import Run
from hangarplan.studies.whatif.layout import PriceList

# This is the version of everything in a study's folder but its runs, which have their own.
FORMAT_VERSION = 1


class Estimate(NamedTuple):
    """A mean over the common scenarios. All parts are None if no scenario was drawn."""

    mean: float | None
    change: float | None  # from the baseline, which itself has none
    margin: float | None  # half the 95% confidence interval of the change


@dataclass(frozen=True, kw_only=True)
class StudyRow:
    """A row of study.csv, for the baseline or for one variant."""

    name: str
    folder: str  # of its run, within the study's folder
    aircraft: int
    # With other aircraft or other flying than the baseline's, fewer checks are not simply better.
    same_flying: bool
    # These figures are of the nominal scenario. A mean over no check at all is None.
    heavy_mean_fh: float | None
    heavy_mean_fc: float | None
    heavy_checks: int
    extra_slots: int
    a_mean_fh: float | None = None
    a_mean_fc: float | None = None
    a_checks: int | None = None
    a_extra_slots: int | None = None
    late_days: int
    tolerance_uses: int
    # These are of the heavy checks, in the common scenarios. Each three are an `Estimate`.
    p_clean: float | None = None
    p_clean_change: float | None = None
    p_clean_margin: float | None = None
    p_on_time: float | None = None
    p_on_time_change: float | None = None
    p_on_time_margin: float | None = None
    mean_late_days: float | None = None
    mean_late_days_change: float | None = None
    mean_late_days_margin: float | None = None
    mean_extra_slots: float | None = None
    mean_extra_slots_change: float | None = None
    mean_extra_slots_margin: float | None = None
    # These are amounts of money for each aircraft, worked out from the nominal counts.
    heavy_gain: float | None = None
    heavy_saving: float | None = None
    heavy_cost: float | None = None
    a_gain: float | None = None
    a_saving: float | None = None
    a_cost: float | None = None
    total: float | None = None
    total_without_added: float | None = None  # leaving out the checks of added aircraft


class PlanSettings(Summary):
    """How every plan was made: the study file's [plan], with its flags and defaults applied."""

    method: Method
    nominal: bool
    reliability: float | None
    runs: int
    generations: int | None
    time_limit: float | None
    lookahead_days: int
    checks: Checks | None


class StudySummary(Summary):
    """The content of a study's summary.json."""

    format_version: int = FORMAT_VERSION
    table: list[StudyRow]  # the baseline first
    changes: dict[str, list[str]]  # what each variant changes, in words
    baseline_schedule: str | None  # It is None if the baseline was planned.
    a_checks_compared: bool
    prices: PriceList | None
    plan: PlanSettings
    scenarios: int
    seed: int
    not_done: dict[str, str]  # the variants that are not in the table, each with the reason
    interrupted: bool
    notes: Notes

    @property
    def baseline(self) -> StudyRow:
        """Return the row with which the others are compared."""
        return self.table[0]

    @property
    def variants(self) -> list[StudyRow]:
        """Return the rows other than the baseline's."""
        return self.table[1:]

    @property
    def currency(self) -> str | None:
        """Return the unit of money, or None if the study has no prices."""
        return self.prices.currency if self.prices else None


class VariantPlan(NamedTuple):
    """The finished run of the baseline or of a variant."""

    name: str
    folder: str  # within the study's folder
    run: Run


@dataclass(frozen=True, eq=False)
class Findings:
    """The outcome of a study inside the product. Users see it as a `Study`."""

    loaded: LoadedCase  # the input with no variant applied
    plans: list[VariantPlan]  # in the order of the summary's table
    summary: StudySummary
