"""Start, watch, stop."""

from typing import Annotated

from fastapi import APIRouter, Body, Response

from hangarplan.web import shapes
from hangarplan.web.answers import answer
from hangarplan.web.bodies import JobBody
from hangarplan.web.jobs.ordering import order_for
from hangarplan.web.routes.context import Shared

router = APIRouter(tags=["Jobs"])


@router.post("/jobs", response_model=shapes.Job)
def start_job(screen: Shared, body: Annotated[JobBody, Body()]) -> Response:
    """Start a job, or let it wait its turn. Its results go to a new folder."""
    return answer(screen.jobs.add(order_for(body, screen.folder, screen.desks)).shown())


@router.get("/jobs", response_model=list[shapes.Job])
def list_jobs(screen: Shared) -> Response:
    """Those since the server started, newest first."""
    return answer([job.shown() for job in screen.jobs.newest_first()])


@router.get("/jobs/{id}", response_model=shapes.Job)
def get_job(screen: Shared, id: str) -> Response:
    """Its progress, or how it ended."""
    return answer(screen.jobs.find(id).shown())


@router.post("/jobs/{id}/stop", response_model=shapes.Job)
def stop_job(screen: Shared, id: str) -> Response:
    """End the search. The job goes on to score and save its best. Asking twice does no harm."""
    job = screen.jobs.find(id)
    job.stop()
    return answer(job.shown())
