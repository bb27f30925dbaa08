"""Every failure as {"faults": [...]}, with no traceback and no path of this machine."""

from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from hangarplan.common.errors import InputError
from hangarplan.web.answers import Refusal, answer, refusal
from hangarplan.web.store.folder import RunsFolder

_MOST_SHOWN = 20


def handle_failures(app: FastAPI, folder: RunsFolder) -> None:
    async def handle(request: Request, error: Exception) -> Response:
        if isinstance(error, InputError):
            return refusal(422, *map(folder.without_paths, error.faults))
        if isinstance(error, Refusal):
            return refusal(error.status_code, *error.faults)
        if isinstance(error, HTTPException):
            return answer({"faults": [f"{error.detail}."]}, error.status_code, error.headers)
        if isinstance(error, RequestValidationError):
            found = error.errors()[:_MOST_SHOWN]
            is_json = all(each["type"] != "json_invalid" for each in found)
            return refusal(422, *map(_fault, found)) if is_json else refusal(400, "Bad JSON.")
        if isinstance(error, OSError):
            return refusal(500, f"The runs folder cannot be read or written: {error.strerror}.")
        return refusal(400, "The request was cut short.")

    for kind in (InputError, HTTPException, RequestValidationError, OSError, ClientDisconnect):
        app.add_exception_handler(kind, handle)


def _fault(error: Any) -> str:
    place = " ".join(str(part)[:80] for part in error["loc"][1:]) or "the request's body"
    cause = error["msg"].removeprefix("Value error, ").removeprefix("Input ")
    return f"{place}: {cause[:300]}"
