import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.source import MAX_BYTES, Source


def test_keeps_the_base_name_and_the_bytes(tmp_path):
    (tmp_path / "plan.csv").write_bytes(b"a\r\n\xff")
    assert Source.read(tmp_path / "plan.csv") == Source("plan.csv", b"a\r\n\xff")


@pytest.mark.parametrize(
    ("name", "cause"),
    [("none", "no such file"), (".", "a folder"), ("empty", "is empty"), ("x" * 999, "be read")],
    ids=["missing", "folder", "empty", "unreadable"],
)
def test_says_why_a_file_cannot_be_used(tmp_path, name, cause):
    (tmp_path / "empty").touch()
    with pytest.raises(InputError, match=cause):
        Source.read(tmp_path / name)


def test_a_large_file_is_refused(tmp_path):
    with (tmp_path / "log.csv").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(InputError, match="larger than 200 MB"):
        Source.read(tmp_path / "log.csv")
