"""Access control: our page and scripts are let in, and other sites in the same browser are not."""

import hashlib
import hmac
import re
import socket
from ipaddress import ip_address

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from hangarplan.web.config import Config, is_loopback
from hangarplan.web.json_responses import error_response

_HOST_HEADER = re.compile(
    r"(?:\[(?P<ipv6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9._-]+))(?::(?P<port>\d{1,5}))?", re.ASCII
)


def check_access(request: Request, config: Config) -> Response | None:
    """Return None if the request may go on. Otherwise return a 403, or the redirect of a login."""
    host = request.headers.get("host", "").lower()
    parts = _HOST_HEADER.fullmatch(host)
    if not parts or not _is_allowed_host(parts["ipv6"] or parts["name"], config):
        return error_response(
            403, "This server does not answer to that name. Use its address, or --allow-host."
        )
    if _is_cross_site(request, host):
        return error_response(403, "Requests from other sites are refused.")
    if not config.token:
        return None
    # Browsers do not keep cookies apart by port, and a machine may have several servers.
    cookie_name = f"hangarplan-{parts['port'] or 0}"
    return _check_token(request, config.token, cookie_name)


def _is_allowed_host(name: str, config: Config) -> bool:
    """Guard against DNS rebinding, in which another site points its own name at this machine."""
    known_names = [each.lower() for each in (config.host, *config.allowed_hosts)]
    if is_loopback(name) or name in known_names:
        return True
    if config.is_local_only:
        return False
    try:
        ip_address(name)
    except ValueError:
        return name == socket.gethostname().lower()
    # An IP address cannot be another site's name.
    return True


def _is_cross_site(request: Request, host: str) -> bool:
    """Tell whether another site sent the request. A link that only opens the page is allowed."""
    headers = request.headers
    origin = headers.get("origin")
    if origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}"):
        return True
    is_link = _asks_for_page(request) and headers.get("sec-fetch-dest") == "document"
    return headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and not is_link


def _asks_for_page(request: Request) -> bool:
    return request.method == "GET" and request.scope["path"] == "/"


def _check_token(request: Request, token: str, cookie_name: str) -> Response | None:
    """Accept the token in the page's address or as a bearer token, or its digest in a cookie."""
    expected = _digest(token)
    in_address = _digest(request.query_params.get("token", ""))
    if _asks_for_page(request) and _matches(in_address, expected):
        # The redirect takes the token out of the address bar, and so out of bookmarks.
        response = RedirectResponse("./", 303)
        secure = request.scope["scheme"] == "https"
        response.set_cookie(cookie_name, expected, httponly=True, samesite="strict", secure=secure)
        return response
    scheme, _, bearer = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        given = _digest(bearer.strip())
    else:
        given = request.cookies.get(cookie_name, "")
    if _matches(given, expected):
        return None
    return error_response(
        403,
        "This server needs its token. Paste the address that it printed, with ?token=, into the "
        "browser; or send the header Authorization: Bearer TOKEN.",
    )


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _matches(given: str, expected: str) -> bool:
    """Compare in constant time, so that the delay gives nothing away."""
    return hmac.compare_digest(given.encode(errors="replace"), expected.encode())
