"""Tasks that are past a limit on the status date, 7 January 2030."""

from tests.hangarplan.tasks.cases import CHECKS, allocate, read_csv, write_case


def run(folder, columns, *rows, checks=CHECKS):
    paths = write_case(folder, checks=checks)
    lines = [f"tail,skill,hours,check,item,{columns}", *(f"AB-1,GR1,1,A,{row}" for row in rows)]
    (paths[2] / "tasks.csv").write_text("\n".join(lines))
    return allocate(paths, out=folder / "out")


def test_a_passed_date_is_shown_as_it_is(tmp_path):
    result = run(tmp_path, "due_date,fh_left", "USED,,-120.5", "OLD,2029-12-01,")
    rows = read_csv(result.folder / "unplaced.csv")
    assert [(row["due"], row["last_due"], row["past_by"]) for row in rows] == [
        ("2029-12-01", "2029-12-01", "37 days"),
        ("2030-01-07", "2030-01-07", "120.5 FH"),
    ]
    page = (result.folder / "report.html").read_text()
    assert "<td>2029-12-01</td>" in page
    assert "<td>120.5 FH over</td>" in page
    assert "the first was due on 2029-12-01" in str(result.verdict)


def test_a_check_on_the_status_date_does_not_hide_the_date(tmp_path):
    result = run(tmp_path, "due_date", "OLD,2029-12-01", checks=[("A", "2030-01-07"), *CHECKS[1:]])
    (row,) = read_csv(result.folder / "tasks.csv")
    assert (row["due"], row["days_early"], row["past_by"]) == ("2029-12-01", "-37", "37 days")
    assert {row["due"] for row in read_csv(result.folder / "shifts.csv")} == {"2029-12-01"}


def test_an_estimate_is_not_told_as_a_fact(tmp_path):
    rows = "GUESS,20000,2029-01-01,21000,1000,", "SURE,,,,1000,-5"
    result = run(tmp_path, "last_fh,last_date,due_fh,per_fh,fh_left", *rows)
    first = result.unplaced.query("cause == 'past its limit'").set_index("item")["reason"]
    assert "For 1 that is in doubt" in str(result.verdict)
    assert first["GUESS"].startswith("It may be up to")
    assert "FH flown so far are a high estimate" in first["GUESS"]
    assert first["SURE"].startswith(
        "It is 5 FH past its limit: do it before the next flight. The f"
    )


def test_a_one_off_with_an_execution_is_done_only_if_that_reached_its_limit(tmp_path):
    rows = "BEFORE,2029-06-01,2029-07-01", "ON,2029-07-01,2029-07-01", "AFTER,2029-07-02,2029-07-01"
    result = run(tmp_path, "last_date,due_date", *rows)
    (row,) = read_csv(result.folder / "unplaced.csv")
    assert row["item"] == "BEFORE"
    assert "unless it is done" in row["reason"]
    assert "It has an execution date, 2029-06-01" in row["reason"]
    assert [row["item"] for row in read_csv(result.folder / "not_due.csv")] == ["ON", "AFTER"]
    assert any("so taken as done: 2 items" in note for note in result.summary["notes"])
