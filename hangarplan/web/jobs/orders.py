"""What a worker is told, and what it tells."""

from pathlib import Path

from pydantic import BaseModel
from typing_extensions import TypedDict

from hangarplan.planning.editing.edits import Edit
from hangarplan.web.bodies import JobBody
from hangarplan.web.store.uploads import Upload


class Order(BaseModel):
    """Holds the edits as they stood, so the planner can go on while it waits."""

    root: Path
    body: JobBody
    title: str
    name: str  # of the new folder, with a number if that is taken
    upload: Upload | None = None
    key: str = ""  # of the run that it starts from
    edits: tuple[Edit, ...] = ()
    basis: list[str] = []


class News(TypedDict, total=False):
    """A line of JSON from a worker: the keys of its job that have changed."""

    state: str
    stage: str
    done: float | None
    best_cost: float | None
    interrupted: bool
    run: str | None
    verdict: str | None
    faults: list[str]
