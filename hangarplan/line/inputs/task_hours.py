"""A task's hours by skill: in a column for each skill, or in rows of skill and hours."""

import difflib
import re

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading import non_data
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.inputs.reading.words import Names, folded
from hangarplan.line.inputs.roster import skill_key

# More hours of one skill for one task are taken for a typing error.
MOST_HOURS = 1_000

_UNITS = ("hours", "h", "hrs", "MH", "man hours", "person hours")
# A header with one of these words may head hours, unless it has one of the next pattern's too.
_TRADE = re.compile(
    r"\b(?:h|hrs|hours|mh|b[123]|mech\w*|avionics?|electric\w*|structur\w*|sheet ?metal|cabin"
    r"|interiors?|ndt|paint\w*|engines?|powerplant|airframe|composites?|cleaning)\b"
)
_NO_TRADE = re.compile(
    r"\b(?:#|total|ata|chapter|zone|no|nr|number|id|ref|code|priority|rev\w*|order|row|seq\w*|qty"
    r"|days?|fh|fc|flight|cycles|remaining|left|interval|due|cost|price|date|year|msn)\b"
)


def skill_columns(skills: Names) -> dict[str, list[str]]:
    """Return the headers that each skill's column may have."""
    columns = {}
    for skill in skills.names:
        names = dict.fromkeys((skill, skill_key(skill), f"{skill_key(skill)}s"))
        with_unit = [f"{name} {unit}" for name in names for unit in _UNITS]
        columns[_column(skill)] = [*with_unit, *(f"hours {name}" for name in names), *names]
    return columns


class TaskHours:
    """The labour hours of the tasks table. `in_rows` tells whether it has a row for each skill."""

    def __init__(self, table: Table, skills: Names) -> None:
        self._skills = skills
        self._columns = {n: _column(s) for n, s in enumerate(skills.names) if _column(s) in table}
        self.in_rows = "skill" in table and "hours" in table
        if self.in_rows:
            return
        if "hours" in table and not self._columns and len(skills.names) == 1:
            self._columns = {0: "hours"}
        if not self._columns:
            raise table.sheet.error(
                "it needs a column of hours for each skill of the roster "
                f"({listed(skills.names, LONG_LIST)}), or the columns skill and hours"
            )
        self._refuse_other_skills(table)

    def of(self, row: Row) -> dict[int, float]:
        """Return a row's hours by skill."""
        if self.in_rows:
            skill = self._skills.find(text(row["skill"]))
            if skill is None:
                raise row["skill"].error(f"{row['skill'].shown} is {self._not_a_skill}")
            return {skill: row["hours"].hours(0, MOST_HOURS)}
        cells = {skill: cell for skill, name in self._columns.items() if (cell := row.filled(name))}
        if not cells:
            raise row[next(iter(self._columns.values()))].error(
                "the task has no hours of any skill"
            )
        return {skill: cell.hours(0, MOST_HOURS) for skill, cell in cells.items()}

    @property
    def _not_a_skill(self) -> str:
        return (
            f"not a skill of the roster ({listed(self._skills.names, LONG_LIST)}); "
            "if it is a skill, add it there, with 0 technicians if there are none"
        )

    def _refuse_other_skills(self, table: Table) -> None:
        """Refuse an unread column of hours, which would make the work look smaller."""
        sheet = table.sheet
        unread = set(table.unread)
        faults = []
        beside = {table.column(name) + step for name in self._columns.values() for step in (-1, 1)}
        for column, header in enumerate(map(as_text, sheet.rows[table.header_row])):
            words = re.sub(r"[\W_]+", " ", folded(header))
            if header not in unread or header.startswith("#") or _NO_TRADE.search(words):
                continue
            alike = difflib.get_close_matches(words, map(folded, self._skills.names))
            values = list(filter(as_text, (sheet.value(row, column) for row in table.rows)))
            numbers = sum(non_data.is_value(each) and not non_data.is_date(each) for each in values)
            if (alike or column in beside or _TRADE.search(words)) and 2 * numbers > len(values):
                cause = (
                    f"it seems to hold hours, but is {self._not_a_skill}; if not, put # before it"
                )
                faults.append(str(Cell(sheet, table.header_row, column, header).error(cause)))
        if faults:
            raise InputError(*faults)


def _column(skill: str) -> str:
    return f"{skill} labour"
