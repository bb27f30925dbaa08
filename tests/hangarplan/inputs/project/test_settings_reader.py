from datetime import date

import pytest

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.notes import Rank, of_rank
from hangarplan.inputs.project.settings_reader import settings_from_sheet
from hangarplan.inputs.reading.sheets import Sheet
from tests.hangarplan.inputs.project.projects import loaded


def settings(*rows):
    faults = Faults()
    found = settings_from_sheet(Sheet("project.xlsx", "settings", rows), faults)
    faults.raise_any()
    return found


def test_a_title_and_a_header_above_the_keys_are_passed_over():
    rows = ["Prepared by", "Planning"], ["setting", "value"], ["hangars", 3.0, "At once"]
    assert settings(*rows).hangars == 3


@pytest.mark.parametrize("below", [[], [["a_slots", 2.0]]])
@pytest.mark.parametrize("key", ["Docks", "Hallen", "hangers"])
def test_an_unknown_key_above_all_known_ones_is_refused(key, below):
    with pytest.raises(InputError, match="hangars"):
        settings([key, 3.0], *below)


def test_two_keys_for_one_setting_must_agree(tmp_path):
    with pytest.raises(InputError, match=r"line 2.*start is already given as 2030-01-07"):
        loaded(tmp_path, toml="start = 2030-01-07\nstatus_date = 2030-01-01")


@pytest.mark.parametrize(
    ("country", "holiday"),
    [
        ("de-augsburg", date(2030, 8, 8)),
        ("DE-Baden-Wurttemberg", date(2031, 1, 6)),
        ("GB-Northern Ireland", date(2031, 3, 17)),
    ],
)
def test_a_region_by_its_name(tmp_path, country, holiday):
    case = loaded(tmp_path, toml=f'country = "{country}"')
    calendar = case.problem.calendar
    assert not calendar.working[calendar.day_of(holiday)]
    assert not any("regions" in note for note in case.notes)


def test_a_country_whose_regions_have_more_holidays_names_them(tmp_path):
    notes = loaded(tmp_path, toml='country = "GB"').notes
    assert any("GB-ENG (England)" in note for note in of_rank(notes, Rank.NOTE))


def test_an_unknown_region_lists_those_that_there_are(tmp_path):
    with pytest.raises(InputError, match="GB has no region Kent; it has ENG, "):
        loaded(tmp_path, toml='country = "GB-Kent"')
