"""The runs folder. Every path that a request leads to is made here, and lies inside it."""

import hashlib
import os
import re
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from urllib.parse import quote

from hangarplan.common.errors import InputError
from hangarplan.common.folders import REPORT_FILE
from hangarplan.reports.folder import RUN_FILE, SCHEDULE_FILE
from hangarplan.web.answers import Refusal

STATE = ".screen"
# A surrogate stands for a byte that is no text, and a colon names a drive on Windows.
_UNSAFE = re.compile(r"[\\\x00-\x1f\ud800-\udfff]" + ("|:" if os.name == "nt" else ""))


@dataclass(frozen=True)
class StoredRun:
    id: str
    path: Path
    # Of its name and its content, so that another run under the same name starts afresh.
    key: str


class RunsFolder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def find(self, name: str) -> Path | None:
        """What is there under a user's path, unless it is hidden or reached through a link."""
        parts = name.split("/")
        if _UNSAFE.search(name) or any(not part or part.startswith(".") for part in parts):
            return None
        path = self.root.joinpath(*parts)
        try:
            return path if path.resolve(strict=True) == path else None
        except (OSError, ValueError, RuntimeError):
            return None

    def run(self, name: str) -> StoredRun:
        path = self.find(name)
        if path is None or not os.path.lexists(path / RUN_FILE):
            raise Refusal(404, f"There is no run {name[:200]!r} in the runs folder.")
        refuse_links(path)
        digest = hashlib.sha256(os.fsencode(self.id_of(path)))
        for file in (RUN_FILE, SCHEDULE_FILE):
            try:
                digest.update(hashlib.sha256((path / file).read_bytes()).digest())
            except OSError as error:
                raise InputError(f"{path / file} cannot be read: {error.strerror}") from None
        return StoredRun(name, path, digest.hexdigest()[:24])

    def id_of(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def state(self, *parts: str) -> Path:
        """A place of the screen's own. The parts are never a user's text."""
        path = self.root.joinpath(STATE, *parts)
        if Path(os.path.realpath(path)) != path:
            raise InputError(f"{path} is reached through a link, and the screen follows none")
        return path

    def unused(self, name: str) -> Path:
        names = (name if number == 1 else f"{name}-{number}" for number in count(1))
        return next(self.root / each for each in names if not os.path.lexists(self.root / each))

    def file_address(self, folder: str, file: str = REPORT_FILE) -> str | None:
        """From the page, as all its addresses are."""
        name = f"{folder}/{file}"
        return f"api/files/{quote(name)}" if self.find(name) else None

    def without_paths(self, text: str) -> str:
        """Paths start from the runs folder, and an upload's is its name alone."""
        root = re.escape(str(self.root).rstrip(os.sep))
        upload = rf"{re.escape(STATE)}[/\\]inputs[/\\]\w+[/\\]"
        text = re.sub(rf"(?<![\w/\\]){root}[/\\]({upload})?", "", text)
        return text.replace(str(self.root), self.root.name) if self.root.name else text


def refuse_links(folder: Path) -> None:
    """A run folder may have come from anyone, and a link in it could lead anywhere."""
    for entry in os.scandir(folder):
        path = Path(entry.path)
        if entry.is_dir(follow_symlinks=False) and path.resolve() == path:
            refuse_links(path)
        elif not entry.is_file(follow_symlinks=False):
            raise InputError(f"{path} is a link or a device, and the screen reads only plain files")


def iso_time(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")
