"""What calamine does not tell about an .xlsx sheet: its size, its layout and its misread cells.

One pattern runs past all ordinary cells. Only the rows at which it stops are taken apart.
"""

import re
from collections.abc import Iterable

from hangarplan.inputs.reading.cells import UNCALCULATED, FormulaError
from hangarplan.inputs.reading.merges import Merge
from hangarplan.inputs.reading.sheets import column_letter
from hangarplan.inputs.reading.words import tidy

_TAG = re.compile(rb"<(?:\w+:)?(row|c)(?=[\s/>])([^<>]*)>")
_CELL_END = re.compile(rb"</(?:\w+:)?c>|\Z")
_PLACE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{0,7})(\d{1,12})""")
_KIND = re.compile(rb"""\st\s*=\s*["'](\w+)""")
_VALUE = re.compile(rb"<(?:\w+:)?v(?:\s[^<>]*)?>([^<]+)")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s/>]")
_ANY_RESULT = re.compile(rb"<(?:\w+:)?(?:v|is)[\s/>]")
_INLINE_TEXT = re.compile(rb"<(?:\w+:)?t(?:\s[^<>]*)?>[^<]")
_MERGE = re.compile(
    rb"""mergeCell\s[^<>]{0,200}?\bref\s*=\s*["']"""
    rb"\$?([A-Za-z]{1,3})\$?([1-9]\d{0,6}):\$?([A-Za-z]{1,3})\$?([1-9]\d{0,6})"
)
_ROW = re.compile(rb"<(?:\w+:)?row(?=[\s/>])([^<>]*)>")
_HIDDEN = re.compile(rb"""hidden\s*=\s*["'](?:1|true)""")
# When calamine reads a time, a negative number loses its sign, and day 60 becomes day 59.
_MISREAD = rb"-[\d.]|60[.<]"


class SheetScan:
    """The size of a sheet, and its cells that need care, by row and column.

    `errors` has the error cells. `misread` has the numbers that calamine gets wrong if they have a
    time format. `hidden_rows` count from 0.
    """

    def __init__(self, pieces: Iterable[bytes], *, uncalculated: bool) -> None:
        """Each piece holds whole rows. If `uncalculated`, a formula's 0 is only a placeholder."""
        self.height = 0
        self.width = 0
        self.errors: dict[tuple[int, int], FormulaError] = {}
        self.misread: dict[tuple[int, int], float] = {}
        self.merges: list[Merge] = []
        self.hidden_rows: list[int] = []
        self._uncalculated = uncalculated
        self._row = 0
        self._column = 0
        for xml in pieces:
            self._find_hidden_rows(xml)
            self._skim(xml)
            self.merges += map(_merge, _MERGE.finditer(xml))

    def _find_hidden_rows(self, xml: bytes) -> None:
        if not _HIDDEN.search(xml):
            return
        row = self._row
        for attributes in _ROW.findall(xml):
            place = _PLACE.search(attributes)
            row = int(place[2]) if place else row + 1
            if _HIDDEN.search(attributes):
                self.hidden_rows.append(row - 1)

    def _skim(self, xml: bytes) -> None:
        # The last cell gives the height. If cells do not state their place, all must be visited.
        last = xml.rfind(b"<c ", 0, max(xml.rfind(b"</c>"), 0))
        if last < 0 or not xml.startswith(b'<c r="', last):
            self._visit(xml, 0, len(xml))
            return
        self._visit_row(xml, last)
        unusual = self._unusual_cell_pattern()
        at = 0
        while found := unusual.search(xml, at):
            width = self.width
            at = self._visit_row(xml, found.start())
            if self.width > width:
                unusual = self._unusual_cell_pattern()

    def _unusual_cell_pattern(self) -> re.Pattern[bytes]:
        """Return a pattern for a cell that may be misread, or lies beyond the known size."""
        column = _about_up_to(column_letter(max(self.width - 1, 0)), "A", "Z")
        row = _about_up_to(str(self.height), "0", "9")
        formula = rb"<f[^<>]*+>(?:[^<]*+</f>)?+<v>" + (rb"(?!0<)" if self._uncalculated else b"")
        value = rb"(?:<v>|%b)(?!%b)[^<]" % (formula, _MISREAD)
        text = rb'(?:s|str|inlineStr)">(?:<v>|<is>|%b[^<])' % formula
        kind = rb'(?:>%b| t="(?:n">%b|%b))' % (value, value, text)
        usual = rb' r="%b%b"(?: s="\d++")?+%b' % (column, row, kind)
        # A number without a style is no time.
        bare = rb' r="%b%b"><v>' % (column, row)
        return re.compile(rb"<c(?!%b|%b|[^<>]*/>)[\s>]" % (usual, bare))

    def _visit_row(self, xml: bytes, inside: int) -> int:
        end = xml.find(b"</row>", inside)
        end = len(xml) if end < 0 else end
        self._visit(xml, max(xml.rfind(b"<row", 0, inside), 0), end)
        return end

    def _visit(self, xml: bytes, at: int, end: int) -> None:
        while tag := _TAG.search(xml, at, end):
            at = tag.end()
            place = _PLACE.search(tag[2])
            if tag[1] == b"row":
                self._row = int(place[2]) if place else self._row + 1
                self._column = 0
                continue
            row = int(place[2]) if place else self._row
            self._column = _column_number(place[1]) if place else self._column + 1
            if not tag[2].endswith(b"/") and (close := _CELL_END.search(xml, at, end)):
                if body := xml[at : close.start()]:
                    self.height = max(self.height, row)
                    self.width = max(self.width, self._column)
                    self._inspect_cell((row - 1, self._column - 1), tag[2], body)
                at = close.end()

    def _inspect_cell(self, place: tuple[int, int], attributes: bytes, body: bytes) -> None:
        stated_kind = _KIND.search(attributes)
        stated_value = _VALUE.search(body)
        kind = stated_kind[1] if stated_kind else b"n"
        value = stated_value[1] if stated_value else b""
        if kind == b"e":
            self.errors[place] = FormulaError(tidy(value.decode()) or "#N/A")
        elif _FORMULA.search(body) and self._lacks_result(kind, value, body):
            self.errors[place] = UNCALCULATED
        elif kind == b"n" and re.match(_MISREAD, value + b"<"):
            self.misread[place] = float(value)

    def _lacks_result(self, kind: bytes, value: bytes, body: bytes) -> bool:
        """Tell whether a formula's cell holds no result, or only a placeholder."""
        if value.strip():
            return self._uncalculated and value == b"0" and kind in (b"n", b"str")
        if kind not in (b"str", b"inlineStr"):
            return True
        if _INLINE_TEXT.search(body):
            return False
        # A spreadsheet saves the result of ="" as an element with nothing in it.
        return self._uncalculated or not _ANY_RESULT.search(body)


def _merge(found: re.Match[bytes]) -> Merge:
    left, top, right, bottom = found.groups()
    return Merge(int(top) - 1, _column_number(left) - 1, int(bottom) - 1, _column_number(right) - 1)


def _about_up_to(bound: str, low: str, high: str) -> bytes:
    """Return a pattern for row numbers or column letters up to the bound, or twice as far."""
    rest = len(bound) - 1
    shorter = f"|[{low}-{high}]{{1,{rest}}}+" if rest else ""
    return f"(?:[{low}-{bound[0]}][{low}-{high}]{{{rest}}}{shorter})".encode()


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters.upper())))
