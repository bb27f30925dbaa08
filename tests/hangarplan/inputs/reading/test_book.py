import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.book import Noted, TableBook
from hangarplan.inputs.reading.book_files import BookFiles, BookLayout
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import finder
from tests.hangarplan.inputs.books import as_workbook

LAYOUT = BookLayout("depot", "a depot", {"parts": ("stock", "spares"), "tools": ()})
FIND = finder({"name": (), "count": ()}, ["name", "count"])
PARTS = [["name", "count", "shelf"], ["seal", "3", "A"], ["Total", "3"]]


def in_workbook(sheets, layout=LAYOUT):
    return TableBook(layout, BookFiles("in.xlsx", {"depot": as_workbook(sheets, "in.xlsx")}))


@pytest.fixture(params=["folder", "workbook"])
def book_of(request, tmp_path):
    def in_folder(tables):
        for name, rows in tables.items():
            (tmp_path / f"{name}.csv").write_text("\n".join(map(",".join, rows)))
        return TableBook(LAYOUT, BookFiles.at(tmp_path, LAYOUT, {}))

    return in_folder if request.param == "folder" else in_workbook


def test_a_table_is_found_by_any_name_and_what_is_not_read_is_noted(book_of):
    book = book_of({"Stock": PARTS, "Readme": [["Hello"]], "tols": PARTS})
    book.note_unread_tables()
    assert [row["count"].whole() for row in book.table("parts", FIND)] == [3]
    tables, rows, columns = book.notes
    assert tables.startswith("Not read, as no table of a depot has the name: tols")
    assert "row 3 was passed over as totals" in rows
    assert columns.endswith(": shelf.")
    assert list(book.kept) in (["parts.csv"], ["depot.xlsx"])


@pytest.mark.parametrize(("noted", "count"), [(Noted.NOTHING, 0), (Noted.ASSUMPTIONS, 1)])
def test_a_reader_may_ask_for_fewer_notes(book_of, noted, count):
    book = book_of({"parts": PARTS})
    book.table("parts", FIND, noted=noted)
    assert len(book.notes) == count


def test_a_missing_table_is_an_error_only_if_it_is_required(book_of):
    book = book_of({"parts": PARTS[:1]})
    assert book.table("tools", FIND) is None
    assert book.absent == ["tools"]
    with pytest.raises(InputError, match=r"there is no (file tools\.csv|sheet tools, only parts)"):
        book.required_table("tools", FIND)
    with pytest.raises(InputError, match="no rows under the header"):
        book.required_table("parts", FIND)
    assert book.required_table("parts", FIND, may_be_empty=True).rows == []


def test_two_names_for_one_table_are_refused(book_of):
    with pytest.raises(InputError, match=r"parts.* and stock.* each hold the table parts"):
        book_of({"parts": PARTS, "stock": PARTS})


def test_an_empty_sheet_is_no_table():
    assert in_workbook({"parts": PARTS, "tools": []}).table("tools", FIND) is None


def test_errors_are_gathered_with_the_table_that_failed(book_of):
    book = book_of({"parts": [["name"], ["seal"]], "tools": [["name", "count"], ["jack", "x"]]})
    with book.reading("parts"):
        book.table("parts", FIND)
    (row,) = book.table("tools", FIND)
    assert book.attempt(row["count"].whole) is None
    assert (book.failed, book.faults.count) == ({"parts"}, 2)


def test_rows_with_the_same_words_share_a_note():
    book = TableBook.of_file(Source("own.csv", b"name,count\nseal,1\njack,2"), "parts")
    for row in book.required_table("parts", FIND):
        book.note_row(row, "it is old")
    assert book.row_notes == ["In own.csv, rows 2 and 3: it is old."]
