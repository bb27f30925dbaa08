"""The routes that list and compare stored runs."""

from contextlib import suppress

from fastapi import APIRouter, Response

from hangarplan import InputError
from hangarplan.planning.replanning.compare import compare as compare_plans
from hangarplan.reports.verdict_changes import change_words
from hangarplan.web.errors import HttpError
from hangarplan.web.json_responses import json_response
from hangarplan.web.routes.dependencies import RunQuery, ServicesDep
from hangarplan.web.run_cache import OpenRun
from hangarplan.web.schemas.responses import Comparison, Frontier, Point, Runs, Side, change_rows
from hangarplan.web.store.folder import RunsFolder, StoredRun
from hangarplan.web.store.journal import read_journal
from hangarplan.web.store.links import FrontierLink, read_link
from hangarplan.web.store.listing import list_results, stored_figures

router = APIRouter(tags=["Runs"])


@router.get("/runs", response_model=Runs)
def list_runs(services: ServicesDep) -> Response:
    """List the runs folder, newest first, whether the screen or a command wrote the results."""
    runs, others = list_results(services.folder)
    return json_response(
        Runs(
            runs=runs,
            others=others,
            folder=services.folder.root.name,
            upload_limit=services.config.upload_limit,
        )
    )


@router.get("/compare", response_model=Comparison)
def compare(services: ServicesDep, old: RunQuery, new: RunQuery) -> Response:
    """Tell what moved between two stored runs, and why. The edits in force are left out."""
    folder = services.folder
    old_stored = folder.run(old)
    new_stored = folder.run(new)
    old_opened = services.run_cache.open(old_stored)
    new_opened = services.run_cache.open(new_stored)
    difference, _ = compare_plans(old_opened.result, new_opened.run)
    warnings = {old: old_opened.run.loaded.warning, new: new_opened.run.loaded.warning}
    notes = [f"{run_id}: {warning}" for run_id, warning in warnings.items() if warning]
    return json_response(
        Comparison(
            verdict=[" ".join(change_words(difference))],
            old=_side(folder, old_stored, old_opened),
            new=_side(folder, new_stored, new_opened),
            changes=change_rows(difference.changes),
            notes=notes + difference.notes,
        )
    )


@router.get("/frontier", response_model=Frontier)
def get_frontier(services: ServicesDep, run: RunQuery) -> Response:
    """Return the plans of the run's latest frontier job, by target. It is empty until one ran."""
    folder = services.folder
    link = read_link(folder, folder.run(run).key, FrontierLink)
    if link is None:
        return json_response(Frontier(points=[], stale=False))
    points = []
    for run_id in link.points:
        # The planner may have deleted some of the runs.
        with suppress(HttpError, InputError):
            points.append(_point(folder.run(run_id)))
    points.sort(key=lambda point: point["target"])
    stale = link.basis != services.editor(run).constraints()
    return json_response(Frontier(points=points, stale=stale))


def _side(folder: RunsFolder, stored: StoredRun, opened: OpenRun) -> Side:
    board = opened.unedited.board()
    return Side(
        run=stored.id,
        score=board["score"],
        start=board["start"],
        end=board["end"],
        edits=len(read_journal(folder, stored).done),
    )


def _point(stored: StoredRun) -> Point:
    figures = stored_figures(stored)
    if figures.reliability is None:
        raise InputError(f"{stored.id} was scored on no random scenario")
    return Point(
        run=stored.id,
        target=figures.target or 0.0,
        reliability=figures.reliability,
        cost=figures.cost,
        heavy_checks=figures.heavy_checks,
        heavy_mean_fh=figures.heavy_mean_fh,
    )
