"""The one writer of results. A folder appears whole or not at all, and replaces nothing.

A finished result is never thrown away: one that cannot be saved is kept somewhere else.
"""

import errno
import json
import shutil
import tempfile
import time
import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from itertools import count
from os import PathLike
from pathlib import Path

from platformdirs import user_data_path

from hangarplan.common.drafts import clear_abandoned_drafts, new_draft
from hangarplan.common.errors import InputError

AnyPath = str | PathLike[str]
# This holds a folder's content by relative path. Text is written as UTF-8.
Files = Mapping[str, bytes | str]

# Every kind of result folder has these two files.
SUMMARY_FILE = "summary.json"
REPORT_FILE = "report.html"

# On Windows, a folder cannot be renamed while a virus scanner reads one of its new files. These
# are the waits between tries, in seconds.
_RENAME_WAITS = (0.05, 0.1, 0.2, 0.4, 0.8, 1.6)
# These errors say that the disk is full, or the user's share of it.
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT)
# These are the permissions of a folder that others may use, and of one for its owner alone.
_SHARED = 0o777
_PRIVATE = 0o700
# No more of a folder's name than this is used again, as the name may have been too long.
_LONGEST_NAME = 100


class KeptElsewhereWarning(UserWarning):
    """A result could not be saved where it was meant to go. The message says where it is."""


class NotSavedError(InputError):
    """No place would take a finished result.

    Attributes:
        files: The content of each file that was to be saved, by its name.
        result: The `Result`, if the job was a search for a plan.
    """

    def __init__(self, message: str, files: Files | None = None) -> None:
        super().__init__(message)
        self.files = files or {}
        self.result: object = None


def to_json(content: object) -> str:
    """Return the text of a JSON file. A NaN is refused, as other programs cannot read one."""
    return json.dumps(content, indent=2, allow_nan=False) + "\n"


def new_folder_name(prefix: str = "") -> Path:
    """Return a free name under runs/, made from the time of day."""
    stamped = Path("runs", f"{prefix}{datetime.now():%Y-%m-%d-%H%M%S}")
    return next(path for path in _numbered(stamped) if not path.exists())


def check_free(folder: AnyPath) -> None:
    """Refuse before the work, and not after it, a folder that is taken or cannot be written."""
    path = Path(folder)
    clear_abandoned_drafts(path)
    try:
        if path.exists() and not _is_empty_folder(path):
            raise InputError(f"{path} already exists, and is never overwritten: name a new folder")
        nearest = next(each for each in (path, *path.absolute().parents) if each.exists())
        if not nearest.is_dir():
            raise NotADirectoryError(errno.ENOTDIR, f"{nearest} is not a folder")
        # `tempfile` is no use as a probe: where Windows denies writing, it tries on for hours.
        with new_draft(nearest):
            pass
    except OSError as error:
        # A full disk is no fault of the name, and the result can be kept on another.
        if error.errno not in _NO_ROOM:
            raise InputError(_unwritable(path, error)) from None


def write_folder(folder: AnyPath, files: Files) -> Path:
    """Write a new folder, and return where it is: beside `folder`, if that was taken meanwhile.

    If it cannot be written, it is kept somewhere else, with a `KeptElsewhereWarning`. If no place
    takes it, this raises `NotSavedError`.
    """
    folder = Path(folder)
    clear_abandoned_drafts(folder)
    try:
        is_empty = _is_empty_folder(folder)
        with new_draft(folder if is_empty else folder.parent) as draft:
            _write_files(draft, files)
            if is_empty:
                # The user's own folder stays in place, as a shell may be standing in it.
                _move_content(draft, folder, files)
                return folder
            return _move_to_free_name(draft, folder)
    except OSError as error:
        return _keep_elsewhere(folder, files, _unwritable(folder, error))


def add_to_folder(folder: Path, files: Files) -> None:
    """Write the tables that sum up the runs in a folder, which was begun by `write_folder`.

    If they cannot be written, they are kept somewhere else in the same way.
    """
    failure = None
    for name, content in files.items():
        try:
            _write_files(folder, {name: content})
        except OSError as error:
            failure = error
            # A table that was cut short, or that is left from earlier, would pass for the result.
            with suppress(OSError):
                (folder / name).unlink()
    if failure:
        _keep_elsewhere(folder, files, _unwritable(folder, failure))


