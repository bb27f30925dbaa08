"""The tables of a task input, whether they are sheets or files."""

from collections.abc import Sequence
from dataclasses import replace

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading.book import Finder
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.single_table import find_table
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.workbook import Workbook, is_workbook
from hangarplan.tasks.inputs.files import TASK_INPUT, URGENT, TaskFiles, sort_out
from hangarplan.tasks.inputs.layout import TABLES


class TaskBook:
    """It gathers the faults and the notes of all that is read from it."""

    def __init__(self, files: TaskFiles, dialect: Dialect, tails: Sequence[str]) -> None:
        self.name, self.faults, self._tails = files.name, Faults(), tails
        self.notes: list[str] = []
        self._sources = {
            role: replace(source, dialect=dialect) for role, source in files.sources.items()
        }
        self._book: Workbook | None = None
        self._sheets: dict[str, str] = {}
        others = list(files.others)
        if single := self._sources.get(TASK_INPUT):
            if not is_workbook(single):
                raise InputError(
                    f"{single.name}: tasks need a roster too; name a workbook, or a folder with "
                    "tasks.csv and technicians.csv"
                )
            self._book = Workbook(single)
            names = self._book.names
            self._sheets, others = sort_out(single.name, zip(names, names, strict=True))
            if "tasks" not in self._sheets:
                raise InputError(
                    f"{single.name}: there is no sheet Tasks, only {listed(names, LONG_LIST)}"
                )
        if others:
            self.notes.append(
                f"Not read, as no table of a task input has the name: {listed(others, LONG_LIST)}."
            )

    def table(self, name: str, find: Finder) -> Table | None:
        """None if there is no such sheet or file, or if the sheet is empty."""
        if source := self._sources.get(f"{TASK_INPUT}/{name}"):
            return self._noted(find_table(source, name, find, self._tails))
        if self._book and name in self._sheets:
            sheet = self._book.exactly(self._sheets[name])
            return self._noted(find(sheet)) if any(map(any, sheet.rows)) else None
        return None

    def required(self, name: str, find: Finder) -> Table:
        if (table := self.table(name, find)) is None:
            wanted = f"sheet {TABLES[name][0]}" if self._book else f"file {name}.csv"
            raise InputError(f"{self.name}: a {wanted} is needed, and is missing or empty")
        if not table.rows:
            raise table.sheet.error("there are no rows under the header")
        return table

    def urgent_file(self, find: Finder) -> Table | None:
        if not (source := self._sources.get(URGENT)):
            return None
        table = self._noted(find_table(source, URGENT, find, self._tails))
        if not table.rows:
            self.notes.append(f"{table.sheet.place} has no rows, so nothing is taken from it.")
        return table

    def _noted(self, table: Table) -> Table:
        self.notes += table.notes
        if table.unread:
            self.notes.append(
                f"Columns not read in {table.sheet.place}: {listed(table.unread, LONG_LIST)}."
            )
        return table
