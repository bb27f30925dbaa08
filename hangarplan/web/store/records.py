"""Small JSON files that are whole and on the disk, or as they were."""

import json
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

FORMAT_VERSION = 1
_THIS_PROCESS = threading.Lock()


class Record(BaseModel):
    model_config = ConfigDict(frozen=True)

    format_version: int = FORMAT_VERSION


Stored = TypeVar("Stored", bound=Record)


def read(path: Path, kind: type[Stored], holds: str) -> Stored | None:
    try:
        content = json.loads(path.read_bytes())
        if (version := content["format_version"]) == FORMAT_VERSION:
            return kind.model_validate(content)
    except FileNotFoundError:
        return None
    except (ValueError, TypeError, KeyError, RecursionError):
        raise InputError(
            f"{path} holds {holds}, and is damaged. It is left as it is: "
            "restore it, or delete it to go on without."
        ) from None
    raise InputError(
        f"{path} holds {holds} in format version {version}, and this hangarplan reads up to "
        f"{FORMAT_VERSION}: use the release that wrote it, or a later one"
    )


def write(path: Path, record: Record) -> None:
    write_bytes(path, record.model_dump_json(indent=1).encode())


def write_bytes(path: Path, content: bytes) -> None:
    _make_folder(path.parent)
    draft = path.with_name(f".draft-{uuid.uuid4().hex}")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _replace(draft, path)
        _sync(path.parent)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Against other threads and other servers. The system frees the lock of a killed process."""
    _make_folder(path.parent)
    with _THIS_PROCESS, path.open("ab") as file:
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


def _replace(draft: Path, path: Path) -> None:
    # Windows refuses while anyone reads the old file.
    for _ in range(20 if sys.platform == "win32" else 0):
        with suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(0.02)
    draft.replace(path)


def _make_folder(folder: Path) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        _sync(folder.parent)


def _sync(folder: Path) -> None:
    # Windows and some network drives cannot, and keep their names safe by other means.
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
