"""The command `serve`, which starts the planning screen."""

import secrets
import threading
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

from typer import Option

from hangarplan import InputError
from hangarplan.cli.output.console import out
from hangarplan.web import config

# No larger file is read as an input.
_MAX_UPLOAD_MEGABYTES = 200
# A token that the server makes up has this many random bytes.
_TOKEN_BYTES = 24


def serve(
    port: Annotated[
        int, Option(metavar="N", min=0, max=65_535, help="0 for any that is free.")
    ] = config.PORT,
    runs: Annotated[
        Path, Option(metavar="FOLDER", help="Holds the runs to show, and gets the new ones.")
    ] = Path("runs"),
    host: Annotated[
        str, Option(metavar="ADDRESS", help="To listen on. Any but loopback needs a token.")
    ] = config.HOST,
    token: Annotated[
        str | None,
        Option(
            metavar="TEXT",
            envvar="HANGARPLAN_TOKEN",
            help="That every request must carry. One is made up if it is needed.",
        ),
    ] = None,
    allow_host: Annotated[
        list[str] | None,
        Option(metavar="NAME", help="Another name that browsers use for this machine. Repeatable."),
    ] = None,
    upload_limit: Annotated[
        float, Option(metavar="MB", help="The largest file that can be uploaded.")
    ] = config.UPLOAD_MEGABYTES,
    open_page: Annotated[bool, Option("--open", help="Open the page in a browser.")] = False,
) -> None:
    """Start the planning screen, to see, edit and re-optimise plans in a browser."""
    _verify_flags(host, token, upload_limit)
    from hangarplan.web.server import run_server

    allowed_hosts = tuple(allow_host or ())
    is_local_only = config.is_local_only(host, allowed_hosts)
    if not token and not is_local_only:
        token = secrets.token_urlsafe(_TOKEN_BYTES)
    settings = config.Config(
        runs=runs,
        host=host,
        token=token or None,
        upload_limit=int(upload_limit * config.MEGABYTE),
        allowed_hosts=allowed_hosts,
    )

    def announce(url: str) -> None:
        out.print(f"The planning screen is at {url}", soft_wrap=True)
        out.print(f"It shows the runs in {runs}. Ctrl-C stops it.", soft_wrap=True)
        if not is_local_only:
            out.print("Anyone with that address can edit the plans. It is not encrypted.")
        if open_page:
            _open_in_browser(url)

    job_is_saving = run_server(settings, port, announce)
    if job_is_saving:
        out.print(f"A job was running. It saves its best in {runs}.", soft_wrap=True)


def _verify_flags(host: str, token: str | None, upload_limit: float) -> None:
    """Raise InputError if the server cannot start with these flags, or is not installed."""
    if not (find_spec("fastapi") and find_spec("uvicorn")):
        raise InputError("serve needs the extra 'web': pip install \".[web]\"")
    if not 0 < upload_limit <= _MAX_UPLOAD_MEGABYTES:
        raise InputError(
            f"--upload-limit {upload_limit:g}: should be above 0, "
            f"and {_MAX_UPLOAD_MEGABYTES} at most"
        )
    if not host:
        raise InputError("--host is empty: give an address, such as 0.0.0.0 for all")
    if token and not (token.isascii() and token.isprintable() and " " not in token):
        raise InputError("--token: should be ASCII with no spaces, as it goes in a header")


def _open_in_browser(url: str) -> None:
    import webbrowser

    # This needs a thread, as a browser that runs in the terminal returns only when it is closed.
    threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
