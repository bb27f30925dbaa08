"""Two aircraft that fly 8 FH a day from Monday 3 March 2031, and schedules for them."""

import pandas as pd

import hangarplan

HEADER = "tail,last_c_check,fh_since_c,limit_fh,daily_fh"
# QX-1 is due in 100 days, on 11 June, and QX-2 in 200 days, on 19 September.
ROWS = ("QX-1,2029-06-01,5200,6000,8", "QX-2,2029-09-01,4400,6000,8")
HORIZON = {"start": "2031-03-03", "end": "2031-12-31", "hangars": 2}


def written(folder, header=HEADER, rows=ROWS):
    path = folder / "fleet.csv"
    path.write_text("\n".join([header, *rows]))
    return path


def case_in(folder, header=HEADER, rows=ROWS):
    return hangarplan.load(written(folder, header, rows), **HORIZON)


def scored(case, *checks):
    checks = checks or [("QX-1", "C", "2031-05-05"), ("QX-2", "C", "2031-08-04")]
    schedule = pd.DataFrame(checks, columns=["tail", "check", "start"])
    return hangarplan.evaluate(case, schedule, scenarios=20)
