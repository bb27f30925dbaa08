import pytest

from hangarplan.inputs.labels import CheckName, Label, check_named, label_of, read_labels
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.sheets import Sheet


def cells(*values):
    sheet = Sheet("plan.csv", None, [values])
    return [Cell(sheet, 0, column) for column in range(len(values))]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("c-check", ("C",)),
        ("Check D", ("D",)),
        ("'B' Chk", ("B",)),
        ("C08", ("C", 8)),
        ("C-08", ("C", 8)),
        ("3C", ("C", 3)),
        ("6C check", ("C", 6)),
        ("C-Check 7", ("C", 7)),
        ("A05", ("A", 5)),
        ("A-check 112", ("A", 112)),
        ("2D", ("D", 2)),
        ("C 4.2", ("C", 4, 2)),
        ("1C + 2C", ("C", 2)),
    ],
)
def test_names_of_checks(text, name):
    assert check_named(text) == CheckName(*name)


@pytest.mark.parametrize("text", ["", "A320", "B737", "30D", "A/C", "E1", "Check", "C1 life vest"])
def test_other_text_names_no_check(text):
    assert check_named(text) is None


def test_only_a_heavy_check_has_a_label():
    found = list(map(label_of, cells("4C check", "7.2", "A05", "C")))
    assert found == [Label(4, 1), Label(7, 2), None, None]


def test_labels_without_a_cycle_go_on_from_the_one_before():
    assert read_labels(cells(7.3, "C08", "1C", "C-2")) == [(7, 3), (8, 3), (1, 4), (2, 4)]
