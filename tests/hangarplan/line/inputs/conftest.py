"""A small night for tests to change. Tomorrow is Tuesday 5 March 2030."""

import pytest

from hangarplan.common.errors import InputError
from hangarplan.line.inputs.reader import read_night

TABLES = {
    "base": "station,LIS\ntomorrow,2030-03-05\nplaces,2\nturn minutes,30\n"
    "grounding cost,50000\noutsourced hour cost,100",
    "aircraft": "tail,type,arrival\nHP-1,A320,22:00\nHP-2,A320,25:30\nHP-3,E190,on ground",
    "lines": "line,type,departure,arrival\nL1,A320,06:00,21:00\nL2,A320,07:30,23:15",
    "tasks": "task,tail,due,critical,mechanics,avionics,duration\nT1,HP-1,2030-03-06,yes,3,1,2",
    "roster": "skill,from,to,technicians\nmechanics,22:00,06:00,4\navionics,20:00,04:00,1",
}


class Folder:
    def __init__(self, path):
        self.path = path
        path.mkdir()

    def read(self, **changes):
        """Takes tables, of which None removes one, and the reader's options."""
        names = (*TABLES, "legs")
        tables = TABLES | ({"lines": None} if "legs" in changes else {})
        tables |= {name: changes.pop(name) for name in names if name in changes}
        for name in names:
            (self.path / f"{name}.csv").unlink(missing_ok=True)
            if tables.get(name):
                (self.path / f"{name}.csv").write_text(tables[name] + "\n", encoding="utf-8")
        return read_night(self.path, **changes)

    def night(self, **changes):
        return self.read(**changes).night

    def notes(self, **changes):
        return "\n".join(self.read(**changes).notes)

    def faults(self, **changes):
        with pytest.raises(InputError) as caught:
            self.read(**changes)
        return caught.value.faults

    def fault(self, **changes):
        (only,) = self.faults(**changes)
        return only


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path / "night")
