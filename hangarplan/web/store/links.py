"""What ties a run to other folders: the run that it came from, its frontier and its tasks."""

from pathlib import Path
from typing import ClassVar, TypeVar

from hangarplan.web.store.folder import RunsFolder
from hangarplan.web.store.state_files import StateFile, read_state, write_state


class Link(StateFile):
    """A stored reference from a run to another folder of results. It is no symbolic link."""

    file_stem: ClassVar[str]
    folder: str  # its path from the runs folder


class OriginLink(Link):
    """The run that this one was optimised or saved from."""

    file_stem = "origin"


class FrontierLink(Link):
    """The sweep that the run's latest frontier job wrote."""

    file_stem = "frontier"
    points: list[str]  # the ids of the sweep's runs
    basis: list[str]  # the pins and changes of capacity that it was planned with


class TasksLink(Link):
    """The allocation that the run's latest tasks job wrote."""

    file_stem = "tasks"
    source: str  # the name of the task file


AnyLink = TypeVar("AnyLink", bound=Link)


def read_link(folder: RunsFolder, run_key: str, kind: type[AnyLink]) -> AnyLink | None:
    """Return a run's link of one kind, or None if it has none or the folder has been deleted."""
    path = _link_path(folder, run_key, kind)
    link = read_state(path, kind, f"a link to this run's {kind.file_stem}")
    return link if link and folder.find(link.folder) else None


def write_link(folder: RunsFolder, run_key: str, link: Link) -> None:
    """Store a link, in place of the run's earlier one of that kind."""
    write_state(_link_path(folder, run_key, type(link)), link)


def _link_path(folder: RunsFolder, run_key: str, kind: type[Link]) -> Path:
    return folder.state_path("runs", run_key, f"{kind.file_stem}.json")
