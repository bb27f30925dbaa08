"""Listening, until Ctrl-C."""

import errno
import os
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from urllib.parse import quote

import uvicorn

from hangarplan.common.errors import InputError
from hangarplan.reports.folder import RUN_FILE
from hangarplan.web.app import create_app
from hangarplan.web.config import Config
from hangarplan.web.routes.context import Screen
from hangarplan.web.store.catalogue import catalogue

# Seconds in which a page that opens at once has the interpreter to itself.
_HEAD_START = 3


def run_server(config: Config, port: int, ready: Callable[[str], None]) -> bool:
    """`ready` is given the page's address. Tells whether a job is still saving its best."""
    with _listen(config.host, port) as listener:
        _prepare(config.runs)
        app = create_app(config)
        screen: Screen = app.state.screen
        # No access log: an address may hold the token.
        options = uvicorn.Config(
            app,
            log_level="warning",
            access_log=False,
            server_header=False,
            ws="none",
            timeout_keep_alive=75,
            timeout_graceful_shutdown=3,
        )
        threading.Thread(target=_warm_up, args=(screen,), daemon=True).start()
        with suppress(KeyboardInterrupt):
            ready(address_of(config, listener.getsockname()[1]))
            uvicorn.Server(options).run([listener])
    screen.jobs.stop_all()
    return not all(job.has_ended for job in screen.jobs.newest_first())


def address_of(config: Config, port: int) -> str:
    host = config.host
    if host in ("0.0.0.0", "::"):
        host = config.names[0] if config.names else socket.gethostname()
    token = f"?token={quote(config.token, safe='')}" if config.token else ""
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/{token}"


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None)
        if number == errno.EADDRINUSE:
            raise InputError(
                f"--port {port}: is in use, perhaps by another hangarplan serve. "
                "Choose another, or 0 for any that is free"
            ) from None
        cause = os.strerror(number) if number and number > 0 else "no such address"
        raise InputError(f"--host {host} --port {port}: cannot listen there ({cause})") from None
    # Connections inherit this. Without it, a small answer waits 40 ms behind its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _prepare(runs: Path) -> None:
    if (runs / RUN_FILE).exists():
        raise InputError(f"--runs {runs}: is one run. Name the folder that holds it")
    try:
        runs.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"--runs {runs}: cannot be made a folder ({error.strerror})") from None


def _warm_up(screen: Screen) -> None:
    """The newest run is the likeliest to be opened, and scoring it loads the kernels for all."""
    time.sleep(_HEAD_START)
    # Whatever fails here fails again, with its message, when it is asked for.
    with suppress(Exception):
        for run in [each for each in catalogue(screen.folder)[0] if not each["error"]][:1]:
            draft = screen.editor(run["id"]).draft
            draft.effect(draft)
    import_module("hangarplan.planning.replanning.compare")
