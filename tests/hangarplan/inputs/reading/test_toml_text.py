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


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a = " + "[" * 700 + "]" * 700, "line 2: brackets are nested"),
        ("a = " + "{b = " * 700 + "1" + "}" * 700, "line 2: brackets are nested"),
        ("a." * 5_000 + "b = 1", "line 2: a key has more than 16 dotted parts"),
        ("[" + '"a" . ' * 5_000 + "b]", "line 2: a key has more than 16 dotted parts"),
        ("a = " + "9" * 5_000, "too many digits"),
        ('"a\\u001b" = 1', "holds a control character"),
        ("#" * 2**20, "at most 1 MB"),
    ],
    ids=range(7),
)
def test_what_would_exhaust_the_parser_or_garble_a_message(line, cause):
    with pytest.raises(InputError, match=cause):
        read_toml(Source("a.toml", f"# first\n{line}".encode()))


def test_brackets_and_dots_in_texts_and_numbers_do_not_count():
    marks = "[." * 40
    text = f"""a = "\\"{marks}" # {marks}\nb = '{marks}'\nc = '''\n'{marks}'''\n"""
    text += f'd = """\n"{marks}"""\ne = [{"1.5, " * 40}]'
    assert list(read_toml(Source("a.toml", text.encode())).content) == list("abcde")
