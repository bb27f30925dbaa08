"""The sheets of an AIRMES workbook, by the names under which they circulate."""

from collections.abc import Sequence

from hangarplan.common.errors import Faults
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.project.fleet_tables import TYPE_NAMES
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import OtherNames, Row, Table
from hangarplan.inputs.reading.words import MONTH_NAMES, folded
from hangarplan.inputs.reading.workbook import Workbook
from hangarplan.inputs.tails import TAIL, TAIL_NAMES, Tails

_SHEETS = {
    "ADDITIONAL": ["ADDITIONALS", "ADDITIONAL DATA", "ADDITIONAL INFO"],
    "C_CHECK_CODE": ["C_CHECK_CODES", "C_CODE"],
    "C_ELAPSED_TIME": ["C_ELAPSED_TIMES", "C_ELAPSED"],
    "C_PEAK": ["C_PEAKS", "PEAK"],
    "MORE_C_SLOTS": ["MORE_C_SLOT"],
    "MORE_A_SLOTS": ["MORE_A_SLOT"],
    "PUBLIC_HOLIDAYS": ["PUBLIC_HOLIDAY", "HOLIDAYS"],
    "STOCHASTIC": ["STOCHASTICS"],
    "FH_STD": ["DFH_STD", "FH_STDEV", "FH_SD"],
    "FH_MIN": ["DFH_MIN"],
    "FH_MAX": ["DFH_MAX"],
}
_COLUMNS: OtherNames = {
    TAIL: TAIL_NAMES,
    "FLEET": ["type", "aircraft type", *TYPE_NAMES],
    "DATE": ["DATES", "DAY"],
    "BEGIN": ["PEAK BEGIN", "START", "PEAK START", "FROM"],
    "END": ["PEAK END", "TO"],
    "SLOTS": ["TOTAL SLOTS", "SLOT"],
    **{name[:3]: [name] for name in MONTH_NAMES},
}


def is_airmes(book: Workbook) -> bool:
    return "C_INITIAL" in book or ("DFH" in book and "A_INITIAL" in book)


class AirmesBook:
    """What is missing or at fault comes back as nothing, and is recorded."""

    def __init__(self, book: Workbook, project: Project, faults: Faults) -> None:
        self._book, self.project, self.faults = book, project, faults
        self.missing: list[str] = []
        self.known: Sequence[str] = ()  # the fleet's tails, once they are read

    def sheet(self, name: str, *, required: bool = False) -> Sheet | None:
        found = next((each for each in (name, *_SHEETS.get(name, ())) if each in self._book), None)
        if found is None and not required:
            self.missing.append(name)
            return None
        sheet = self._book.sheet(found or name)
        return sheet if required or any(map(any, sheet.rows)) else None

    def table(
        self,
        name: str,
        columns: Sequence[str],
        optional: Sequence[str] = (),
        repeated: str | None = None,
        *,
        required: bool = False,
    ) -> Table | None:
        with self.faults.gathered():
            if (sheet := self.sheet(name, required=required)) is None:
                return None
            table = Table(
                sheet,
                columns,
                optional=optional,
                repeated=repeated,
                other_names=_COLUMNS,
                known=self.known if columns[0] == TAIL else (),
            )
            self.project.notes += table.notes
            return table
        self.project.spoilt.add(name)
        return None

    def joined(self, table: Table | None, tails: Tails) -> dict[str, Row]:
        """The table's one row for each tail."""
        rows: dict[str, Row] = {}
        for row in table or ():
            with self.faults.gathered():
                first = rows.setdefault(tails.names[tails.position(row[TAIL])], row)
                if first is not row:
                    raise row[TAIL].error(f"{row[TAIL].shown} is already in row {first.index + 1}")
        if table and (absent := [name for name in tails.names if name not in rows]):
            self.faults.add(
                table.sheet.error(f"column {TAIL} has no row for {listed(absent, LONG_LIST)}")
            )
            self.project.spoilt.update(map(folded, absent))
        return rows
