"""A file's name and bytes, so that a run can keep exactly what was read."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.dialect import NO_OPTIONS, Dialect

# A file is held in memory whole, so a larger one is refused.
MAX_MEGABYTES = 200
MAX_BYTES = MAX_MEGABYTES * 2**20


@dataclass(frozen=True)
class Source:
    """A file's name without its folder, its bytes, and the user's options for reading it."""

    name: str
    content: bytes = field(repr=False)
    dialect: Dialect = NO_OPTIONS

    @classmethod
    def read(cls, path: str | os.PathLike[str], dialect: Dialect = NO_OPTIONS) -> "Source":
        """Read a file. One that is missing, empty or too large raises InputError."""
        path = Path(path)
        try:
            if path.is_dir():
                raise IsADirectoryError
            with path.open("rb") as file:
                # A pipe tells no size, so the reading is bounded too.
                size = os.fstat(file.fileno()).st_size
                content = b"" if size > MAX_BYTES else file.read(size or MAX_BYTES + 1)
        except FileNotFoundError:
            raise InputError(f"{path}: there is no such file") from None
        except IsADirectoryError:
            raise InputError(f"{path}: this is a folder, not a file") from None
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"{path}: the file cannot be read ({cause})") from None
        if max(size, len(content)) > MAX_BYTES:
            raise InputError(f"{path}: the file is larger than {MAX_MEGABYTES} MB")
        if not content:
            raise InputError(f"{path}: the file is empty")
        return cls(path.name, content, dialect)
