"""Reading a study file. Every fault names the file, the table and the key."""

import json
import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.settings import SearchSettings
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.words import folded
from hangarplan.studies.whatif import layout
from hangarplan.studies.whatif.layout import FORMAT_VERSION, Layout

# Strings and comments are matched only to be passed over.
_PLUS = re.compile(r""""(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*|=[ \t]*(\+[\d.]+)""")
_TABLES: dict[str, type[layout.Table]] = {
    "plan": layout.Plan,
    "prices": layout.PriceList,
    "baseline": layout.Baseline,
    "variants": layout.Changes,
}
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
    path: Path
    source: Source
    tables: Layout

    def error(self, keys: Sequence[str], *causes: str) -> InputError:
        return InputError(*(f"{_place(self.source.name, keys)}: {cause}" for cause in causes))

    def search(self, **flags: object) -> SearchSettings:
        """The table [plan], under those flags that are given."""
        given = {name: value for name, value in flags.items() if value is not None}
        try:
            return SearchSettings.checked(
                **self.tables.plan.model_dump() | given,
            ).settled()
        except InputError as error:

            def as_key(flag: re.Match[str]) -> str:
                return flag[0] if (key := flag[1].replace("-", "_")) in given else key

            place, faults = _place(self.source.name, ["plan"]), []
            for fault in error.faults:
                worded = re.sub(r"--([a-z-]+)", as_key, fault)
                faults.append(fault if worded == fault else f"{place}, {worded}")
            raise InputError(*faults) from None


def read_study(path: AnyPath) -> StudyFile:
    source = Source.read(path)
    content = _parsed(source)
    if (version := content.get("format_version", FORMAT_VERSION)) != FORMAT_VERSION:
        raise InputError(
            f"{source.name}, format_version: this hangarplan reads up to {FORMAT_VERSION}, "
            f"and not {version!r}"
        )
    try:
        tables = Layout.model_validate(content)
    except ValidationError as error:
        raise InputError(*(_fault(source.name, each) for each in error.errors())) from None
    if faults := list(_name_faults(source.name, tables)):
        raise InputError(*faults)
    return StudyFile(Path(path), source, tables)


def _parsed(source: Source) -> dict[str, Any]:
    wide = source.content.startswith((b"\xff\xfe", b"\xfe\xff"))
    try:
        text = source.content.decode("utf-16" if wide else "utf-8-sig")
        content = tomllib.loads(text)
    except UnicodeDecodeError:
        raise InputError(f"{source.name}: a study is a TOML file, saved as UTF-8 text") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{source.name}: this is not TOML: {error}. Text, and a name with a space, "
            "need quotation marks"
        ) from None
    for found in _PLUS.finditer(text):
        if number := found[1]:
            line = text.count("\n", 0, found.start()) + 1
            raise InputError(
                f"{source.name}, line {line}: TOML reads {number} as {number[1:]}, and not as so "
                'many more. Give the new number; in a_slots_on, a change is written "+1"'
            )
    return content


def _place(file: str, keys: Sequence[str]) -> str:
    if keys[0] not in _TABLES:
        return f"{file}, {keys[0]}"
    depth = 2 if keys[0] == "variants" else 1
    table = ".".join([keys[0], *(json.dumps(key, ensure_ascii=False) for key in keys[1:depth])])
    return ", ".join(filter(None, [file, f"[{table}]", ".".join(keys[depth:])]))


def _fault(file: str, error: Any) -> str:
    keys = [key for key in error["loc"] if isinstance(key, str)]
    if error["type"] == "extra_forbidden":
        return f"{_place(file, keys)}: there is no such key; {_hint(keys)}"
    cause = error["msg"].removeprefix("Value error, ").removeprefix("Input ")
    return f"{_place(file, keys)}: {_CAUSES.get(error['type'], cause)}"


def _hint(keys: list[str]) -> str:
    table = Layout if len(keys) == 1 else layout.Added if len(keys) == 4 else _TABLES[keys[0]]
    key, known = keys[-1].lower(), list(table.model_fields)
    for name, other in _TABLES.items():
        if key in other.model_fields and key not in known:
            return "it belongs in " + ("a variant" if name == "variants" else f"[{name}]")
    return layout.hint(key, known)


def _name_faults(file: str, tables: Layout) -> Iterator[str]:
    if not tables.variants:
        yield f'{file}: there is no variant; add a table such as [variants."Four hangars"]'
    names = [(["baseline", "name"], tables.baseline.name)]
    names += [(["variants", name], name) for name in tables.variants]
    seen = set()
    for keys, name in names:
        if not folded(name) or re.search(r"[\x00-\x1f\x7f-\x9f]", name):
            yield f"{_place(file, keys)}: the name should be one line of text"
        elif folded(name) in seen:
            yield f"{_place(file, keys)}: the baseline or another variant has this name"
        seen.add(folded(name))
