import pytest

from hangarplan.common.errors import InputError
from hangarplan.line.experiments.experiment import Distributions
from hangarplan.line.inputs.distributions import distributions_csv, read_distributions


@pytest.fixture
def read(tmp_path):
    def from_rows(*rows, header="what,value,weight"):
        (path := tmp_path / "own.csv").write_text("\n".join([header, *rows]))
        return read_distributions(path)

    return from_rows


@pytest.mark.parametrize(
    "each", [Distributions(), Distributions({"célula": {1.125: 2.375}}, {25.5: 1}, {1.5: 1})]
)
def test_what_is_written_reads_back(tmp_path, each):
    (path := tmp_path / "own.csv").write_bytes(distributions_csv(each))
    assert read_distributions(path) == each


def test_every_form_of_a_time_adds_to_its_weight(read):
    forms = ("25:30", "01:30+1", "01:30", "0130", "25.5", "1.0625", "1:30 AM")
    found = read(*(f"Arrivals,{form},2" for form in forms))
    assert found == Distributions(arrivals={25.5: 14})


def test_an_assumed_code_page_is_noted(tmp_path):
    path = tmp_path / "own.csv"
    path.write_bytes("what,value\ncélula,2".encode("cp1252"))
    notes = []
    read_distributions(path, encoding="cp1252", notes=notes)
    assert notes == []
    assert list(read_distributions(path, notes=notes).task_hours) == ["célula"]
    (note,) = notes
    assert note.startswith("own.csv is not UTF-8, and was read as cp1252")


def test_skills_replace_the_usual_ones(read):
    found = read("B1,2,25%", "b1,0:30,75%", "B1,9,0")
    assert found == Distributions(task_hours={"B1": {2: 25, 0.5: 75}})


def test_without_weights_each_row_is_an_observation(read):
    found = read("departure,6", "departure,06:00", "departure,7", header="what,value")
    assert found.departures == {6: 2, 7: 1}


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("arrival,12:00,1", "row 2, column value .* not an arrival"),
        ("arrival,36:00,1", "not an arrival"),
        ("arrival,22.30,1", "more than one time"),
        ("departure,12:01,1", "not a departure"),
        ("arrival,05:01+1,1", "05:01, is after the first departure, 05:00"),
        ("arival,22,1", "is arrival meant"),
        ("cabin,0,1", "no task needs any hours of cabin"),
        ("cabin,1,0", "all the weights of cabin are 0"),
        ("cabin,1,-1", "negative"),
        ("cabin,1,", "empty"),
    ],
)
def test_an_experiment_must_be_well_defined(read, row, cause):
    with pytest.raises(InputError, match=cause):
        read(row)
