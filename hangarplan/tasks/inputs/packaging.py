"""From rows to the packages that move as one, and their steps."""

import re
from collections import Counter

import numpy as np

from hangarplan.inputs.reading.words import Names, folded
from hangarplan.tasks.inputs.groups import Groups
from hangarplan.tasks.inputs.limits import INTERVALS, LIMITS, FirstLimits, any_given, count_items
from hangarplan.tasks.inputs.rows import Rows
from hangarplan.tasks.inputs.values import panel_in, stage_of
from hangarplan.tasks.task_list import Kind, Packages, Stage, Steps
from simulator.arrays import Bools, Floats, Ints
from simulator.tables import NEVER

_LETTERED = re.compile(r"(.+)[-_./ ][A-Za-z]")
# Where rows disagree, the first of these holds: it can do the work of those after it.
_KINDS = np.array([Kind.C, Kind.A, Kind.LINE])


class Packaging:
    def __init__(self, rows: Rows, items: Groups, limits: FirstLimits) -> None:
        self._rows, self._items, self._limits = rows, items, limits
        self.notes: list[str] = []
        self._row_ranks = self._rank_kinds()
        self._ranks = items.least(self._row_ranks)
        self._named = items.least(np.where(rows.package < 0, np.inf, rows.package))
        torn = items.disagree(np.where(rows.package < 0, np.inf, rows.package))
        rows.refuse(items.first[torn], "package", "has rows in two packages")
        self._stems = Names()
        self._groups = self._group()
        self._of = self._groups.of[items.of]  # by row
        self.steps = self._steps()
        self.packages = self._packages()

    def _rank_kinds(self) -> Floats:
        """By row. An item that names no check needs a heavy one, unless it is done once."""
        rows, items, by_item = self._rows, self._items, self._limits.by_item
        ranks = np.select([rows.kind == kind for kind in _KINDS], range(len(_KINDS)), np.inf)
        recurs = any_given(by_item[name] for name in INTERVALS)
        if recurs.any() and not np.isfinite(ranks[~rows.urgent]).any():
            self.notes.append("No task names its kind of check, so all need a heavy one.")
        unnamed = ~items.any(np.isfinite(ranks))
        return np.where((unnamed & recurs)[items.of], 0, ranks)

    def _group(self) -> Groups:
        """Of items: by their column `package`, or as 1200-A to 1200-D with the same limits."""
        rows, first = self._rows, self._items.first
        lettered = map(_LETTERED.fullmatch, rows.items.names)
        stems = np.array([self._stems.add(found[1]) if found else -1 for found in lettered])
        free = np.isinf(self._named)
        self._stem = np.where(free, stems[rows.item[first]], -1)
        alone = np.where(free & (self._stem < 0), np.arange(len(first)), -1)
        same = [self._ranks, *self._limits.by_item.values()]
        return Groups(
            *(rows.aircraft[first], rows.urgent[first], self._named, self._stem, alone),
            *(np.where(self._stem < 0, 0, each.round(6)) for each in same),
        )

    def _steps(self) -> Steps:
        rows = self._rows
        # The last entry is for -1, which stands for none.
        texts = [*rows.descriptions.names, ""]
        by_block = np.array([*map(stage_of, rows.blocks.names), -1])[rows.block]
        stage, block = by_block.copy(), rows.block.copy()
        if (bare := block < 0).any():
            stage[bare] = np.array(list(map(stage_of, texts)))[rows.description[bare]]
            for each in np.unique(stage[bare]).tolist():
                block[bare & (stage == each)] = rows.blocks.add(Stage(each).name.lower())
        access = (stage == Stage.OPEN) | (stage == Stage.CLOSE)
        panel = np.where(access, rows.panel, -1)
        unnamed = access & (panel < 0)
        distinct, which = np.unique(rows.description[unnamed], return_inverse=True)
        named = [panel_in(texts[each]) for each in distinct.tolist()]
        panel[unnamed] = np.array([rows.panels.add(n) if n else -1 for n in named], int)[which]

        # 1200-B comes before 1200-C, however the table is sorted.
        by_name = np.argsort(np.argsort(list(map(folded, rows.items.names))))
        letter = np.where(self._stem[self._items.of] < 0, 0, by_name[rows.item])
        order = np.lexsort((letter, stage, self._of))
        return Steps(
            package=self._of[order],
            stage=stage[order],
            block=block[order],
            skill=rows.skill[order],
            hours=rows.hours[order],
            description=_texts(texts, rows.description[order]),
            panel=_texts([*rows.panels.names, ""], panel[order]),
            item=_texts(rows.items.names, rows.item[order]),
        )

    def _packages(self) -> Packages:
        rows, items, groups, by_item = self._rows, self._items, self._groups, self._limits.by_item
        tight = {name: groups.least(each) for name, each in by_item.items()}
        ranks = groups.least(self._ranks)
        kind = _KINDS[np.where(np.isinf(ranks), 1, ranks).astype(int)]
        self._note_disagreement()
        recurs = any_given(tight[name] for name in INTERVALS)
        limited = any_given(tight[name] for name in LIMITS)
        self._judge_open_ended(~recurs & ~limited & (kind != Kind.LINE))
        # A misnamed column of intervals would else go unseen.
        if (once := (limited & ~recurs)[groups.of] & ~rows.urgent[items.first]).any():
            self.notes.append(
                f"With a limit and no interval, and so done once: {count_items(rows, items, once)}."
            )
        executed = np.where(recurs, np.inf, groups.least(self._limits.executed))
        return Packages(
            aircraft=rows.aircraft[items.first[groups.first]],
            item=self._names(),
            description=self._descriptions(),
            kind=kind,
            per_fh=tight["per_fh"],
            per_fc=tight["per_fc"],
            per_days=np.nan_to_num(tight["per_days"], posinf=0).astype(int),
            per_months=np.nan_to_num(tight["per_months"], posinf=0).astype(int),
            fh_left=tight["fh_left"],
            fc_left=tight["fc_left"],
            last_day=np.minimum(tight["last_day"], NEVER).astype(int),
            other_cost=np.bincount(self._of, np.nan_to_num(rows.other_cost, posinf=0)).astype(
                float
            ),
            estimated={unit.upper(): self._estimated(unit) for unit in self._limits.estimated},
            executed={int(n): int(executed[n]) for n in np.flatnonzero(np.isfinite(executed))},
        )

    def _estimated(self, unit: str) -> Bools:
        """By package: whether an estimate is tighter than all that is known."""
        left, least = self._limits.by_item[f"{unit}_left"], self._groups.least
        return least(left) < least(np.where(self._limits.estimated[unit], np.inf, left))

    def _note_disagreement(self) -> None:
        items, groups = self._items, self._groups
        chosen = self._limits.disagree | items.disagree(self._row_ranks)
        for each in (self._ranks, *self._limits.by_item.values()):
            # An item with no limit in a unit gets the others' too.
            chosen |= each > groups.least(each)[groups.of] + 1e-6
        chosen &= any_given(self._limits.by_item.values())
        if chosen.any():
            self.notes.append(
                "Rows of one package disagree on intervals, limits or the kind of check, and the "
                f"tightest was taken: {count_items(self._rows, items, chosen)}."
            )

    def _judge_open_ended(self, open_ended: Bools) -> None:
        rows, items, groups = self._rows, self._items, self._groups
        firsts = items.first[groups.first]
        open_ended = open_ended & ~groups.any(self._limits.met)
        by_check = groups.any(items.any(np.isfinite(rows["due_check"])))
        closed = open_ended & groups.any(self._limits.done) & ~rows.urgent[firsts] & ~by_check
        cause = "has neither an interval nor a limit in FH, FC or calendar time; give one"
        rows.refuse(firsts[open_ended & ~closed], "", cause)
        if closed.any():
            self.notes.append(
                "Done already, with no interval and no limit, and so never due: "
                f"{count_items(rows, items, closed[groups.of])}."
            )

    def _names(self) -> list[str]:
        """No two packages of an aircraft have one name."""
        rows, groups, first = self._rows, self._groups, self._items.first
        members: list[list[str]] = [[] for _ in range(len(groups))]
        for group, item in zip(groups.of.tolist(), rows.item[first].tolist(), strict=True):
            members[group].append(rows.items.names[item])
        names = [each[0] for each in members]
        for group, item in enumerate(groups.first.tolist()):
            if self._named[item] < np.inf:
                names[group] = rows.packages.names[int(self._named[item])]
            elif len(members[group]) > 1:
                names[group] = self._stems.names[self._stem[item]]
        aircraft, urgent = (each[first[groups.first]] for each in (rows.aircraft, rows.urgent))
        for group in _clashing(aircraft, names):
            names[group] = "+".join(members[group])
        for group in _clashing(aircraft, names):
            names[group] += " (urgent)" * int(urgent[group])
        return names

    def _descriptions(self) -> list[str]:
        """That of the first step that is more than access."""
        steps = self.steps
        access = (steps.stage == Stage.OPEN) | (steps.stage == Stage.CLOSE)
        blank = np.array([not each for each in steps.description], bool)
        order = np.lexsort((access, blank, steps.package))
        firsts = np.searchsorted(steps.package, np.arange(len(self._groups)))
        return _texts(steps.description, order[firsts])


def _texts(names: list[str], numbers: Ints) -> list[str]:
    return list(map(names.__getitem__, numbers.tolist()))


def _clashing(aircraft: Ints, names: list[str]) -> list[int]:
    keys = list(zip(aircraft.tolist(), names, strict=True))
    uses = Counter(keys)
    return [place for place, key in enumerate(keys) if uses[key] > 1]
