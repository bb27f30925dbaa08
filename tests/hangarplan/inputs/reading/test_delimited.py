import pytest

from hangarplan.common.errors import InputError
from hangarplan.common.notes import Rank, rank_of
from hangarplan.inputs.reading.delimited import read_delimited
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.sizes import MAX_ROWS
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.workbook import Workbook


def read(text, saved_as="utf-8", expected=(), **options):
    return read_delimited(Source("f.csv", text.encode(saved_as), Dialect(**options)), expected)


@pytest.mark.parametrize("saved_as", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_unicode_needs_no_option_and_heeds_none(saved_as):
    sheet = read("tail\nŁoś", saved_as, encoding="cp1251")
    assert (sheet.rows, sheet.notes) == ([["tail"], ["Łoś"]], [])


def test_a_code_page_is_told_or_noted():
    for told in ({"encoding": "cp1250"}, {"expected": ["ŁOŚ"]}):
        sheet = read("tail\nŁoś", "cp1250", **told)
        assert (sheet.rows[1], sheet.notes) == (["Łoś"], [])
    (note,) = Table(read("tail\nŁoś", "cp1250"), ["tail"]).notes
    assert "cp1252" in note and "'£oœ'" in note and "--encoding" in note


def test_a_stray_byte_in_utf8():
    sheet = read_delimited(Source("f.csv", "tail,remark\nŁoś,caf".encode() + b"\xe9"))
    assert sheet.rows[1][0] == "Łoś" and "read as UTF-8" in sheet.notes[0]


@pytest.mark.parametrize(
    "content",
    [b"\xef\xbb\xbftail\nHP-1\nHP-\xd62", "tail\nHP-1\nHP-2".encode("utf-16")[:-1]],
)
def test_a_stray_byte_after_a_byte_order_mark(content):
    (note,) = read_delimited(Source("f.csv", content)).notes
    assert "first in row 3" in note and rank_of(note) is Rank.WARNING


@pytest.mark.parametrize("control", ["\x1b", "\x1b[0m", "\x07", "\x7f", "\x9b", "\u202e"])
def test_control_characters_are_not_read(control):
    table = Table(read(f"tail,odd{control}\nHP-1{control},x"), ["tail"])
    assert [row["tail"].text() for row in table] == ["HP-1"]
    assert table.unread == ["odd"]


@pytest.mark.parametrize(
    ("encoding", "cause"), [("utf-8", "row 2: this is not utf-8"), ("hex", "not a known encoding")]
)
def test_a_wrong_encoding(encoding, cause):
    with pytest.raises(InputError, match=cause):
        read("tail\nŁoś", "cp1250", encoding=encoding)


@pytest.mark.parametrize(
    "text",
    [
        "Fleet, north, draft\ntail;fh\n007;1,5",
        "# one, two, three\n# four, five, six\ntail\tfh\n007\t1,5",
        'tail,fh\n="007","=""1,5"""',
        '"tail" ,fh\r\r\n007,"1,5"',
        "sep=|\ntail|fh\n007|1,5",
    ],
)
def test_dialects(text):
    (row,) = Table(read(text), ["tail", "fh"])
    assert (row["tail"].text(), row["fh"].number()) == ("007", 1.5)


def test_a_number_split_by_its_comma():
    with pytest.raises(InputError, match=r"row 3: .* if 7,500 is one number"):
        list(Table(read("tail,fh\nA,900,sold\nB,7,500"), ["tail", "fh"]))


@pytest.mark.parametrize("text", ["\r\n<HTML><table>", '<?xml version="1.0"?><Workbook>'])
@pytest.mark.parametrize("reader", [read_delimited, Workbook])
def test_markup_saved_as_xls(text, reader):
    with pytest.raises(InputError, match=r"f.xls: this is a web page or XML"):
        reader(Source("f.xls", text.encode("utf-8-sig")))


def test_a_nul_is_refused_with_its_row():
    with pytest.raises(InputError, match="row 3 holds a NUL"):
        read("tail\nHP-1\nHP-2\0\nHP-3")


def test_too_many_rows():
    with pytest.raises(InputError, match="more than 5,000,000 rows"):
        read("\n" * (MAX_ROWS + 1))
