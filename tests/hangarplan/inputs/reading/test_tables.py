import pytest

from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import Table

HEADER = "No|Tail|Date|FH"
DATA = ["1|AB-1|2030-01-07|10:30", "2|AB-2|2030-01-08|9"]


def table(*lines, columns=("tail", "date", "fh"), **more):
    return Table(Sheet("f.xlsx", "Log", [line.split("|") for line in lines]), columns, **more)


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("|Total||19:30", "totals"),
        ("TOTAL:|||19.5", "totals"),
        ("Total|2||19.5", "totals"),
        ("||Sum|19.5", "totals"),
        ("|AB-2|Total|9", "totals"),
        ("|AB-2 Total||9", "totals"),
        ("|Average||9.75", "totals"),
        ("|||19.5|total", "totals"),
        ("|Exported on 2030-02-01", "remarks"),
        ("|Printed|2030-02-01", "remarks"),
        ("Exported on|2030-02-01", "remarks"),
        ("|Page 1 of 2", "remarks"),
        ("|* on lease", "remarks"),
        ("#|AB-3|2030-01-09|8", "comments"),
    ],
)
def test_non_data_rows_anywhere_are_noted(line, reason):
    for lines, rows, at in (([*DATA, line], [1, 2], 4), ([DATA[0], line, DATA[1]], [1, 3], 3)):
        found = table(HEADER, *lines)
        (note,) = found.notes
        assert found.rows == rows
        assert note.startswith(f"In f.xlsx, sheet Log, row {at} was passed over as {reason}")


@pytest.mark.parametrize("line", ["|||19:30", "|||9.75", "|Agreed with the hangar"])
def test_non_data_rows_that_count_only_at_the_foot(line):
    found = table(HEADER, *DATA, line, "|Source: AMOS")
    assert found.rows == [1, 2] and "4" in found.notes[0]
    assert table(HEADER, DATA[0], line, DATA[1]).rows == [1, 2, 3]


@pytest.mark.parametrize("line", ["", " | | ", HEADER.upper(), "# one| two", "--|--|--|--", "3"])
def test_rows_without_values_need_no_note(line):
    found = table("Log", "", HEADER, DATA[0], line, DATA[1])
    assert (found.rows, found.notes) == ([3, 5], [])


@pytest.mark.parametrize(
    "line",
    [
        *("|AB-3", "|AB 3", "|SUM-1||4", "|MAX 8||4", "|#12||4", "|#REF!||4", "|||4"),
        *(
            "||2030-01-09|19.5",
            "|Total|2030-01-09|4",
            "Note: sold|AB-3",
            "Approved|AB-3",
            "|AB-3|to be agreed",
        ),
        *("|AB-3||4|total", "|Spirit of Lisbon||4", "|Tail|FH|Date"),
    ],
)
def test_what_may_be_data_stays(line):
    found = table(HEADER, *DATA, line)
    assert (found.rows, found.notes) == ([1, 2, 3], [])


def test_a_paged_export():
    page = ["|Fleet log", HEADER, "||dd/mm/yyyy|(hh:mm)"]
    found = table(*page, DATA[0], *page, DATA[1])
    assert found.rows == [3, 7]
    assert "rows 3 and 7 were passed over as units" in found.notes[0]


def test_a_unit_that_changes_the_meaning_stays():
    assert table(HEADER, "|||minutes", *DATA).rows == [1, 2, 3]


def test_a_single_column():
    def rows(*lines):
        return table("Holidays", "Date", "2030-01-01", *lines, columns=["date"]).rows

    for typo in ("25 Decembre 2030", "Christmas Day", "Monday the first of May"):
        assert rows(typo) == [2, 3]
    assert rows("", "Agreed with the unions", "and with the hangar") == [2]
    assert rows("Note: moved in 2031") == [2]


def test_a_title_that_names_a_column():
    lines = ["# Tail", "Tail:|all", "FH|Tail", "9|AB-1"]
    found = table(*lines, columns=["tail"], optional=["fh"])
    assert (found.rows, found.column("tail")) == ([3], 1)


def test_the_first_other_name_wins():
    found = table(
        "Reg|Registration", columns=["tail"], other_names={"tail": ["registration", "reg"]}
    )
    assert (found.column("tail"), found.unread) == (1, ["Reg"])
