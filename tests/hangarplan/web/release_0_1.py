"""Run folders as release 0.1 stored them, with inputs that this release reads in other ways.

A test's server may be another process, in which no reader can be patched. So the run's copy of the
input is changed instead, with its hash, which has the same effect.
"""

import hashlib
import json
import shutil

import openpyxl

# The workbook has this aircraft's FH since its last C-check in this row of C_INITIAL.
CHANGED_TAIL = "HP-101"
_CHANGED_ROW = 2


def copy_as_0_1(run, folder):
    """Copy a run of the generated workbook, and take out what format version 2 added."""
    shutil.copytree(run, folder)
    record = _read_record(folder)
    for key in ("problem", "uncertainty"):
        (folder / record.pop(key)["file"]).unlink()
    del record["defaults"], record["aircraft"]
    _write_record(folder, record | {"format_version": 1})
    # The server remembers inputs by their hash, so each copy gets one that no other test has.
    book = openpyxl.load_workbook(folder / "input.xlsx")
    book.properties.title = str(folder)
    _replace_input(folder, book)
    return folder


def copy_read_otherwise(run, folder):
    """Make a run of 0.1 in which one aircraft is read as having flown 100 FH less."""
    return _change_hours(copy_as_0_1(run, folder), lambda hours: hours - 100)


def copy_refused(run, folder):
    """Make a run of 0.1 whose input has the word "lots" for a number."""
    return _change_hours(copy_as_0_1(run, folder), lambda hours: "lots")


def change_settings(folder, **settings):
    """Change the flags with which a run says that its input was read."""
    record = _read_record(folder)
    record["case"] |= settings
    _write_record(folder, record)


def _read_record(folder):
    return json.loads((folder / "run.json").read_text())


def _write_record(folder, record):
    (folder / "run.json").write_text(json.dumps(record))


def _change_hours(folder, change):
    book = openpyxl.load_workbook(folder / "input.xlsx")
    sheet = book["C_INITIAL"]
    column = next(cell.column for cell in sheet[1] if cell.value == "FH-C")
    cell = sheet.cell(_CHANGED_ROW, column)
    cell.value = change(cell.value)
    _replace_input(folder, book)
    return folder


def _replace_input(folder, book):
    path = folder / "input.xlsx"
    book.save(path)
    record = _read_record(folder)
    record["inputs"]["input"]["sha256"] = hashlib.sha256(path.read_bytes()).hexdigest()
    _write_record(folder, record)
