"""The screen's own files. A write is atomic and durable, so a crash never leaves half a file."""

import os
import sys
import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ConfigDict

from hangarplan.common.errors import InputError
from hangarplan.common.json_text import parse_json

# A change in the meaning of a state file needs a new version, and a migration.
FORMAT_VERSION = 1
# On Windows a file is replaced in up to this many tries, with a pause after each.
_REPLACE_TRIES = 20
_REPLACE_PAUSE_SECONDS = 0.02

_thread_lock = threading.Lock()


class StateFile(BaseModel):
    """The content of a small JSON file. The names of a subclass's fields are stored."""

    model_config = ConfigDict(frozen=True)

    format_version: int = FORMAT_VERSION


State = TypeVar("State", bound=StateFile)


def read_state(path: Path, kind: type[State], description: str) -> State | None:
    """Return a file's content, or None if it is missing. An error calls it by `description`."""
    try:
        content = parse_json(path.read_bytes())
        version = content["format_version"]
        if version == FORMAT_VERSION:
            return kind.model_validate(content)
    except FileNotFoundError:
        return None
    except (ValueError, TypeError, KeyError):
        raise InputError(
            f"{path} holds {description}, and is damaged. It is left as it is: "
            "restore it, or delete it to go on without."
        ) from None
    raise InputError(
        f"{path} holds {description} in format version {version}, and this hangarplan reads up to "
        f"{FORMAT_VERSION}: use the release that wrote it, or a later one"
    )


def write_state(path: Path, state: StateFile) -> None:
    """Write a state file, or replace it whole."""
    write_atomically(path, state.model_dump_json(indent=1).encode())


def write_atomically(path: Path, content: bytes) -> None:
    """Write a file, or replace it whole. It is on the disk when this returns."""
    _make_folder(path.parent)
    temporary = path.with_name(f".draft-{uuid.uuid4().hex}")
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _replace(temporary, path)
        _sync_folder(path.parent)
    finally:
        temporary.unlink(missing_ok=True)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Lock out other threads and other servers. The system frees the lock of a killed process."""
    _make_folder(path.parent)
    with _thread_lock, path.open("ab") as file:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_LOCK, 1)
            try:
                yield
            finally:
                msvcrt.locking(file.fileno(), msvcrt.LK_UNLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX)
            yield


def _replace(temporary: Path, path: Path) -> None:
    if sys.platform == "win32":
        # Windows refuses while anyone reads the old file.
        for _ in range(_REPLACE_TRIES):
            with suppress(PermissionError):
                temporary.replace(path)
                return
            time.sleep(_REPLACE_PAUSE_SECONDS)
    temporary.replace(path)


def _make_folder(folder: Path) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        _sync_folder(folder.parent)


def _sync_folder(folder: Path) -> None:
    # Windows and some network drives cannot sync a folder, and keep its names safe by other means.
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
