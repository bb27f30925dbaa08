import io
import zipfile
from datetime import datetime

import openpyxl

from hangarplan.reports.excel import schedule_xlsx
from hangarplan.reports.run_tables import schedule_csv
from hangarplan.reports.verdict import verdict
from simulator.problem import Visit
from tests.builders import aircraft, problem
from tests.hangarplan.reports.runs import ODD_TAILS, a_check, row, run


def opened(run):
    return openpyxl.load_workbook(io.BytesIO(schedule_xlsx(run)))


def calendar(run):
    rows = opened(run)["calendar"].iter_rows(min_row=2, values_only=True)
    return {name: cells for name, *cells in rows}


def test_the_schedule_has_the_columns_of_the_csv_and_real_dates():
    sheet = opened(run(row(), row(due=None, p_late=None))).active
    header, first, second = sheet.values
    assert ",".join(header) == schedule_csv([]).strip()
    assert first[:6] == ("A", "C", datetime(2024, 1, 8), "1.10", datetime(2024, 1, 12), 1)
    assert second[header.index("due")] is second[header.index("p_late")] is None
    assert (sheet.title, sheet.freeze_panes, sheet.auto_filter.ref) == ("schedule", "B2", "A1:Q3")


def test_a_tail_stays_text_on_every_sheet():
    tails = [*ODD_TAILS, "<r>&</r>", "{=A1}"]
    book = opened(run(*map(row, tails), notes=["=1+1 is late"]))
    assert [cell.value for cell in book["schedule"]["A"][1:]] == tails
    assert [cell.value for cell in book["calendar"]["A"][4:]] == tails
    cells = [cell for sheet in book for cells in sheet for cell in cells]
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)


def test_the_calendar_says_in_words_what_it_shows_in_colour():
    # Days 45 to 90 are 15 February to 31 March, and day 121 is 1 May.
    fleet = aircraft("A"), aircraft("B", visits=(Visit(0, 4, heavy=True),)), aircraft("C")
    months = calendar(
        run(
            a_check("A"),
            row("A", "2024-01-29", "2024-02-09"),
            row("B", "2024-05-27", "2024-07-02", check="D", late_days=2),
            problem=problem(*fleet, closed=[*range(45, 91), 121]),
            phase_outs=[{"tail": "A", "due": "2024-05-20"}, {"tail": "B", "due": "2024-10-01"}],
            missing_checks=[{"tail": "C", "due": "2024-04-10"}],
        )
    )
    assert months == {
        "Year": [2024] * 7,
        "Month": ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul"],
        "Closed days": [None, "15–29", "all", None, "1", None, None],
        "A": ["A 3\nC 29–", "C –9", None, None, "out 20", None, None],
        "B": ["R 1–5", None, None, None, "D 27–!", "D –!", "D –2!"],
        "C": [None, None, None, "due 10!", None, None, None],
    }


def test_the_calendar_prints_a_year_to_a_page_with_its_headings():
    sheet = opened(run(problem=problem(horizon=800)))["calendar"]
    assert [each.id for each in sheet.col_breaks.brk] == [13, 25]
    assert (sheet.print_title_rows, sheet.print_title_cols) == ("$2:$4", "$A:$A")
    assert sheet.freeze_panes == "B5"
    assert "a C-check" in sheet.oddFooter.left.text


def test_the_summary_has_the_verdict_and_the_notes():
    scored = run(row(), notes=["A spread was assumed."])
    texts = [cell.value for cell in opened(scored)["summary"]["B"]]
    assert {*verdict(scored), "A spread was assumed.", "fleet.csv"} <= set(texts)


def test_the_clock_leaves_no_trace():
    content = schedule_xlsx(run(row()))
    assert content == schedule_xlsx(run(row()))
    assert {part.date_time[0] for part in zipfile.ZipFile(io.BytesIO(content)).infolist()} == {1980}
    properties = opened(run(row())).properties
    assert properties.created == properties.modified == datetime(2024, 1, 1)
