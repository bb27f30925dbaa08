"""Small invented inputs. Their dates are fixed, so they are the same on whatever day."""

import math
import random

START = "2030-01-07"
END = "2032-03-31"
TAILS = ("HP-101", "HP-102", "HP-103", "HP-104")
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")

FLEET_TABLE = f"""\
tail,type,status_date,last_c_check,fh_since_c,fc_since_c,limit_days,limit_fh,limit_fc,check_length
HP-101,A320,{START},2028-03-20,6700,2890,730,7500,5000,12
HP-102,A320,{START},2028-05-02,6270,2700,730,7500,5000,12
HP-103,A320,{START},2029-02-12,3350,1450,730,7500,5000,10
HP-104,E190,{START},2028-06-19,4310,3170,1095,7500,6000,12
"""

PROJECT = {
    "project.toml": f"""\
format_version = 1
start = {START}
end = {END}
hangars = 1
a_slots = 1
start_gap = 3
working_week = "Mon-Fri"
country = "PT"
extra_slot_cost = 500
late_day_cost = 100000
tolerance_cost = 400
month_correlation = 0.2
""",
    "fleet.csv": """\
tail,type,last_c_check,fh_since_c,fc_since_c,last_label,last_a_check,fh_since_a,fc_since_a,\
last_b_check,fh_since_b,fc_since_b,last_d_check,next_d,in_check,check_start,in_check_until,phase_out
HP-101,A320,2028-01-24,7150,3090,C1.1,2029-11-20,480,210,,,,2026-03-02,3,,,,
HP-102,A320,2028-05-02,6270,2700,C3.1,2029-10-30,690,300,,,,2022-09-05,1,,,,
HP-103,A320,2029-02-12,3350,1450,C2.1,2029-12-18,200,85,,,,2025-06-02,2,,,,2031-01-15
HP-104,E190,2028-06-19,4310,3170,C1.1,2029-11-27,310,230,2029-09-03,950,700,2026-01-12,3,,,,
HP-105,E190,2027-05-10,7300,5380,C2.1,2029-12-04,250,190,2029-12-04,250,190,2024-10-07,2,\
C,2030-01-03,2030-01-16,
""",
    "types.csv": """\
type,limit_days,limit_fh,limit_fc,daily_fh,daily_fc,daily_fh_std,daily_fh_min,daily_fh_max,\
checks_per_cycle,d_limit_days,d_every,d_check_length,a_limit_days,a_limit_fh,a_limit_fc,\
b_limit_days,b_limit_fh,b_limit_fc,tolerance_fh,a_tolerance_fh
A320,730,7500,5000,10.2,4.4,0.7,7,14,4,2920,4,25,120,750,750,none,none,none,500,75
E190,1095,7500,6000,7.6,5.6,0.7,5,10,4,4380,4,25,120,750,750,360,2250,2250,500,75
""",
    "programme.csv": """\
type,label,length
A320,C1.1,8
A320,C2.1,10
A320,C3.1,12
A320,C4.1,15
E190,C1.1,8
E190,C2.1,10
E190,C3.1,12
E190,C4.1,15
""",
    "coming_checks.csv": "tail,order,length\nHP-104,1,14\n",
    "utilisation.csv": """\
type,figure,jan,feb,mar,apr,may,jun,jul,aug,sep,oct,nov,dec
A320,daily_fh,9,9.2,9.7,10.4,10.7,11.2,11.5,11.5,10.9,10.1,9.1,9.1
""",
    "lengths.csv": "type,kind,label,lengths\nA320 / E190,C,C2.1,8 9 9 10 10 10 11 14\n",
    "closed.csv": """\
period,checks,reason
1 July to 31 August,heavy,Summer
24 December to 1 January,all,Christmas
""",
    "capacity.csv": "period,weekdays,a_slots\n1 March to 30 November,Tue,2\n",
    "holidays.csv": "date,name\n13 June,Town holiday\n",
    "visits.csv": "tail,start,end,hangar,a_slot,reason\nHP-104,2030-10-07,2030-10-11,no,no,Paint\n",
}

COMMITMENTS = """\
tail,kind,check,earliest,latest,start,end,length,min_share,hangars,reason
HP-102,window,1,2030-03-04,2030-04-15,,,,,,Lease return
HP-104,third party,1,,,,,20,,,
HP-102,keep flying,,,,2031-12-01,2032-01-15,,,,Charter
E190,min share,,,,,,,70%,,
,reserved,,,,2030-11-04,2030-11-15,,,1,A customer's aircraft
"""

HANGARS = 'name,types,start,end\nNorth,"A320, E190",2031-02-03,2031-02-21\nSouth,E190,,\n'

STUDY = """\
format_version = 1

[plan]
checks = "all"
runs = 1
generations = 1

[prices]
currency = "EUR"
revenue_per_day = 60000
heavy_check = 200000
heavy_check_days = 9
extra_hangar_slot = 50000
a_check = 12000
extra_a_slot = 3000

[baseline]
name = "Today"

[variants."Larger"]
hangars = 2
season = "1 October to 31 May"
a_slots = 2
a_slots_on = { Friday = "+1" }
add_aircraft = { count = 1, like = "A320", joins = 2030-06-03 }
utilisation = "-2%"
intervals = { limit_fh = 8000 }
events = ["hangar closes 2030-11-04 to 2030-11-15"]
"""

# The first task is overdue, the second too large for its crew, and the last not due in the plan.
URGENT_TASKS = """\
tail,item,description,skill,hours,check,due_date
HP-101,AD-1,Inspect the rudder,GR1,3,A,2029-12-20
HP-101,AD-2,Replace the pylon bolts,GR2,4000,C,2030-06-28
HP-102,AD-3,Replace a placard,GR1,1,C,2036-01-07
"""


def write_samples(folder):
    texts = {f"project/{name}": text for name, text in PROJECT.items()}
    texts |= {
        "fleet.csv": FLEET_TABLE,
        "commitments.csv": COMMITMENTS,
        "hangars.csv": HANGARS,
        "study.toml": STUDY,
        "urgent.csv": URGENT_TASKS,
        "log.csv": _log(),
        "past_checks.csv": _past_checks(),
        "covariance.csv": _covariance(),
    }
    (folder / "project").mkdir(parents=True)
    for name, text in texts.items():
        (folder / name).write_bytes(text.encode())


def _log():
    """Return a year of flying by month, with a busy summer."""
    rng = random.Random(1)
    lines = ["tail,month,fh,fc"]
    for tail in (*TAILS, "HP-105"):
        for month in range(1, 13):
            season = 1 - 0.1 * math.cos(month * math.pi / 6)
            hours = 290 * season * (0.94 + 0.12 * rng.random())
            lines.append(f"{tail},2029-{month:02},{hours:.1f},{hours / 2.3:.0f}")
    return "\n".join(lines) + "\n"


def _past_checks():
    lines = ["tail,kind,label,length,planned_length"]
    for number, length in enumerate((9, 10, 12, 11, 10, 14, 12, 9)):
        lines.append(f"{TAILS[number % 4]},C,C{number % 3 + 1}.1,{length},10")
    return "\n".join(lines) + "\n"


def _covariance():
    names = [f"{tail} {month}" for tail in TAILS for month in MONTHS]
    lines = ["," + ",".join(names)]
    for row in names:
        cells = ("0.36" if column == row else "0.06" for column in names)
        lines.append(",".join([row, *cells]))
    return "\n".join(lines) + "\n"
