"""Answers and refusals, as JSON."""

import json
from collections.abc import Mapping
from datetime import date
from typing import Any

from pydantic import BaseModel
from starlette.exceptions import HTTPException
from starlette.responses import Response


class Refusal(HTTPException):
    """An HTTPException, as FastAPI lets no other through while it reads a body."""

    def __init__(self, status: int, *faults: str) -> None:
        super().__init__(status, " ".join(faults))
        self.faults = list(faults)


def answer(content: Any, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    """Not validated against its schema, which for a board would take longer than making it."""
    text = json.dumps(content, separators=(",", ":"), allow_nan=False, default=_plain)
    return Response(text, status, headers, "application/json")


def refusal(status: int, *faults: str) -> Response:
    return answer({"faults": faults}, status)


def _plain(value: Any) -> Any:
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json")
    return value.isoformat() if isinstance(value, date) else value.item()
