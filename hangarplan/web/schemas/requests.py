"""The bodies of requests. None of them holds a path of the server's machine."""

from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from hangarplan.common.settings import MAX_HANGARS, Day
from hangarplan.planning.editing.edits import Edit

Slots = Annotated[int, Field(ge=0, le=MAX_HANGARS)]
Correlation = Annotated[float, Field(ge=-1, le=1)]
Reliability = Annotated[float, Field(ge=0, le=0.9999)]
TimeLimit = Annotated[float | None, Field(gt=0, le=1e6, description="Seconds for the search.")]
Generations = Annotated[int | None, Field(ge=0, le=1_000_000)]
Name = Annotated[str | None, Field(max_length=200, description="The new folder's name.")]
ColumnTexts = Annotated[
    list[Annotated[str, Field(max_length=500)]],
    Field(max_length=500, description="Each is HEADER=NAME, HEADER=NAME:UNIT or HEADER=ignore."),
]


class Body(BaseModel):
    """A body that refuses unknown fields, and numbers that are not finite."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class InputSettings(Body):
    """Settings of `hangarplan.load`. What is left out is the input's own, or else a default."""

    start: Day | None = None
    end: Day | None = None
    hangars: Slots | None = None
    a_slots: Slots | None = None
    allow_tolerance: bool | None = None
    durations: Literal["planned", "history"] | None = None
    month_correlation: Correlation | None = None
    fleet_correlation: Correlation | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: Annotated[str, Field(max_length=40)] | None = None
    columns: ColumnTexts | None = None


class ReviewBody(Body):
    """The settings under which an input is to be reviewed."""

    settings: InputSettings = InputSettings()


class RevisionBody(Body):
    """A request that is refused if the plan has been edited since the caller last saw it."""

    revision: Annotated[int, Field(ge=0, description="The revision that the caller last saw.")]


class PreviewBody(Body):
    """An edit to try."""

    edit: Edit
    snap: Annotated[bool, Field(description="Move to the nearest legal day.")] = False


class EditBody(PreviewBody, RevisionBody):
    """An edit to save."""


class PlanJob(Body):
    """Plan an uploaded input, as `hangarplan plan` does."""

    kind: Literal["plan"]
    input: str
    settings: InputSettings = InputSettings()
    reliability: Reliability | None = None
    checks: Literal["heavy", "all"] | None = None
    time_limit: TimeLimit = None
    generations: Generations = None
    runs: Annotated[int, Field(ge=1, le=1_000)] | None = None
    scenarios: Annotated[int, Field(ge=0, le=10_000_000)] | None = None
    seed: Annotated[int, Field(ge=0, lt=2**63)] | None = None
    name: Name = None


class RunJob(RevisionBody):
    """A job that starts from a stored run, with its edits in force."""

    run: str


class OptimiseJob(RunJob):
    """Plan again around the pins, as a new run."""

    kind: Literal["optimise"]
    afresh: Annotated[bool, Field(description="Keep only the pins, and not the rest.")] = False
    reliability: Reliability | None = None
    time_limit: TimeLimit = None
    name: Name = None


class SaveJob(RunJob):
    """Score the edited plan in full, as a new run."""

    kind: Literal["save"]
    name: Name = None


class FrontierJob(RunJob):
    """Plan the heavy checks for each reliability. The search's limits apply to each plan."""

    kind: Literal["frontier"]
    reliabilities: Annotated[list[Reliability], Field(min_length=1, max_length=20)] | None = None
    time_limit: TimeLimit = None
    generations: Generations = None


class TasksJob(RunJob):
    """Allocate an uploaded task workbook, or generated tasks, to the edited plan's checks."""

    kind: Literal["tasks"]
    input: str | None = None
    example: bool = False
    time_limit: TimeLimit = None

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if self.example == (self.input is not None):
            raise ValueError("give either input or example")
        return self


JobBody = Annotated[
    PlanJob | OptimiseJob | SaveJob | FrontierJob | TasksJob, Field(discriminator="kind")
]
