"""The application: the page, its files and the routes, behind the security middleware."""

import mimetypes
from pathlib import Path
from typing import Any

from fastapi import FastAPI
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from hangarplan.version import __version__
from hangarplan.web.config import Config
from hangarplan.web.error_handlers import add_error_handlers
from hangarplan.web.middleware import SecurityMiddleware
from hangarplan.web.routes import board, files, inputs, jobs, runs
from hangarplan.web.routes.dependencies import Services
from hangarplan.web.schemas.responses import Faults

_STATIC = Path(__file__).with_name("static")
_DESCRIPTION = """\
The planning screen's interface. Run folders are never changed: edits are kept beside them, and \
jobs write new ones. Costs are in flight hours (FH), and dates are ISO text.

A server with a token wants the header `Authorization: Bearer TOKEN`."""
_ERROR_RESPONSES: dict[int | str, dict[str, Any]] = {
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
    """Build the application. Its shared objects are in `app.state.services`."""
    app = FastAPI(
        title="hangarplan",
        version=__version__,
        description=_DESCRIPTION,
        # FastAPI's own pages of documentation would load from a CDN.
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
    )
    services = Services(config)
    app.state.services = services
    for routes in (runs, inputs, jobs, board, files):
        app.include_router(routes.router, prefix="/api", responses=_ERROR_RESPONSES)

    @app.get("/", include_in_schema=False)
    def page() -> FileResponse:
        return FileResponse(_STATIC / "index.html")

    # Windows' registry may call a JavaScript module plain text, which no browser would then run.
    for suffix, media_type in {".js": "text/javascript", ".css": "text/css"}.items():
        mimetypes.add_type(media_type, suffix)
    app.mount("/static", StaticFiles(directory=_STATIC))
    add_error_handlers(app, services.folder)
    app.add_middleware(SecurityMiddleware, config=config)
    return app
