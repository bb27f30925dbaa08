"""A task list never gives a later due day because a column was not understood."""

from itertools import product

import numpy as np
import pytest
import xlsxwriter

from hangarplan import InputError
from hangarplan.common.notes import Rank, of_rank
from hangarplan.inputs.reading.source import Source
from hangarplan.tasks.inputs.files import TASK_LAYOUT
from hangarplan.tasks.inputs.reader import TaskFiles, read_tasks

START = "tail,item,skill,hours"


def limits(tasks):
    """Return what sets each task's due days, in rows where a larger number is later."""
    packages = tasks.packages
    calendar = [
        np.where(each > 0, each, np.inf) for each in (packages.per_days, packages.per_months)
    ]
    first = [packages.fh_left, packages.fc_left, packages.last_day]
    return np.array([*first, packages.per_fh, packages.per_fc, *calendar])


def test_headers_that_are_only_units_are_intervals_with_a_warning(read):
    rows = ",last_date\nAB-1,1,GR1,1,700,,,2029-12-28\nAB-1,2,GR1,1,,,5,2029-12-28"
    clean = read(tasks=f"{START},per_fh,per_fc,per_months{rows}")
    bare = read(tasks=f"{START},FH,CY,CAL{rows}")
    assert np.array_equal(limits(bare), limits(clean))
    assert of_rank(clean.notes, Rank.WARNING) == []
    assert "CAL as per_months" in of_rank(bare.notes, Rank.WARNING)[0]


@pytest.mark.parametrize(
    ("columns", "values", "named"),
    [
        ("FH,last_date", "700,2029-12-28", "FH"),
        ("FH,CAL,last_date", "700,730,2029-12-28", "CAL"),
        ("per_days,FH,CY,last_date", "90,700,300,2029-12-28", "CY"),
        ("Takt,last_date", "alle zwei Jahre,2029-12-28", "Takt"),
        ("Plan,due_date", "first 900 FH then 300 FH,2030-05-01", "Plan"),
        ("MPD interval,due_date", "weekly,2030-05-01", "MPD interval"),
    ],
)
def test_an_unread_column_that_could_set_a_limit_is_refused(read, columns, values, named):
    with pytest.raises(InputError, match=f'--column "{named}=ignore"'):
        read(tasks=f"{START},{columns}\nAB-1,1,GR1,1,{values}")


def test_a_few_limits_among_other_texts_are_enough(read):
    lives = ["on condition", "on condition", "on condition", "400"]
    rows = [f"AB-1,{item},GR1,1,90,{life}" for item, life in enumerate(lives)]
    with pytest.raises(InputError, match='--column "Vida=ignore"'):
        read(tasks="\n".join([f"{START},days_left,Vida", *rows]))


def test_columns_on_other_subjects_pass(read):
    header = f"{START},per_days,last_date,ATA,Zone,Task card,Men,Rev date,Remarks,Done by"
    tasks = read(tasks=f"{header}\nAB-1,1,GR1,1,90,2029-12-28,32,710,4411,2,2028-01-01,See 4,Ann")
    assert tasks.packages.last_day.tolist() == [80]


@pytest.mark.parametrize(
    ("table", "text", "flag"),
    [
        ("technicians", "Team,skill,technicians\nheavy,GR1,4", "Team=crew"),
        ("technicians", "Semana,skill,heavy,light\n2030-01-07,GR1,4,2", "Semana=week"),
        ("technicians", "skill,heavy,Linha\nGR1,4,2", "Linha=light"),
        ("ratios", "skill,Phase,ratio\nGR1,INSP,0.4", "Phase=block"),
        ("ratios", "skill,Brings,ratio\nGR1,GR1,0.4", "Brings=extra_skill"),
        ("delivery", "tail,total_fh,Read on\nAB-2,700,2029-11-01", "Read on=ignore"),
        ("nr_factors", "skill,ratio\nGR1,0.4", "nr_factors.csv=ignore"),
    ],
)
def test_the_other_tables_fail_closed_too(read, table, text, flag):
    with pytest.raises(InputError, match=f'--column "{flag}"'):
        read(**{table: text})


