"""A mapping as the user writes it, in flags or in a TOML file. See docs/mapping.md."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.wording import listed
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.mapping import IGNORE, ColumnMapping, ColumnRule, RowRule
from hangarplan.inputs.reading.near_names import nearest_clause
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.toml_text import read_toml
from hangarplan.inputs.reading.units import MEASURES, unit_named
from hangarplan.inputs.reading.words import folded, tidy

FORMAT_VERSION = 1

# This is a dict from each header to its meaning, or texts such as "C Int Hrs=limit_fh".
Columns = Mapping[str, str] | Sequence[str] | str | None

_COLUMNS = "columns"
_TAKE_ROWS = "take_rows"
_SKIP_ROWS = "skip_rows"
_SECTIONS = (_COLUMNS, _TAKE_ROWS, _SKIP_ROWS)


class CaseColumns(tuple[str, ...]):
    """The --column texts of a job that reads only a case, so that each must match in the case."""


def mapping_of(columns: Columns = None, mapping: AnyPath | None = None) -> ColumnMapping:
    """Return the mapping that the keywords `columns` and `mapping` give. Raises InputError."""
    return parse_mapping(column_texts(columns), mapping_content(mapping))


def column_texts(columns: Columns) -> tuple[str, ...]:
    """Return the keyword `columns` as the texts that --column takes."""
    if isinstance(columns, Mapping):
        return tuple(f"{header}={meaning}" for header, meaning in columns.items())
    if isinstance(columns, str):
        return (columns,)
    return tuple(map(str, columns or ()))


def mapping_content(path: AnyPath | None) -> str | None:
    """Return the text of a mapping file, for settings to keep. Raises InputError if it is bad."""
    if path is None:
        return None
    source = Source.read(path)
    toml = read_toml(source)
    _FileReader(source.name).read(toml.content)
    return toml.text


def parse_mapping(columns: Sequence[str], content: str | None) -> ColumnMapping:
    """Return the mapping of some --column texts, on top of a text from `mapping_content`."""
    saved = ColumnMapping()
    if content is not None:
        source = Source("the mapping", content.encode(errors="replace"))
        saved = _FileReader(source.name).read(read_toml(source).content)
    faults = Faults()
    flags: dict[tuple[str, str | None], ColumnRule] = {}
    for text in columns:
        with faults.gathered():
            rule = _flag_rule(text)
            first = flags.setdefault((folded(rule.header), rule.table), rule)
            if first.meaning != rule.meaning:
                raise InputError(f"{rule} contradicts {first}: keep one")
    faults.raise_any()
    return ColumnMapping((*saved.columns, *flags.values()), saved.rows)


def as_toml(mapping: ColumnMapping) -> str:
    """Write a mapping as a file that says the same."""
    sections: dict[str, dict[str, str]] = defaultdict(dict)
    for rule in mapping.columns:
        if rule.from_flag and rule.table is None:
            # A flag beats the file's rules for its header, even those that name a table.
            for lines in sections.values():
                lines.pop(folded(rule.header), None)
        line = f"{quoted(rule.header)} = {quoted(rule.meaning)}"
        sections[section_of(rule.table)][folded(rule.header)] = line
    for rows in mapping.rows:
        section = section_of(rows.table, _TAKE_ROWS if rows.takes else _SKIP_ROWS)
        values = ", ".join(map(quoted, rows.values))
        sections[section][folded(rows.header)] = f"{quoted(rows.header)} = [{values}]"
    parts = ["\n".join([section, *lines.values()]) for section, lines in sections.items()]
    return "\n\n".join([f"format_version = {FORMAT_VERSION}", *parts]) + "\n"


def section_of(table: str | None, section: str = _COLUMNS) -> str:
    """Return the line that begins a section of the file, for one table or for all."""
    if table is None:
        return f"[{section}]"
    is_bare = table.isascii() and table.isidentifier()
    return f"[{table if is_bare else quoted(table)}.{section}]"


def quoted(text: str) -> str:
    """Return a text as TOML writes it."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _flag_rule(text: str) -> ColumnRule:
    place = f'--column "{text}"'
    header, _, meaning = text.rpartition("=")
    name, _, unit = meaning.partition(":")
    table, _, name = name.rpartition(".")
    if not (tidy(header) and tidy(name)):
        raise InputError(
            f'{place}: write "HEADER=NAME", "HEADER=NAME:UNIT" or "HEADER=ignore", '
            'such as "C Int Hrs=limit_fh"'
        )
    return ColumnRule(tidy(header), _name(name), _unit(place, unit), tidy(table) or None, True)


