import pytest

from hangarplan.studies.whatif.reader import read_study
from tests.hangarplan.studies.whatif.studies import EXAMPLES
from tests.hangarplan.studies.whatif.table_5 import PUBLISHED, benefits

# In thousands of dollars: gain, saving and cost for C-checks, the same for A-checks, and the total.
PRINTED = {
    "optimised": (26.0, 4.9, 0, 5.7, 0.7, 0, 37.3),
    "scenario 1": (78.0, 14.7, 66.0, -89.9, -11.5, 0.7, -75.4),
    "scenario 2": (-20.1, -3.8, 0, -243.8, -31.3, 40.9, -339.8),
    "scenario 3": (-80.4, -15.2, 0, -299.9, -38.4, 3.4, -437.3),
}


@pytest.mark.parametrize("name", PRINTED)
def test_the_papers_money_follows_from_its_counts_at_the_examples_prices(name):
    prices = read_study(EXAMPLES / "deng-2021.toml").tables.prices
    heavy, a = benefits(prices, PUBLISHED["airline"], PUBLISHED[name])
    *cells, total = PRINTED[name]
    assert [amount / 1000 for amount in (*heavy, *a)] == pytest.approx(cells, abs=0.05001)
    # This one total is printed as the sum of the rounded cells.
    total = 37.4 if name == "optimised" else total
    assert round((heavy.total + a.total) / 1000, 1) == total
