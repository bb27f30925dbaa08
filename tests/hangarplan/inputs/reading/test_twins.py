"""Two columns that claim one meaning are compared."""

import pytest

import hangarplan
from hangarplan import InputError
from hangarplan.common.notes import Rank, of_rank
from hangarplan.inputs.case import loaded_case_of


@pytest.fixture
def load(tmp_path):
    def loaded(headers, *rows, **options):
        lines = [f"tail,fh_at_c,limit_fh,daily_fh,{headers}"]
        lines += [f"QX-{n},9000,6000,8,{row}" for n, row in enumerate(rows)]
        (tmp_path / "fleet.csv").write_text("\n".join(lines))
        case = hangarplan.load(tmp_path / "fleet.csv", start="2031-03-01", **options)
        return loaded_case_of(case)

    return loaded


def totals(case):
    return [row.total_fh for row in case.project.fleet]


@pytest.mark.parametrize("other", ["Aircraft Hours", "A/C FH", "Total FH"])
def test_columns_that_differ_are_both_named(load, other):
    with pytest.raises(InputError) as refusal:
        load(f"{other},Hours Since New", "13000,", "13000,10400")
    assert other in str(refusal.value)
    assert "Hours Since New" in str(refusal.value)


@pytest.mark.parametrize(
    "rows",
    [("13000,13000", "12000.5,12000:30"), (",13000", ",12000.5"), ("13000,", "12000.5,12000.5")],
)
def test_equal_or_empty_twins_pass(load, rows):
    assert totals(load("TSN,A/C FH", *rows)) == [13000, 12000.5]


def test_twins_that_each_fill_the_other_s_gaps_are_refused(load):
    with pytest.raises(InputError, match="could each be total_fh"):
        load("TSN,A/C FH", "13000,", ",12000")


def test_two_empty_columns_for_cycles_pass(load):
    assert totals(load("TSN,Tolerance Landings,Tolerance Cycles", "13000,,")) == [13000]


def test_the_mapping_settles_it(load):
    ignored = load("A/C FH,TSN", "13000,10400", columns="TSN=ignore")
    assert totals(ignored) == [13000]
    assert not any("TSN" in note for note in ignored.notes)
    named = load("A/C FH,TSN", "13000,10400", columns="A/C FH=total_fh")
    assert totals(named) == [13000]
    assert any("TSN differs" in note for note in of_rank(named.notes, Rank.WARNING))


def test_an_aircraft_may_have_two_names(load):
    assert load("TSN,Registration", "13000,N123").project.fleet[0].tail == "QX-0"
