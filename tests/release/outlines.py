"""The outline of an output: its files, keys and columns, without the values.

An outline is a tree of dicts. The items of a list are merged under the key `[]`, which holds None
if the list is empty.
"""

import csv
import re
import tomllib

import openpyxl

from tests.release.plain import read_json

ITEMS = "[]"
# These sheets are laid out to be read, so their first row names no columns.
_PROSE_SHEETS = ("calendar", "summary", "guide")
# The screen names its folders by hashes of their content.
_HASH = re.compile(r"[0-9a-f]{16,}")


def outline(value):
    if isinstance(value, dict):
        return {key: outline(item) for key, item in value.items()}
    if isinstance(value, list):
        items = None
        for item in value:
            items = merged(items, outline(item))
        return {ITEMS: items}
    return {}


def merged(first, second):
    if first is None or second is None:
        return second if first is None else first
    return {key: merged(first.get(key), second.get(key)) for key in first | second}


def lost_keys(old, new, place=""):
    """List what the old outline has and the new one lacks."""
    # Another plan may leave a list empty, and then the keys of its items cannot be seen.
    if old is None or new is None:
        return []
    lost = []
    for key, inner in old.items():
        if key in new:
            lost += lost_keys(inner, new[key], f"{place}{key} > ")
        else:
            lost.append(f"{place}{key} is gone")
    return lost


def fixture_outline(folder):
    """Return the outline of each file of a fixture, and of the answers that came with it."""
    files = {"(answers)": outline(read_json(folder.with_suffix(".json")))}
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            name = _HASH.sub("*", path.relative_to(folder).as_posix())
            files[name] = merged(files.get(name), file_outline(path))
    return files


def file_outline(path):
    if path.suffix == ".json":
        return outline(read_json(path))
    if path.suffix == ".toml":
        return outline(tomllib.loads(path.read_text(encoding="utf-8-sig")))
    if path.suffix == ".csv":
        with path.open(encoding="utf-8-sig", newline="") as file:
            return _columns(csv.reader(file))
    if path.suffix == ".xlsx":
        return {
            name: {} if name in _PROSE_SHEETS else _columns(rows)
            for name, rows in sheets(path).items()
        }
    if path.suffix == ".ics":
        text = path.read_text(encoding="utf-8")
        return {name: {} for name in re.findall(r"^[A-Z-]+(?=[:;])", text, re.MULTILINE)}
    return {}


def sheets(path):
    with path.open("rb") as file:
        book = openpyxl.load_workbook(file, read_only=True)
        return {sheet.title: list(sheet.values) for sheet in book}


def _columns(rows):
    """Return the cells of the first row that is neither empty nor a comment."""
    for row in rows:
        names = [cell for cell in row if cell and isinstance(cell, str)]
        if names and not names[0].startswith("#"):
            return {name: {} for name in names}
    return {}
