"""The comparisons notice each kind of loss, and let additions pass."""

import io
import zipfile
from typing import Annotated, Literal

import openpyxl
import pytest
import typer
from fastapi import FastAPI
from pydantic import create_model

from tests.release import surface
from tests.release.outlines import file_outline, lost_keys, outline
from tests.release.store_fixtures import mentions
from tests.release.values import changed_figures, changed_values


@pytest.mark.parametrize(
    ("function", "fault"),
    [
        (lambda a, b=1, *, c=2: 0, None),
        (lambda a=0, b=1, c=2, d=3: 0, None),
        (lambda a, b=1: 0, "c is gone"),
        (lambda a, b=1, *, c=2, d: 0, "d is now required"),
        (lambda a, b=1, *, c: 0, "c is now required"),
        (lambda a, b=1, *, c=3: 0, "c had default 2, and now has 3"),
        (lambda a, d=0, b=1, *, c=2: 0, "b had position 1, and now has 2"),
        (lambda a, *, b=1, c=2: 0, "b had position 1, and now has 'nothing'"),
        (lambda a, /, b=1, *, c=2: 0, "a had keyword True, and now has 'nothing'"),
    ],
)
def test_signatures(function, fault):
    old = {"f": surface.parameters_of(lambda a, b=1, *, c=2: 0)}
    faults = surface.broken_calls(old, {"f": surface.parameters_of(function)})
    assert faults[:1] == ([f"f: {fault}"] if fault else [])


class Before(ValueError):
    def __init__(self):
        self.kept = 1
        self.lost = 2

    def act(self): ...


class After(Exception):
    @property
    def kept(self): ...

    @property
    def act(self): ...


def test_classes():
    old = surface.class_calls("C", Before)
    faults = surface.broken_calls(old, surface.class_calls("C", After))
    assert faults == ["C as a ValueError is gone", "C.act() is gone", "C.lost is gone"]


def commands(name, *flags):
    def act(path: str, seed: Annotated[int, typer.Option(*flags)] = 0): ...

    app = typer.Typer()
    app.command(name)(act)
    app.command("other")(act)
    return surface.command_calls(app)


def test_commands():
    old = commands("plan", "--seed", "-s")
    assert surface.broken_calls(old, commands("plan", "--seed", "-s", "--draw")) == []
    assert "hangarplan plan: -s is gone" in surface.broken_calls(old, commands("plan", "--seed"))
    renamed = commands("solve", "--seed", "-s")
    assert surface.broken_calls(old, renamed) == ["hangarplan plan is gone"]


def openapi(path="/jobs", **fields):
    model = create_model("Job", **fields)
    app = FastAPI()

    @app.post(path, response_model=list[model])
    def start(run: str, body: model): ...

    return app.openapi()


def test_routes():
    way = (Literal["a", "b"], "a")
    old = openapi(way=way)

    def faults(new):
        return surface.broken_calls(surface.route_calls(old), surface.route_calls(new))

    assert faults(openapi(way=(Literal["a", "b", "c"], "a"), more=(int, 0))) == []
    assert "POST /jobs is gone" in faults(openapi("/work", way=way))
    assert faults(openapi(way=way, more=(int, ...))) == ["POST /jobs body: more is now required"]
    narrowed = openapi(way=(Literal["a"], "a"))
    assert faults(narrowed) == ["POST /jobs body: way no longer takes 'b'"]
    renamed = openapi(how=way)
    assert faults(renamed) == ["POST /jobs body: way is gone"]
    lost = lost_keys(surface.route_answers(old), surface.route_answers(renamed))
    assert lost == ["POST /jobs > [] > way is gone"]


@pytest.mark.parametrize(
    ("new", "lost"),
    [
        ({"a": {"b": None, "more": 1}, "rows": [{"x": 5}, {"y": 6}]}, []),
        ({"a": {"b": 1}, "rows": []}, []),
        ({"a": None, "rows": []}, ["a > b is gone"]),
        ({"a": {"b": 1}, "rows": [{"x": 1}]}, ["rows > [] > y is gone"]),
        ({"a": {"b": 1}}, ["rows is gone"]),
    ],
)
def test_nested_keys(new, lost):
    old = {"a": {"b": 1}, "rows": [{"x": 1, "y": 2}]}
    assert lost_keys(outline(old), outline(new)) == lost


def test_columns(tmp_path):
    table = tmp_path / "table.csv"
    table.write_text("# A comment\ntail,start\nHP-101,2030-01-07\n", encoding="utf-8-sig")
    assert file_outline(table) == {"tail": {}, "start": {}}
    book = openpyxl.Workbook()
    book.active.append(["tail", "start"])
    book.save(tmp_path / "table.xlsx")
    assert file_outline(tmp_path / "table.xlsx") == {"Sheet": {"tail": {}, "start": {}}}


def test_values():
    old = {"cost": 1.0, "note": "Two words", "seconds": 1, "tails": ["A", "B"]}
    assert changed_values(old, old | {"more": 1}) == []
    reworded = old | {"cost": 1 + 1e-9, "note": "Other words", "seconds": 2}
    assert len(changed_values(old, reworded)) == 3
    assert changed_figures(old, reworded) == []
    for change in ({"cost": 1.01}, {"note": None}, {"tails": ["A"]}, {"tails": ["A", "C"]}):
        assert len(changed_figures(old, old | change)) == 1
    assert len(changed_figures(old, {})) == 4


def test_a_path_is_found_inside_a_workbook():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("sheet.xml", "<t>/home/someone/fleet.csv</t>" * 20)
    assert mentions(content.getvalue(), "/home/someone")
    assert not mentions(content.getvalue(), "/srv")
