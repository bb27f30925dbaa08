"""The routes that start, watch and stop jobs."""

from typing import Annotated

from fastapi import APIRouter, Body, Response

from hangarplan.web.jobs.preparation import prepare_job
from hangarplan.web.json_responses import json_response
from hangarplan.web.routes.dependencies import ServicesDep
from hangarplan.web.schemas.requests import JobBody
from hangarplan.web.schemas.responses import Job

router = APIRouter(tags=["Jobs"])


@router.post("/jobs", response_model=Job)
def start_job(services: ServicesDep, body: Annotated[JobBody, Body()]) -> Response:
    """Start a job, or let it wait its turn. Its results go to a new folder."""
    spec = prepare_job(body, services.folder, services.run_cache)
    return json_response(services.jobs.add(spec).status())


@router.get("/jobs", response_model=list[Job])
def list_jobs(services: ServicesDep) -> Response:
    """List the jobs since the server started, newest first."""
    return json_response([job.status() for job in services.jobs.newest_first()])


@router.get("/jobs/{id}", response_model=Job)
def get_job(services: ServicesDep, id: str) -> Response:
    """Return a job's progress, or how it ended."""
    return json_response(services.jobs.find(id).status())


@router.post("/jobs/{id}/stop", response_model=Job)
def stop_job(services: ServicesDep, id: str) -> Response:
    """End the search. The job goes on to score and save its best. Asking twice does no harm."""
    job = services.jobs.find(id)
    job.stop()
    return json_response(job.status())
