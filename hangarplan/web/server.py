"""Running the application on a port, until Ctrl-C."""

import errno
import os
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

import uvicorn

from hangarplan.common.errors import InputError
from hangarplan.reports.run_folder import RUN_FILE
from hangarplan.web.app import create_app
from hangarplan.web.config import Config
from hangarplan.web.routes.dependencies import Services
from hangarplan.web.store.listing import list_results

# Warming up waits this long, so that a page that opens at once has the interpreter to itself.
_WARM_UP_DELAY_SECONDS = 3
# An idle connection stays open for longer than the page waits between its polls.
_KEEP_ALIVE_SECONDS = 75
# After Ctrl-C, the requests in progress have this long to end.
_SHUTDOWN_SECONDS = 3


def run_server(config: Config, port: int, on_ready: Callable[[str], None]) -> bool:
    """Serve until Ctrl-C, and return whether a job is then still saving its best plan.

    `on_ready` is called with the page's URL once the port is open.
    """
    with _listen(config.host, port) as listener:
        _make_runs_folder(config.runs)
        app = create_app(config)
        services: Services = app.state.services
        # There is no access log, as a URL may hold the token.
        options = uvicorn.Config(
            app,
            log_level="warning",
            access_log=False,
            server_header=False,
            ws="none",
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
        )
        threading.Thread(target=_warm_up, args=(services,), daemon=True).start()
        with suppress(KeyboardInterrupt):
            on_ready(_page_url(config, listener.getsockname()[1]))
            uvicorn.Server(options).run([listener])
    services.jobs.stop_all()
    return not all(job.has_ended for job in services.jobs.newest_first())


def _page_url(config: Config, port: int) -> str:
    host = config.host
    if host in ("0.0.0.0", "::"):
        host = config.allowed_hosts[0] if config.allowed_hosts else socket.gethostname()
    if ":" in host:
        host = f"[{host}]"
    query = f"?token={quote(config.token, safe='')}" if config.token else ""
    return f"http://{host}:{port}/{query}"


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
    # Connections inherit this. Without it, a small response waits 40 ms behind its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _make_runs_folder(runs: Path) -> None:
    if (runs / RUN_FILE).exists():
        raise InputError(f"--runs {runs}: is one run. Name the folder that holds it")
    try:
        runs.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"--runs {runs}: cannot be made a folder ({error.strerror})") from None


def _warm_up(services: Services) -> None:
    """Score the newest run. It is the likeliest to be opened, and it loads the kernels for all."""
    time.sleep(_WARM_UP_DELAY_SECONDS)
    # Whatever fails here fails again, with its message, when it is asked for.
    with suppress(Exception):
        runs, _ = list_results(services.folder)
        newest = next((run for run in runs if not run["error"]), None)
        if newest:
            services.editor(newest["id"]).warm_up()