def write_result_file(path: Path, content: bytes) -> Path:
    """Write a result that is one file, and return where it is. It is kept as a folder would be."""
    try:
        write_new_file(path, content)
    except InputError as error:
        return _keep_elsewhere(path, {path.name: content}, str(error)) / path.name
    return path


def write_new_file(path: Path, content: bytes) -> None:
    """Write one file, such as a template. One that exists is refused."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path.parent}: the folder cannot be made ({error.strerror})") from None
    try:
        file = path.open("xb")
        try:
            with file:
                file.write(content)
        except BaseException:
            path.unlink()
            raise
    except FileExistsError:
        raise InputError(f"{path}: it already exists; choose another name, or delete it") from None
    except OSError as error:
        kind = NotSavedError if error.errno in _NO_ROOM else InputError
        raise kind(f"{path}: the file cannot be written ({error.strerror})") from None


def _write_files(folder: Path, files: Files) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)


def _unwritable(folder: Path, error: OSError) -> str:
    return f"{folder} cannot be written: {error.strerror or error}"


def _keep_elsewhere(folder: Path, files: Files, cause: str) -> Path:
    """Write the files to the first other place that takes them, and return it.

    Nothing is renamed here, as a rename may be what failed.
    """
    for place, permissions in _other_places(folder):
        try:
            kept = _make_free_folder(place, permissions)
        except OSError:
            continue
        try:
            _write_files(kept, files)
        except BaseException as failure:
            shutil.rmtree(kept, ignore_errors=True)
            if isinstance(failure, OSError):
                continue
            raise
        message = f"{cause}. The result is kept in {kept}"
        warnings.warn(message, KeptElsewhereWarning, stacklevel=3)
        return kept
    message = f"{cause}. No other place would take the result either"
    raise NotSavedError(message, files) from None


def _other_places(folder: Path) -> Iterator[tuple[Path, int]]:
    """Yield the folders that could keep a result, nearest first, each with its permissions."""
    name = f"{folder.absolute().name[:_LONGEST_NAME]}-kept"
    yield folder.absolute().parent / name, _SHARED
    # A service's account may have no home, and a full disk leaves no temporary folder.
    with suppress(OSError, RuntimeError):
        yield user_data_path("hangarplan", appauthor=False) / name, _PRIVATE
    with suppress(OSError):
        yield Path(tempfile.gettempdir(), f"hangarplan-{name}"), _PRIVATE


def _make_free_folder(folder: Path, permissions: int) -> Path:
    folder.parent.mkdir(parents=True, exist_ok=True)
    names = _numbered(folder)
    while True:
        path = next(names)
        with suppress(FileExistsError):
            path.mkdir(permissions)
            return path


def _rename(source: Path, target: Path) -> Path:
    """Rename a file or a folder, and try again for a few seconds if that is refused."""
    for seconds in _RENAME_WAITS:
        try:
            return source.rename(target)
        except OSError as error:
            if error.errno in _NO_ROOM or target.exists():
                raise
            time.sleep(seconds)
    return source.rename(target)


def _move_content(draft: Path, folder: Path, files: Files) -> None:
    """Move all that a draft holds into an empty folder, or else leave that empty."""
    moved: list[Path] = []
    try:
        for name in dict.fromkeys(name.partition("/")[0] for name in files):
            moved.append(_rename(draft / name, folder / name))
    except OSError:
        for path in moved:
            shutil.rmtree(path, ignore_errors=True)
            with suppress(OSError):
                path.unlink()
        raise


def _move_to_free_name(draft: Path, folder: Path) -> Path:
    names = _numbered(folder)
    while True:
        path = next(names)
        try:
            if not path.exists():
                return _rename(draft, path)
        except OSError:
            # Another process may have taken the name since it was found free.
            if not path.exists():
                raise


def _numbered(path: Path) -> Iterator[Path]:
    """Yield the path, and then the same with -2, -3 and so on."""
    yield path
    for number in count(2):
        yield path.absolute().with_name(f"{path.absolute().name}-{number}")


def _is_empty_folder(path: Path) -> bool:
    return path.is_dir() and not any(path.iterdir())
