"""The response with one check's tasks, as /openapi.json describes it. Dates are ISO text."""

from typing import Annotated, Literal

from pydantic import Field
from typing_extensions import TypedDict

from hangarplan.web.schemas.responses import Url


class Task(TypedDict):
    """A task that is allocated to a check."""

    item: str
    description: str
    hours: Annotated[float, Field(description="All skills, with non-routine work.")]
    date: Annotated[str, Field(description="The day on which its next interval starts.")]
    due: str | None
    limit: Annotated[str | None, Field(description="The binding limit: DY, FH or FC.")]


class Workload(TypedDict):
    """The hours of one skill in a check."""

    skill: str
    hours: float
    extra_hours: Annotated[
        float, Field(description="The crew's shortage on the check's days, over all aircraft.")
    ]


class Shift(TypedDict):
    """The hours that one skill works on a check in one shift."""

    date: str
    shift: Literal["morning", "afternoon", "night"]
    skill: str
    hours: float


class Tasks(TypedDict):
    """A check's part of the run's latest task allocation."""

    loaded: bool
    stale: Annotated[str | None, Field(description="What has moved since the allocation.")]
    source: str | None
    report: Url
    job_cards: Url
    workbook: Annotated[str | None, Field(description="The URL of all its aircraft's tasks.")]
    tasks: Annotated[list[Task], Field(description="The largest first, and 2,000 at most.")]
    total: int
    workload: list[Workload]
    shifts: list[Shift]
    shifts_until: Annotated[str | None, Field(description="The last day that has shifts.")]
