"""Excel's .xlsx files. calamine reads them, once it is known that they fit in memory."""

import io
import re
from collections import Counter
from datetime import date
from typing import cast
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook

from hangarplan.inputs.limits import FIRST_YEAR
from hangarplan.inputs.reading import serials
from hangarplan.inputs.reading.archive import Archive
from hangarplan.inputs.reading.saved_sheet import SavedSheet
from hangarplan.inputs.reading.sizes import MAX_CELLS, MAX_UNPACKED, check_extent, unpacks_too_far
from hangarplan.inputs.reading.xlsx_scan import SheetScan

WORKBOOK = "xl/workbook.xml"
_STRINGS = "xl/sharedStrings.xml"
_STYLES = "xl/styles.xml"
_TIME_FORMATS = {"18", "19", "20", "21", "22", "45", "46", "47"}  # Excel's own, by number
_CELL_BYTES = 25  # the least XML for a cell with a value
_LONG_TEXT = 200  # the bytes above which a shared string's copies are counted


class Xlsx:
    """An .xlsx workbook, whose sheets are read when they are asked for."""

    def __init__(self, archive: Archive, content: bytes) -> None:
        self._archive = archive
        book = self._tree(WORKBOOK)
        links = _elements(self._tree("xl/_rels/workbook.xml.rels"), "Relationship")
        targets = {link["Id"]: link["Target"].lstrip("/").removeprefix("xl/") for link in links}
        self._parts = {
            sheet["name"]: "xl/" + targets.get(sheet.get("id", ""), "")
            for sheet in _elements(book, "sheet")
        }
        self.hidden = {
            sheet["name"]
            for sheet in _elements(book, "sheet")
            if sheet.get("state") in ("hidden", "veryHidden")
        }
        # Programs that write formulas but cannot calculate them ask Excel to do so.
        self._uncalculated = _is_set(book, "calcPr", "fullCalcOnLoad")
        from_1904 = _is_set(book, "workbookPr", "date1904")
        self.date_zero = serials.ZERO_1904 if from_1904 else serials.ZERO_1900
        self._has_times = _STYLES in archive and _has_time_format(self._tree(_STYLES))
        self._long_texts = self._find_long_texts() if _STRINGS in archive else {}
        archive.check_sizes(but=[_STRINGS, *self._parts.values()])
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        self.names = self._book.sheet_names

    def sheet(self, name: str) -> SavedSheet:
        """Return the raw values of a sheet, with the cells that calamine misreads put right."""
        part = self._parts[name]
        if part not in self._archive:
            raise ValueError(f"sheet {name} is missing")
        scan = SheetScan(self._archive.pieces(part, b"row>"), uncalculated=self._uncalculated)
        filled = self._archive.size(part) // _CELL_BYTES
        check_extent(f"{self._archive.file}, sheet {name}", scan.height, scan.width, filled)
        self._check_texts(part, filled)
        values = self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows = cast(list[list[object]], values)
        if self._has_times:
            self._restore_durations(rows)
        for (row, column), days in scan.misread.items():
            if not isinstance(rows[row][column], int | float):
                rows[row][column] = serials.from_serial(days, self.date_zero, timed=self._has_times)
        for (row, column), error in scan.errors.items():
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = error
        return SavedSheet(rows, scan.merges, scan.hidden_rows)

    def _tree(self, part: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._archive.read(part))

    def _find_long_texts(self) -> dict[bytes, int]:
        """Return the lengths of the long shared strings, by their index as cells give it."""
        lengths = {}
        count = 0
        for xml in self._archive.pieces(_STRINGS, b"si>"):
            # calamine reserves memory for as many as are declared.
            declared = re.search(rb"""<[\w:]*sst\s[^<>]*uniqueCount\s*=\s*["'](\d+)""", xml)
            texts = re.split(rb"</(?:\w+:)?si>|<si/>", xml)
            texts[0] = re.sub(rb"(?s)^.*?<[\w:]*sst\b[^<>]*>", b"", texts[0])
            for index, text in enumerate(texts, count):
                if len(text) > _LONG_TEXT:
                    lengths[b"%d" % index] = len(text)
            count += len(texts) - 1
            if max(count, int(declared[1]) if declared else 0) > MAX_CELLS:
                raise unpacks_too_far(self._archive.file)
        return lengths

    def _check_texts(self, part: str, filled: int) -> None:
        """Refuse a sheet whose cells would fill the memory with copies of long strings."""
        if max(self._long_texts.values(), default=0) * filled <= MAX_UNPACKED:
            return
        size = 0
        for xml in self._archive.pieces(part, b"row>"):
            uses = Counter(re.findall(rb't="s"[^<>]*>\s*<[\w:]*v>(\d+)', xml))
            size += sum(self._long_texts.get(index, 0) * count for index, count in uses.items())
            if size > MAX_UNPACKED:
                raise unpacks_too_far(self._archive.file)

    def _restore_durations(self, rows: list[list[object]]) -> None:
        for values in rows:
            for value in values:
                if isinstance(value, date) and value.year < FIRST_YEAR:
                    values[values.index(value)] = serials.as_duration(value, self.date_zero)


def _elements(tree: ElementTree.Element, tag: str) -> list[dict[str, str]]:
    return [
        {name.rpartition("}")[2]: value for name, value in element.items()}
        for element in tree.iterfind(f".//{{*}}{tag}")
    ]


def _is_set(tree: ElementTree.Element, tag: str, flag: str) -> bool:
    return any(element.get(flag) in ("1", "true") for element in _elements(tree, tag))


def _has_time_format(styles: ElementTree.Element) -> bool:
    codes = {
        found["numFmtId"]: found.get("formatCode", "") for found in _elements(styles, "numFmt")
    }
    used = {style.get("numFmtId", "") for style in _elements(styles, "xf")}
    return bool(used & _TIME_FORMATS) or any(serials.shows_time(codes.get(n, "")) for n in used)
