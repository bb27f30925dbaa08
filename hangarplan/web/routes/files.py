"""The routes that serve the files of stored results."""

from pathlib import Path
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query
from fastapi.responses import FileResponse

from hangarplan.common.file_names import folder_name
from hangarplan.common.folders import REPORT_FILE
from hangarplan.common.wording import counted
from hangarplan.reports.run_folder import SCHEDULE_FILE
from hangarplan.web.errors import HttpError
from hangarplan.web.routes.dependencies import RunQuery, ServicesDep
from hangarplan.web.store.journal import read_journal

router = APIRouter(tags=["Files"])

_EXPORT_FILES = {
    "xlsx": "schedule.xlsx",
    "ics": "schedule.ics",
    "csv": SCHEDULE_FILE,
    "report": REPORT_FILE,
}
# Files of any other type are never served.
_MEDIA_TYPES = {
    ".html": "text/html",
    ".csv": "text/csv",
    ".ics": "text/calendar",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".json": "application/json",
    ".png": "image/png",
}
# A folder may have come from anyone, so its report runs no script and loads nothing. It keeps its
# origin only so that its links to the files beside it are let through.
_SANDBOX_POLICY = (
    "sandbox allow-same-origin allow-downloads allow-modals; default-src 'none'; "
    "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'"
)
# A result's files lie beside its report, or one folder further down.
_MAX_FILE_DEPTH = 2
_FILE_RESPONSE: dict[int | str, dict[str, Any]] = {
    200: {"description": "The file.", "content": {kind: {} for kind in _MEDIA_TYPES.values()}}
}


@router.get("/export", response_class=FileResponse, responses=_FILE_RESPONSE)
def export(
    services: ServicesDep,
    run: RunQuery,
    format: Literal["xlsx", "ics", "csv", "report"],
    inline: Annotated[bool, Query(description="Show the report, and do not download it.")] = False,
    stored: Annotated[bool, Query(description="Accept a file that lacks the edits.")] = False,
) -> FileResponse:
    """Return a stored run's file. With edits in force it is a 409: save them as a run first."""
    found = services.folder.run(run)
    steps = () if stored else read_journal(services.folder, found).done
    if steps:
        raise HttpError(
            409, f"The stored files lack {counted(len(steps), 'edit')}: save a new plan first."
        )
    path = found.path / _EXPORT_FILES[format]
    if not path.is_file():
        raise HttpError(404, f"{run} has no {path.name}.")
    name = folder_name(found.path.name) or "schedule"
    return _file_response(path, name + path.suffix, inline=inline and format == "report")


@router.get("/files/{path:path}", response_class=FileResponse, responses=_FILE_RESPONSE)
def get_file(services: ServicesDep, path: str) -> FileResponse:
    """Return a report, or a table in its folder, by its path from the runs folder."""
    found = services.folder.find(path)
    if found and found.suffix in _MEDIA_TYPES and found.is_file():
        folders = found.parents[: min(path.count("/"), _MAX_FILE_DEPTH)]
        if any((folder / REPORT_FILE).is_file() for folder in folders):
            name = (folder_name(found.stem) or "file") + found.suffix
            return _file_response(found, name, inline=found.suffix in (".html", ".png"))
    raise HttpError(404, "There is no such file among the results.")


def _file_response(path: Path, name: str, *, inline: bool) -> FileResponse:
    return FileResponse(
        path,
        headers={"Content-Security-Policy": _SANDBOX_POLICY},
        media_type=_MEDIA_TYPES[path.suffix],
        filename=name,
        content_disposition_type="inline" if inline else "attachment",
    )
