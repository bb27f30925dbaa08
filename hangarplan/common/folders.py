"""Where results go. A folder appears whole or not at all, and never replaces anything."""

import shutil
import tempfile
import uuid
from collections.abc import Iterator, Mapping
from datetime import datetime
from itertools import count
from os import PathLike
from pathlib import Path

from hangarplan.common.errors import InputError


def new_folder_name(prefix: str = "") -> Path:
    stamped = Path("runs", f"{prefix}{datetime.now():%Y-%m-%d-%H%M%S}")
    return next(path for path in _numbered(stamped) if not path.exists())


def check_free(folder: str | PathLike[str]) -> None:
    """Refuse before the work, and not after it, a folder that is taken or cannot be written."""
    path = Path(folder)
    try:
        if path.exists() and not _is_empty_folder(path):
            raise InputError(f"{path} already exists, and is never overwritten: name a new folder")
        nearest = next(each for each in (path, *path.absolute().parents) if each.exists())
        tempfile.TemporaryFile(dir=nearest).close()
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}") from None


def write_folder(folder: Path, files: Mapping[str, bytes]) -> Path:
    """Gives where the files went: beside `folder`, if something has taken that meanwhile."""
    inside = _is_empty_folder(folder)
    draft = (folder if inside else folder.parent) / f".draft-{uuid.uuid4().hex}"
    try:
        draft.mkdir(parents=True)
        for name, content in files.items():
            (draft / name).parent.mkdir(exist_ok=True)
            (draft / name).write_bytes(content)
        if inside:
            # The user's own folder stays in place: a shell may be standing in it.
            for name in dict.fromkeys(name.partition("/")[0] for name in files):
                (draft / name).rename(folder / name)
            return folder
        return _move_to_free_name(draft, folder)
    except OSError as error:
        raise InputError(f"{folder} cannot be written: {error.strerror}") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _move_to_free_name(draft: Path, folder: Path) -> Path:
    names = _numbered(folder)
    while True:
        path = next(names)
        try:
            if not path.exists():
                return draft.rename(path)
        except OSError:
            if not path.exists():
                raise


def _numbered(path: Path) -> Iterator[Path]:
    yield path
    for number in count(2):
        yield path.absolute().with_name(f"{path.absolute().name}-{number}")


def _is_empty_folder(path: Path) -> bool:
    return path.is_dir() and not any(path.iterdir())
