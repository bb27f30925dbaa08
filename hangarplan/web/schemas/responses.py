"""The bodies of responses, as /openapi.json describes them. Dates and times are ISO text."""

from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import Field
from typing_extensions import TypedDict

from hangarplan.inputs.reading.readings import TableReading
from hangarplan.planning.editing.edits import Edit
from hangarplan.planning.editing.views import Board, Effect, Score
from hangarplan.planning.validation.demand import Season
from hangarplan.planning.validation.due import DueCheck
from hangarplan.scoring import revision

RunId = Annotated[str, Field(description="A run folder's path from the runs folder, with /.")]
Url = Annotated[str | None, Field(description="A URL, relative to the page.")]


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
    edits: Annotated[int, Field(description="The edits in force. No figure here has them.")]
    parent: Annotated[str | None, Field(description="The sweep or study that it is part of.")]
    error: str | None


class OtherEntry(TypedDict):
    """A folder of results that is no run: a sweep, study, tasks, simulation and so on."""

    id: str
    kind: str
    modified: str
    report: Url


class Runs(TypedDict):
    """The content of the runs folder."""

    runs: list[RunEntry]
    others: list[OtherEntry]
    folder: str
    upload_limit: Annotated[int, Field(description="The largest upload, in bytes.")]


class Input(TypedDict):
    """An uploaded file."""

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
    """What `hangarplan check --json` prints. An input that cannot be read has no `case`."""

    errors: list[str]
    warnings: list[str]
    due: list[DueCheck]
    demand: list[Season]
    can_make_late: Annotated[list[str], Field(description="The gravest of the warnings.")]
    harmless: Annotated[list[str], Field(description="The warnings on harmless defaults.")]
    readings: list[TableReading]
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
    interrupted: Annotated[bool, Field(description="Whether a stop cut the search short.")]
    origin: Annotated[str | None, Field(description="The run that it started from.")]
    run: Annotated[str | None, Field(description="The new run. Frontiers and tasks make none.")]
    verdict: str | None
    faults: list[str]


class Change(TypedDict):
    """A check that differs between two plans. One added has no old start, one dropped no new."""

    tail: str
    label: str
    old_start: str | None
    new_start: str | None
    reason: str


def change_rows(changes: Iterable[revision.Change]) -> list[Change]:
    """Convert the changes between two plans to their form in a response."""
    return [
        Change(
            tail=change.tail,
            label=change.label,
            old_start=change.old_start.isoformat() if change.old_start else None,
            new_start=change.new_start.isoformat() if change.new_start else None,
            reason=change.reason,
        )
        for change in changes
    ]


class Revision(TypedDict):
    """The number of edits, undos and redos that a run has had."""

    revision: int


class Sheet(TypedDict):
    """A run's board with the edits in force, and the state of those edits."""

    run: RunId
    revision: Annotated[int, Field(description="Send this with the next edit or job.")]
    history: Annotated[list[str], Field(description="The edits in force, oldest first.")]
    can_undo: bool
    can_redo: bool
    changed: bool
    origin: Annotated[str | None, Field(description="The run it was optimised or saved from.")]
    changes: Annotated[list[Change], Field(description="What replanning changed, if any.")]
    has_tasks: bool
    board: Board
    warning: Annotated[
        str | None, Field(description="How this release reads the run's input differently.")
    ]
    named_hangars: Annotated[
        int, Field(description="How many of the board's first hangars have names in the input.")
    ]


class Preview(TypedDict):
    """What an edit would do."""

    edit: Annotated[Edit, Field(description="The edit as it is applied.")]
    snapped: Annotated[str | None, Field(description="Why a move is not to the day asked.")]
    effect: Effect


class Edited(Preview):
    """What an edit did, and the plan after it."""

    sheet: Sheet


class Stepped(TypedDict):
    """What an undo or a redo did, and the plan after it."""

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
    """The same fleet, planned for several reliability targets."""

    points: list[Point]
    stale: Annotated[bool, Field(description="Whether pins or slots have changed since.")]


class Side(TypedDict):
    """One of two runs that are compared."""

    run: RunId
    score: Score
    start: str
    end: str
    edits: Annotated[int, Field(description="The edits in force, which are left out.")]


class Comparison(TypedDict):
    """What differs between two stored runs."""

    verdict: list[str]
    old: Side
    new: Side
    changes: list[Change]
    notes: list[str]
