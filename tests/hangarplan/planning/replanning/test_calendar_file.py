from icalendar import Calendar

import hangarplan
from hangarplan.planning.result import run_of
from hangarplan.reports.ics import schedule_ics
from tests.hangarplan.planning.replanning.conftest import FLAGS, QUICK


def revisions(result):
    events = Calendar.from_ical(schedule_ics(run_of(result))).walk("VEVENT")
    return {str(event["uid"]): (event["sequence"], event["dtstamp"].dt) for event in events}


def test_each_replanning_from_one_status_is_a_later_revision(status, old, tmp_path):
    second = hangarplan.replan(status, old, out=tmp_path / "second", **QUICK)
    third = hangarplan.replan(status, second.folder, **QUICK)
    case = hangarplan.load(status, **FLAGS)
    from_file = hangarplan.replan(case, second.folder / "schedule.csv", nominal=True, **QUICK)
    for earlier, later in ((old, second), (second, third), (second, from_file)):
        after = revisions(later)
        for uid, (sequence, stamp) in revisions(earlier).items():
            assert after[uid][0] > sequence and after[uid][1] > stamp
    assert schedule_ics(run_of(second.folder)) == (second.folder / "schedule.ics").read_bytes()
