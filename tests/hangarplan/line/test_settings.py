import pytest

import hangarplan
from hangarplan import InputError


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"congestion": 95}, "--congestion 95"),
        ({"congestion": "high"}, "such as 0.95 or 95%"),
        ({"notice": "10,5,30"}, "least, likeliest and most"),
        ({"notice": "1,2,3", "short_notice": True}, "cannot go with"),
        ({"aircraft": 1, "split_lines": True}, "cannot be split"),
        ({"days": 0}, "--days 0"),
    ],
)
def test_bad_settings_name_their_flag(settings, message):
    with pytest.raises(InputError, match=message):
        hangarplan.line_experiment(**settings)
