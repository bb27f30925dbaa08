"""The files of a fleet's input: a fleet table, a workbook or a project's folder."""

from pathlib import Path
from typing import Self

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.inputs.project.project import LOG, SETTINGS, SETTINGS_FILE, TABLES
from hangarplan.inputs.reading.book_files import BookFiles, BookLayout
from hangarplan.inputs.reading.source import Source

INPUT = "input"

_TABLE_NAMES = {name: layout.other_names for name, layout in TABLES.items()} | {
    LOG: ("utilisation log", "utilization log", "flight log")
}
PROJECT_FOLDER = BookLayout(
    INPUT, "a project", _TABLE_NAMES, ignored=("README", "GUIDE"), settings_file=SETTINGS_FILE
)
PROJECT_WORKBOOK = BookLayout(INPUT, "a project", _TABLE_NAMES | {SETTINGS: ()}, ignored=("GUIDE",))
SETTINGS_ROLE = PROJECT_FOLDER.role_of(Path(SETTINGS_FILE).stem)


class InputFiles(BookFiles):
    """The files of a fleet's input, by role.

    The roles are "input" for one file, or "input/fleet" and so on for a folder. Flags add "log",
    "past_checks", "covariance", "commitments" and "hangars".
    """

    @classmethod
    def read(cls, path: AnyPath, **more: AnyPath | None) -> Self:
        """Read the input, and by role the files that flags add. A project.toml means its folder."""
        path = Path(path)
        extra = {role: Source.read(each) for role, each in more.items() if each is not None}
        if path.name.lower() == SETTINGS_FILE and path.is_file():
            path = path.parent
        files = cls.at(path, PROJECT_FOLDER, extra)
        if path.is_dir() and PROJECT_FOLDER.role_of("fleet") not in files.sources:
            raise InputError(f"{path}: a project's folder needs a fleet.csv, and this has none")
        return files
