"""Who may ask: this page and scripts, and no other site that the planner's browser has open."""

import hashlib
import hmac
import re
import socket
from ipaddress import ip_address

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from hangarplan.web.answers import refusal
from hangarplan.web.config import Config, is_loopback

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::(\d{1,5}))?", re.ASCII)


def turned_away(request: Request, config: Config) -> Response | None:
    host = request.headers.get("host", "").lower()
    parts = _HOST.fullmatch(host)
    if not parts or not _is_ours(parts[1] or parts[2], config):
        return refusal(
            403, "This server does not answer to that name. Use its address, or --allow-host."
        )
    if _is_from_elsewhere(request, host):
        return refusal(403, "Requests from other sites are refused.")
    # Browsers keep cookies by name alone, and a machine may have several servers.
    cookie = f"hangarplan-{parts[3] or 0}"
    return _without_token(request, config.token, cookie) if config.token else None


def _is_ours(name: str, config: Config) -> bool:
    """Another site can point its own name at this machine, but cannot be an address."""
    if is_loopback(name) or name in (each.lower() for each in (config.host, *config.names)):
        return True
    if config.is_private:
        return False
    try:
        ip_address(name)
    except ValueError:
        return name == socket.gethostname().lower()
    return True


def _is_from_elsewhere(request: Request, host: str) -> bool:
    headers = request.headers
    origin = headers.get("origin")
    if origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}"):
        return True
    is_link = _asks_for_page(request) and headers.get("sec-fetch-dest") == "document"
    return headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and not is_link


def _asks_for_page(request: Request) -> bool:
    return request.method == "GET" and request.scope["path"] == "/"


def _without_token(request: Request, token: str, cookie: str) -> Response | None:
    wanted = _digest(token)
    if _asks_for_page(request) and _same(_digest(request.query_params.get("token", "")), wanted):
        # The token leaves the address bar, and so stays out of bookmarks.
        response = RedirectResponse("./", 303)
        secure = request.scope["scheme"] == "https"
        response.set_cookie(cookie, wanted, httponly=True, samesite="strict", secure=secure)
        return response
    scheme, _, bearer = request.headers.get("authorization", "").partition(" ")
    given = _digest(bearer.strip()) if scheme.lower() == "bearer" else request.cookies.get(cookie)
    if _same(given or "", wanted):
        return None
    return refusal(
        403,
        "This server needs its token. Paste the address that it printed, with ?token=, into the "
        "browser; or send the header Authorization: Bearer TOKEN.",
    )


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _same(given: str, wanted: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), wanted.encode())
