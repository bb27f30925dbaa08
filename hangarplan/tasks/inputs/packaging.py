"""From task rows to packages, whose steps are always done together."""

import re
from collections import Counter

import numpy as np

from hangarplan.common.notes import warning
from hangarplan.inputs.reading.words import Names, folded
from hangarplan.tasks.inputs.first_limits import (
    INTERVALS,
    LIMITS,
    FirstLimits,
    any_given,
    count_items,
)
from hangarplan.tasks.inputs.groups import Groups
from hangarplan.tasks.inputs.rows import Rows
from hangarplan.tasks.inputs.values import panel_in, stage_of
from hangarplan.tasks.task_list import Kind, Packages, Stage, Steps
from simulator.arrays import Bools, Floats, Ints
from simulator.tables import NEVER

# The items 1200-A and 1200-B have the stem 1200.
_LETTERED = re.compile(r"(.+)[-_./ ][A-Za-z]")
# A kind's rank is its place here. Where rows disagree the first holds, as it can do all the work.
_KINDS = np.array([Kind.C, Kind.A, Kind.LINE])
_C_RANK = 0
_A_RANK = 1


class Packaging:
    """Groups the items into `packages`, and sorts their rows into `steps`."""

    def __init__(self, rows: Rows, items: Groups, limits: FirstLimits) -> None:
        self._rows = rows
        self._items = items
        self._limits = limits
        self.notes: list[str] = []
        self._row_ranks = self._rank_kinds()
        self._ranks = items.least(self._row_ranks)
        stated = np.where(rows.package < 0, np.inf, rows.package)
        self._stated_package = items.least(stated)  # by item
        rows.refuse(items.first[items.disagree(stated)], "package", "has rows in two packages")
        self._stems = Names()
        self._groups = self._group()
        self._row_package = self._groups.of[items.of]
        self.steps = self._steps()
        self.packages = self._packages()

    def _rank_kinds(self) -> Floats:
        """Return the rank of each row's kind of check, which is infinite where it has none.

        An item that names no check needs a heavy one, unless it is done once.
        """
        rows = self._rows
        items = self._items
        by_item = self._limits.by_item
        ranks = np.select([rows.kind == kind for kind in _KINDS], range(len(_KINDS)), np.inf)
        recurs = any_given(by_item[name] for name in INTERVALS)
        if recurs.any() and not np.isfinite(ranks[~rows.urgent]).any():
            self.notes.append("No task names its kind of check, so all need a heavy one.")
        unnamed = ~items.any(np.isfinite(ranks))
        return np.where((unnamed & recurs)[items.of], _C_RANK, ranks)

    def _group(self) -> Groups:
        """Group items by their column `package`, or as 1200-A to 1200-D with the same limits."""
        rows = self._rows
        first = self._items.first
        lettered = map(_LETTERED.fullmatch, rows.items.names)
        stems = np.array([self._stems.add(found[1]) if found else -1 for found in lettered])
        unstated = np.isinf(self._stated_package)
        self._stem = np.where(unstated, stems[rows.item[first]], -1)  # by item; -1 for none
        # An item with neither a package nor a stem gets a key that no other has.
        alone = np.where(unstated & (self._stem < 0), np.arange(len(first)), -1)
        must_match = [
            np.where(self._stem < 0, 0, each.round(6))
            for each in (self._ranks, *self._limits.by_item.values())
        ]
        return Groups(
            rows.aircraft[first],
            rows.urgent[first],
            self._stated_package,
            self._stem,
            alone,
            *must_match,
        )

    def _steps(self) -> Steps:
        rows = self._rows
        # The last entry is for -1, which stands for none.
        descriptions = [*rows.descriptions.names, ""]
        stage, block = self._stages_and_blocks(descriptions)
        panel = self._panels(stage, descriptions)
        # 1200-B comes before 1200-C, however the table is sorted.
        by_name = np.argsort(np.argsort(list(map(folded, rows.items.names))))
        letter = np.where(self._stem[self._items.of] < 0, 0, by_name[rows.item])
        order = np.lexsort((letter, stage, self._row_package))
        return Steps(
            package=self._row_package[order],
            stage=stage[order],
            block=block[order],
            skill=rows.skill[order],
            hours=rows.hours[order],
            description=_texts(descriptions, rows.description[order]),
            panel=_texts([*rows.panels.names, ""], panel[order]),
            item=_texts(rows.items.names, rows.item[order]),
        )

    def _stages_and_blocks(self, descriptions: list[str]) -> tuple[Ints, Ints]:
        """Return each row's stage and block. One with no block gets both from its description."""
        rows = self._rows
        stage = np.array([*map(stage_of, rows.blocks.names), -1])[rows.block]
        block = rows.block.copy()
        no_block = block < 0
        if no_block.any():
            by_description = np.array(list(map(stage_of, descriptions)))
            stage[no_block] = by_description[rows.description[no_block]]
            for each in np.unique(stage[no_block]).tolist():
                block[no_block & (stage == each)] = rows.blocks.add(Stage(each).name.lower())
        return stage, block

    def _panels(self, stage: Ints, descriptions: list[str]) -> Ints:
        """Return the panel that each row opens or closes, from its column or its description."""
        rows = self._rows
        access = _is_access(stage)
        panel = np.where(access, rows.panel, -1)
        unnamed = access & (panel < 0)
        distinct, which = np.unique(rows.description[unnamed], return_inverse=True)
        names = [panel_in(descriptions[each]) for each in distinct.tolist()]
        panel[unnamed] = np.array([rows.panels.add(n) if n else -1 for n in names], int)[which]
        return panel

    def _packages(self) -> Packages:
        rows = self._rows
        items = self._items
        groups = self._groups
        by_item = self._limits.by_item
        tightest = {name: groups.least(each) for name, each in by_item.items()}
        ranks = groups.least(self._ranks)
        kind = _KINDS[np.where(np.isinf(ranks), _A_RANK, ranks).astype(int)]
        self._note_disagreement()
        recurs = any_given(tightest[name] for name in INTERVALS)
        limited = any_given(tightest[name] for name in LIMITS)
        self._refuse_open_ended(~recurs & ~limited & (kind != Kind.LINE))
        # A misnamed column of intervals would otherwise go unseen.
        once = (limited & ~recurs)[groups.of] & ~rows.urgent[items.first]
        if once.any():
            self.notes.append(
                f"With a limit and no interval, and so done once: {count_items(rows, items, once)}."
            )
        executed = np.where(recurs, np.inf, groups.least(self._limits.executed))
        other_cost = np.bincount(self._row_package, np.nan_to_num(rows.other_cost, posinf=0))
        return Packages(
            aircraft=rows.aircraft[items.first[groups.first]],
            item=self._names(),
            description=self._descriptions(),
            kind=kind,
            per_fh=tightest["per_fh"],
            per_fc=tightest["per_fc"],
            per_days=np.nan_to_num(tightest["per_days"], posinf=0).astype(int),
            per_months=np.nan_to_num(tightest["per_months"], posinf=0).astype(int),
            fh_left=tightest["fh_left"],
            fc_left=tightest["fc_left"],
            last_day=np.minimum(tightest["last_day"], NEVER).astype(int),
            other_cost=other_cost.astype(float),
            estimated={unit.upper(): self._estimated(unit) for unit in self._limits.estimated},
            executed={int(n): int(executed[n]) for n in np.flatnonzero(np.isfinite(executed))},
        )

    def _estimated(self, unit: str) -> Bools:
        """Tell for each package whether an estimate is tighter than all that is known."""
        left = self._limits.by_item[f"{unit}_left"]
        least = self._groups.least
        return least(left) < least(np.where(self._limits.estimated[unit], np.inf, left))

    def _note_disagreement(self) -> None:
        items = self._items
        groups = self._groups
        chosen = self._limits.disagree | items.disagree(self._row_ranks)
        for each in (self._ranks, *self._limits.by_item.values()):
            # An item with no limit in a unit gets the others' too.
            chosen |= each > groups.least(each)[groups.of] + 1e-6
        chosen &= any_given(self._limits.by_item.values())
        if chosen.any():
            self.notes.append(
                warning(
                    "Rows of one package disagree on intervals, limits or the kind of check, and "
                    f"the tightest was taken: {count_items(self._rows, items, chosen)}."
                )
            )

    def _refuse_open_ended(self, open_ended: Bools) -> None:
        """Refuse the packages with no interval and no limit, unless they are done already."""
        rows = self._rows
        items = self._items
        groups = self._groups
        firsts = items.first[groups.first]
        open_ended = open_ended & ~groups.any(self._limits.met)
        by_check = groups.any(items.any(np.isfinite(rows["due_check"])))
        finished = open_ended & groups.any(self._limits.done) & ~rows.urgent[firsts] & ~by_check
        cause = "has neither an interval nor a limit in FH, FC or calendar time; give one"
        rows.refuse(firsts[open_ended & ~finished], "", cause)
        if finished.any():
            self.notes.append(
                warning(
                    "Done already, with no interval and no limit, and so never due: "
                    f"{count_items(rows, items, finished[groups.of])}."
                )
            )

    def _names(self) -> list[str]:
        """Return each package's name. No two packages of an aircraft get the same."""
        rows = self._rows
        groups = self._groups
        first = self._items.first
        members: list[list[str]] = [[] for _ in range(len(groups))]
        for group, item in zip(groups.of.tolist(), rows.item[first].tolist(), strict=True):
            members[group].append(rows.items.names[item])
        names = [each[0] for each in members]
        for group, item in enumerate(groups.first.tolist()):
            if self._stated_package[item] < np.inf:
                names[group] = rows.packages.names[int(self._stated_package[item])]
            elif len(members[group]) > 1:
                names[group] = self._stems.names[self._stem[item]]
        aircraft = rows.aircraft[first[groups.first]]
        urgent = rows.urgent[first[groups.first]]
        for group in _with_shared_name(aircraft, names):
            names[group] = "+".join(members[group])
        for group in _with_shared_name(aircraft, names):
            if urgent[group]:
                names[group] += " (urgent)"
        return names

    def _descriptions(self) -> list[str]:
        """Return for each package the description of its first step that is not access."""
        steps = self.steps
        access = _is_access(steps.stage)
        blank = np.array([not each for each in steps.description], bool)
        order = np.lexsort((access, blank, steps.package))
        firsts = np.searchsorted(steps.package, np.arange(len(self._groups)))
        return _texts(steps.description, order[firsts])


def _is_access(stage: Ints) -> Bools:
    return np.asarray((stage == Stage.OPEN) | (stage == Stage.CLOSE))


def _texts(names: list[str], numbers: Ints) -> list[str]:
    return list(map(names.__getitem__, numbers.tolist()))


def _with_shared_name(aircraft: Ints, names: list[str]) -> list[int]:
    keys = list(zip(aircraft.tolist(), names, strict=True))
    uses = Counter(keys)
    return [place for place, key in enumerate(keys) if uses[key] > 1]
