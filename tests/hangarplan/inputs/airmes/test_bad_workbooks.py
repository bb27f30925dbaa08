import io
import re
import zipfile
from datetime import date

import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.source import Source
from tests.hangarplan.inputs.books import Book, as_workbook, read_problem


def refused(message):
    return pytest.raises(InputError, match=re.escape(message))


@pytest.mark.parametrize(
    ("sheet", "column", "value", "message"),
    [
        ("C_INITIAL", "FH-C", -5, "FH-C (F): -5 is negative"),
        ("C_INITIAL", "FH-C", None, "FH-C (F): the cell is empty"),
        ("C_INITIAL", "FH-C", "#REF!", "FH-C (F): the cell holds the error #REF!"),
        ("C_INITIAL", "FH-C", True, "FH-C (F): TRUE is not a number"),
        ("C_INITIAL", "C-CI-FH", 0, "C-CI-FH (G): a limit must be above 0"),
        ("C_INITIAL", "C-TOLU-FH", 7000, "C-TOLU-FH (H): the tolerance used, 7000, is not below"),
        ("C_INITIAL", "C-CI-DY", 2, "C-CI-DY (D): this aircraft's C and D limits are so short"),
        ("C_INITIAL", "C-END", None, "C-END (O): the cell is empty"),
        ("C_INITIAL", "C-END", date(2035, 1, 1), "C-END (O): a check until 2035-01-01 would last"),
        ("C_INITIAL", "A/C TAIL", "ab-1", "A/C TAIL (B): 'ab-1' is already in row 2"),
        ("A_INITIAL", "A-CI-FH", 7.5, "A-CI-FH (G): a limit of 7.5 is less than one day can add"),
        ("D_INITIAL", "D-END", date(2030, 2, 1), "D-END (H): a D-check that is still running"),
        ("DFH", "A/C TAIL", "AB-9", "A/C TAIL (B): 'AB-9' is not a tail of the fleet"),
        (
            "DFH",
            "FEB",
            11.5,
            "FEB (D): the mean, 11.5, is above its maximum, 11 (fleet.xlsx, sheet F",
        ),
        ("DFH", "FEB", 8, "FEB (D): the mean, 8, is below its minimum"),
        ("FH_MIN", "FEB", 12, "FEB (D): the minimum, 12, is above the maximum"),
        ("FH_MAX", "FEB", 25, "FEB (D): 25 is too large; the most is 24"),
        ("C_ELAPSED_TIME", 2, 9.5, "TAT (C): 9.5 is not a whole number"),
        ("C_ELAPSED_TIME", 2, 0, "TAT (C): 0 is too small"),
        ("C_ELAPSED_TIME", 2, 501, "TAT (C): 501 is too large"),
        ("C_ELAPSED_TIME", 4, None, "TAT (E): the cell is empty"),
        ("C_CHECK_CODE", 3, "A12", "C CODE (D): 'A12' is not a label"),
        ("C_CHECK_CODE", 3, 13.1, "C CODE (D): 13.1 is outside its cycle"),
        ("STOCHASTIC", 3, None, "past length (D): the cell is empty"),
        ("STOCHASTIC", 4, "#N/A", "past length (E): the cell holds the error #N/A"),
        ("STOCHASTIC", 2, 11.1, "label (C): label 11.1 has another row"),
        ("C_PEAK", "PEAK END", date(2031, 1, 1), "PEAK END (C): the end, 2031-01-01, is before"),
        ("PUBLIC_HOLIDAYS", "DATE", date(9999, 1, 1), "DATE (A): 9999-01-01 is outside the years"),
        ("PUBLIC_HOLIDAYS", "DATE", "#REF!", "DATE (A): the cell holds the error #REF!"),
        ("ADDITIONAL", 1, "07/01/2030", "BEGIN DAY (B): '07/01/2030' could be 7 January 2030 or"),
    ],
)
def test_a_bad_value_is_named_with_its_cell(sheet, column, value, message):
    with refused(f"fleet.xlsx, sheet {sheet}, row 3, column {message}"):
        Book().put(sheet, column, value, row=3).read()


def test_rows_count_as_in_excel_under_a_title():
    book = Book().put("DFC", "JAN", -1)
    book["DFC"] = [[], [], *([None, *row] for row in book["DFC"])]
    with refused("sheet DFC, row 4, column JAN (D)"):
        book.read()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda book: book.pop("C_INITIAL"), "fleet.xlsx: there is no sheet C_INITIAL"),
        (lambda book: book["DFC"].pop(), "sheet DFC: column A/C TAIL has no row for AB-2"),
        (lambda book: book["ADDITIONAL"].pop(2), "has no BEGIN DAY; add it, or give --start"),
        (lambda book: book.put("DFH", "MAY", "Mai", row=1), "header in row 1 has no column MAY"),
        (lambda book: book["DFH"][0].append("May"), "MAY (O): column G has the same name"),
        (lambda book: book.put("C_ELAPSED_TIME", 3, -1), "(E): a check is listed after the phase"),
        (lambda book: book.programme([11.1], [10, 10]), "C_CHECK_CODE has no label for this"),
        (lambda book: book.programme([11.1, 12.1], [10]), "C_ELAPSED_TIME has no length for this"),
        (lambda book: book.update(C_INITIAL=book["C_INITIAL"][:1]), "there are no aircraft"),
        (
            lambda book: book.put("DFH", "JAN", 0).put("FH_MIN", "JAN", 0),
            "sheet FH_STD, row 2, column JAN (C): a month with 0 FH",
        ),
        (
            lambda book: book["RESERVED"].extend(
                ["A320", "AB-1", "C", date(2030, 3, day), date(2030, 3, 20)] for day in (1, 20)
            ),
            "row 3, column RESERVED BEGIN (D): 'AB-1' is already in a hangar",
        ),
    ],
)
def test_a_bad_structure_is_named(change, message):
    book = Book()
    change(book)
    with refused(message):
        book.read()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"end": date(2030, 1, 6)}, "would end on 2030-01-06, before the status date, 2030-01-07"),
        ({"end": date(2045, 1, 8)}, "longer than 15 years"),
        ({"end": date.max}, "longer than 15 years"),
    ],
)
def test_bad_options(options, message):
    with refused(message):
        Book().read(**options)


def rewritten(part, old, new):
    content = io.BytesIO()
    original = zipfile.ZipFile(io.BytesIO(as_workbook(Book(), "").content))
    with zipfile.ZipFile(content, "w") as copy:
        for name in original.namelist():
            data = original.read(name)
            copy.writestr(name, data.replace(old, new) if name.endswith(part) else data)
    return Source("fleet.xlsx", content.getvalue())


def test_files_that_are_no_sound_workbook():
    with refused("fleet.xlsx: the header in row 1 has no column fh_since_c"):
        read_problem(Source("fleet.xlsx", b"tail,check,start\n"))
    for damaged in (
        Source("fleet.xlsx", as_workbook(Book(), "").content[:3000]),
        Source("fleet.xlsx", b"\xd0\xcf\x11\xe0" + bytes(600)),
        rewritten("sheet1.xml", b'r="B2"', b'r="?"'),
    ):
        with refused("fleet.xlsx: the workbook is damaged"):
            read_problem(damaged)


def test_a_stray_cell_far_away_is_refused_before_it_fills_the_memory():
    with refused("sheet C_INITIAL: it reaches row 9000 and column XFD"):
        read_problem(rewritten("sheet1.xml", b'r="O3"', b'r="XFD9000"'))
