"""The runs folder. Every path that a request leads to is made here, and lies inside it."""

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from urllib.parse import quote

from hangarplan.common.drafts import new_draft
from hangarplan.common.errors import InputError
from hangarplan.common.folders import REPORT_FILE
from hangarplan.reports.run_folder import RUN_FILE, SCHEDULE_FILE
from hangarplan.web.errors import HttpError

# The screen keeps its uploads and edits in this hidden folder of the runs folder.
_STATE_FOLDER = ".screen"
# A run's key has this many hex digits. Stored edits are found by it, so it must never change.
_KEY_LENGTH = 24
# An error quotes no more of an unknown run's name than this.
_MAX_QUOTED_LENGTH = 200
# A surrogate stands for a byte that is no text, and a colon names a drive on Windows.
_UNSAFE_CHARACTER = re.compile(r"[\\\x00-\x1f\ud800-\udfff]" + ("|:" if os.name == "nt" else ""))


@dataclass(frozen=True)
class StoredRun:
    """A run folder that has been found, and that holds no link."""

    id: str  # its path from the runs folder
    path: Path
    # This hashes its id and its content, so that another run under the same name has no edits.
    key: str


class RunsFolder:
    """The folder that a server shows. Things in it are named by relative paths with slashes."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def find(self, name: str) -> Path | None:
        """Return the path that a user names, unless it is missing, hidden or behind a link."""
        parts = name.split("/")
        if _UNSAFE_CHARACTER.search(name):
            return None
        if any(not part or part.startswith(".") for part in parts):
            return None
        path = self.root.joinpath(*parts)
        try:
            return path if path.resolve(strict=True) == path else None
        except (OSError, ValueError, RuntimeError):
            return None

    def run(self, run_id: str) -> StoredRun:
        """Return a run by its id. Raises a 404 if there is none, and InputError if it is broken."""
        path = self.find(run_id)
        if path is None or not os.path.lexists(path / RUN_FILE):
            quoted = repr(run_id[:_MAX_QUOTED_LENGTH])
            raise HttpError(404, f"There is no run {quoted} in the runs folder.")
        refuse_links(path)
        digest = hashlib.sha256(os.fsencode(self.id_of(path)))
        for file in (RUN_FILE, SCHEDULE_FILE):
            try:
                digest.update(hashlib.sha256((path / file).read_bytes()).digest())
            except OSError as error:
                raise InputError(f"{path / file} cannot be read: {error.strerror}") from None
        return StoredRun(run_id, path, digest.hexdigest()[:_KEY_LENGTH])

    def id_of(self, path: Path) -> str:
        """Return the name by which requests know a path inside the folder."""
        return path.relative_to(self.root).as_posix()

    def state_path(self, *parts: str) -> Path:
        """Return a path among the screen's own files. The parts must never be a user's text."""
        path = self.root.joinpath(_STATE_FOLDER, *parts)
        if Path(os.path.realpath(path)) != path:
            raise InputError(f"{path} is reached through a link, and the screen follows none")
        return path

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """Give a temporary folder among the screen's own files."""
        with new_draft(self.state_path()) as path:
            yield path

    def unused_path(self, name: str) -> Path:
        """Return the path for a new folder, with -2, -3 and so on added if the name is taken."""
        names = (name if number == 1 else f"{name}-{number}" for number in count(1))
        return next(self.root / each for each in names if not os.path.lexists(self.root / each))

    def file_url(self, folder: str, file: str = REPORT_FILE) -> str | None:
        """Return the URL of a result's file, relative to the page, or None if it is missing."""
        name = f"{folder}/{file}"
        return f"api/files/{quote(name)}" if self.find(name) else None

    def without_paths(self, text: str) -> str:
        """Shorten a message's paths to start at the runs folder, and an upload's to its name."""
        root = re.escape(str(self.root).rstrip(os.sep))
        upload_folder = rf"{re.escape(_STATE_FOLDER)}[/\\]inputs[/\\]\w+[/\\]"
        text = re.sub(rf"(?<![\w/\\]){root}[/\\]({upload_folder})?", "", text)
        return text.replace(str(self.root), self.root.name) if self.root.name else text


def refuse_links(folder: Path) -> None:
    """Raise InputError unless the folder holds only plain files and folders.

    A run folder may have come from anyone, and a link in it could lead anywhere.
    """
    for entry in os.scandir(folder):
        path = Path(entry.path)
        if entry.is_dir(follow_symlinks=False) and path.resolve() == path:
            refuse_links(path)
        elif not entry.is_file(follow_symlinks=False):
            raise InputError(f"{path} is a link or a device, and the screen reads only plain files")


def iso_time(seconds: float) -> str:
    """Return seconds since the epoch as ISO text in UTC, which sorts as the times do."""
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")
