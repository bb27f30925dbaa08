"""The reports as a reader meets them: their words, figures and tables."""

import base64
import re
import subprocess
import sys
from html import unescape
from html.parser import HTMLParser

import openpyxl
import pandas as pd
import pytest

import hangarplan
from hangarplan.common.wording import STRESSES, percent
from hangarplan.inputs.generated.workbook import write_example
from hangarplan.planning.result import run_of
from hangarplan.reports.run_page import run_report
from hangarplan.reports.verdict import verdict
from hangarplan.studies.sweep.contour_plots import contours_png
from hangarplan.studies.sweep.report import sweep_report
from hangarplan.studies.sweep.summary import SweepRow

QUICK = {"generations": 10, "runs": 2, "workers": 1, "scenarios": 200}
NO_CHECKS = pd.DataFrame(columns=["tail", "check", "start"])


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    path = tmp_path_factory.mktemp("fleet") / "fleet.xlsx"
    write_example(path, aircraft=8, years=3)
    return path


@pytest.fixture(scope="module")
def planned(workbook):
    return hangarplan.plan(workbook, **QUICK)


def text(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def sections(html):
    return dict(re.findall(r'<section id="([^"]+)"[^>]*>(.*?)</section>', html, re.S))


def rows(html):
    bodies = "".join(re.findall(r"<tbody>(.*?)</tbody>", html, re.S))
    return [
        [text(cell.replace("<br>", " ")) for cell in re.findall(r"<t[hd]>(.*?)</t[hd]>", row, re.S)]
        for row in re.findall(r"<tr.*?</tr>", bodies, re.S)
    ]


def headline(html):
    return text(re.search(r"<h1>(.*?)</h1>", html, re.S)[1])


def elements(html):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(html)
    return found


def assert_stands_alone(html):
    """Nothing is fetched or run, and every link within the page leads somewhere."""
    found = elements(html)
    ids = [attributes["id"] for _, attributes in found if "id" in attributes]
    assert len(ids) == len(set(ids))
    assert not {"script", "link", "iframe"} & {tag for tag, _ in found}
    assert "://" not in html and "@import" not in html
    assert set(re.findall(r"url\((.*?)\)", html)) <= {f"#{each}" for each in ids}
    for tag, attributes in found:
        assert attributes.get("src", "data:").startswith("data:")
        if link := attributes.get("href"):
            assert link[1:] in ids or (tag == "a" and link.startswith("points/"))


def test_the_verdict_leads_and_the_figures_carry_their_intervals(planned):
    html = run_report(run_of(planned))
    summary = planned.summary
    assert headline(html) == verdict(run_of(planned))[0]
    assert planned.verdict in text(html)
    figures = text(sections(html)["figures"])
    for name, (low, high) in summary["robustness"]["intervals"].items():
        assert f"{percent(summary['random'][name])}{percent(low)} to {percent(high)}" in figures
    assert f"Heavy checks{len(planned.schedule)}from {planned.case.start}" in figures
    assert_stands_alone(html)


def test_the_schedule_table_lists_every_check(planned):
    table = rows(sections(run_report(run_of(planned)))["schedule"])
    assert len(table) > 5
    assert [row[:6] + row[8:9] for row in table] == [
        [c.tail, c.check, c.label, str(c.start), str(c.end), str(c.hangar), f"{c.fh:,.0f}"]
        for c in run_of(planned).checks
    ]


def test_the_risk_tables_repeat_the_summary(planned):
    parts = sections(run_report(run_of(planned)))
    summary = planned.summary
    assert "Late days01–1920–4950+" in text(parts["risk"])
    assert "Extra slots01–910–1920+" in text(parts["risk"])
    assert [row[1:] for row in rows(parts["risk"])] == [
        list(map(percent, summary["robustness"][name].values()))
        for name in ("late_day_bins", "extra_slot_bins")
    ]
    stress = {row[0]: row[1].split()[0] for row in rows(parts["stress"])}
    for name, title in STRESSES.items():
        assert stress[title] == percent(summary["stress"][name]["p_clean"])


def test_aircraft_due_after_the_horizon_are_listed(workbook, planned):
    # The horizon ends four months before the last check falls due.
    end = run_of(planned).checks[-1].due - pd.Timedelta(days=120)
    result = hangarplan.plan(hangarplan.load(workbook, end=end), **QUICK)
    due = result.summary["due_after_horizon"]
    table = rows(sections(run_report(run_of(result)))["after-horizon"])
    assert due
    assert [(row[0], row[2], row[4] == "closed") for row in table] == [
        (each["tail"], each["due"], each["in_closed_period"]) for each in due
    ]


def test_the_method_states_the_settings(workbook):
    case = hangarplan.load(workbook, durations="history", month_correlation=0.25, hangars=2)
    result = hangarplan.plan(case, alpha=0.65, scenario_size=2, seed=7, **QUICK)
    method = text(sections(run_report(run_of(result)))["method"])
    for fact in (
        "fleet.xlsx",
        "Hangars 2,",
        "0.25 between an aircraft’s months",
        "drawn from past checks",
        "5 critical scenarios (α 0.65, scenario size 2)",
        "2 runs of 10 generations",
        "200 fresh scenarios",
        "Seed 7",
    ):
        assert fact in method


def test_a_reopened_run_gives_the_same_bytes(workbook, tmp_path):
    hangarplan.plan(workbook, out=tmp_path / "run", **QUICK)
    reopened = hangarplan.open_run(tmp_path / "run")
    assert run_report(run_of(reopened)).encode() == (tmp_path / "run/report.html").read_bytes()


def test_a_run_report_does_not_load_matplotlib(workbook, planned, tmp_path):
    script = (
        "import sys, hangarplan; from hangarplan.reports.run_page import run_report;"
        "from hangarplan.planning.result import run_of;"
        "run_report(run_of(sys.argv[1])); print('matplotlib' in sys.modules)"
    )
    command = [sys.executable, "-c", script, str(planned.save(tmp_path / "run"))]
    assert subprocess.check_output(command, text=True).strip() == "False"


def test_what_was_not_done_has_no_section(planned):
    html = run_report(run_of(hangarplan.evaluate(planned.case, planned, scenarios=0)))
    parts = sections(html)
    assert not {"risk", "stress", "checks-at-risk", "convergence"} & set(parts)
    assert "the schedule was given" in text(parts["method"])
    assert len(rows(parts["schedule"])) == len(planned.schedule)
    assert_stands_alone(html)


def test_an_empty_schedule_shows_the_missing_checks(workbook):
    result = hangarplan.evaluate(workbook, NO_CHECKS, scenarios=50)
    html = run_report(run_of(result))
    missing = result.summary["missing_checks"]
    parts = sections(html)
    assert f"{result.summary['nominal']['late_days']:,.0f} days" in headline(html)
    assert missing
    for check in missing:
        assert f"{check['tail']} is due on {check['due']}" in text(parts["missing-checks"])
    assert {row[2] for row in rows(parts["checks-at-risk"])} == {"not in the schedule"}
    assert "no heavy check" in parts["schedule"]
    assert_stands_alone(html)


def test_a_schedule_inside_the_start_gap_has_its_broken_rule_beside_its_figures(planned):
    schedule = planned.schedule.iloc[:2].assign(start=planned.schedule.start[0])
    result = hangarplan.evaluate(planned.case, schedule)
    assert "inside the start gap" in result.summary["broken_rules"][0]
    html = run_report(run_of(result))
    assert headline(html) == "This schedule cannot be flown: it breaks 1 rule."
    assert "inside the start gap" in sections(html)["broken-rules"] and "figures" in sections(html)


def test_one_aircraft_for_one_day(tmp_path):
    path = tmp_path / "one.xlsx"
    write_example(path, aircraft=1)
    case = hangarplan.load(path, end=hangarplan.load(path).start)
    html = run_report(run_of(hangarplan.plan(case, **QUICK)))
    parts = sections(html)
    assert case.tails[0] in parts["by-aircraft"]
    assert "Late days: none in any scenario" in parts["risk"]
    assert "No check was late" in parts["checks-at-risk"]
    assert "No generation improved" in parts["convergence"]
    assert_stands_alone(html)


def test_the_users_text_stays_text(workbook, planned, tmp_path):
    names = ["<b>", "=1+1", "$x^2$", "飛機-7", '"><i x="', "{{7*7}}"]
    renamed = dict(zip(planned.case.tails, names, strict=False))
    book = openpyxl.load_workbook(workbook)
    for cell in (cell for sheet in book for row in sheet for cell in row):
        if cell.value in renamed:
            cell.value = renamed[cell.value]
            cell.data_type = "s"
    book.save(tmp_path / "R&D.xlsx")
    case = hangarplan.load(tmp_path / "R&D.xlsx")
    for result in (
        hangarplan.plan(case, **QUICK),
        hangarplan.evaluate(case, NO_CHECKS, scenarios=5),
    ):
        html = run_report(run_of(result).with_summary(notes=["<u>note"]))
        assert not {"b", "i", "u"} & {tag for tag, _ in elements(html)}
        lanes = re.findall(r'<text class="name end"[^>]*>([^<]*)', sections(html)["by-aircraft"])
        assert set(names) <= set(map(unescape, lanes))
        assert headline(html) == verdict(run_of(result))[0]
        assert "R&amp;D.xlsx" in html


def test_a_sweep_lists_every_point_and_links_to_its_report(planned):
    points = [
        SweepRow(0.5, 2, 20, 0.9, 0.6, 14, 7100.0, 9.0, 6.0, 3.0, 0.1, True, "points/a"),
        SweepRow("mixed", 2, 20, 0.9, 0.6, 14, 6900.0, 5.0, 4.0, 1.0, 0.2, False, "points/b"),
        SweepRow(0.5, 3, 20, 0.9, 0.6, 15, 6950.0, 0.001, 0.001, 0.0, 0.999, True, "points/c"),
    ]
    html = sweep_report(run_of(planned).loaded, points)
    parts = sections(html)
    assert headline(html).startswith("2 of 3 settings")
    assert "At the safe end, α 0.5 with scenario size 3 gives 6,950 flight hours" in text(html)
    # Size 2 is the mean of the first two points.
    assert rows(parts["by-size"]) == [
        ["2", "5", "7,000.0", "7.00"],
        ["3", "10", "6,950.0", "< 0.01"],
    ]
    assert [(row[0], row[12]) for row in rows(parts["points"])] == [
        ("0.5", "yes"),
        ("mixed", "–"),
        ("0.5", "yes"),
    ]
    links = re.findall(r'href="(.*?)"', parts["points"])
    assert links == [f"points/{name}/report.html" for name in "abc"]
    assert base64.b64encode(contours_png(points)).decode() in parts["contours"]
    assert_stands_alone(html)
