"""An invented maintenance programme, with the mix of work of the published task workbook."""

from typing import NamedTuple

import numpy as np

from hangarplan.tasks.task_list import Crew, Kind
from simulator.arrays import Ints

# Each skill has this share of the hours (Witteman, Deng and Santos, 2021).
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
# Each block has this share of the rows in the same paper.
_WORK = {"INSP": 0.53, "LUB": 0.13, "TEST": 0.09, "REPL": 0.01}
# Opening access has this share of the rows, and closing it has the same again.
_ACCESS = 0.12
_VERBS = {"INSP": "Inspect", "LUB": "Lubricate", "TEST": "Test", "REPL": "Replace"}
_PARTS = ("hinge", "actuator", "duct", "bracket", "harness", "valve", "seal", "fitting", "frame")
# These mean sizes make items share panels, as those of one zone do.
_ROWS_AN_ITEM = 3.2
_ITEMS_A_ZONE = 25
_PANELS_A_ZONE = 4
# Each kind has this share of the items, and this mean of hours in a row.
_KINDS = {Kind.A: 0.23, Kind.C: 0.73, Kind.LINE: 0.04}
_USUAL_HOURS = {Kind.A: 0.45, Kind.C: 1.6, Kind.LINE: 0.3}
# A task's interval spans at most this many intervals of its check.
_LONGEST = {Kind.A: 8.0, Kind.C: 5.0, Kind.LINE: 1.0}
# Each key marks which of days, FH and FC limit a task, and has this share of the items.
_UNITS = {(1, 0, 0): 0.3, (0, 1, 0): 0.25, (0, 0, 1): 0.05, (1, 1, 0): 0.25, (1, 1, 1): 0.15}


class Step(NamedTuple):
    """One row of an invented item."""

    description: str
    block: str
    skill: str
    hours: float


class Item(NamedTuple):
    """An invented task, which every aircraft of the fleet has."""

    name: str
    kind: Kind
    multiple: float  # its interval, in intervals of the check that serves it
    units: tuple[int, int, int]  # 1 for each of days, FH and FC that limits it
    steps: list[Step]


def invent_programme(rows: int, rng: np.random.Generator) -> list[Item]:
    """Return items that have this many steps in all."""
    access = round(rows * _ACCESS)
    items = _empty_items(max(round(rows / _ROWS_AN_ITEM), 1), rng)
    zones = rng.integers(len(items) // _ITEMS_A_ZONE + 1, size=len(items)) + 10
    _add_work(items, zones, rows - 2 * access, rng)
    _add_access(items, zones, access, rng)
    return items


def _empty_items(count: int, rng: np.random.Generator) -> list[Item]:
    kinds = [list(_KINDS)[n] for n in _drawn_by_share(list(_KINDS.values()), count, rng)]
    units = _drawn_by_share(list(_UNITS.values()), count, rng)
    # The intervals are evenly spread, so that a small programme has short and long ones too.
    spread = np.zeros(count)
    for kind in Kind:
        own = np.flatnonzero(np.array(kinds) == kind)
        spread[own] = (rng.permutation(len(own)) + rng.random(len(own))) / len(own)
    return [
        Item(str(1000 + n), kind, _LONGEST[kind] ** spread[n], list(_UNITS)[units[n]], [])
        for n, kind in enumerate(kinds)
    ]


def _add_work(items: list[Item], zones: Ints, work: int, rng: np.random.Generator) -> None:
    """Add `work` steps, at least one to each item."""
    count = len(items)
    owners = np.concatenate([np.arange(count), rng.integers(count, size=work - count)])
    skills = _drawn_by_share([share for share, _ in SKILLS.values()], work, rng)
    blocks = _drawn_by_share(list(_WORK.values()), work, rng)
    for owner, skill, block in zip(np.sort(owners), skills, blocks, strict=True):
        item = items[owner]
        name = list(_WORK)[block]
        part = f"{_PARTS[rng.integers(len(_PARTS))]} {rng.integers(1, 40)}"
        hours = max(round(_USUAL_HOURS[item.kind] * float(rng.lognormal(-0.18, 0.6)), 1), 0.1)
        about = f"{_VERBS[name]} {part} in zone {zones[owner]}0"
        item.steps.append(Step(about, name, list(SKILLS)[skill], hours))


def _add_access(items: list[Item], zones: Ints, access: int, rng: np.random.Generator) -> None:
    """Add `access` pairs of steps that open and close a panel, at most two pairs to an item."""
    for place in np.sort(rng.choice(len(items) * 2, access, replace=False)).tolist():
        # An item's two panels differ, and its zone's other items have them too.
        owner, second = divmod(place, 2)
        panel = zones[owner] * 10 + 1 + (owner + second) % _PANELS_A_ZONE
        skill = ("GR1", "GR2")[zones[owner] % 2]
        hours = (0.1, 0.2, 0.3)[panel % 3]
        items[owner].steps.insert(0, Step(f"Open panel '{panel}'", "ABAC", skill, hours))
        items[owner].steps.append(Step(f"Close panel '{panel}'", "FEAC", skill, hours))


def invent_ratios(crew: Crew, rng: np.random.Generator) -> dict[tuple[str, str, str], float]:
    """Return non-routine ratios by skill, block and extra skill. Inspections find the most."""
    found = {}
    scale = 1.0 if crew == Crew.HEAVY else 0.4
    for skill in SKILLS:
        usual = {("INSP", skill): 0.6, ("TEST", skill): 0.2, ("LUB", skill): 0.05}
        if skill in ("GR1", "GR2", "NDT"):
            usual |= {("INSP", "ESHS"): 0.08, ("INSP", "ICH"): 0.05, ("INSP", "PINT"): 0.04}
        for (block, extra), ratio in usual.items():
            found[skill, block, extra] = round(ratio * scale * rng.uniform(0.7, 1.3), 2)
    return found


def _drawn_by_share(shares: list[float], count: int, rng: np.random.Generator) -> Ints:
    """Return indices in random order, but as near to the shares as the count allows."""
    bounds = np.cumsum(shares) / np.sum(shares)
    return rng.permutation(np.searchsorted(bounds, (np.arange(count) + 0.5) / count))
