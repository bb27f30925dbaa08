"""Whatever happens to one column of a fleet table, no check comes out due later.

The result is the same, or earlier with a warning, or a refusal.
"""

import io
from datetime import date
from itertools import groupby

import pytest
import xlsxwriter

from hangarplan.common.errors import InputError
from hangarplan.common.notes import Rank, of_rank
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.inputs.reading.source import Source
from tests.hangarplan.inputs.books import read_problem

START = date(2030, 1, 7)
TABLES = {
    "counters": """
tail,type,last_c_check,fh_since_c,fc_since_c,limit_days,limit_fh,limit_fc,daily_fh,daily_fc,tolerance_used_fh
AB-1,A320,2029-03-13,2400,1000,730,6000,4000,11,5,120
AB-2,A320,2029-09-29,800,400,730,6000,4000,11,9,0""",
    "totals": """
Reg,As of,Last C-check,TSN,TSN at C,Interval months,Interval hours,FH/day,Last D-check,D limit years
AB-1,2030-01-03,2029-03-13,30000,27600,24,6000,11,2024-06-14,6
AB-2,2030-01-07,2029-09-29,12000,11200,24,6000,4,2027-10-15,6""",
    "light checks": """
tail,days_since_c,limit_days,daily_fh,a_limit_days,a_limit_fh,last_a_check,fh_since_a,check_length
AB-1,300,730,11,120,600,2029-12-18,200,12
AB-2,100,730,4,120,600,2029-11-28,150,12""",
    "next due": """
Reg,TSN,Next due date,Next due hours,Cycles to go,Interval,Daily FH,Daily FC
AB-1,30000,2030-07-26,31000,900,6000 FH OR 4000 FC OR 24 MO,11,5
AB-2,12000,2031-01-17,17000,700,6000 FH OR 4000 FC OR 24 MO,11,5""",
    "both ways, which disagree": """
Reg,Last C-check,Hours since C,Interval hours,Interval days,Daily FH,Next due date,Remaining hours
AB-1,2029-03-13,2400,6000,730,11,2030-04-15,3600
AB-2,2029-09-29,800,6000,730,11,2031-09-29,2500""",
    "a row for each check": """
Reg,Report date,Airframe hours,Item,Interval hours,Interval months,Due hours,Due date,Daily FH
AB-1,2030-01-05,30000,A04,600,3,30200,2030-03-18,8
AB-1,2030-01-05,30000,C06,6000,24,31000,2030-07-26,8
AB-1,2030-01-05,30000,Slide overhaul,,36,,2030-02-21,8
AB-2,2030-01-07,12000,C02,6000,24,17000,2031-01-17,8""",
}


def as_csv(columns):
    lines = (",".join(row) for row in zip(*columns, strict=True))
    return Source("fleet.csv", "\n".join(lines).encode())


def merged_down(columns, merged):
    """Return a workbook in which the equal neighbours of one column are one merged cell."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet("fleet")
        for index, column in enumerate(columns):
            row = 0
            for value, run in groupby(column):
                count = len(list(run))
                if index == merged and count > 1:
                    sheet.merge_range(row, index, row + count - 1, index, value)
                else:
                    sheet.write_column(row, index, [value] * count)
                row += count
    return Source("fleet.xlsx", content.getvalue())


def shifted(value, step):
    """Return a value that is a year, or a tenth, more or less."""
    if value[:4].isdecimal() and "-" in value:
        return f"{int(value[:4]) + step}{value[4:]}"
    return f"{float(value) * (1 + step / 10):g}" if value.isdecimal() else value


def changes(columns, index):
    """Yield a name and a file for each way to rename, duplicate or merge one column."""
    header, *cells = columns[index]
    before = columns[:index]
    after = columns[index + 1 :]
    middle = len(header) // 2
    for name in (header[:middle] + header[middle + 1 :], f"{header}x", "Qzx", ""):
        yield f"renamed to {name!r}", as_csv([*before, [name, *cells], *after])
    yield "duplicated", as_csv([*columns, columns[index]])
    for step in (-1, 1):
        others = [shifted(cell, step) for cell in cells]
        yield f"duplicated after, {step:+}", as_csv([*columns, [header, *others]])
        yield f"duplicated before, {step:+}", as_csv([[header, *others], *columns])
    if after:
        joined = [" ".join(pair) for pair in zip(columns[index], after[0], strict=True)]
        yield "merged with the next", as_csv([*before, joined, *after[1:]])
    if len(set(cells)) < len(cells):
        yield "merged down", merged_down(columns, index)


def days_to_due(source):
    """Return the days that each limit leaves at the mean flying, and the warnings.

    They are by aircraft and check, for the current interval and for a whole one.
    """
    problem, notes = read_problem(source, start=START, end=date(2030, 12, 31), hangars=1)
    days = {}
    for index, aircraft in enumerate(problem.fleet):
        rates = (1, aircraft.utilisation.hours[0], aircraft.utilisation.cycles[0])
        for kind, counters in (("C", aircraft.c_counters), ("A", aircraft.a_counters)):
            for which, amounts in (("next", counters.left), ("later", counters.limit)):
                limits = zip(amounts, rates, counters.limit, strict=True)
                spans = [left // rate for left, rate, limit in limits if rate and limit < NO_LIMIT]
                days[index, kind, which] = min(spans, default=NO_LIMIT)
        days[index, "D", "next"] = aircraft.d_days_left
    return days, set(of_rank(notes, Rank.WARNING))


@pytest.mark.parametrize("name", TABLES)
def test_no_change_to_one_column_makes_a_check_later(name):
    columns = list(zip(*(line.split(",") for line in TABLES[name].split("\n")[1:]), strict=True))
    right, usual_warnings = days_to_due(as_csv(columns))
    failures = []
    for index, column in enumerate(columns):
        for change, source in changes(columns, index):
            try:
                days, warnings = days_to_due(source)
            except InputError:
                continue
            is_later = days.keys() != right.keys() or any(days[key] > right[key] for key in right)
            if is_later or (days != right and warnings <= usual_warnings):
                failures.append(f"{column[0]} {change}: {'later' if is_later else 'no warning'}")
    assert not failures
