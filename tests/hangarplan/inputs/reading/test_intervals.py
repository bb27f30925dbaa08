import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.intervals import Limits, read_limits, states_limits
from hangarplan.inputs.reading.sheets import Sheet


def cell(value, **options):
    return Cell(Sheet("f.csv", None, [[value]], dialect=Dialect(**options)), 0, 0, "Interval")


@pytest.mark.parametrize(
    ("text", "limits"),
    [
        ("800 FH OR 5 MO", Limits(fh=800, months=5)),
        ("36 MT / 12000 FH", Limits(fh=12_000, months=36)),
        ("600fh/400cy/90dy", Limits(600, 400, 90)),
        ("6 YE, 12 000 landings (whichever comes first)", Limits(fc=12_000, months=72)),
        ("Every 2 weeks or 50:30 hrs.", Limits(fh=50.5, days=14)),
        ("2,5 Y", Limits(months=30)),
        ("0 FH / 18 M", Limits(months=18)),
        ("24 MO / 2 YR", Limits(months=24)),
        ("0", Limits()),
        ("n/a", Limits()),
    ],
)
def test_each_unit_of_an_interval_is_read(text, limits):
    assert read_limits(cell(text)) == limits


@pytest.mark.parametrize(
    "text",
    [
        *("800", "2C", "800 FH OR 2C", "800 FH or 5", "500 APU hours", "-5 MO", "1 Y 6 M"),
        *("800 FH or 5 MO, whichever is later", "T: 9000 FH I: 800 FH", "30 min", "#REF!"),
    ],
)
def test_a_text_that_is_understood_only_in_part_is_refused(text):
    with pytest.raises(InputError, match=r"f.csv, row 1, column Interval \(A\)"):
        read_limits(cell(text))


def test_a_bare_number_has_the_unit_that_is_given():
    assert read_limits(cell(3.0), "years") == Limits(months=36)
    assert read_limits(cell("90 D"), "years") == Limits(days=90)


def test_the_decimal_mark_settles_a_number_with_two_readings():
    assert read_limits(cell("6,500 FH", decimal="point")).fh == 6500
    with pytest.raises(InputError, match=r"could be 6\.5 or 6500"):
        read_limits(cell("6,500 FH"))


def test_a_cell_states_limits_only_with_their_units():
    found = [states_limits(cell(each)) for each in ("5 MO", "5", "", "Door 5 D")]
    assert found == [True, False, False, False]
