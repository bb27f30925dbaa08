import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.toml_text import read_toml

TEXT = "# Três\nhangars = 3"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_unicode_in_any_form(encoding):
    assert read_toml(Source("a.toml", TEXT.encode(encoding))) == (TEXT, {"hangars": 3})


def test_a_code_page_is_accepted_only_where_it_cannot_change_a_value():
    source = Source("a.toml", TEXT.encode("cp1252"))
    assert read_toml(source, ascii_values=True).content == {"hangars": 3}
    with pytest.raises(InputError, match="saved as UTF-8"):
        read_toml(source)
