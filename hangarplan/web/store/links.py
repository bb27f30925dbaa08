"""What ties a run to other folders: the run that it came from, its frontier and its tasks."""

from typing import ClassVar, TypeVar

from hangarplan.web.store import records
from hangarplan.web.store.folder import RunsFolder


class Link(records.Record):
    file: ClassVar[str]
    folder: str


class Origin(Link):
    file = "origin"


class FrontierLink(Link):
    file = "frontier"
    points: list[str]  # their run folders
    basis: list[str]  # the pins and changes of capacity that it was planned with


class TasksLink(Link):
    file = "tasks"
    source: str


Kind = TypeVar("Kind", bound=Link)


def read_link(folder: RunsFolder, key: str, kind: type[Kind]) -> Kind | None:
    """None too if the folder has been deleted."""
    path = folder.state("runs", key, f"{kind.file}.json")
    link = records.read(path, kind, f"a link to this run's {kind.file}")
    return link if link and folder.find(link.folder) else None


def write_link(folder: RunsFolder, key: str, link: Link) -> None:
    records.write(folder.state("runs", key, f"{link.file}.json"), link)
