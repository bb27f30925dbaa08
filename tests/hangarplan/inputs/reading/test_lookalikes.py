"""An unread column, key or sheet that could be something missing stops the reading."""

import pytest

from hangarplan import InputError
from hangarplan.inputs.reading.delimited import read_delimited
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.lookalikes import (
    Missing,
    is_date,
    number_between,
    refuse_lookalike_names,
    refuse_lookalikes,
)
from hangarplan.inputs.reading.mapping_text import mapping_of
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import Table

LIMIT = Missing("limit_fh", "no limit would bind", ["interval hours"], number_between(1000, 30_000))
LEAVES = Missing("phase_out", "it would stay", ["lease"], is_date)


def examine(header, value, columns=()):
    text = f"tail;{header}\nQX-ONE;{value}\nQX-TWO;{value}\n"
    sheet = read_delimited(Source("f.csv", text.encode(), Dialect(mapping=mapping_of(columns))))
    refuse_lookalikes(Table(sheet, ["tail"], optional=["limit_fh"]), [LIMIT, LEAVES])


@pytest.mark.parametrize(
    ("header", "value", "name"),
    [
        ("Chk Int Hrs", "600", "limit_fh"),
        ("Intvl FH", "6000 FH or 2 years", "limit_fh"),
        ("Intreval hours", "600", "limit_fh"),
        ("Grenze", "6000", "limit_fh"),
        ("Grenze", "6.000", "limit_fh"),
        ("Rückgabe", "03/04/2033", "phase_out"),
    ],
)
def test_a_column_is_refused_by_its_name_or_its_values(header, value, name):
    with pytest.raises(InputError) as refusal:
        examine(header, value)
    assert f'--column "{header}={name}"' in str(refusal.value)
    assert f'--column "{header}=ignore"' in str(refusal.value)


@pytest.mark.parametrize(
    ("header", "value"),
    [("MSN", "6000"), ("Int Hrs", ""), ("Int Hrs", "-"), ("Doors", "4"), ("Leased", "yes")],
)
def test_a_column_that_cannot_be_it_passes(header, value):
    examine(header, value)


def test_an_ignored_column_passes():
    examine("Grenze", "6000", "grenze=ignore")


def test_a_key_is_refused_by_its_name_unless_it_is_ignored():
    missing = [Missing("hangars", "there would be one", ["slots"])]
    with pytest.raises(InputError, match=r"key Max C Slots: .* could be hangars"):
        refuse_lookalike_names("b.xlsx", "key", ["Author", "Max C Slots"], missing, Dialect())
    dialect = Dialect(mapping=mapping_of("Max C Slots=ignore"))
    refuse_lookalike_names("b.xlsx", "key", ["Author", "Max C Slots"], missing, dialect)
