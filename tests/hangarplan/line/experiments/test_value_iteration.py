import numpy as np
import pytest

from hangarplan.line.experiments.value_iteration import updated_values
from hangarplan.line.optimisation.horizon import ValueFunction


def test_value_iteration_finds_a_known_value_function():
    # Each hour left open costs its share the next night, and nothing is left after that.
    truth = np.array([0.8, 0.4, 0.2, 0.1, 3, 1, 0.5, 0])
    rng = np.random.default_rng(0)
    left = rng.uniform(0, 100, (50, 8))
    transitions = np.column_stack([left, 7 + left @ truth, 0 * left])
    values = ValueFunction()
    for _ in range(30):
        values = updated_values(values, [[transitions]])
    assert [*values.normal, *values.critical] == pytest.approx(truth, abs=1e-3)
