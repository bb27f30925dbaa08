"""The one writer of results. A folder appears whole or not at all, and replaces nothing."""

import json
import shutil
import tempfile
import uuid
from collections.abc import Iterator, Mapping
from datetime import datetime
from itertools import count
from os import PathLike
from pathlib import Path

from hangarplan.common.errors import InputError

AnyPath = str | PathLike[str]
# This holds a folder's content by relative path. Text is written as UTF-8.
Files = Mapping[str, bytes | str]

# Every kind of result folder has these two files.
SUMMARY_FILE = "summary.json"
REPORT_FILE = "report.html"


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
    try:
        if path.exists() and not _is_empty_folder(path):
            raise InputError(f"{path} already exists, and is never overwritten: name a new folder")
        nearest = next(each for each in (path, *path.absolute().parents) if each.exists())
        tempfile.TemporaryFile(dir=nearest).close()
    except OSError as error:
        raise _unwritable(path, error) from None


def write_folder(folder: AnyPath, files: Files) -> Path:
    """Write a new folder, and return where it is: beside `folder`, if that was taken meanwhile."""
    folder = Path(folder)
    is_empty = _is_empty_folder(folder)
    draft = (folder if is_empty else folder.parent) / f".draft-{uuid.uuid4().hex}"
    try:
        draft.mkdir(parents=True)
        _write_files(draft, files)
        if is_empty:
            # The user's own folder stays in place, as a shell may be standing in it.
            for name in dict.fromkeys(name.partition("/")[0] for name in files):
                (draft / name).rename(folder / name)
            return folder
        return _move_to_free_name(draft, folder)
    except OSError as error:
        raise _unwritable(folder, error) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def add_to_folder(folder: Path, files: Files) -> None:
    """Write the tables that sum up the runs in a folder, which was begun by `write_folder`."""
    try:
        _write_files(folder, files)
    except OSError as error:
        raise _unwritable(folder, error) from None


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
        raise InputError(f"{path}: the file cannot be written ({error.strerror})") from None


def _write_files(folder: Path, files: Files) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)


def _unwritable(folder: Path, error: OSError) -> InputError:
    return InputError(f"{folder} cannot be written: {error.strerror}")


def _move_to_free_name(draft: Path, folder: Path) -> Path:
    names = _numbered(folder)
    while True:
        path = next(names)
        try:
            if not path.exists():
                return draft.rename(path)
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
