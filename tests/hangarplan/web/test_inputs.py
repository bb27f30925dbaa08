import json
from dataclasses import asdict

import pytest

import hangarplan
from tests.hangarplan.web.serving import contents, faults, ok, upload


def review(client, found, **settings):
    return ok(client.post(f"/api/inputs/{found['id']}/review", json={"settings": settings}))


def test_a_review_is_that_of_check_under_the_same_settings(client, small_workbook):
    found = upload(client, "Flotte für 2030.xlsx", small_workbook.read_bytes())
    reviewed = review(client, found, hangars=2, a_slots=3, end="2028-12-31")
    case = reviewed.pop("case")
    wanted = hangarplan.check(small_workbook, hangars=2, a_slots=3, end="2028-12-31")
    as_uploaded = json.dumps(asdict(wanted), default=str).replace("fleet.xlsx", found["name"])
    assert reviewed == json.loads(as_uploaded) and reviewed["due"]
    assert [case[name] for name in ("aircraft", "hangars", "a_slots", "has_a_checks")] == [
        8,
        2,
        3,
        True,
    ]


def test_the_example_is_kept_once_and_outlasts_the_server(client, connect):
    first, again = (ok(client.post("/api/inputs/example")) for _ in range(2))
    assert first["id"] == again["id"] and ok(connect().get("/api/inputs")) == [again]
    assert review(client, again)["case"]["aircraft"] == 30


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("../../../../fleet.csv", "fleet.csv"),
        ("C:\\fleet\\con.csv", "con.csv"),
        ('<b>"x"\0\r\n.csv', '<b>"x".csv'),
        ("..", ".."),
        ("𠮷" * 200 + ".csv", "𠮷" * 200 + ".csv"),
        ("project.toml", "project.toml"),
    ],
    ids=range(6),
)
def test_a_files_name_is_text_and_its_errors_name_it(client, runs, name, shown):
    before = contents(runs.parent)
    found = upload(client, name, b"no,such\ncolumns,here\n")
    reviewed = review(client, found)
    assert (found["name"], reviewed["case"]) == (shown, None)
    assert reviewed["errors"][0].startswith(shown)
    assert str(runs) not in str(reviewed) and ".screen" not in str(reviewed)
    written = contents(runs.parent).keys() - before
    assert all(path.is_relative_to(runs / ".screen" / "inputs") for path in written)


def test_an_upload_is_limited_whether_or_not_it_tells_its_size(connect):
    client = connect(upload_limit=1_000)
    for content in (b"x" * 1_001, iter([b"x" * 600] * 2)):
        response = client.post("/api/inputs?name=a.csv", content=content)
        assert "--upload-limit" in faults(response, 413)
    assert "a.csv: the file is empty" in faults(client.post("/api/inputs?name=a.csv"), 422)
    assert ok(client.get("/api/inputs")) == []
    assert upload(client, "a.csv", b"x" * 1_000)["name"] == "a.csv"


def test_columns_are_mapped_in_a_review(client):
    found = upload(client, "Flotte ü.csv", b"tail,fh_since_c,Cap,daily_fh\nQX-1,5200,6000,8\n")
    assert review(client, found, start="2031-03-03")["errors"]
    mapped = review(client, found, start="2031-03-03", columns=["Cap=limit_fh"])
    (reading,) = mapped["readings"]
    assert (mapped["due"][0]["due"], reading["place"]) == ("2031-06-11", "Flotte ü.csv")
    assert "HEADER=NAME" in review(client, found, columns=["Cap"])["errors"][0]
