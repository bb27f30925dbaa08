"""Uploads, and what `check` finds in them."""

from dataclasses import asdict
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from starlette.concurrency import run_in_threadpool

import hangarplan
from hangarplan.inputs.case import unwrap
from hangarplan.planning.editing.board import usual
from hangarplan.planning.validation.checking import review_of
from hangarplan.planning.validation.repeats import without_repeats
from hangarplan.web import shapes
from hangarplan.web.answers import answer
from hangarplan.web.bodies import ReviewBody
from hangarplan.web.routes.context import Shared
from hangarplan.web.store import uploads

router = APIRouter(tags=["Inputs"])

_FILE = {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}


@router.get("/inputs", response_model=list[shapes.Input])
def list_inputs(screen: Shared) -> Response:
    """The uploads, newest first."""
    return answer([upload.shown() for upload in uploads.list_uploads(screen.folder)])


@router.post(
    "/inputs",
    response_model=shapes.Input,
    openapi_extra={"requestBody": {"required": True, "content": _FILE}},
)
async def upload_input(
    screen: Shared,
    request: Request,
    name: Annotated[str, Query(max_length=255, description="The file's, to show in messages.")],
) -> Response:
    """Keep a fleet table, a workbook or a task workbook. The body is the file, and no form."""
    content = await request.body()
    upload = await run_in_threadpool(uploads.add_upload, screen.folder, name, content)
    return answer(upload.shown())


@router.post("/inputs/example", response_model=shapes.Input)
def add_example(screen: Shared) -> Response:
    """Add a generated fleet of 30 aircraft, as `hangarplan example` writes it."""
    return answer(uploads.add_example(screen.folder).shown())


@router.post("/inputs/{id}/review", response_model=shapes.Review)
def review_input(screen: Shared, id: str, body: ReviewBody) -> Response:
    """An input's errors, warnings, due list and demand. One with errors is still a 200."""
    folder, upload = screen.folder, uploads.find_upload(screen.folder, id)
    path, settings = upload.path(folder), body.settings.model_dump(exclude_none=True)
    case: hangarplan.Case | None
    try:
        case = hangarplan.load(path, **settings)
    except hangarplan.InputError as error:
        case, review = None, asdict(hangarplan.Review(errors=error.faults))
    else:
        review = asdict(review_of(case))
    # What is suspect goes before what was only assumed.
    assumed = set(case.notes if case else ())
    review["warnings"].sort(key=lambda text: text in assumed)
    review["errors"] = without_repeats(review["errors"])
    for name in ("errors", "warnings"):
        review[name] = [upload.named_in(text, folder) for text in review[name]]
    return answer(review | {"case": case and _facts(case)})


def _facts(case: hangarplan.Case) -> shapes.CaseFacts:
    loaded = unwrap(case)
    calendar = loaded.problem.calendar
    return shapes.CaseFacts(
        start=case.start.isoformat(),
        end=case.end.isoformat(),
        aircraft=len(case.tails),
        hangars=usual(calendar.hangars[: calendar.horizon]),
        a_slots=usual(calendar.a_slots[: calendar.horizon]),
        has_a_checks=not loaded.resolved.without_a_status,
    )
