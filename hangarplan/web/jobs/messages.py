"""The messages between the server and a job's process. Each is sent as one line of JSON."""

from pathlib import Path

from pydantic import BaseModel
from typing_extensions import TypedDict

from hangarplan.planning.editing.edits import Edit
from hangarplan.web.schemas.requests import JobBody
from hangarplan.web.store.uploads import Upload


class JobSpec(BaseModel):
    """All that a worker needs to do a job.

    It holds the edits as they stood at the request, so the planner can go on editing meanwhile.
    """

    runs_folder: Path
    body: JobBody
    title: str
    # The results go to a new folder of this name, with a number added if the name is taken.
    folder_name: str
    upload: Upload | None = None
    # These three describe the run that the job starts from. A new plan has none.
    run_key: str = ""
    edits: tuple[Edit, ...] = ()
    constraints: list[str] = []


class JobUpdate(TypedDict, total=False):
    """A worker's report: those fields of its job's status that have changed."""

    state: str
    stage: str
    done: float | None
    best_cost: float | None
    interrupted: bool
    run: str | None
    verdict: str | None
    faults: list[str]
