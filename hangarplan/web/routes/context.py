"""What the routes share."""

from typing import Annotated, cast

from fastapi import Depends, Query, Request

from hangarplan.web.config import Config
from hangarplan.web.desks import Desks
from hangarplan.web.editing import Editor
from hangarplan.web.jobs.queue import Jobs
from hangarplan.web.store.folder import RunsFolder


class Screen:
    def __init__(self, config: Config) -> None:
        self.config, self.folder = config, RunsFolder(config.runs)
        self.desks, self.jobs = Desks(), Jobs()

    def editor(self, run: str, revision: int | None = None) -> Editor:
        return Editor(self.folder, self.desks, run, revision)


async def _screen(request: Request) -> Screen:
    return cast(Screen, request.app.state.screen)


Shared = Annotated[Screen, Depends(_screen)]
RunName = Annotated[str, Query(description="A run folder's path from the runs folder, with /.")]
CheckName = Annotated[str, Query(max_length=300, description="Its `id` on the board.")]
