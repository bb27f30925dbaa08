"""Commitments through the public API, on the three aircraft of the replanning tests."""

import pytest

import hangarplan
from hangarplan import InputError
from hangarplan.planning.result import run_of
from tests.hangarplan.planning.replanning.conftest import FLAGS, QUICK, starts, write_status


@pytest.fixture
def status(tmp_path):
    return write_status(tmp_path / "fleet.csv")


def test_evaluate_reports_a_breach_wherever_it_writes(status, tmp_path):
    own = tmp_path / "own.csv"
    own.write_text("tail,start\nA,2024-01-22\n")
    case = hangarplan.load(status, pins="A:1=2024-01-15", **FLAGS)
    result = hangarplan.evaluate(case, own, scenarios=0)
    (breach,) = result.summary["breaches"]
    assert breach.startswith("A starts its check 1 on 2024-01-22, against the pin")
    assert result.verdict.startswith("This schedule breaks 1 commitment.")
    assert "Broken commitments" in (result.save(tmp_path / "run") / "report.html").read_text()


def test_a_pin_holds_when_looking_ahead(status):
    case = hangarplan.load(status, pins="C:2=2024-05-20", **FLAGS)
    result = hangarplan.plan(case, nominal=True, runs=1, generations=1, lookahead_days=200, **QUICK)
    assert ("C", "3.1", "2024-05-20") in starts(result)


def test_what_cannot_keep_a_pin_refuses_it_by_name(small_workbook):
    plain = hangarplan.load(small_workbook)
    first = run_of(hangarplan.plan(plain, nominal=True, runs=1, generations=0, **QUICK)).checks[0]
    case = hangarplan.load(small_workbook, pins=f"{first.tail}:1={first.start}")
    for job in (
        lambda: hangarplan.plan(case, method="dp"),
        lambda: hangarplan.plan(case, method="dqn"),
        lambda: hangarplan.advise(case),
        lambda: hangarplan.simulate(case, "myopic"),
    ):
        with pytest.raises(InputError, match=f"cannot keep commitments.*{first.tail}"):
            job()
