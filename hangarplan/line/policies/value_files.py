"""A learnt value function, as it is stored."""

import json
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, Field, ValidationError

from hangarplan.common.errors import InputError
from hangarplan.common.json_text import parse_json
from hangarplan.common.summary import Summary
from hangarplan.line.optimisation.horizon import DAYS_LEFT_CLASSES, ValueFunction

# A file with a higher version is from a later release, and is refused.
_FORMAT_VERSION = 1
# `hangarplan line train` wrote this file, with no flag but --out.
SHIPPED_VALUES = Path(__file__).with_name("values.json")

_Cost = Annotated[float, Field(ge=0, le=1e6)]
_CostsByDaysLeft = Annotated[
    tuple[_Cost, ...], Field(min_length=DAYS_LEFT_CLASSES, max_length=DAYS_LEFT_CLASSES)
]


class _StoredValues(BaseModel):
    """The keys of the file that are read back."""

    kind: Literal["line-values"]
    format_version: int
    normal: _CostsByDaysLeft
    critical: _CostsByDaysLeft


def values_json(values: ValueFunction, training: Summary) -> bytes:
    """Return the content of a file of values. `training` tells its reader how they were learnt."""
    stored = _StoredValues(
        kind="line-values",
        format_version=_FORMAT_VERSION,
        normal=values.normal,
        critical=values.critical,
    )
    content = stored.model_dump() | {"training": training.as_dict()}
    return (json.dumps(content, indent=1) + "\n").encode()


def read_values(path: Path) -> ValueFunction:
    """Return the value function in a file, or raise an InputError that says what is wrong."""
    try:
        content = parse_json(path.read_bytes())
        if isinstance(content, dict) and content.get("format_version", 0) > _FORMAT_VERSION:
            raise InputError(f"{path}: a later release wrote it; upgrade hangarplan")
        stored = _StoredValues.model_validate(content)
    except OSError as error:
        raise InputError(f"{path}: it cannot be read ({error.strerror})") from None
    except InputError:
        # It is a ValueError too, and must not be reworded below.
        raise
    except (ValueError, TypeError) as error:
        cause = _cause_of(error)
        raise InputError(f"{path}: it is no file of `hangarplan line train` ({cause})") from None
    return ValueFunction(stored.normal, stored.critical)


def _cause_of(error: Exception) -> str:
    if isinstance(error, ValidationError):
        first = error.errors()[0]
        if first["loc"]:
            return f"{first['loc'][0]}: {first['msg']}"
    return "it is not such JSON"
