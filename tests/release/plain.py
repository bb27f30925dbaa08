"""What the Python API returns, as plain data that JSON can hold."""

import dataclasses
import json
from collections.abc import Mapping
from datetime import date
from pathlib import Path

import pandas as pd

import hangarplan


def plain(value):
    """Return a data frame by column, and an exported class's object by public attribute."""
    if isinstance(value, pd.DataFrame):
        table = json.loads(value.to_json(orient="split", date_format="iso", date_unit="s"))
        return {name: [row[at] for row in table["data"]] for at, name in enumerate(value.columns)}
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Path):
        # The rest of a path is the machine's.
        return value.name
    if type(value).__name__ in hangarplan.__all__ or dataclasses.is_dataclass(value):
        members = {name: getattr(value, name) for name in dir(value) if not name.startswith("_")}
        return {name: plain(member) for name, member in members.items() if not callable(member)}
    return value


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))
