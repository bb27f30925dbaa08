"""What every request passes through: access control, a limit on its size, and security headers."""

import logging

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from hangarplan.web.access import check_access
from hangarplan.web.config import MEGABYTE, Config
from hangarplan.web.errors import HttpError
from hangarplan.web.json_responses import error_response

_KILOBYTE = 2**10  # bytes
# Every body but an upload's is a little JSON.
_MAX_JSON_BYTES = 64 * _KILOBYTE
_UPLOAD_PATH = "/api/inputs"
_SECURITY_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-cache, private",
}


class SecurityMiddleware:
    """ASGI middleware around the whole application. It also turns a bug into a plain 500."""

    def __init__(self, app: ASGIApp, config: Config) -> None:
        self._app = app
        self._config = config

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        response_started = False

        async def send_with_headers(message: Message) -> None:
            nonlocal response_started
            if message["type"] == "http.response.start":
                response_started = True
                headers = MutableHeaders(scope=message)
                for name, value in _SECURITY_HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        request = Request(scope)
        limit = self._config.upload_limit if _is_upload(request) else _MAX_JSON_BYTES
        try:
            handler = check_access(request, self._config) or self._app
            await handler(scope, _with_size_limit(request, receive, limit), send_with_headers)
        except Exception:
            logging.getLogger("uvicorn.error").exception("%r failed", scope["path"])
            if not response_started:
                fault = "The server failed. Its terminal shows the cause. Saved edits are safe."
                await error_response(500, fault)(scope, receive, send_with_headers)


def _is_upload(request: Request) -> bool:
    path: str = request.scope["path"]
    return path == _UPLOAD_PATH


def _with_size_limit(request: Request, receive: Receive, limit: int) -> Receive:
    """Count the body's bytes as they come, since a sender need not declare its length."""
    header = request.headers.get("content-length", "")
    declared = int(header) if header.isdecimal() else 0
    received = 0

    async def receive_within_limit() -> Message:
        nonlocal received
        if declared > limit:
            raise _too_large(request, limit)
        message = await receive()
        received += len(message.get("body", b""))
        if received > limit:
            raise _too_large(request, limit)
        return message

    return receive_within_limit


def _too_large(request: Request, limit: int) -> HttpError:
    if not _is_upload(request):
        return HttpError(413, f"The request is larger than {limit // _KILOBYTE} kB.")
    return HttpError(
        413,
        f"The file is larger than {limit / MEGABYTE:.3g} MB. "
        "To allow more, start the server with --upload-limit.",
    )
