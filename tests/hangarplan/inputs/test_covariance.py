import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from hangarplan.common.errors import InputError
from hangarplan.inputs.covariance import read_covariance
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.words import MONTHS
from tests.hangarplan.inputs.books import TAILS, Book, as_workbook

LABELS = [f"{tail} {month}" for tail in TAILS for month in MONTHS]
# Variances from 1.125 up, all different, and a covariance of 0.125 throughout.
MATRIX = np.diag(1 + np.arange(24) / 8) + 0.125


@pytest.fixture(scope="module")
def problem():
    return Book().problem()


def table(matrix):
    return [["", *LABELS], *([a, *row] for a, row in zip(LABELS, matrix.tolist(), strict=True))]


def as_csv(rows, delimiter=",", mark="."):
    text = "\n".join(delimiter.join(map(str, row)) for row in rows)
    return Source("cov.csv", text.replace(".", mark).encode())


def test_any_order_and_format(problem):
    header, *rows = table(MATRIX)
    rows = [["Daily FH"], *(row[::-1] for row in (header, *rows[5:], *rows[:5]))]
    for source in (as_csv(rows), as_csv(rows, ";", ","), as_workbook({"S": rows}, "cov.xlsx")):
        assert_array_equal(read_covariance(source, problem), MATRIX)


@pytest.mark.parametrize("written", ["{:.2f}", "{:.4f}", "{:.3g}", "{!r}"])
def test_a_singular_matrix_survives_rounding(problem, written):
    factor = np.random.default_rng(0).normal(0, 0.7, (24, 2))
    exact = factor @ factor.T
    rounded = np.array([[float(written.format(x)) for x in row] for row in exact.tolist()])
    result = read_covariance(as_csv(table(rounded)), problem)
    assert np.linalg.eigvalsh(result).min() > -1e-10
    assert_allclose(result.diagonal(), rounded.diagonal())
    assert_allclose(result, exact, atol=0.05)


def test_a_remark_that_ends_in_a_month(problem):
    rows = [*table(MATRIX), ["Exported in May"]]
    assert_array_equal(read_covariance(as_csv(rows), problem), MATRIX)


def test_no_variance_at_all(problem):
    assert not read_covariance(as_csv(table(np.zeros((24, 24)))), problem).any()


def test_correlations_that_cannot_hold_together(problem):
    # January goes with February and with March, which go against each other.
    matrix = np.eye(24)
    matrix[:3, :3] = [[1, 0.6, 0.6], [0.6, 1, -0.6], [0.6, -0.6, 1]]
    with pytest.raises(InputError, match=r"semi-definite.*-0.2.*AB-1 JAN, AB-1 FEB and AB-1 MAR"):
        read_covariance(as_csv(table(matrix)), problem)


@pytest.mark.parametrize(
    ("row", "column", "value", "message"),
    [
        (
            1,
            2,
            0.2,
            r"row 2, column AB-1 FEB \(C\): .* not symmetric: 0.2 here, but 0.125 in row 3",
        ),
        (2, 2, -1, r"row 3, column AB-1 FEB \(C\): a variance cannot be negative"),
        (2, 1, "", r"row 3, column AB-1 JAN \(B\): the cell is empty"),
        (2, 1, "nan", "is not a number"),
        (0, 24, "total", "there is no column for AB-2 DEC"),
        (24, 0, "", "there is no row for AB-2 DEC"),
        (2, 0, "AB-1 January", "another row for 'AB-1 January'"),
        (0, 1, "AB-9 JAN", "'AB-9' is not a tail"),
    ],
)
def test_bad_cells(problem, row, column, value, message):
    rows = table(MATRIX)
    rows[row][column] = value
    with pytest.raises(InputError, match=message):
        read_covariance(as_csv(rows), problem)


def test_a_header_without_its_corner(problem):
    with pytest.raises(InputError, match="header is shifted"):
        read_covariance(as_csv([LABELS, *table(MATRIX)[1:]]), problem)
