"""The routes that take uploads, and tell what `check` finds in them."""

from dataclasses import asdict, replace
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from starlette.concurrency import run_in_threadpool

import hangarplan
from hangarplan.inputs.case import LoadedCase, loaded_case_of
from hangarplan.planning.editing.board import usual_capacity
from hangarplan.planning.validation.checking import review_of
from hangarplan.planning.validation.repeats import without_repeats
from hangarplan.scoring.notes import in_rank_order
from hangarplan.web.json_responses import json_response
from hangarplan.web.routes.dependencies import ServicesDep
from hangarplan.web.schemas.requests import ReviewBody
from hangarplan.web.schemas.responses import CaseFacts, Input, Review
from hangarplan.web.store import uploads

router = APIRouter(tags=["Inputs"])

_FILE_BODY = {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}


@router.get("/inputs", response_model=list[Input])
def list_inputs(services: ServicesDep) -> Response:
    """List the uploads, newest first."""
    return json_response([_listed(upload) for upload in uploads.list_uploads(services.folder)])


@router.post(
    "/inputs",
    response_model=Input,
    openapi_extra={"requestBody": {"required": True, "content": _FILE_BODY}},
)
async def upload_input(
    services: ServicesDep,
    request: Request,
    name: Annotated[str, Query(max_length=255, description="The file's name, for messages.")],
) -> Response:
    """Keep a fleet table, a workbook or a task workbook. The body is the file, not a form."""
    content = await request.body()
    upload = await run_in_threadpool(uploads.add_upload, services.folder, name, content)
    return json_response(_listed(upload))


@router.post("/inputs/example", response_model=Input)
def add_example(services: ServicesDep) -> Response:
    """Add a generated fleet of 30 aircraft, as `hangarplan example` writes it."""
    return json_response(_listed(uploads.add_example(services.folder)))


@router.post("/inputs/{id}/review", response_model=Review)
def review_input(services: ServicesDep, id: str, body: ReviewBody) -> Response:
    """Return an input's errors, warnings, columns and due list. One with errors is a 200 too."""
    folder = services.folder
    upload = uploads.find_upload(folder, id)
    path = upload.path(folder)
    try:
        case = hangarplan.load(path, **body.settings.model_dump(exclude_none=True))
    except hangarplan.InputError as error:
        review = hangarplan.Review(errors=error.faults)
        facts = None
    else:
        review = _with_assumptions_last(review_of(case), loaded_case_of(case))
        facts = _case_facts(loaded_case_of(case))

    def renamed(messages: list[str]) -> list[str]:
        return [upload.with_original_name(each, folder) for each in messages]

    review = replace(
        review,
        errors=renamed(without_repeats(review.errors)),
        warnings=renamed(review.warnings),
        can_make_late=renamed(review.can_make_late),
        harmless=renamed(review.harmless),
        readings=[
            replace(each, place=upload.with_original_name(each.place, folder))
            for each in review.readings
        ],
    )
    return json_response(asdict(review) | {"case": facts})


def _listed(upload: uploads.Upload) -> Input:
    return Input(id=upload.id, name=upload.name, modified=upload.modified)


def _with_assumptions_last(review: hangarplan.Review, loaded: LoadedCase) -> hangarplan.Review:
    """Within each rank, put what is suspect first, as the page folds later notes away."""
    assumptions = set(loaded.notes)
    suspect_first = sorted(review.warnings, key=lambda each: each in assumptions)
    return replace(review, warnings=in_rank_order(suspect_first))


def _case_facts(loaded: LoadedCase) -> CaseFacts:
    calendar = loaded.problem.calendar
    return CaseFacts(
        start=loaded.start.isoformat(),
        end=loaded.end.isoformat(),
        aircraft=len(loaded.problem.fleet),
        hangars=usual_capacity(calendar.hangars[: calendar.horizon]),
        a_slots=usual_capacity(calendar.a_slots[: calendar.horizon]),
        has_a_checks=not loaded.resolved.without_a_status,
    )
