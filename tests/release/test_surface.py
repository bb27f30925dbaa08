"""Nothing that a release made public is gone. All is read from the code as it is now."""

import pytest

from tests.release import surface
from tests.release.driving import serving
from tests.release.outlines import fixture_outline, lost_keys
from tests.release.plain import read_json
from tests.release.recipes import Workshop
from tests.release.releases import each_fixture, each_release


def promised(release, section):
    return read_json(release / "surface.json")[section]


@pytest.fixture(scope="module")
def openapi(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("runs")) as server:
        return server.client.get("/openapi.json").json()


@pytest.fixture(scope="session")
def shop(tmp_path_factory):
    return Workshop(tmp_path_factory.mktemp("fresh"))


@each_release
def test_python_calls_still_work(release):
    assert surface.broken_calls(promised(release, "python"), surface.python_calls()) == []


@each_release
def test_commands_and_flags_still_work(release):
    now = surface.command_calls(surface.typer_app())
    assert surface.broken_calls(promised(release, "commands"), now) == []


@each_release
def test_requests_still_work(release, openapi):
    assert surface.broken_calls(promised(release, "routes"), surface.route_calls(openapi)) == []


@each_release
def test_declared_answers_keep_their_keys(release, openapi):
    assert lost_keys(promised(release, "answers"), surface.route_answers(openapi)) == []


@each_fixture("*")
def test_fresh_output_keeps_its_files_keys_and_columns(release, name, shop):
    assert lost_keys(promised(release, f"output {name}"), fixture_outline(shop.folder(name))) == []
