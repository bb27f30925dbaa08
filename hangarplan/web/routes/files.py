"""Files of stored results."""

from pathlib import Path
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query
from fastapi.responses import FileResponse

from hangarplan.common.file_names import folder_name
from hangarplan.common.folders import REPORT_FILE
from hangarplan.common.wording import counted
from hangarplan.reports.folder import SCHEDULE_FILE
from hangarplan.web.answers import Refusal
from hangarplan.web.routes.context import RunName, Shared
from hangarplan.web.store.journal import read_journal

router = APIRouter(tags=["Files"])

_EXPORTS = {
    "xlsx": "schedule.xlsx",
    "ics": "schedule.ics",
    "csv": SCHEDULE_FILE,
    "report": REPORT_FILE,
}
_TYPES = {
    ".html": "text/html",
    ".csv": "text/csv",
    ".ics": "text/calendar",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".json": "application/json",
    ".png": "image/png",
}
# A folder may have come from anyone, so its report runs no script and loads nothing. It keeps its
# origin only so that its links to the files beside it are let through.
_SANDBOX = (
    "sandbox allow-same-origin allow-downloads allow-modals; default-src 'none'; "
    "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'"
)
_A_FILE: dict[int | str, dict[str, Any]] = {
    200: {"description": "The file.", "content": {kind: {} for kind in _TYPES.values()}}
}


@router.get("/export", response_class=FileResponse, responses=_A_FILE)
def export(
    screen: Shared,
    run: RunName,
    format: Literal["xlsx", "ics", "csv", "report"],
    inline: Annotated[bool, Query(description="Show the report, and do not download it.")] = False,
    stored: Annotated[bool, Query(description="Even though it lacks the edits in force.")] = False,
) -> FileResponse:
    """A stored run's file. With edits in force it is a 409: save them as a new run first."""
    found = screen.folder.run(run)
    if not stored and (steps := read_journal(screen.folder, found).done):
        raise Refusal(
            409, f"The stored files lack {counted(len(steps), 'edit')}: save a new plan first."
        )
    path = found.path / _EXPORTS[format]
    if not path.is_file():
        raise Refusal(404, f"{run} has no {path.name}.")
    name = folder_name(found.path.name) or "schedule"
    return _file(path, name + path.suffix, inline and format == "report")


@router.get("/files/{path:path}", response_class=FileResponse, responses=_A_FILE)
def get_file(screen: Shared, path: str) -> FileResponse:
    """A report, or a table in its folder, by its path from the runs folder."""
    found = screen.folder.find(path)
    if found and found.suffix in _TYPES and found.is_file():
        folders = found.parents[: min(path.count("/"), 2)]
        if any((folder / REPORT_FILE).is_file() for folder in folders):
            name = (folder_name(found.stem) or "file") + found.suffix
            return _file(found, name, found.suffix in (".html", ".png"))
    raise Refusal(404, "There is no such file among the results.")


def _file(path: Path, name: str, inline: bool) -> FileResponse:
    return FileResponse(
        path,
        headers={"Content-Security-Policy": _SANDBOX},
        media_type=_TYPES[path.suffix],
        filename=name,
        content_disposition_type="inline" if inline else "attachment",
    )
