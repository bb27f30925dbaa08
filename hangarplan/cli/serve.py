"""`serve`."""

import secrets
import threading
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

from typer import Option

from hangarplan import InputError
from hangarplan.cli import terminal
from hangarplan.web import config

# No larger file is read as an input.
_MOST_MEGABYTES = 200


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
    if not (find_spec("fastapi") and find_spec("uvicorn")):
        raise InputError("serve needs the extra 'web': pip install '.[web]'")
    if not 0 < upload_limit <= _MOST_MEGABYTES:
        raise InputError(
            f"--upload-limit {upload_limit:g}: should be above 0, and {_MOST_MEGABYTES} at most"
        )
    if not host:
        raise InputError("--host is empty: give an address, such as 0.0.0.0 for all")
    if token and not (token.isascii() and token.isprintable() and " " not in token):
        raise InputError("--token: should be ASCII with no spaces, as it goes in a header")
    from hangarplan.web.server import run_server

    names = tuple(allow_host or ())
    is_private = config.is_private(host, names)
    token = token or (None if is_private else secrets.token_urlsafe(24))

    def ready(address: str) -> None:
        terminal.out.print(f"The planning screen is at {address}", soft_wrap=True)
        terminal.out.print(f"It shows the runs in {runs}. Ctrl-C stops it.", soft_wrap=True)
        if not is_private:
            terminal.out.print("Anyone with that address can edit the plans. It is not encrypted.")
        if open_page:
            import webbrowser

            # A browser in the terminal would not return until it is closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    if run_server(config.Config(runs, host, token, int(upload_limit * 2**20), names), port, ready):
        terminal.out.print(f"A job was running. It saves its best in {runs}.", soft_wrap=True)
