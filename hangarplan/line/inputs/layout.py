"""The tables of a night and their columns, each by its plain name and then by others."""

from hangarplan.inputs.reading.book_files import BookLayout
from hangarplan.inputs.tails import TAIL_NAMES

NEEDED_TABLES = "aircraft, lines (or legs), tasks and roster"
_TABLES = {
    "aircraft": ("fleet", "arrivals", "tails"),
    "lines": ("lines of flight", "lines of flying", "LOF", "LOFs", "rotations"),
    "legs": ("flights", "flight legs", "sectors"),
    "tasks": ("open tasks", "task list", "due list", "work"),
    "roster": ("shifts", "labour", "labor", "technicians", "workforce", "manpower"),
    "base": ("settings", "station"),
}
NIGHT_LAYOUT = BookLayout(
    "night",
    "a night",
    _TABLES,
    missing_file="there is no file {file}; a night needs " + NEEDED_TABLES,
)

_TYPE = ("aircraft type", "A/C type", "fleet", "fleet type", "subfleet", "equipment", "model")
_ARRIVAL = ("arrival time", "arrives", "arr", "arr time", "ETA", "STA", "on blocks", "in")
_WEEKDAYS = ("weekday", "day of week", "DOW", "days of operation", "days", "frequency")
_FLOWN = {
    "departure": (
        "departure time",
        "departs",
        "dep",
        "dep time",
        "ETD",
        "STD",
        "off blocks",
        "out",
    ),
    "arrival": (*_ARRIVAL, "arrival at base", "back at base", "back", "return", "return time"),
    "date": ("departure date", "dep date", "flight date", "flying day", "day"),
    "arrival date": ("arr date", "return date"),
    "weekdays": _WEEKDAYS,
    "type": _TYPE,
    "tail": TAIL_NAMES,
    "fixed": ("fixed tail", "keep tail", "locked", "pinned"),
}
_ROTATION = ("line", "line of flight", "line of flying", "LOF", "rotation", "routing")
_ROTATIONS = tuple(f"{name}{end}" for name in _ROTATION for end in ("", " no", " id", " name"))

AIRCRAFT_COLUMNS = {
    "tail": TAIL_NAMES,
    "arrival": (*_ARRIVAL, "arrival at base", "back at base", "back"),
    "arrival date": ("arr date", "date"),
    "station": ("arrival station", "arr station", "airport", "location"),
    "type": _TYPE,
}
LINE_COLUMNS = {"line": (*_ROTATIONS, "name", "id"), **_FLOWN, "route": ("stations", "via")}
LEG_COLUMNS = {
    "from": ("origin", "orig", "departure station", "dep station", "dep airport", "ADEP"),
    "to": ("destination", "dest", "arrival station", "arr station", "arr airport", "ADES"),
    "flight": ("flight no", "flight number", "flt", "flt no", "leg"),
    "rotation": _ROTATIONS,
    **_FLOWN,
}
TASK_COLUMNS = {
    "task": ("task no", "task number", "task id", "task card", "item", "work order", "WO", "name"),
    "tail": TAIL_NAMES,
    "due": ("due date", "next due", "next due date", "deadline", "expiry", "expiry date", "limit"),
    "critical": ("is critical", "criticality", "no-go", "mandatory"),
    "skill": ("skill type", "trade"),
    "hours": ("labour hours", "labor hours", "man hours", "person hours", "MH", "hours (h)"),
    "duration": (
        *("duration (h)", "duration hours", "min duration", "minimum duration", "elapsed time"),
        *("min duration (h)", "minimum duration (h)", "ground time", "min ground time"),
    ),
    "minutes": ("duration (min)", "duration minutes", "min duration (min)", "ground time (min)"),
    "price": ("outsourcing price", "outsourcing cost", "outsource price", "outsource cost"),
    "description": ("task description", "title"),
}
ROSTER_COLUMNS = {
    "skill": ("skill type", "trade"),
    "from": ("start", "start time", "shift start", "begin", "on"),
    "to": ("end", "end time", "shift end", "until", "finish", "off"),
    "technicians": ("techs", "headcount", "staff", "people", "heads", "count", "number"),
    "date": ("start date", "shift date", "day"),
    "night": ("night of",),
    "station": ("base", "airport", "station code"),
    "weekdays": _WEEKDAYS,
}
SETTINGS = {
    "station": ("station", "base", "station code", "base code", "base station", "airport"),
    "tomorrow": ("tomorrow", "tomorrow's date", "flying day"),
    "tonight": ("tonight", "tonight's date", "today", "today's date", "night of"),
    "date": ("date", "day", "night"),
    "places": ("places", "capacity", "base capacity", "stands", "bays", "aircraft a night"),
    "turn": ("turn minutes", "turn", "turn time", "turn (min)", "turn time (min)", "turnaround"),
    "grounding": ("grounding cost", "grounding price", "AOG cost", "AOG price"),
    "outsourced_hour": ("outsourced hour cost", "outsourced hour price", "outsourcing rate"),
    "new_tasks": ("new tasks per aircraft and day", "new tasks per aircraft per day", "new tasks"),
}
