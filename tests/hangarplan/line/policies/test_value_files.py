import json

import pytest

from hangarplan import InputError
from hangarplan.line.policies.value_files import read_values


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format_version": 2}, "a later release"),
        ({"normal": [1, 2]}, "normal: "),
        ({"critical": [1, 1, 1, -1]}, "critical: "),
        ({"kind": "other"}, "kind: "),
    ],
)
def test_a_damaged_file_of_values_is_bad_input(tmp_path, change, cause):
    sound = {"kind": "line-values", "format_version": 1, "normal": [0] * 4, "critical": [0] * 4}
    file = tmp_path / "values.json"
    file.write_text(json.dumps(sound | change))
    with pytest.raises(InputError, match=cause):
        read_values(file)
