"""The few runs that are open in memory, each with its latest drafts."""

import threading
from collections import OrderedDict
from dataclasses import asdict
from typing import cast

import hangarplan
from hangarplan import Draft, InputError
from hangarplan.planning.editing.edits import Edit
from hangarplan.planning.result import run_of
from hangarplan.web import shapes
from hangarplan.web.store.folder import StoredRun

Edits = tuple[Edit, ...]

_MOST_RUNS = 4
# A sample grows with the fleet up to this size, at 1.5 MB an aircraft, and then no further.
_FULL_SAMPLE = 150
_MOST_AIRCRAFT = 2 * _FULL_SAMPLE
# A draft's rows take 2 kB a check.
_MOST_CHECKS, _FEWEST_DRAFTS, _MOST_DRAFTS = 40_000, 4, 40


class Desk:
    def __init__(self, run: StoredRun) -> None:
        try:
            self.result = hangarplan.open_run(run.path)
            self.stored = Draft(self.result)
            board = self.stored.board()
        except InputError:
            raise
        except (LookupError, TypeError, AttributeError, ValueError) as error:
            raise InputError(f"{run.id} is not as hangarplan wrote it ({error!r})") from None
        self.changes = [cast(shapes.Change, asdict(each)) for each in run_of(self.result).changes]
        self.weight = min(len(board["aircraft"]), _FULL_SAMPLE)
        room = _MOST_CHECKS // (len(board["checks"]) + 1)
        self._room = min(max(room, _FEWEST_DRAFTS), _MOST_DRAFTS)
        self._drafts: OrderedDict[Edits, Draft] = OrderedDict()
        self._tried: tuple[Edits, Draft] = (), self.stored
        self._lock = threading.Lock()

    def draft(self, edits: Edits) -> Draft:
        draft = self._made(edits)
        with self._lock:
            self._drafts[edits] = draft
            self._drafts.move_to_end(edits)
            if len(self._drafts) > self._room:
                self._drafts.popitem(last=False)
        return draft

    def trial(self, edits: Edits) -> Draft:
        """Only the last is kept, for the drop: a drag's many must not push out those to undo to."""
        draft = self._made(edits)
        self._tried = edits, draft
        return draft

    def _made(self, edits: Edits) -> Draft:
        with self._lock:
            known = [((), self.stored), *self._drafts.items(), self._tried]
        starts = (each for each in known if each[0] == edits[: len(each[0])])
        done, draft = max(starts, key=lambda each: len(each[0]))
        return draft.edited(*edits[len(done) :]) if len(done) < len(edits) else draft


class Desks:
    def __init__(self) -> None:
        self._open: OrderedDict[str, Desk] = OrderedDict()
        self._lock, self._opening = threading.Lock(), threading.Lock()

    def of(self, run: StoredRun) -> Desk:
        if desk := self._recall(run):
            return desk
        # A page asks for several things at once, and all must share one sample.
        with self._opening:
            desk = self._recall(run) or Desk(run)
            with self._lock:
                self._open[run.key] = desk
                while self._is_crowded():
                    self._open.popitem(last=False)
        return desk

    def _recall(self, run: StoredRun) -> Desk | None:
        with self._lock:
            if run.key in self._open:
                self._open.move_to_end(run.key)
            return self._open.get(run.key)

    def _is_crowded(self) -> bool:
        aircraft = sum(desk.weight for desk in self._open.values())
        return len(self._open) > _MOST_RUNS or aircraft > _MOST_AIRCRAFT
