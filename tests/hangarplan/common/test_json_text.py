import pytest

from hangarplan.common.errors import InputError
from hangarplan.common.json_text import parse_json
from hangarplan.reports.records import stored_version


def test_ordinary_nesting():
    assert parse_json(b'{"a": [1, {"b": "[[["}]}') == {"a": [1, {"b": "[[["}]}


@pytest.mark.parametrize("depth", [100, 700, 50_000])
def test_a_stored_file_that_is_nested_too_deep(tmp_path, depth):
    path = tmp_path / "run.json"
    path.write_text('{"format_version": ' + "[" * depth + "]" * depth + "}")
    with pytest.raises(InputError, match=r"run\.json is not as .* nested more than 64 deep"):
        stored_version(path, 2)
