"""The answers, as /openapi.json describes them. Dates and times are ISO text."""

from typing import Annotated, Literal

from pydantic import Field
from typing_extensions import TypedDict

from hangarplan.planning.editing.edits import Edit
from hangarplan.planning.editing.views import Board, Effect, Score
from hangarplan.planning.validation.demand import Season
from hangarplan.planning.validation.due import DueCheck

RunId = Annotated[str, Field(description="A run folder's path from the runs folder, with /.")]
Address = Annotated[str | None, Field(description="Relative to the page.")]


class Faults(TypedDict):
    """Why a request was refused. Each fault is in words, for the planner."""

    faults: list[str]


class RunEntry(TypedDict):
    """A run as it is stored. A broken one has an `error`, and may lack its figures."""

    id: RunId
    input: str
    kind: Literal["planned", "replanned", "evaluated"]
    modified: str
    start: str | None
    end: str | None
    aircraft: int | None
    cost: float | None
    reliability: float | None
    target: float | None
    heavy_checks: int | None
    heavy_mean_fh: float | None
    lists_a_checks: bool
    edits: Annotated[int, Field(description="In force, and in none of these figures.")]
    parent: Annotated[str | None, Field(description="The sweep or study that it is part of.")]
    error: str | None


class OtherEntry(TypedDict):
    """A folder of results that is no run: a sweep, study, tasks, simulation and so on."""

    id: str
    kind: str
    modified: str
    report: Address


class Runs(TypedDict):
    runs: list[RunEntry]
    others: list[OtherEntry]
    folder: str
    upload_limit: Annotated[int, Field(description="In bytes.")]


class Input(TypedDict):
    id: str
    name: str
    modified: str


class CaseFacts(TypedDict):
    """The settings as they came out, whether given, read or assumed."""

    start: str
    end: str
    aircraft: int
    hangars: int
    a_slots: int
    has_a_checks: Annotated[bool, Field(description="Whether A-checks can be planned too.")]


class Review(TypedDict):
    """As `hangarplan check --json`. An input that cannot be read has no `case`."""

    errors: list[str]
    warnings: list[str]
    due: list[DueCheck]
    demand: list[Season]
    case: CaseFacts | None


class Job(TypedDict):
    """Work in a process of its own. A job that is `stopped` ended with nothing to keep."""

    id: str
    kind: Literal["plan", "optimise", "save", "frontier", "tasks"]
    title: str
    state: Literal["waiting", "running", "stopping", "done", "failed", "stopped"]
    stage: str
    done: Annotated[float | None, Field(description="The share of this stage, 0 to 1.")]
    best_cost: float | None
    history: Annotated[list[tuple[float, float]], Field(description="Seconds and best cost.")]
    seconds: float
    interrupted: Annotated[bool, Field(description="Done, with the best found before a stop.")]
    origin: Annotated[str | None, Field(description="The run that it started from.")]
    run: Annotated[str | None, Field(description="The new run. Frontiers and tasks make none.")]
    verdict: str | None
    faults: list[str]


class Change(TypedDict):
    """A check that is added has no old start, and one that is dropped no new."""

    tail: str
    label: str
    old_start: str | None
    new_start: str | None
    reason: str


class Revision(TypedDict):
    revision: int


class Sheet(TypedDict):
    """A run with its edits in force."""

    run: RunId
    revision: Annotated[int, Field(description="To send with the next edit or job.")]
    history: Annotated[list[str], Field(description="The edits in force, oldest first.")]
    can_undo: bool
    can_redo: bool
    changed: bool
    origin: Annotated[str | None, Field(description="The run it was optimised or saved from.")]
    changes: Annotated[list[Change], Field(description="Of a replanned run, from the old plan.")]
    has_tasks: bool
    board: Board


class Preview(TypedDict):
    edit: Annotated[Edit, Field(description="As applied.")]
    snapped: Annotated[str | None, Field(description="Why a move is not to the day asked.")]
    effect: Effect


class Edited(Preview):
    sheet: Sheet


class Stepped(TypedDict):
    sheet: Sheet
    effect: Effect


class Point(TypedDict):
    """A plan of the heavy checks alone, so its cost holds nothing for A-checks."""

    run: RunId
    target: float
    reliability: float
    cost: float
    heavy_checks: int
    heavy_mean_fh: float


class Frontier(TypedDict):
    points: list[Point]
    stale: Annotated[bool, Field(description="Pins or slots have changed since.")]


class Side(TypedDict):
    run: RunId
    score: Score
    start: str
    end: str
    edits: Annotated[int, Field(description="In force, and left out of this comparison.")]


class Comparison(TypedDict):
    verdict: list[str]
    old: Side
    new: Side
    changes: list[Change]
    notes: list[str]


class Task(TypedDict):
    item: str
    description: str
    hours: Annotated[float, Field(description="Of all skills, non-routine work included.")]
    date: Annotated[str, Field(description="From which its next interval runs.")]
    due: str | None
    limit: Annotated[str | None, Field(description="That sets the due day: DY, FH or FC.")]


class Workload(TypedDict):
    skill: str
    hours: float
    extra_hours: Annotated[
        float, Field(description="That its crew is short on its days, over all aircraft in work.")
    ]


class Shift(TypedDict):
    date: str
    shift: Literal["morning", "afternoon", "night"]
    skill: str
    hours: float


class Tasks(TypedDict):
    """A check's part of the run's latest task allocation."""

    loaded: bool
    stale: Annotated[str | None, Field(description="What has moved since the allocation.")]
    source: str | None
    report: Address
    job_cards: Address
    workbook: Annotated[str | None, Field(description="The address of all its aircraft's tasks.")]
    tasks: Annotated[list[Task], Field(description="The largest first, and 2,000 at most.")]
    total: int
    workload: list[Workload]
    shifts: list[Shift]
    shifts_until: Annotated[str | None, Field(description="The last day that has shifts.")]
