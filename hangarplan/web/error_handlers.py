"""Turning exceptions into {"faults": [...]}, with no traceback and no path of this machine."""

from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from hangarplan.common.errors import InputError
from hangarplan.web.errors import HttpError
from hangarplan.web.json_responses import error_response, json_response
from hangarplan.web.store.folder import RunsFolder

# A validation error quotes the request, so these limits keep a bad request's response short.
_MAX_FAULTS = 20
_MAX_FIELD_LENGTH = 80
_MAX_CAUSE_LENGTH = 300


def add_error_handlers(app: FastAPI, folder: RunsFolder) -> None:
    """Handle the exceptions that are no bug of ours. The middleware handles the rest."""

    async def handle(request: Request, error: Exception) -> Response:
        if isinstance(error, InputError):
            return error_response(422, *map(folder.without_paths, error.faults))
        if isinstance(error, HttpError):
            return error_response(error.status_code, *error.faults)
        if isinstance(error, HTTPException):
            return json_response({"faults": [f"{error.detail}."]}, error.status_code, error.headers)
        if isinstance(error, RequestValidationError):
            return _validation_response(error)
        if isinstance(error, OSError):
            fault = f"The runs folder cannot be read or written: {error.strerror}."
            return error_response(500, fault)
        return error_response(400, "The request was cut short.")

    for kind in (InputError, HTTPException, RequestValidationError, OSError, ClientDisconnect):
        app.add_exception_handler(kind, handle)


def _validation_response(error: RequestValidationError) -> Response:
    details = error.errors()[:_MAX_FAULTS]
    if any(detail["type"] == "json_invalid" for detail in details):
        return error_response(400, "Bad JSON.")
    return error_response(422, *map(_describe, details))


def _describe(detail: Any) -> str:
    """Put one of pydantic's errors into words, as the field and then the cause."""
    # The location begins with "body" or "query", which says nothing to the caller.
    field = " ".join(str(part)[:_MAX_FIELD_LENGTH] for part in detail["loc"][1:])
    place = field or "the request's body"
    cause = detail["msg"].removeprefix("Value error, ").removeprefix("Input ")
    return f"{place}: {cause[:_MAX_CAUSE_LENGTH]}"
