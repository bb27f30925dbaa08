"""The typed summary of a training. Costs are in flight hours."""

from typing import Annotated, Literal

from pydantic import Field

from hangarplan.common.settings import CaseSettings, Settings
from hangarplan.common.summary import Summary
from hangarplan.scoring.notes import Notes
from hangarplan.version import __version__

# This is the version of everything in a training's folder but the model, which has its own.
FORMAT_VERSION = 1

# A count is whole for one plan, and a fraction as a mean over many.
_Count = int | float


class TrainingSettings(Settings):
    """What the user asked of the training. `train` explains each setting."""

    episodes: Annotated[int, Field(ge=1, le=1_000_000)] | None
    seed: Annotated[int, Field(ge=0)]
    time_limit: Annotated[float, Field(gt=0)] | None


class TrainingEffort(Summary):
    """How long the training went on, and after which episode the model was taken."""

    episodes: int
    seconds: float
    stopped_by: str  # "episodes", "time_limit" or "interrupt"
    kept_episode: int
    validation_states: int
    validation_cost: float | None


class PlanFigures(Summary):
    """The nominal figures of one plan, or their means over the plans of many states."""

    cost: float
    heavy_checks: _Count
    heavy_mean_fh: float
    late_days: float
    extra_slots: float
    a_checks: _Count
    b_checks: _Count | None = None
    a_mean_fh: float
    a_merged: float
    a_extra_slots: float


class CostDifference(Summary):
    """The model's cost less that of a plain choice, taken state by state."""

    cost: float  # the mean difference
    interval: tuple[float, float]  # the confidence interval of that mean
    cheaper_in: int  # the number of states
    dearer_in: int
    verdict: Literal["cheaper", "dearer", "unclear"]


class HeldOut(Summary):
    """How the model and the plain choices fared on starting states that training never drew."""

    states: int
    confidence: float
    means: dict[str, PlanFigures]  # by way of choosing
    dqn_minus: dict[str, CostDifference]  # by plain choice


class TrainingSummary(Summary):
    """The content of a training's summary.json."""

    format_version: int = FORMAT_VERSION
    hangarplan_version: str = __version__
    input: str
    case: CaseSettings
    settings: TrainingSettings
    training: TrainingEffort
    held_out: HeldOut
    undisturbed: dict[str, PlanFigures]  # each way of choosing on the fleet as it stands
    interrupted: bool
    notes: Notes
