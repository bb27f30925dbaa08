"""The settings of the base, from its table of keys and values. A flag overrides the table."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, time, timedelta
from typing import Annotated, Literal, TypeVar

from pydantic import AfterValidator, Field

from hangarplan.common.errors import InputError
from hangarplan.common.notes import harmless
from hangarplan.common.settings import Day, Price, Settings
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR, MAX_AIRCRAFT
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading import non_data
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.inputs.reading.words import folded, name_key
from hangarplan.line.inputs.layout import SETTINGS
from hangarplan.line.problem.night import Prices

T = TypeVar("T")

# A value above one of these is taken for a typing error.
MOST_PRICE = 10**9
_MOST_TURN = 360  # minutes
_MOST_NEW_TASKS = 100  # for each aircraft and day
_HEADER = {"setting": ("settings", "key", "name", "parameter", "item"), "value": ("values",)}
_NAMES = {name_key(spelling): name for name, each in SETTINGS.items() for spelling in each}


def _in_range(day: date) -> date:
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise ValueError(f"should be in the years {FIRST_YEAR} to {LAST_YEAR}")
    return day


class NightFlags(Settings):
    """The options of the line commands that bear on reading, checked."""

    tomorrow: Annotated[Day, AfterValidator(_in_range)] | None = None
    places: Annotated[int, Field(ge=0, le=MAX_AIRCRAFT)] | None = None
    grounding_cost: Price | None = None
    outsourced_hour_cost: Price | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None

    @property
    def dialect(self) -> Dialect:
        """Return the options for reading dates, numbers and text."""
        return Dialect(self.date_order, self.decimal, self.encoding)


@dataclass(frozen=True)
class Base:
    """The base's settings. None means that neither the table nor a flag gives one."""

    station: str  # its code, or ""
    tomorrow: date | None
    places: int | None  # aircraft that can be worked on in a night
    turn: int  # minutes before a departure at which work must end
    prices: Prices
    new_tasks: float  # for each aircraft and day


def read_base(book: TableBook, flags: NightFlags) -> Base:
    """Read the table base, if there is one, under the flags. Each default gets a note."""
    cells = (book.attempt(_setting_cells, book) if "base" in book else None) or {}

    def setting(name: str, read: Callable[[Cell], T], flag: T | None = None) -> T | None:
        return book.attempt(read, cells[name]) if flag is None and name in cells else flag

    default = Prices()
    grounding = setting("grounding", _price, flags.grounding_cost)
    hour_price = setting("outsourced_hour", _price, flags.outsourced_hour_cost)
    if grounding is None:
        book.note(
            harmless(f"A grounding is taken to cost {default.grounding:,.0f} (--grounding-cost).")
        )
    if hour_price is None:
        book.note(
            harmless(
                f"An outsourced hour is taken to cost {default.outsourced_hour:,.0f} "
                "(--outsourced-hour-cost)."
            )
        )
    turn = setting("turn", _turn)
    if turn is None:
        book.note("The base has no setting 'turn minutes', so work may go on until a departure.")
    return Base(
        setting("station", station_code) or "",
        flags.tomorrow or book.attempt(_tomorrow, cells),
        setting("places", lambda cell: cell.whole(0, MAX_AIRCRAFT), flags.places),
        turn or 0,
        Prices(grounding or default.grounding, hour_price or default.outsourced_hour),
        setting("new_tasks", lambda cell: cell.number(0, _MOST_NEW_TASKS)) or 0.0,
    )


def read_minutes(cell: Cell, most: int) -> int:
    """Read minutes from 45, "45 min" or 0:45."""
    if isinstance(cell.value, time | timedelta) or ":" in cell.text("a number of minutes"):
        return round(60 * cell.hours(0, most // 60))
    found = re.fullmatch(r"(\d{1,5}) ?min(?:ute)?s?\.?", folded(cell.text()))
    return int(found[1]) if found and int(found[1]) <= most else cell.whole(0, most)


def _turn(cell: Cell) -> int:
    return read_minutes(cell, _MOST_TURN)


def _price(cell: Cell) -> float:
    price = cell.number(0, MOST_PRICE)
    if price == 0:
        raise cell.error("a price must be above 0")
    return price


def _tomorrow(cells: dict[str, Cell]) -> date | None:
    if "date" in cells:
        raise cells["date"].error(
            "this could be tonight's date or tomorrow's; call the setting 'tonight' or 'tomorrow'"
        )
    ahead = {"tomorrow": 0, "tonight": 1}
    days = {cells[name].day() + timedelta(ahead[name]) for name in ahead if name in cells}
    if len(days) > 1:
        raise cells["tomorrow"].error(f"it is not the day after tonight, {cells['tonight'].day()}")
    return days.pop() if days else None


def _setting_cells(book: TableBook) -> dict[str, Cell]:
    pairs = book.read_required("base", _keys_and_values)
    book.note(*pairs[0][0].sheet.notes)
    cells: dict[str, Cell] = {}
    for key, value in pairs:
        # A misspelt key would leave its default in force.
        name = _NAMES.get(name_key(folded(as_text(key.value))))
        if not name:
            known = listed(
                (each[0] for name, each in SETTINGS.items() if name != "date"), LONG_LIST
            )
            book.faults.add(key.error(f"{key.shown} is none of the settings {known}"))
        elif name in cells:
            book.faults.add(key.error(f"{key.shown} is already given in row {cells[name].row + 1}"))
        else:
            cells[name] = value._replace(header=SETTINGS[name][0])
    return cells


def _keys_and_values(sheet: Sheet) -> list[tuple[Cell, Cell]]:
    """Return the keys that have a value, under a header or without one."""
    try:
        table = Table(sheet, list(_HEADER), other_names=_HEADER)
    except InputError:
        pairs = []
        for row, values in enumerate(sheet.rows):
            first = next((at for at, value in enumerate(values) if as_text(value)), 0)
            key = Cell(sheet, row, first)
            if not non_data.is_marked(as_text(key.value), in_key=True):
                pairs.append((key, Cell(sheet, row, first + 1)))
    else:
        pairs = [(row["setting"], row["value"]) for row in table]
    pairs = [(key, value) for key, value in pairs if not value.blank]
    if not pairs or all(name_key(as_text(cell.value)) in _NAMES for cell in pairs[0]):
        raise sheet.error("give one setting a row, with its value beside it, as in 'places, 20'")
    return pairs


def rows_elsewhere(table: Table, base: str) -> list[Row]:
    """Return the rows whose column station names another than the base.

    It raises InputError if the table names several stations, and the base's code is not known.
    """
    stations = [(row, station_code(row["station"])) for row in table if row.filled("station")]
    codes = sorted({code for _, code in stations})
    if not base and len(codes) > 1:
        raise table.sheet.error(
            f"its column station names {listed(codes, LONG_LIST)}; add the setting 'station' to "
            "the table base, to say which is the base"
        )
    return [row for row, code in stations if base and code != base]


def station_code(cell: Cell) -> str:
    """Read a station's code, in capitals and without punctuation."""
    return name_key(folded(text(cell))) or text(cell)
