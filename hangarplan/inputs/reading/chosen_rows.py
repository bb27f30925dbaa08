"""The rows of a table that the user's mapping takes."""

from collections.abc import Sequence
from datetime import date

from hangarplan.common.notes import warning
from hangarplan.common.wording import listed
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.mapping import RowRule, same_header
from hangarplan.inputs.reading.near_names import MISSPELT, likeness, nearest_clause
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.words import folded, name_key

# Near spellings are looked for among this many of the values that are left out.
_MOST_COMPARED = 2_000


class ChosenRows:
    """The data rows that pass every rule, in `rows`, and notes on those that do not."""

    def __init__(self, sheet: Sheet, headers: Sequence[str], rows: list[int]) -> None:
        """`headers` has the text of each column. Raises InputError if a rule cannot be right."""
        self.rows = rows
        self.notes: list[str] = []
        self.rules: list[RowRule] = []  # those whose header the table has
        self._sheet = sheet
        for rule in sheet.dialect.mapping.rows:
            columns = [at for at, header in enumerate(headers) if same_header(header, rule.header)]
            if len(columns) > 1:
                raise sheet.error(f"{rule} has {len(columns)} such columns to go by; keep one")
            if columns:
                self.rules.append(rule)
                self._apply(rule, columns[0])
            elif rule.table:
                near = nearest_clause(rule.header, headers)
                raise sheet.error(f"{rule} finds no such column{near}")

    @staticmethod
    def columns(sheet: Sheet, headers: Sequence[str]) -> list[int]:
        """Return the indices of the columns by which rows are chosen."""
        wanted = {folded(rule.header) for rule in sheet.dialect.mapping.rows}
        return [column for column, header in enumerate(headers) if folded(header) in wanted]

    def _apply(self, rule: RowRule, column: int) -> None:
        sheet = self._sheet
        values = sheet.column(column)
        texts = {value: _text(value) for value in dict.fromkeys(values[row] for row in self.rows)}
        named = set(map(folded, rule.values))
        taken = {value for value, text in texts.items() if (folded(text) in named) == rule.takes}
        left_out = [text for value, text in texts.items() if value not in taken]
        if not left_out:
            return
        shown = listed(repr(text) for text in left_out)
        rows = [row for row in self.rows if values[row] in taken]
        if not rows:
            raise sheet.error(f"{rule} leaves no row; the column has {shown}")
        self.notes.append(
            f"In {sheet.place}, the mapping leaves out {len(self.rows) - len(rows):,} of "
            f"{len(self.rows):,} rows, whose {rule.header} is {shown}."
        )
        self.rows = rows
        if rule.takes:
            self._warn_of_near_values(rule, left_out, set(map(folded, texts.values())))

    def _warn_of_near_values(self, rule: RowRule, left_out: list[str], found: set[str]) -> None:
        """Warn of rows that were probably meant to be taken, as their aircraft get no check."""
        near = [
            text
            for text in left_out[:_MOST_COMPARED]
            for value in rule.values
            if name_key(text) == name_key(value)
            or (folded(value) not in found and likeness(text, value) >= MISSPELT)
        ]
        if near:
            self.notes.append(
                warning(
                    f"In {self._sheet.place}, rows whose {rule.header} is "
                    f"{listed(map(repr, near))} are left out, though the mapping takes nearly "
                    "that value. Add it to the mapping if they belong to the plan."
                )
            )


def _text(value: object) -> str:
    return f"{value:%Y-%m-%d}" if isinstance(value, date) else as_text(value)
