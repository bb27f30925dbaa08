"""The hidden folder in which a result is written, before it is given its name.

A save holds a lock on a file beside its draft. The system frees the lock when the process ends,
however it ends, and that tells the draft of a killed save from one that is in use.
"""

import shutil
import socket
import sys
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

_PREFIX = ".draft-"
# This matches the 32 digits that follow the prefix.
_DIGITS = "[0-9a-f]" * 32
_LOCK_SUFFIX = ".lock"
# No save takes this long, so a draft of this age is abandoned even if no lock can prove it.
_OLDEST_SECONDS = 24 * 60 * 60


@contextmanager
def new_draft(parent: Path) -> Iterator[Path]:
    """Give a new, empty draft folder in `parent`, and remove what is left of it afterwards."""
    parent.mkdir(parents=True, exist_ok=True)
    clear_abandoned_drafts(parent)
    draft = parent / f"{_PREFIX}{uuid.uuid4().hex}"
    try:
        with _lock_path(draft).open("xb", buffering=0) as lock_file:
            # On a disk that has no locks, the file stays empty and so proves nothing.
            with suppress(OSError):
                _lock(lock_file)
                lock_file.write(_this_machine())
            draft.mkdir()
            yield draft
    finally:
        _remove(draft)


def clear_abandoned_drafts(parent: Path) -> None:
    """Remove the drafts that killed saves left in a folder. This never raises an error."""
    with suppress(OSError):
        # A save can be killed when only its lock file is left.
        locks = parent.glob(f"{_PREFIX}{_DIGITS}{_LOCK_SUFFIX}")
        drafts = {*parent.glob(f"{_PREFIX}{_DIGITS}"), *(lock.with_suffix("") for lock in locks)}
        for draft in drafts:
            with suppress(OSError):
                if _is_abandoned(draft):
                    _remove(draft)


def _is_abandoned(draft: Path) -> bool:
    lock_path = _lock_path(draft)
    try:
        with lock_path.open("r+b", buffering=0) as lock_file:
            _lock(lock_file)
            # Some network drives hide one machine's locks from the others.
            if lock_file.read() == _this_machine():
                return True
    except (BlockingIOError, PermissionError):
        return False
    except OSError:
        # The drafts of release 0.1 have no lock file, and some disks have no locks.
        pass
    changed_at = (draft if draft.exists() else lock_path).stat().st_mtime
    return time.time() - changed_at > _OLDEST_SECONDS


def _lock(file: BinaryIO) -> None:
    """Lock a file until it is closed. If it is locked, raise BlockingIOError or PermissionError."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


def _remove(draft: Path) -> None:
    shutil.rmtree(draft, ignore_errors=True)
    with suppress(OSError):
        # While any of the draft is left, its lock file lets the next save try again.
        if not draft.exists():
            _lock_path(draft).unlink()


def _lock_path(draft: Path) -> Path:
    return draft.with_suffix(_LOCK_SUFFIX)


def _this_machine() -> bytes:
    return f"{socket.gethostname()}\n".encode(errors="replace")
