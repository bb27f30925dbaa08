"""What FastAPI hands to the routes: the server's shared state, and the common query parameters."""

from typing import Annotated, cast

from fastapi import Depends, Query, Request

from hangarplan.web.config import Config
from hangarplan.web.editor import Editor
from hangarplan.web.jobs.queue import JobQueue
from hangarplan.web.run_cache import RunCache
from hangarplan.web.store.folder import RunsFolder


class Services:
    """The objects that all requests to one server share."""

    def __init__(self, config: Config) -> None:
        self.config = config
        self.folder = RunsFolder(config.runs)
        self.run_cache = RunCache()
        self.jobs = JobQueue()

    def editor(self, run_id: str, revision: int | None = None) -> Editor:
        """Open a run with its edits in force. A `revision` that is stale raises a 409."""
        return Editor(self.folder, self.run_cache, run_id, revision)


async def _get_services(request: Request) -> Services:
    return cast(Services, request.app.state.services)


ServicesDep = Annotated[Services, Depends(_get_services)]
RunQuery = Annotated[str, Query(description="A run folder's path from the runs folder, with /.")]
CheckQuery = Annotated[str, Query(max_length=300, description="The check's `id` on the board.")]
