"""Keys, columns and sheets that are not read, and could be what would otherwise be assumed."""

import pytest

import hangarplan
from hangarplan.common.notes import Rank, of_rank
from hangarplan.inputs.case import loaded_case_of
from tests.hangarplan.inputs.books import Book, as_workbook


def refused(message):
    return pytest.raises(hangarplan.InputError, match=message)


def with_hangars_under(key):
    book = Book()
    book["ADDITIONAL"][3] = [key, 4]
    return book


def load(folder, book, columns):
    path = folder / "fleet.xlsx"
    path.write_bytes(as_workbook(book, path.name).content)
    return loaded_case_of(hangarplan.load(path, columns=columns))


def test_keys_for_slots():
    book = with_hangars_under("Max C check slots")
    book["ADDITIONAL"][4:] = [["Max A check slots", 5], ["C_E_T", 12], ["M COST", 10]]
    problem, notes = book.read()
    assert (problem.calendar.hangars[0], problem.calendar.a_slots[0]) == (4, 5)
    assert "Keys not read in fleet.xlsx, sheet ADDITIONAL: C_E_T." in notes


@pytest.mark.parametrize("key", ["HEAVY BAYS", "NB_GV"])
def test_an_unknown_key_for_the_hangars_stops_the_reading_until_it_is_mapped(tmp_path, key):
    book = with_hangars_under(key)
    with refused(f'could be hangars.*--column "{key}=hangars"'):
        book.read()
    assert load(tmp_path, book, {key: "hangars"}).problem.calendar.hangars[0] == 4
    assert load(tmp_path, book, {key: "ignore"}).problem.calendar.hangars[0] == 1


def test_two_keys_for_one_setting_must_agree():
    book = Book()
    book["ADDITIONAL"].append(["HANGARS", 2])
    assert book.problem().calendar.hangars[0] == 2
    with refused("hangars is already given as 2 in .*row 4"):
        book.put("ADDITIONAL", 1, 3, row=6).read()


def test_two_sheets_for_one_table_are_refused():
    book = Book()
    book["HOLIDAYS"] = [["DATE"]]
    with refused("PUBLIC_HOLIDAYS and HOLIDAYS each hold the table"):
        book.read()


@pytest.mark.parametrize(
    ("sheet", "name"), [("D_INITIAL", "Sheet7"), ("STOCHASTIC", "History"), ("DFC", "Ciclos")]
)
def test_a_sheet_under_another_name_stops_the_reading_until_it_is_mapped(tmp_path, sheet, name):
    book = Book()
    book[name] = book.pop(sheet)
    with refused(f"sheet {name}: this sheet is not read.*could be {sheet}"):
        book.read()
    assert load(tmp_path, book, {name: sheet}).problem.fleet == Book().problem().fleet


def test_a_sheet_of_something_else_is_only_named():
    book = Book()
    del book["RESERVED"]
    book["Contacts"] = [["Name", "Phone"], ["Stores", 4410]]
    assert any("has the name: Contacts" in note for note in book.read()[1])


@pytest.mark.parametrize(
    ("sheet", "column"),
    [
        ("C_INITIAL", "C-TOLU-FH"),
        ("C_INITIAL", "C-END"),
        ("D_INITIAL", "D-CYCLE"),
        ("D_INITIAL", "OPERATION"),
        ("C_ELAPSED_TIME", "TAT"),
    ],
)
def test_a_column_under_another_name_stops_the_reading(sheet, column):
    with refused(f"column Extra .*could be {column}"):
        Book().put(sheet, column, "Extra", row=1).read()


def test_tolerance_used_that_is_not_given_is_a_warning():
    notes = Book().put("C_INITIAL", "C-TOLU-FH", "Remark", row=1).read()[1]
    assert len(of_rank(notes, Rank.WARNING)) == 1
