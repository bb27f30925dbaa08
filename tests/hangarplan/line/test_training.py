import pytest

import hangarplan
from hangarplan import InputError
from hangarplan.line.policies.value_files import SHIPPED_VALUES, read_values


def test_a_trained_file_is_taken_by_the_policies_and_never_overwritten(tmp_path):
    experiment = hangarplan.line_experiment(aircraft=3, days=3)
    file = tmp_path / "values.json"
    hangarplan.line_train(file, experiment, rounds=1, workers=1)
    assert read_values(file) != read_values(SHIPPED_VALUES)
    summary = hangarplan.line_simulate("vfa", experiment, paths=1, values=file).summary
    assert summary["notes"] == []
    with pytest.raises(InputError, match="never overwritten"):
        hangarplan.line_train(file, experiment)