# Each column binds for at least one task. AB-1 has 20,000 FH and 8,000 FC.
VALID = {
    "tail": ["AB-1"] * 6,
    "item": list("PQRSTU"),
    "skill": ["GR1"] * 6,
    "hours": ["1"] * 6,
    "per_fh": ["800", "800", "", "", "6000", ""],
    "per_fc": ["", "500", "", "", "", ""],
    "per_months": ["6", "", "", "", "", ""],
    "interval": ["", "", "90 DY", "400 FC OR 2 YE", "", ""],
    "threshold_fh": ["", "", "", "", "21000", ""],
    "last_fh": ["19500", "19500", "", "", "", ""],
    "last_date": ["2029-11-20", "2029-11-20", "2029-12-20", "2029-12-20", "", ""],
    "fc_left": ["", "40", "", "90", "", ""],
    "due_date": ["", "", "", "", "", "2030-06-01"],
}
NAMES = ("Wert", "Col 7", "FH", "Limit")


def changed_lists():
    """Yield a name and the columns of each list that differs from the valid one in one column."""
    columns = list(VALID.items())
    for at, (header, cells) in enumerate(columns):
        others = columns[:at] + columns[at + 1 :]
        for name in NAMES:
            yield f"{header} renamed {name}", [*others, (name, cells)]
        shifted = cells[1:] + cells[:1]
        for name, copy in product((header, f"{header} 2"), (cells, shifted)):
            yield f"{header} duplicated as {name}", [*others, (name, copy), (header, cells)]
        if at:
            left_header, left_cells = columns[at - 1]
            joined = [
                " / ".join(filter(None, pair)) for pair in zip(left_cells, cells, strict=True)
            ]
            rest = columns[: at - 1] + columns[at + 1 :]
            yield f"{header} joined", [*rest, (f"{left_header} / {header}", joined)]


def from_columns(columns, loaded):
    rows = zip(*([header, *cells] for header, cells in columns), strict=True)
    tables = {"tasks": "\n".join(map(",".join, rows)), "technicians": "skill,heavy,light\nGR1,6,2"}
    sources = {
        TASK_LAYOUT.role_of(name): Source(f"{name}.csv", text.encode())
        for name, text in tables.items()
    }
    return read_tasks(TaskFiles("list", sources), loaded, 8)


def assert_never_later(found, valid, change):
    if not np.array_equal(limits(found), limits(valid)):
        assert (limits(found) <= limits(valid)).all(), change
        assert of_rank(found.notes, Rank.WARNING), change


def test_no_renamed_duplicated_or_joined_column_makes_a_task_later(loaded):
    valid = from_columns(VALID.items(), loaded)
    assert of_rank(valid.notes, Rank.WARNING) == []
    for change, columns in changed_lists():
        try:
            found = from_columns(columns, loaded)
        except InputError:
            continue
        assert_never_later(found, valid, change)


@pytest.mark.parametrize("merged", ["tail", "per_fh", "last_fh", "last_date"])
def test_no_merged_cells_make_a_task_later(loaded, tmp_path, merged):
    with xlsxwriter.Workbook(tmp_path / "list.xlsx") as book:
        sheet = book.add_worksheet("tasks")
        for at, (header, cells) in enumerate(VALID.items()):
            sheet.write_column(0, at, [header, *cells])
            if header == merged:
                # The first two tasks have the same value in each of these columns.
                sheet.merge_range(1, at, 2, at, cells[0])
        book.add_worksheet("technicians").write_column(0, 0, ["GR1", 4])
    try:
        found = read_tasks(TaskFiles.read(tmp_path / "list.xlsx"), loaded, 8)
    except InputError:
        return
    assert_never_later(found, from_columns(VALID.items(), loaded), merged)
