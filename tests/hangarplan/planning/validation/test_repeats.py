import hangarplan
from hangarplan.planning.validation.repeats import without_repeats
from tests.hangarplan.inputs.project.projects import START, fleet_text


def test_one_mistake_down_a_column_is_shown_once_and_others_stay(tmp_path):
    days = ("03/02/2029", "05/04/2029", "soon", "06/08/2029")
    rows = [{"last_c_check": day} for day in days]
    rows[0]["daily_fh"] = 310
    rows[1]["daily_fh"] = 310
    (tmp_path / "fleet.csv").write_text(fleet_text(*rows))
    errors = hangarplan.check(tmp_path / "fleet.csv", start=START).errors
    first, *others = without_repeats(errors)
    assert first == f"{errors[0]}. Likewise in rows 3 and 5"
    assert others == [each for each in errors if "could be" not in each]
    assert len(others) == 3
