"""What every request passes through: who may ask, how much they may send, and safe headers."""

import logging

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from hangarplan.web.access import turned_away
from hangarplan.web.answers import Refusal, refusal
from hangarplan.web.config import Config

_JSON_LIMIT = 64 * 2**10
_UPLOADS = "/api/inputs"
_HEADERS = {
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


class Guard:
    def __init__(self, app: ASGIApp, config: Config) -> None:
        self._app, self._config = app, config

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        started = False

        async def send_safely(message: Message) -> None:
            nonlocal started
            if message["type"] == "http.response.start":
                started, headers = True, MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        request = Request(scope)
        limit = self._config.upload_limit if scope["path"] == _UPLOADS else _JSON_LIMIT
        try:
            app = turned_away(request, self._config) or self._app
            await app(scope, _limited(request, receive, limit), send_safely)
        except Exception:
            logging.getLogger("uvicorn.error").exception("%r failed", scope["path"])
            if not started:
                fault = "The server failed. Its terminal shows the cause. Saved edits are safe."
                await refusal(500, fault)(scope, receive, send_safely)


def _limited(request: Request, receive: Receive, limit: int) -> Receive:
    """Counts as the body comes, for a sender need not declare its length."""
    declared, received = request.headers.get("content-length", ""), 0
    known = int(declared) if declared.isdecimal() else 0

    async def receive_within() -> Message:
        nonlocal received
        if known <= limit:
            message = await receive()
            received += len(message.get("body", b""))
            if received <= limit:
                return message
        if request.scope["path"] != _UPLOADS:
            raise Refusal(413, f"The request is larger than {limit // 2**10} kB.")
        raise Refusal(
            413,
            f"The file is larger than {limit / 2**20:.3g} MB. "
            "To allow more, start the server with --upload-limit.",
        )

    return receive_within
