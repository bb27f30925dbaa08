"""A trained value function, as it is stored."""

import json
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, ValidationError

from hangarplan.common.errors import InputError
from hangarplan.line.horizon import BUCKETS, ValueFunction

FORMAT_VERSION = 1
# Written by `hangarplan line train`, with no flag but --out.
_SHIPPED = Path(__file__).with_name("values.json")
SHIPPED_NOTE = (
    "The value function is the one that ships, trained on the base experiment. "
    "`hangarplan line train` makes another, for --values."
)

_Share = Annotated[float, Field(ge=0, le=1e6)]
_Shares = Annotated[tuple[_Share, ...], Field(min_length=BUCKETS, max_length=BUCKETS)]


class _Stored(BaseModel):
    kind: Literal["line-values"]
    format_version: int
    normal: _Shares
    critical: _Shares


def values_json(values: ValueFunction, training: dict[str, Any]) -> bytes:
    stored = _Stored(
        kind="line-values",
        format_version=FORMAT_VERSION,
        normal=values.normal,
        critical=values.critical,
    )
    return (json.dumps(stored.model_dump() | {"training": training}, indent=1) + "\n").encode()


def read_values(path: Path | None) -> ValueFunction:
    path = path or _SHIPPED
    try:
        content = json.loads(path.read_bytes())
        if isinstance(content, dict) and content.get("format_version", 0) > FORMAT_VERSION:
            raise InputError(f"{path}: a later release wrote it; upgrade hangarplan")
        stored = _Stored.model_validate(content)
    except OSError as error:
        raise InputError(f"{path}: it cannot be read ({error.strerror})") from None
    except InputError:
        raise
    except (ValueError, TypeError, RecursionError) as error:
        cause = "it is not such JSON"
        if isinstance(error, ValidationError) and (first := error.errors()[0])["loc"]:
            cause = f"{first['loc'][0]}: {first['msg']}"
        raise InputError(f"{path}: it is no file of `hangarplan line train` ({cause})") from None
    return ValueFunction(stored.normal, stored.critical)
