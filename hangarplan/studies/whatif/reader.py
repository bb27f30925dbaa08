"""Reading a study file. Every fault names the file, the table and the key."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.settings import Checks, SearchSettings, flag_of, pydantic_cause
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.toml_text import read_toml
from hangarplan.inputs.reading.words import folded
from hangarplan.studies.whatif import layout
from hangarplan.studies.whatif.layout import FORMAT_VERSION, StudyTables

# The group is a value such as +1. Strings and comments are matched only to be passed over.
_NUMBER_WITH_PLUS = re.compile(r""""(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*|=[ \t]*(\+[\d.]+)""")
_CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_TABLES: dict[str, type[layout.Table]] = {
    "plan": layout.PlanTable,
    "prices": layout.PriceList,
    "baseline": layout.BaselineTable,
    "variants": layout.VariantTable,
}
# These stand in place of pydantic's words, by its type of error.
_CAUSES = {
    "missing": "is missing",
    "model_type": "should be a table",
    "dict_type": 'should be tables with names, such as [variants."Four hangars"]',
    "string_type": "should be text, in quotation marks",
    "string_too_short": "is empty",
    "int_type": "should be a whole number, with no quotation marks",
    "float_type": "should be a number, with no quotation marks",
    "bool_type": "should be true or false",
}


@dataclass(frozen=True)
class StudyFile:
    """A study file whose keys and values have the right forms."""

    path: Path
    source: Source
    tables: StudyTables

    def error(self, keys: Sequence[str], *causes: str) -> InputError:
        """Return an error at these keys, such as ["variants", "Busier", "utilisation"]."""
        return InputError(*(f"{_place(self.source.name, keys)}: {cause}" for cause in causes))

    def search_settings(
        self, checks: Checks | None = None, time_limit: float | None = None
    ) -> SearchSettings:
        """Return the table [plan] as settings. An argument that is given takes its key's place.

        An InputError names each setting as the user gave it: by its flag, or by its key.
        """
        arguments = {"checks": checks, "time_limit": time_limit}
        flags = {name: value for name, value in arguments.items() if value is not None}
        place = _place(self.source.name, ["plan"])

        def name_of(setting: str) -> str:
            return flag_of(setting) if setting in flags else setting

        def range_fault(error: ErrorDetails) -> str:
            setting = str(error["loc"][0])
            fault = f"{name_of(setting)} {error['input']}: {pydantic_cause(error)}"
            return fault if setting in flags else f"{place}, {fault}"

        try:
            settings = SearchSettings.model_validate(self.tables.plan.model_dump() | flags)
        except ValidationError as error:
            raise InputError(*map(range_fault, error.errors())) from None
        try:
            return settings.with_defaults(name_of)
        except InputError as error:
            raise InputError(f"{place}, {error}") from None


def read_study(path: AnyPath) -> StudyFile:
    """Read a study file. Raises InputError with all that is wrong, whatever the fleet."""
    source = Source.read(path)
    text, content = read_toml(source)
    _refuse_plus_signs(source.name, text)
    version = content.get("format_version", FORMAT_VERSION)
    if version != FORMAT_VERSION:
        raise InputError(
            f"{source.name}, format_version: this hangarplan reads up to {FORMAT_VERSION}, "
            f"and not {version!r}"
        )
    try:
        tables = StudyTables.model_validate(content)
    except ValidationError as error:
        raise InputError(*(_key_fault(source.name, each) for each in error.errors())) from None
    if faults := list(_name_faults(source.name, tables)):
        raise InputError(*faults)
    return StudyFile(Path(path), source, tables)


def _refuse_plus_signs(file_name: str, text: str) -> None:
    """A planner who writes `hangars = +1` means one more, and TOML would read it as one."""
    for match in _NUMBER_WITH_PLUS.finditer(text):
        if number := match[1]:
            line = text.count("\n", 0, match.start()) + 1
            raise InputError(
                f"{file_name}, line {line}: TOML reads {number} as {number[1:]}, and not as so "
                'many more. Give the new number; in a_slots_on, a change is written "+1"'
            )


def _place(file_name: str, keys: Sequence[str]) -> str:
    """Write keys as they stand in the file: study.toml, [variants."Busier"], utilisation."""
    table, *inner_keys = keys
    if table not in _TABLES:
        return f"{file_name}, {table}"
    if table == "variants" and inner_keys:
        table += "." + json.dumps(inner_keys.pop(0), ensure_ascii=False)
    key = ".".join(inner_keys)
    return f"{file_name}, [{table}], {key}" if key else f"{file_name}, [{table}]"


def _key_fault(file_name: str, error: ErrorDetails) -> str:
    # A position in a list is left out.
    keys = [key for key in error["loc"] if isinstance(key, str)]
    if error["type"] == "extra_forbidden":
        cause = f"there is no such key; {_unknown_key_hint(keys)}"
    else:
        cause = _CAUSES.get(error["type"]) or pydantic_cause(error)
    return f"{_place(file_name, keys)}: {cause}"


def _unknown_key_hint(keys: list[str]) -> str:
    """Name the table to which the last key belongs, or else suggest another key."""
    key = keys[-1].lower()
    known = list(_table_holding(keys).model_fields)
    if key not in known:
        for name, table in _TABLES.items():
            if key in table.model_fields:
                return (
                    "it belongs in a variant" if name == "variants" else f"it belongs in [{name}]"
                )
    return layout.hint(key, known)


def _table_holding(keys: list[str]) -> type[layout.Table]:
    match keys:
        case [_]:
            return StudyTables
        case ["variants", _, "add_aircraft", _]:
            return layout.AddedAircraft
        case _:
            return _TABLES[keys[0]]


def _name_faults(file_name: str, tables: StudyTables) -> Iterator[str]:
    """Check that there is a variant, and that every plan has a name of its own."""
    if not tables.variants:
        yield f'{file_name}: there is no variant; add a table such as [variants."Four hangars"]'
    names = [(["baseline", "name"], tables.baseline.name)]
    names += [(["variants", name], name) for name in tables.variants]
    seen = set()
    for keys, name in names:
        if not folded(name) or _CONTROL_CHARACTER.search(name):
            yield f"{_place(file_name, keys)}: the name should be one line of text"
        elif folded(name) in seen:
            yield f"{_place(file_name, keys)}: the baseline or another variant has this name"
        seen.add(folded(name))
