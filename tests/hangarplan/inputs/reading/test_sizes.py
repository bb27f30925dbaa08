import struct

import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.workbook import Workbook
from tests.hangarplan.inputs.reading.files import ods, ods_cell, ods_row, rewritten, xls, xlsx

ONE = 'office:value-type="float" office:value="1"'


def refused(source, cause):
    with pytest.raises(InputError, match=cause):
        Workbook(source).sheet("S")


def declaring(source, part, size):
    content = bytearray(source.content)
    # In the central directory, the unpacked size stands 22 bytes before the name.
    struct.pack_into("<I", content, content.rindex(part) - 22, size)
    return Source(source.name, bytes(content))


@pytest.mark.parametrize("part", [b"xl/worksheets/sheet1.xml", b"xl/sharedStrings.xml"])
def test_sizes_in_the_zip_directory(part):
    source = rewritten(xlsx({(0, 0): "a"}), lambda xml: xml + b" " * 2**22 * (b"<sst" in xml))
    refused(declaring(source, part, 4 * 10**9), "unpacks to more than 400 MB")
    refused(declaring(source, part, 100), "unpacks to more than it declares")


def test_a_huge_count_of_shared_strings():
    def change(xml):
        return xml.replace(b'uniqueCount="1"', b'uniqueCount="99999999999"')

    refused(rewritten(xlsx({(0, 0): "a"}), change), "unpacks to more")


def test_one_long_string_in_many_cells():
    def change(xml):
        return xml.replace(b"<t>a</t>", b"<t>" + b"a" * 500_000 + b"</t>")

    refused(rewritten(xlsx({(row, 0): "a" for row in range(1000)}), change), "unpacks to more")
    once = xlsx({(0, 0): "a"} | {(row, 0): "b" for row in range(1, 1000)})
    assert len(Workbook(rewritten(once, change)).sheet("S").rows) == 1000


def test_stray_cells():
    refused(xlsx({(0, 0): 1, (1_048_575, 4): 1}), "reaches row 1048576 and column E")
    refused(xlsx({(0, 0): 1, (1, 16_383): 1, (9000, 0): 1}), "row 9001 and column XFD")
    refused(xls({(0, 255): 1, (65_535, 0): 1}), "reaches row 65536 and column IV")
    far = ods_row(ods_cell(), times=10**6) + ods_row(ods_cell(times=99), ods_cell(ONE))
    refused(ods(far), "reaches row 1000001 and column CV")


def test_a_far_cell_with_only_a_format_is_harmless():
    source = xlsx({(0, 0): 1, (1_048_575, 16_383): (None, "0.00")})
    assert Workbook(source).sheet("S").rows == [[1]]


@pytest.mark.parametrize(("rows", "columns"), [(10**6, 16_384), (10**12, 1), (1, 10**12)])
def test_repeats_in_ods(rows, columns):
    refused(ods(ods_row(ods_cell(ONE, times=columns), times=rows)), "too large")
