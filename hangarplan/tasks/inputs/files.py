"""The files of a task input: a workbook or a folder of tables, and perhaps urgent tasks."""

from pathlib import Path
from typing import Self

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.inputs.reading.book_files import BookFiles, BookLayout
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.workbook import is_workbook
from hangarplan.tasks.inputs.layout import TABLES

TASK_LAYOUT = BookLayout(
    # The role cannot be "tasks", as a run folder has a tasks.csv of its own.
    "task_input",
    "a task input",
    TABLES,
    missing_file="a file {file} is needed, and is missing",
)
URGENT = "urgent"


class TaskFiles(BookFiles):
    """The files of a task input, by role.

    The roles are "task_input" for a workbook, or "task_input/tasks" and so on for a folder. A flag
    adds "urgent".
    """

    @classmethod
    def read(cls, path: AnyPath, urgent: AnyPath | None = None) -> Self:
        """Read a workbook or a folder, and the file of urgent tasks if there is one."""
        path = Path(path)
        files = cls.at(path, TASK_LAYOUT, {} if urgent is None else {URGENT: Source.read(urgent)})
        if path.is_dir() and TASK_LAYOUT.role_of("tasks") not in files.sources:
            raise InputError(f"{path}: a folder of tasks needs a tasks.csv, and this has none")
        single = files.sources.get(TASK_LAYOUT.role)
        if single and not is_workbook(single):
            raise InputError(
                f"{single.name}: tasks need a roster too; name a workbook, or a folder with "
                "tasks.csv and technicians.csv"
            )
        return files
