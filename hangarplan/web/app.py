"""The application: the page, its files and the routes, behind the guard."""

import mimetypes
from pathlib import Path
from typing import Any

from fastapi import FastAPI
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from hangarplan.version import __version__
from hangarplan.web.config import Config
from hangarplan.web.failures import handle_failures
from hangarplan.web.guard import Guard
from hangarplan.web.routes import board, files, inputs, jobs, runs
from hangarplan.web.routes.context import Screen
from hangarplan.web.shapes import Faults

_STATIC = Path(__file__).with_name("static")
_ABOUT = """\
The planning screen's interface. Run folders are never changed: edits are kept beside them, and \
jobs write new ones. Costs are in flight hours (FH), and dates are ISO text.

A server with a token wants the header `Authorization: Bearer TOKEN`."""
_REFUSALS: dict[int | str, dict[str, Any]] = {
    422: {"model": Faults, "description": "A bad value, a broken rule or a damaged file."},
    "4XX": {
        "model": Faults,
        "description": (
            "400: not JSON. 403: a foreign Host or Origin, or no token. 404: no such thing. "
            "409: a stale revision, or edits to save first. 413: too large."
        ),
    },
}


def create_app(config: Config) -> FastAPI:
    # FastAPI's own pages of documentation would load from a CDN.
    app = FastAPI(
        title="hangarplan",
        version=__version__,
        description=_ABOUT,
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.screen = screen = Screen(config)
    for routes in (runs, inputs, jobs, board, files):
        app.include_router(routes.router, prefix="/api", responses=_REFUSALS)

    @app.get("/", include_in_schema=False)
    def page() -> FileResponse:
        return FileResponse(_STATIC / "index.html")

    # Windows' registry may call a module plain text, which no browser would then run.
    for suffix, kind in {".js": "text/javascript", ".css": "text/css"}.items():
        mimetypes.add_type(kind, suffix)
    app.mount("/static", StaticFiles(directory=_STATIC))
    handle_failures(app, screen.folder)
    app.add_middleware(Guard, config=config)
    return app
