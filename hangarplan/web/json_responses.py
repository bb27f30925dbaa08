"""Building JSON responses, for results and for errors."""

import json
from collections.abc import Mapping
from datetime import date
from typing import Any

from pydantic import BaseModel
from starlette.responses import Response


def json_response(
    content: Any, status: int = 200, headers: Mapping[str, str] | None = None
) -> Response:
    """Return the content as JSON.

    It is not validated against its schema, as for a board that takes longer than making it.
    """
    text = json.dumps(content, separators=(",", ":"), allow_nan=False, default=_serialisable)
    return Response(text, status, headers, "application/json")


def error_response(status: int, *faults: str) -> Response:
    """Return {"faults": [...]}, which is the form of every error."""
    return json_response({"faults": faults}, status)


def _serialisable(value: Any) -> Any:
    """Convert a model, a date or a numpy number, which the json module does not know."""
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json")
    if isinstance(value, date):
        return value.isoformat()
    return value.item()
