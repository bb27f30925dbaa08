"""A small workbook with round figures, for tests to change."""

import io
from datetime import date

import openpyxl

from hangarplan.common.errors import Faults
from hangarplan.inputs.building.overrides import Overrides
from hangarplan.inputs.building.problem import build_problem
from hangarplan.inputs.files import InputFiles
from hangarplan.inputs.layouts import read_input
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.words import MONTHS

BEGIN = date(2030, 1, 7)  # a Monday
TAILS = ("AB-1", "AB-2")
RESERVED = ["FLEET", "A/C TAIL", *(f"RESERVED {w}" for w in ("TYPE", "BEGIN", "END", "SLOT"))]


def read_problem(source, **overrides):
    """Return the problem of a file, and its notes followed by its assumed spreads."""
    faults = Faults()
    project = read_input(InputFiles(source.name, {"input": source}), faults)
    built = build_problem(project, Overrides(**overrides), faults)
    return built.problem, built.notes + built.assumed_spread


def _by_tail(headers, values):
    return [["FLEET", "A/C TAIL", *headers], *(["A320", tail, *values] for tail in TAILS)]


def _status(kind, used, limit, more):
    columns = {}
    for unit, amount, most in zip(("DY", "FH", "FC"), used, limit, strict=True):
        columns |= {f"{unit}-{kind}": amount, f"{kind}-CI-{unit}": most, f"{kind}-TOLU-{unit}": 0}
    return _by_tail([*columns, *more], [*columns.values(), *more.values()])


class Book(dict):
    """An AIRMES workbook, as rows by sheet.

    Both aircraft fly 10 FH a day, and have flown 1,000 of their 7,000.
    """

    def __init__(self):
        c_more = {"C-SN": 10.1, "C-MAX": 13, "C-START": -1, "C-END": -1}
        d = {"D-CYCLE": 2, "DY-D": 800, "D-CI-DY": 2200, "D-TOLU-DY": 0, "D-MAX": 4, "D-END": -1}
        monthly = {"DFH": 10, "DFC": 4, "FH_STD": 0.5, "FH_MIN": 9, "FH_MAX": 11}
        super().__init__(
            C_INITIAL=_status("C", (100, 1000, 400), (730, 7000, 5000), c_more),
            A_INITIAL=_status("A", (20, 200, 80), (120, 750, 750), {"A-END": -1}),
            D_INITIAL=_by_tail([*d, "OPERATION"], [*d.values(), BEGIN]),
            C_CHECK_CODE=_by_tail(["C CODE"] * 3, [11.1, 12.1, 1.2]),
            C_ELAPSED_TIME=_by_tail(["TAT"] * 3, [10, 20, 12]),
            **{name: _by_tail(MONTHS, [value] * 12) for name, value in monthly.items()},
            STOCHASTIC=[
                ["A319 / A320", "C-Check", 11.1, 9, 10, 14],
                ["A319 / A320", "C-Check", 12.1, 15],
                ["A319 / A320", "C-Check", 1.2, 12, 13],
                ["A319 / A320", "C-Check", 2.2, 6, 7],
                ["A319 / A320", "C-Check", 3.1, 5, 5, 8],
            ],
            ADDITIONAL=[
                ["BEGIN YEAR", 2030],
                ["TOTAL YEARS", 1],
                ["BEGIN DAY", BEGIN],
                ["MAX C CHECK", 2],
                ["START DAY INTERVAL", 3],
            ],
            C_PEAK=[
                ["YEAR", "PEAK BEGIN", "PEAK END"],
                *([year, date(year, 6, 15), date(year, 8, 31)] for year in (2030, 2031)),
            ],
            C_NOT_ALLOWED=[["BEGIN", "END"]],
            MORE_C_SLOTS=[["BEGIN", "END", "SLOTS"]],
            PUBLIC_HOLIDAYS=[["DATE"], [date(2030, 1, 9)], [date(2031, 12, 25)]],
            A_NOT_ALLOWED=[["DATE"]],
            MORE_A_SLOTS=[["DATE", "SLOTS"]],
            RESERVED=[list(RESERVED)],
        )

    def put(self, sheet, column, value, row=2):
        """Rows count as in Excel, so row 2 is AB-1's. A column is a header or an index."""
        rows = self[sheet]
        rows[row - 1][column if isinstance(column, int) else rows[0].index(column)] = value
        return self

    def programme(self, labels, lengths):
        """Give both aircraft these coming checks."""
        self["C_CHECK_CODE"] = _by_tail(["C CODE"] * len(labels), labels)
        self["C_ELAPSED_TIME"] = _by_tail(["TAT"] * len(lengths), lengths)
        return self

    def read(self, **options):
        return read_problem(as_workbook(self, "fleet.xlsx"), **options)

    def problem(self, **options):
        return self.read(**options)[0]

    def first(self, **options):
        """Return the problem's first aircraft."""
        return self.problem(**options).fleet[0]


def as_workbook(sheets, name):
    """Return rows by sheet as an .xlsx file in memory."""
    book = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return Source(name, content.getvalue())
