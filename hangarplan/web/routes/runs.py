"""Stored runs."""

from contextlib import suppress

from fastapi import APIRouter, Response

import hangarplan
from hangarplan.web import shapes
from hangarplan.web.answers import Refusal, answer
from hangarplan.web.desks import Desk
from hangarplan.web.routes.context import RunName, Shared
from hangarplan.web.store.catalogue import catalogue, figures_of
from hangarplan.web.store.folder import RunsFolder, StoredRun
from hangarplan.web.store.journal import read_journal
from hangarplan.web.store.links import FrontierLink, read_link

router = APIRouter(tags=["Runs"])


@router.get("/runs", response_model=shapes.Runs)
def list_runs(screen: Shared) -> Response:
    """All that is in the runs folder, newest first, whether the screen or a command wrote it."""
    runs, others = catalogue(screen.folder)
    name, limit = screen.folder.root.name, screen.config.upload_limit
    return answer(shapes.Runs(runs=runs, others=others, folder=name, upload_limit=limit))


@router.get("/compare", response_model=shapes.Comparison)
def compare(screen: Shared, old: RunName, new: RunName) -> Response:
    """What moved between two stored runs, and why. Edits in force are left out."""
    runs = screen.folder.run(old), screen.folder.run(new)
    first, second = map(screen.desks.of, runs)
    difference = hangarplan.diff(first.result, second.result)
    return answer(
        shapes.Comparison(
            verdict=[difference.verdict],
            old=_side(screen.folder, runs[0], first),
            new=_side(screen.folder, runs[1], second),
            changes=difference.summary["changes"],
            notes=difference.summary["notes"],
        )
    )


@router.get("/frontier", response_model=shapes.Frontier)
def get_frontier(screen: Shared, run: RunName) -> Response:
    """The plans of the run's latest frontier job, by target. Empty until one has run."""
    folder, points = screen.folder, []
    link = read_link(folder, folder.run(run).key, FrontierLink)
    for name in link.points if link else ():
        # The planner may have deleted some.
        with suppress(Refusal, hangarplan.InputError):
            points.append(_point(folder.run(name)))
    stale = link is not None and link.basis != screen.editor(run).basis()
    return answer(shapes.Frontier(points=sorted(points, key=lambda p: p["target"]), stale=stale))


def _side(folder: RunsFolder, run: StoredRun, desk: Desk) -> shapes.Side:
    board, edits = desk.stored.board(), len(read_journal(folder, run).done)
    return shapes.Side(
        run=run.id, score=board["score"], start=board["start"], end=board["end"], edits=edits
    )


def _point(run: StoredRun) -> shapes.Point:
    figures = figures_of(run)
    return shapes.Point(
        run=run.id,
        target=figures["target"] or 0.0,
        reliability=figures["reliability"],
        cost=figures["cost"],
        heavy_checks=figures["heavy_checks"],
        heavy_mean_fh=figures["heavy_mean_fh"],
    )
