import pytest

import hangarplan
from hangarplan.common.errors import InputError
from hangarplan.common.notes import Rank, of_rank, rank_of
from hangarplan.inputs.case import loaded_case_of
from hangarplan.inputs.reading.single_table import find_table
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.workbook import Workbook
from tests.hangarplan.inputs.reading.laid_out import Page, ods, xls, xlsx

pytestmark = pytest.mark.parametrize("write", [xlsx, xls, ods])

HEADER = ["tail", "fh", "fc"]


def table_of(source):
    return find_table(source, "fleet", lambda sheet: Table(sheet, HEADER), ())


def values(source):
    return [[row[name].value for name in HEADER] for row in table_of(source)]


def test_a_limit_merged_over_three_aircraft_binds_each(write, tmp_path):
    rows = [
        ["tail", "last_c_check", "fh_since_c", "limit_fh", "daily_fh", "limit_days"],
        ["HP-1", "2031-02-03", 900, 6000, 8, 540],
        ["HP-2", "2031-02-03", 900, 6000, 8],
        ["HP-3", "2031-02-03", 900, 6000, 8],
    ]
    source = write(Page(rows, [(1, 5, 3, 5)]))
    (tmp_path / source.name).write_bytes(source.content)
    case = loaded_case_of(hangarplan.load(tmp_path / source.name, start="2031-06-02"))
    assert [each.c_counters.limit.days for each in case.problem.fleet] == [540] * 3


def test_merged_words_count_for_rows_with_no_number(write):
    source = write(Page([HEADER, ["A", "x", "y"], ["B", "", "z"]], [(1, 1, 2, 1)]))
    assert values(source) == [["A", "x", "y"], ["B", "x", "z"]]
    assert "B2:B3" in table_of(source).notes[0]


def test_a_merged_tail_under_a_merged_title(write):
    rows = [["Fleet of the north"], [], HEADER, ["A", 1, 2], ["", 3, 4], ["Agreed with the hangar"]]
    source = write(Page(rows, [(0, 0, 1, 2), (3, 0, 4, 0), (5, 0, 5, 2)]))
    assert values(source) == [["A", 1, 2], ["A", 3, 4]]


def test_a_header_merged_down_beside_units_on_each_page(write):
    page = [HEADER, ["", "(FH)", "(FC)"]]
    source = write(Page([*page, ["A", 1, 2], *page, ["B", 3, 4]], [(0, 0, 1, 0), (3, 0, 4, 0)]))
    assert values(source) == [["A", 1, 2], ["B", 3, 4]]


def test_a_header_merged_down_beside_a_group_of_columns(write):
    rows = [["tail", "Limits"], ["", "fh", "fc"], ["A", 1, 2]]
    assert values(write(Page(rows, [(0, 0, 1, 0), (0, 1, 0, 2)]))) == [["A", 1, 2]]


def test_rows_of_double_height_count_once(write):
    merges = [(top, column, top + 1, column) for top in (0, 2) for column in range(3)]
    source = write(Page([HEADER, [], ["A", 1, 2], [], ["B", 3, 4]], merges))
    assert values(source) == [["A", 1, 2], ["B", 3, 4]]


def test_a_number_merged_across_counts_only_under_a_header(write):
    rows = [["tail", "fh", "", "fc"], ["A", 5], ["B", 6, "", 7]]
    sheet = Workbook(write(Page(rows, [(1, 1, 1, 3), (2, 1, 2, 2)]))).sheet("S")
    assert sheet.rows[1:] == [["A", 5, "", 5], ["B", 6, "", 7]]


def test_a_value_under_a_merged_cell_gives_way_with_a_warning(write):
    source = write(Page([HEADER, ["A", 1, 2], ["B", 9, 4]], [(1, 1, 2, 1)]))
    assert values(source)[1] == ["B", 1, 4]
    assert "B2:B3" in of_rank(table_of(source).notes, Rank.WARNING)[0]


def test_hidden_rows_are_read_with_a_warning(write):
    source = write(Page([HEADER, ["A", 1, 2], [], ["B", 3, 4]], hidden_rows=[2, 3, 9]))
    assert len(values(source)) == 2
    (note,) = of_rank(table_of(source).notes, Rank.WARNING)
    assert "row 4 is hidden" in note


@pytest.mark.parametrize("name", ["Fleet", "Old", "Status!"])
def test_a_hidden_sheet_never_beats_a_visible_one(write, name):
    old = Page([HEADER, ["A", 1, 2]], name=name, hidden=True)
    assert values(write(old, Page([HEADER, ["A", 3, 4]], name="Status"))) == [["A", 3, 4]]


def test_a_hidden_sheet_does_not_stand_in_for_a_faulty_one(write):
    old = Page([HEADER, ["A", 1, 2]], name="Fleet", hidden=True)
    with pytest.raises(InputError, match="sheet Fleet: it is hidden"):
        table_of(write(old, Page([["tail", "fh"], ["A", 3]])))


def test_a_control_character_in_the_name_of_a_sheet(write):
    assert Workbook(write(Page([HEADER], name="A\x9bB"))).sheet("AB").name == "A B"


@pytest.mark.parametrize(("header", "ranks"), [(["x"], []), (HEADER, [Rank.WARNING])])
def test_a_hidden_table_that_is_asked_for_by_name(write, header, ranks):
    book = Workbook(write(Page([header], name="Closures", hidden=True), Page([HEADER])))
    assert book.names == ["S", "Closures"]
    assert list(map(rank_of, book.sheet("closures").notes)) == ranks


@pytest.mark.parametrize("name", ["Closures (2)", "New closures", "closures 2031"])
def test_a_hidden_table_beside_a_later_version_is_refused(write, name):
    book = Workbook(write(Page([["x"]], name="Closures", hidden=True), Page([["y"]], name=name)))
    with pytest.raises(InputError, match="may replace it"):
        book.sheet("closures")
