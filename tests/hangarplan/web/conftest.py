import shutil
from contextlib import ExitStack

import pytest
from fastapi.testclient import TestClient

import hangarplan
from hangarplan.web.app import create_app
from hangarplan.web.config import Config
from tests.hangarplan.web.serving import Server


@pytest.fixture(scope="session")
def small_run(small_workbook, tmp_path_factory):
    """A run folder to copy: 8 generated aircraft over 3 years, with heavy and A-checks."""
    out = tmp_path_factory.mktemp("planned") / "small"
    search = {"runs": 1, "generations": 1, "workers": 1, "scenarios": 500}
    return hangarplan.plan(small_workbook, checks="all", **search, out=out).folder


@pytest.fixture
def runs(small_run, tmp_path):
    """A runs folder with that run in it, as "small"."""
    shutil.copytree(small_run, tmp_path / "runs" / "small")
    return tmp_path / "runs"


@pytest.fixture
def serve():
    """Give a function `serve(runs, *flags)` that starts a real server, which ends with the test."""
    with ExitStack() as stack:
        yield lambda *given, **options: stack.enter_context(Server(*given, **options))


@pytest.fixture
def server(serve, runs):
    return serve(runs)


@pytest.fixture
def connect(runs):
    """Give a function that returns a client of a new application, with no process or socket."""
    apps = []

    def connect(base_url="http://127.0.0.1:8750", **config):
        apps.append(create_app(Config(runs, **config)))
        return TestClient(apps[-1], base_url=base_url)

    yield connect
    for app in apps:
        app.state.services.jobs.stop_all()


@pytest.fixture
def client(connect):
    return connect()
