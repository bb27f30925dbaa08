"""An invented maintenance programme, with the mix of work of the published task workbook."""

from typing import NamedTuple

import numpy as np

from hangarplan.tasks.task_list import Crew, Kind
from simulator.arrays import Ints

# Shares of the hours (Witteman, Deng and Santos, 2021).
SKILLS = {
    "GR1": (0.39, "Engines, landing gear and flight controls"),
    "GR2": (0.41, "Cabin, cargo and air conditioning"),
    "GR4": (0.08, "Avionics"),
    "ESHS": (0.02, "Metal structure"),
    "ICH": (0.04, "Composite structure"),
    "PINT": (0.01, "Painting"),
    "MAP": (0.02, "Cleaning"),
    "NDT": (0.03, "Non-destructive testing"),
}
# Shares of the rows, from the same. Opening and closing access have 12% each.
_WORK = {"INSP": 0.53, "LUB": 0.13, "TEST": 0.09, "REPL": 0.01}
_ACCESS = 0.12
_VERBS = {"INSP": "Inspect", "LUB": "Lubricate", "TEST": "Test", "REPL": "Replace"}
_PARTS = ("hinge", "actuator", "duct", "bracket", "harness", "valve", "seal", "fitting", "frame")
_ROWS_AN_ITEM, _ITEMS_A_ZONE, _PANELS_A_ZONE = 3.2, 25, 4
_KINDS = {Kind.A: 0.23, Kind.C: 0.73, Kind.LINE: 0.04}
_USUAL_HOURS = {Kind.A: 0.45, Kind.C: 1.6, Kind.LINE: 0.3}
# The most check intervals that a task's interval spans.
_LONGEST = {Kind.A: 8.0, Kind.C: 5.0, Kind.LINE: 1.0}
# Which of days, FH and FC limit a task, and how often.
_UNITS = {(1, 0, 0): 0.3, (0, 1, 0): 0.25, (0, 0, 1): 0.05, (1, 1, 0): 0.25, (1, 1, 1): 0.15}


class Step(NamedTuple):
    description: str
    block: str
    skill: str
    hours: float


class Item(NamedTuple):
    name: str
    kind: Kind
    stretch: float  # its interval, in those of the check that serves it
    units: tuple[int, int, int]
    steps: list[Step]


def invent_programme(rows: int, rng: np.random.Generator) -> list[Item]:
    access = round(rows * _ACCESS)
    count, work = max(round(rows / _ROWS_AN_ITEM), 1), rows - 2 * access
    kinds = [list(_KINDS)[n] for n in _dealt(list(_KINDS.values()), count, rng)]
    units = _dealt(list(_UNITS.values()), count, rng)
    # Evenly spread, so that a small programme has short and long intervals too.
    spread = np.zeros(count)
    for kind in Kind:
        own = np.flatnonzero(np.array(kinds) == kind)
        spread[own] = (rng.permutation(len(own)) + rng.random(len(own))) / len(own)
    items = [
        Item(str(1000 + n), kind, _LONGEST[kind] ** spread[n], list(_UNITS)[units[n]], [])
        for n, kind in enumerate(kinds)
    ]
    zones = rng.integers(count // _ITEMS_A_ZONE + 1, size=count) + 10
    owners = np.concatenate([np.arange(count), rng.integers(count, size=work - count)])
    skills = _dealt([share for share, _ in SKILLS.values()], work, rng)
    blocks = _dealt(list(_WORK.values()), work, rng)
    for owner, skill, block in zip(np.sort(owners), skills, blocks, strict=True):
        item, name = items[owner], list(_WORK)[block]
        part = f"{_PARTS[rng.integers(len(_PARTS))]} {rng.integers(1, 40)}"
        hours = max(round(_USUAL_HOURS[item.kind] * float(rng.lognormal(-0.18, 0.6)), 1), 0.1)
        about = f"{_VERBS[name]} {part} in zone {zones[owner]}0"
        item.steps.append(Step(about, name, list(SKILLS)[skill], hours))
    for place in np.sort(rng.choice(count * 2, access, replace=False)).tolist():
        # An item's two panels differ, and its zone's other items have them too.
        owner, second = divmod(place, 2)
        panel = zones[owner] * 10 + 1 + (owner + second) % _PANELS_A_ZONE
        skill, hours = ("GR1", "GR2")[zones[owner] % 2], (0.1, 0.2, 0.3)[panel % 3]
        items[owner].steps.insert(0, Step(f"Open panel '{panel}'", "ABAC", skill, hours))
        items[owner].steps.append(Step(f"Close panel '{panel}'", "FEAC", skill, hours))
    return items


def invent_ratios(crew: Crew, rng: np.random.Generator) -> dict[tuple[str, str, str], float]:
    """By skill, block and the skill of the non-routine work. Inspections find the most."""
    found, scale = {}, 1.0 if crew == Crew.HEAVY else 0.4
    for skill in SKILLS:
        usual = {("INSP", skill): 0.6, ("TEST", skill): 0.2, ("LUB", skill): 0.05}
        if skill in ("GR1", "GR2", "NDT"):
            usual |= {("INSP", "ESHS"): 0.08, ("INSP", "ICH"): 0.05, ("INSP", "PINT"): 0.04}
        for (block, extra), ratio in usual.items():
            found[skill, block, extra] = round(ratio * scale * rng.uniform(0.7, 1.3), 2)
    return found


def _dealt(shares: list[float], count: int, rng: np.random.Generator) -> Ints:
    """In random order, but as near to the shares as the count allows."""
    bounds = np.cumsum(shares) / np.sum(shares)
    return rng.permutation(np.searchsorted(bounds, (np.arange(count) + 0.5) / count))