def _name(text: str) -> str:
    return IGNORE if folded(text) == IGNORE else tidy(text)


def _unit(place: str, text: str) -> str | None:
    if not tidy(text):
        return None
    if unit := unit_named(text):
        return unit
    raise InputError(
        f"{place}: there is no unit {tidy(text)}; the units are {listed(MEASURES, len(MEASURES))}"
    )


class _FileReader:
    """Turns the content of one mapping file into rules, and gathers all its errors."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._faults = Faults()
        self._columns: list[ColumnRule] = []
        self._rows: list[RowRule] = []

    def read(self, content: dict[str, Any]) -> ColumnMapping:
        version = content.get("format_version")
        if version is None:
            raise InputError(f"{self._file}: begin it with format_version = {FORMAT_VERSION}")
        if version != FORMAT_VERSION:
            raise InputError(
                f"{self._file} has format version {version}, and this hangarplan reads up to "
                f"{FORMAT_VERSION}: open it with the release that wrote it, or a later one"
            )
        for key, value in content.items():
            if key == "format_version":
                continue
            if key not in _SECTIONS and _holds_sections(value):
                for section, entries in value.items():
                    self._read_section(key, section, entries)
            else:
                self._read_section(None, key, value)
        self._faults.raise_any()
        return ColumnMapping(tuple(self._columns), tuple(self._rows))

    def _read_section(self, table: str | None, section: str, entries: object) -> None:
        if section not in _SECTIONS or not isinstance(entries, dict):
            self._faults.add(
                InputError(
                    f"{self._file}: {section} is no section of a mapping"
                    f"{nearest_clause(section, _SECTIONS)}. Write its lines under [columns], "
                    "[take_rows] or [skip_rows], or for one table under [fleet.columns] and so on"
                )
            )
            return
        for header, value in entries.items():
            place = f"{self._file}, {section_of(table, section)}, {quoted(header)}"
            with self._faults.gathered():
                if section == _COLUMNS:
                    self._columns.append(_column_rule(place, table, header, value))
                else:
                    values = _row_values(place, value)
                    self._rows.append(RowRule(tidy(header), values, section == _TAKE_ROWS, table))


def _holds_sections(value: object) -> bool:
    return isinstance(value, dict) and all(isinstance(each, dict) for each in value.values())


def _column_rule(place: str, table: str | None, header: str, value: object) -> ColumnRule:
    if isinstance(value, dict) and value.keys() <= {"name", "unit"}:
        value = f"{value.get('name', '')}:{value.get('unit', '')}"
    name, _, unit = value.partition(":") if isinstance(value, str) else ("", "", "")
    if not (tidy(header) and tidy(name)):
        raise InputError(
            f'{place}: write "NAME", "NAME:UNIT" or "ignore", and put the header in quotation marks'
        )
    return ColumnRule(tidy(header), _name(name), _unit(place, unit), table)


def _row_values(place: str, value: object) -> tuple[str, ...]:
    values: Iterable[object] = value if isinstance(value, list) else [value]
    if not values or any(isinstance(each, dict | list) for each in values):
        raise InputError(f'{place}: write a value, or a list such as ["C-check", "A-check"]')
    return tuple(map(as_text, values))
