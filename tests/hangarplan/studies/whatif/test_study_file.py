import pytest

import hangarplan
from hangarplan.inputs.case import loaded_case_of
from hangarplan.studies.whatif.reader import read_study
from hangarplan.studies.whatif.variants import build_variant
from tests.hangarplan.operations.comparison import fleets
from tests.hangarplan.studies.whatif.studies import EXAMPLES, PRICES, pair, written

V = "[variants.V]\n"


def variant(case, folder, keys):
    return build_variant(loaded_case_of(case), read_study(written(folder, V + keys)), "V")


def test_keys_become_events_after_those_of_the_command_line(tmp_path):
    keys = """
    events = "hangar closes 2030-02-04 to 2030-02-08"
    hangars = 3
    season = "1 November to 31 March"
    a_slots = 2
    a_slots_on = { Friday = "+1", Mon-Tue = 0 }
    add_aircraft = { count = 3, like = "Q", joins = 2030-02-01, until = 2030-02-21 }
    utilisation = { P = "+10%" }
    intervals = { a_limit_fh = "+10%", Jet = { limit_fh = 8000 } }
    """
    loaded = variant(pair(tmp_path, events=["Q flies -10%"]), tmp_path, keys).loaded
    calendar = loaded.problem.calendar
    fleet = loaded.problem.fleet
    # Day 0 is Monday 7 January, day 28 is 4 February, and day 84 is 1 April.
    assert calendar.hangars[[0, 28, 83, 84]].tolist() == [3, 2, 3, 0]
    assert calendar.a_slots[:7].tolist() == [0, 0, 2, 2, 3, 0, 0]
    assert [(each.tail, each.in_service) for each in fleet[2:]] == [
        ("NEW-1", 25),
        ("NEW-2", 35),
        ("NEW-3", 45),
    ]
    assert [each.utilisation.hours[0] for each in fleet] == pytest.approx([11, 9, 9, 9, 9])
    assert {(x.c_counters.limit.hours, x.a_counters.limit.hours) for x in fleet} == {(8000, 660)}


def test_a_type_stands_for_its_median_aircraft_and_taken_names_are_passed_over(tmp_path):
    rates = {"NEW-1": 12, "B": 8, "C": 9, "D": 1}
    fleet = {
        tail: {"type": "Prop" if fh == 1 else "Jet", "daily_fh": fh} for tail, fh in rates.items()
    }
    keys = 'add_aircraft = { like = "jet", joins = 2030-02-01 }'
    found = variant(fleets.case(tmp_path, fleet), tmp_path, keys)
    assert found.changes == ["NEW-2 joins 2030-02-01 like C"]


def test_the_starter_fits_the_generated_fleet(tmp_path):
    from hangarplan.inputs.generated.workbook import write_example

    write_example(tmp_path / "fleet.xlsx")
    base = loaded_case_of(tmp_path / "fleet.xlsx")
    file = read_study(EXAMPLES / "starter.toml")
    assert file.search_settings().checks == "all"
    assert all(build_variant(base, file, name).changes for name in file.tables.variants)


ADD = V + "add_aircraft = { like = "
FAULTS = {
    V + "hangers = 2": '[variants."V"], hangers: there is no such key; is hangars meant?',
    V + "nominal = true": "nominal: there is no such key; it belongs in [plan]",
    "[variant.V]": "variant: there is no such key; is variants meant?",
    V + "hangars = +1": "line 2: TOML reads +1 as 1",
    V + "hangars = true": "hangars: should be a whole number",
    V + "hangars = -1": "hangars: should be greater than or equal to 0",
    V + "utilisation = 1.05": 'utilisation: should be a change such as "+5%"',
    V + "a_slots_on = { Fryday = 1 }": "a_slots_on: Fryday is no weekday",
    V + "a_slots_on = { Friday = 1 }": "a_slots_on: this changes no day",
    V + 'season = "winter"': "season: 'season is winter': 'winter' is not a yearly period",
    V + "intervals = { limitfh = 1 }": "limitfh is no limit; is limit_fh meant?",
    V + 'events = ["y"]': "events: 'y': it fits no form of event. Write: ",
    V + 'events = ["Z leaves 2030-02-01"]': "events: 'Z leaves 2030-02-01': 'Z' is not a tail",
    ADD + '"P", join = 2030-02-01 }': "add_aircraft.join: there is no such key; is joins meant?",
    ADD + '"Z", joins = 2030-02-01 }': "add_aircraft: like = 'Z' is not a tail of the fleet",
    ADD + '"P", joins = 2031-02-01 }': "add_aircraft: 2031-02-01 is outside the plan",
    ADD + '"P", joins = 2030-02-02, until = 2030-02-01 }': "until, 2030-02-01, is before joins",
    V + "[plan]\nreliability = 95": "[plan], reliability 95.0: should be less than",
    V + "[plan]\nnominal = true\nreliability = 0.9": "reliability 0.9 cannot go with nominal",
    V + PRICES.replace('currency = "XTS"', ""): "[prices], currency: is missing",
    V + '[plan]\nchecks = "all"' + PRICES.replace("a_check = 10", ""): "a_check: is missing",
    V + '[baseline]\nschedule = "gone.csv"': "gone.csv: there is no such file",
    "[variants.baseline]": "the baseline or another variant has this name",
    "[plan]": "there is no variant",
    "format_version = 2\nnovelty = 1": "format_version: this hangarplan reads up to 1",
    "[variants.Four hangars]": "this is not TOML",
}


@pytest.mark.parametrize(("text", "words"), FAULTS.items())
def test_a_fault_is_named_by_file_table_and_key(tmp_path, text, words):
    with pytest.raises(hangarplan.InputError) as caught:
        hangarplan.study(pair(tmp_path), written(tmp_path, text))
    assert all(fault.startswith("study.toml") for fault in caught.value.faults)
    assert words in str(caught.value)


def test_a_setting_is_named_by_its_flag_or_its_key_as_it_was_given(tmp_path):
    file = read_study(written(tmp_path, V + '[plan]\nmethod = "dp"\nruns = 0'))
    with pytest.raises(hangarplan.InputError) as caught:
        file.search_settings(time_limit=-1)
    assert caught.value.faults == [
        "study.toml, [plan], runs 0: should be greater than or equal to 1",
        "--time-limit -1: should be greater than 0",
    ]
    file = read_study(written(tmp_path, V + '[plan]\nmethod = "dp"'))
    with pytest.raises(hangarplan.InputError, match="--checks heavy cannot go with method dp"):
        file.search_settings(checks="heavy")


def test_all_variants_are_checked_before_any_is_planned(tmp_path):
    text = '[variants.Good]\n[variants.One]\nseason = "x"\n[variants.Two]\nevents = ["y"]'
    seen = []
    case = pair(tmp_path)
    path = written(tmp_path, text)
    with pytest.raises(hangarplan.InputError) as caught:
        hangarplan.study(case, path, out=tmp_path / "out", progress=seen.append)
    assert [fault.split(",")[1] for fault in caught.value.faults] == [
        ' [variants."One"]',
        ' [variants."Two"]',
    ]
    assert [now.stage for now in seen] == ["Checking the variants"]
    assert not (tmp_path / "out").exists()
