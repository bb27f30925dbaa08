"""OpenDocument spreadsheets.

A few bytes can repeat a cell a billion times. calamine would spread them out on opening, and hides
error cells. The pass that it would take to find both reads the values just as well.
"""

import re
from datetime import date, datetime, time, timedelta
from xml.parsers import expat

from hangarplan.inputs.reading.archive import Archive
from hangarplan.inputs.reading.cells import UNCALCULATED, FormulaError
from hangarplan.inputs.reading.merges import Merge
from hangarplan.inputs.reading.saved_sheet import SavedSheet
from hangarplan.inputs.reading.serials import ZERO_1900, from_serial
from hangarplan.inputs.reading.sizes import MAX_CELLS, check_extent, unpacks_too_far
from hangarplan.inputs.reading.words import printable, tidy

CONTENT = "content.xml"
_CELLS = ("table:table-cell", "table:covered-table-cell")
_SPACES = ("text:p", "text:s", "text:tab", "text:line-break")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


class Ods:
    """An .ods workbook. All its sheets are parsed when it is opened."""

    def __init__(self, archive: Archive) -> None:
        self._file = archive.file
        self.date_zero = ZERO_1900
        self._sheets: dict[str, list[list[object]]] = {}
        self._merges: dict[str, list[Merge]] = {}
        self._hidden_rows: dict[str, list[int]] = {}
        self.hidden: set[str] = set()
        self._style = ""  # the name of the style that is being defined
        self._hiding_styles: set[str] = set()
        self._cells = 0  # in all sheets so far
        # The parser is inside this sheet.
        self._name = ""
        self._width = 0
        self._filled = 0  # cells that the file spells out
        # It is inside this row, which stands for `_repeats` equal rows.
        self._row = 0
        self._repeats = 0
        self._values: list[object] = []
        self._is_row_hidden = False
        self._groups_closed: list[bool] = []  # one for each group of rows around it
        # It is inside this cell.
        self._column = 0
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        self._has_paragraph = False
        self._ignored = 0  # the depth inside a comment or a drawing
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.StartDoctypeDeclHandler = _refuse_doctype
        for chunk in archive.chunks(CONTENT):
            parser.Parse(chunk)
        parser.Parse(b"", True)
        self.names = list(self._sheets)

    def sheet(self, name: str) -> SavedSheet:
        """Return the raw values of a sheet, row by row."""
        return SavedSheet(self._sheets[name], self._merges[name], self._hidden_rows[name])

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._ignored or tag.startswith(("office:annotation", "draw:", "table:dde-link")):
            self._ignored += 1
        elif tag in _CELLS:
            self._cell = attributes
            self._text = []
            self._has_paragraph = False
        elif tag in _SPACES:
            self._has_paragraph = True
            self._text.append(" ")
        elif tag == "table:table-row":
            self._values = []
            self._column = 0
            self._repeats = _count(attributes, "table:number-rows-repeated")
            is_visible = attributes.get("table:visibility", "visible") == "visible"
            self._is_row_hidden = not is_visible or any(self._groups_closed)
        elif tag == "table:table-row-group":
            self._groups_closed.append(attributes.get("table:display") == "false")
        elif tag == "style:style":
            self._style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self._hiding_styles.add(self._style)
        elif tag == "table:table":
            self._name = attributes["table:name"]
            self._sheets[self._name] = []
            self._merges[self._name] = []
            self._hidden_rows[self._name] = []
            if attributes.get("table:style-name") in self._hiding_styles:
                self.hidden.add(self._name)
            self._row = 0
            self._width = 0
            self._filled = 0
        elif tag == "table:null-date" and "table:date-value" in attributes:
            self.date_zero = date.fromisoformat(attributes["table:date-value"][:10])

    def _characters(self, text: str) -> None:
        if not self._ignored:
            self._text.append(text)

    def _end(self, tag: str) -> None:
        if self._ignored:
            self._ignored -= 1
        elif tag in _CELLS:
            self._end_cell()
        elif tag == "table:table-row":
            self._end_row()
        elif tag == "table:table-row-group":
            self._groups_closed.pop()

    def _end_cell(self) -> None:
        repeats = _count(self._cell, "table:number-columns-repeated")
        value = _value(self._cell, "".join(self._text).strip(), self.date_zero)
        if value == "" and "table:formula" in self._cell and not self._holds_empty_text():
            value = UNCALCULATED
        if value != "":
            self._width = max(self._width, self._column + repeats)
            self._filled += 1
            place = f"{self._file}, sheet {printable(self._name)}"
            check_extent(place, self._row + self._repeats, self._width, self._filled)
            self._values += [""] * (self._column - len(self._values)) + [value] * repeats
            self._add_merge()
        self._column += repeats

    def _holds_empty_text(self) -> bool:
        """Tell whether the cell's formula gave an empty text, which is saved as any result is."""
        is_text = self._cell.get("office:value-type", "string") == "string"
        return is_text and (self._has_paragraph or "office:string-value" in self._cell)

    def _add_merge(self) -> None:
        bottom = self._row + _count(self._cell, "table:number-rows-spanned") - 1
        right = self._column + _count(self._cell, "table:number-columns-spanned") - 1
        if bottom > self._row or right > self._column:
            self._merges[self._name].append(Merge(self._row, self._column, bottom, right))

    def _end_row(self) -> None:
        if self._values:
            rows = self._sheets[self._name]
            self._cells += self._row - len(rows) + self._repeats * len(self._values)
            if self._cells > MAX_CELLS:
                raise unpacks_too_far(self._file)
            rows += [[]] * (self._row - len(rows)) + [self._values] * self._repeats
            if self._is_row_hidden:
                self._hidden_rows[self._name] += range(self._row, len(rows))
        self._row += self._repeats


def _count(attributes: dict[str, str], name: str) -> int:
    return max(int(attributes.get(name, 1)), 1)


def _value(cell: dict[str, str], text: str, zero: date) -> object:
    kind = cell.get("office:value-type")
    formula = "table:formula" in cell
    if cell.get("calcext:value-type") == "error" or (formula and text.startswith(("#", "Err:"))):
        return FormulaError(tidy(text) or "#N/A")
    if kind in ("float", "percentage", "currency") and "office:value" in cell:
        return float(cell["office:value"])
    if kind == "date" and "office:date-value" in cell:
        moment = datetime.fromisoformat(cell["office:date-value"])
        days = (moment.replace(tzinfo=None) - datetime.combine(zero, time(0))) / timedelta(1)
        return from_serial(days, zero, timed=moment.time() != time(0))
    if kind == "time" and (found := _DURATION.fullmatch(cell.get("office:time-value", ""))):
        days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
        elapsed = timedelta(days, round(seconds, 3), hours=hours, minutes=minutes)
        return -elapsed if found[1] else elapsed
    if kind == "boolean" and "office:boolean-value" in cell:
        return cell["office:boolean-value"].lower() == "true"
    return cell.get("office:string-value") or text


def _refuse_doctype(*_: object) -> None:
    raise ValueError("its XML declares entities")
