"""From a planner's own tables to a project. A fleet table alone is the shortest project."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.files import INPUT, InputFiles, table_named
from hangarplan.inputs.learning.log import log_table, read_log
from hangarplan.inputs.limits import MAX_AIRCRAFT
from hangarplan.inputs.project import values
from hangarplan.inputs.project.entries import Column, columns_of
from hangarplan.inputs.project.project import GUIDE, LOG, SETTINGS, TABLES, Project
from hangarplan.inputs.project.settings_reader import settings_from_sheet, settings_from_toml
from hangarplan.inputs.reading import asides
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.single_table import find_table
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.titles import stated_date
from hangarplan.inputs.reading.words import folded, name_key
from hangarplan.inputs.reading.workbook import Workbook
from hangarplan.inputs.tails import Tails

# Where no column is required, or the tail alone, one of these tells the header from a title.
_TELLING = {
    "fleet": ("fh_since_c", "last_c_check", "days_since_c", "total_fh", "fh"),
    "closed": ("period", "start"),
    "capacity": ("period", "start"),
    "past_checks": ("start", "length"),
    "commitments": ("tail", "kind", "type", "hangars", "a_slots"),
}
# Past checks may be of aircraft that have since left, and commitments of types or of newcomers.
_OF_ANY_TAIL = ("past_checks", "commitments")
_MOST_ROWS = 200_000
# Names for a check's length that many airlines count in calendar days.
_ELAPSED = re.compile(r"duration|\btat\b|turnaround|ground time|downtime")


def read_project(files: InputFiles, book: Workbook | None, faults: Faults) -> tuple[Project, Tails]:
    """`book` is the input, if that is a workbook."""
    project, sheets = Project(files.name), {}
    single, others = files.sources.get(INPUT), list(files.others)
    for name in book.names if book else ():
        if book and (table := table_named(name)) and table not in sheets:
            sheets[table] = partial(book.sheet, name)
        elif name_key(name) != name_key(GUIDE):
            others.append(name)

    fleet = find_table(single or files.sources[f"{INPUT}/fleet"], "fleet", _finder("fleet", ()), ())
    last_checks = fleet.column("last_c_check") if "last_c_check" in fleet else None
    project.stated_start = stated_date(fleet, last_checks)
    tails = read_tails([row["tail"] for row in fleet], fleet.sheet, faults)
    _add(project, "fleet", fleet, tails, faults)
    _in_tail_order(project, tails)
    if others := [name for name in others if name != fleet.sheet.name]:
        project.notes.append(
            f"Not read, as no table of a project has the name: {listed(others, LONG_LIST)}."
        )

    settings = None
    if toml := files.sources.get(f"{INPUT}/project"):
        with faults.gathered():
            settings = settings_from_toml(toml, faults)
    elif SETTINGS in sheets:
        settings = settings_from_sheet(sheets[SETTINGS](), faults)
    if settings:
        project.settings = settings
    elif toml or SETTINGS in sheets:
        project.spoilt.add(SETTINGS)

    for name in [*TABLES, LOG][1:]:
        # A file beside the input replaces its table, but no commitment is dropped unseen.
        if name in files.sources and name != "commitments":
            continue
        if source := files.sources.get(f"{INPUT}/{name}"):
            add_file(project, name, source, tails, faults)
        elif name in sheets:
            with _reading(project, name, faults):
                if any(map(any, (sheet := sheets[name]()).rows)):
                    _add(project, name, _finder(name, tails.names)(sheet), tails, faults)
    return project, tails


def add_file(
    project: Project,
    name: str,
    source: Source,
    tails: Tails,
    faults: Faults,
    *,
    asked: bool = False,
) -> None:
    """A file that was `asked` for by a flag is expected to have rows."""
    with _reading(project, name, faults):
        table = find_table(source, name.replace("_", " "), _finder(name, tails.names), tails.names)
        _add(project, name, table, tails, faults)
        if asked and not table.rows:
            project.notes.append(f"{table.sheet.place} has no rows, so nothing is taken from it.")


@contextmanager
def _reading(project: Project, name: str, faults: Faults) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        faults.add(error)
        project.spoilt.add(name)


def read_tails(cells: Sequence[Cell], sheet: Sheet, faults: Faults) -> Tails:
    if not cells:
        raise sheet.error("there are no aircraft under the header")
    if len(cells) > MAX_AIRCRAFT:
        raise sheet.error(f"there are {len(cells):,} aircraft; the most is {MAX_AIRCRAFT:,}")
    firsts: dict[str, Cell] = {}
    for cell in cells:
        with faults.gathered():
            first = firsts.setdefault(folded(values.text(cell)), cell)
            if first is not cell:
                raise cell.error(f"{cell.shown} is already in row {first.row + 1}")
    # In an order of their own, so that sorting the table changes no random draw.
    return Tails(sorted(map(values.text, firsts.values()), key=_as_people_sort))


def _as_people_sort(tail: str) -> tuple[list[str], str]:
    """X-9 before X-10."""
    parts = re.split(r"(\d+)", folded(tail))
    return [part.zfill(20) if n % 2 else part for n, part in enumerate(parts)], folded(tail)


def _in_tail_order(project: Project, tails: Tails) -> None:
    by_tail = {row.tail: row for row in reversed(project.fleet)}
    project.fleet = [by_tail[tail] for tail in tails.names if tail in by_tail]


def _finder(name: str, known: Sequence[str]) -> Callable[[Sheet], Table]:
    return partial(log_table if name == LOG else partial(_table, name), known=known)


def _table(name: str, sheet: Sheet, known: Sequence[str]) -> Table:
    declared = columns_of(TABLES[name].entry)
    required = [column for column, each in declared.items() if each.required]
    other_names = {column: each.other_names for column, each in declared.items()}
    known, failures = known if "tail" in declared else (), []
    if name in ("commitments", "hangars"):
        known = [*known, *_short_names(sheet)]
    for columns in [[*required, telling] for telling in _TELLING.get(name, ())] or [required]:
        optional = [column for column in declared if column not in columns]
        try:
            return Table(
                sheet,
                columns,
                optional=optional,
                other_names=other_names,
                key=TABLES[name].key,
                known=known,
            )
        except InputError as error:
            failures.append(error)
    # A header that was found, and has a fault, says more than one that was not.
    raise next((each for each in failures if "same name" in str(each)), failures[0])


def _short_names(sheet: Sheet) -> Iterator[str]:
    """Such as North Hangar, which in a last row with no number would pass for a remark."""
    for text in {folded(value) for row in sheet.rows for value in row if isinstance(value, str)}:
        is_name = len(text.split()) < 4 and not asides.is_marked(text, in_key=True)
        if is_name and asides.is_prose(text) and header_key(text) != "hangar name":
            yield text


def _on_lengths(table: Table, declared: Mapping[str, Column]) -> Iterator[str]:
    for name, column in declared.items():
        if column.read is values.length and name in table:
            header = table.cell(table.header_row, name).header
            if _ELAPSED.search(folded(header)) and "work" not in folded(header):
                yield f"In {table.sheet.place}, {header} is taken to count working days only."


def _add(project: Project, name: str, table: Table, tails: Tails, faults: Faults) -> None:
    if name == LOG:
        project.log = read_log(table, tails) if table.rows else None
        return
    if len(table.rows) > _MOST_ROWS:
        raise table.sheet.error(f"the table {name} may have {_MOST_ROWS:,} rows at most")
    entry = TABLES[name].entry
    present = [column for column in columns_of(entry) if column in table]
    for row in table:
        cells, known = {column: row[column] for column in present}, {}
        with faults.gathered():
            if "tail" in cells and not cells["tail"].blank and name not in _OF_ANY_TAIL:
                known["tail"] = tails.names[tails.position(cells["tail"])]
        if read := entry.read(cells, faults, known=known):
            getattr(project, name).append(read)
        else:
            key = [as_text(cells[each].value) for each in ("tail", "type") if each in cells]
            project.spoilt.update(map(folded, [each for each in key if each][:1]))
    project.notes += [*table.notes, *_on_lengths(table, columns_of(entry))]
    if table.unread:
        project.notes.append(
            f"Columns not read in {table.sheet.place}: {listed(table.unread, LONG_LIST)}."
        )
