"""The cache of the few runs that are open in memory, each with its latest drafts."""

import threading
from collections import OrderedDict

import hangarplan
from hangarplan import Draft, InputError
from hangarplan.planning.editing.edits import Edit
from hangarplan.planning.result import run_of
from hangarplan.web.store.folder import StoredRun

Edits = tuple[Edit, ...]

# The run that was used least recently is closed when more than this many are open.
_MAX_OPEN_RUNS = 4
# A run's sample of scenarios takes 1.5 MB an aircraft up to this fleet size, and then no more.
_FULL_SAMPLE_AIRCRAFT = 150
# The samples of all open runs together are no larger than two full ones.
_MAX_SAMPLED_AIRCRAFT = 2 * _FULL_SAMPLE_AIRCRAFT
# A draft takes 2 kB a check, so a run keeps as many drafts as hold this many checks together.
_MAX_CACHED_CHECKS = 40_000
# Whatever its size, the number of drafts that a run keeps lies between these two.
_MIN_DRAFTS = 4
_MAX_DRAFTS = 40


class OpenRun:
    """A stored run in memory, with a cache of its drafts by their edits.

    All of its drafts share one sample of scenarios. Opening raises InputError with the cause if
    this release refuses the run's input.
    """

    def __init__(self, stored: StoredRun) -> None:
        try:
            self.result = hangarplan.open_run(stored.path)
            self.unedited = Draft(self.result)
            board = self.unedited.board()
        except InputError:
            raise
        except (LookupError, TypeError, AttributeError, ValueError) as error:
            raise InputError(f"{stored.id} is not as hangarplan wrote it ({error!r})") from None
        self.run = run_of(self.result)
        self.sampled_aircraft = min(len(board["aircraft"]), _FULL_SAMPLE_AIRCRAFT)
        drafts_that_fit = _MAX_CACHED_CHECKS // (len(board["checks"]) + 1)
        self._capacity = min(max(drafts_that_fit, _MIN_DRAFTS), _MAX_DRAFTS)
        self._drafts: OrderedDict[Edits, Draft] = OrderedDict()
        self._last_preview: tuple[Edits, Draft] = ((), self.unedited)
        self._lock = threading.Lock()

    def draft(self, edits: Edits) -> Draft:
        """Return the draft with these edits, and keep it, so that undo and redo are quick."""
        draft = self._build(edits)
        with self._lock:
            self._drafts[edits] = draft
            self._drafts.move_to_end(edits)
            if len(self._drafts) > self._capacity:
                self._drafts.popitem(last=False)
        return draft

    def preview(self, edits: Edits) -> Draft:
        """Return a draft that may never be saved.

        Only the last is kept, for the end of a drag. The many previews of a drag would otherwise
        push the drafts for undo out of the cache.
        """
        draft = self._build(edits)
        self._last_preview = (edits, draft)
        return draft

    def _build(self, edits: Edits) -> Draft:
        """Go on from the cached draft whose edits are the longest prefix of these."""
        with self._lock:
            cached = [((), self.unedited), *self._drafts.items(), self._last_preview]
        prefixes = [(done, draft) for done, draft in cached if done == edits[: len(done)]]
        done, draft = max(prefixes, key=lambda prefix: len(prefix[0]))
        remaining = edits[len(done) :]
        return draft.edited(*remaining) if remaining else draft


class RunCache:
    """The runs that were used most recently. It is safe to use from several threads."""

    def __init__(self) -> None:
        self._runs: OrderedDict[str, OpenRun] = OrderedDict()
        self._lock = threading.Lock()
        self._opening_lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._runs)

    def open(self, stored: StoredRun) -> OpenRun:
        """Return the run from memory, or else read it."""
        if cached := self._get(stored):
            return cached
        # A page sends several requests at once, and all of them must share one sample.
        with self._opening_lock:
            opened = self._get(stored) or OpenRun(stored)
            with self._lock:
                self._runs[stored.key] = opened
                while self._is_over_capacity():
                    self._runs.popitem(last=False)
        return opened

    def _get(self, stored: StoredRun) -> OpenRun | None:
        with self._lock:
            if stored.key in self._runs:
                self._runs.move_to_end(stored.key)
            return self._runs.get(stored.key)

    def _is_over_capacity(self) -> bool:
        aircraft = sum(each.sampled_aircraft for each in self._runs.values())
        return len(self._runs) > _MAX_OPEN_RUNS or aircraft > _MAX_SAMPLED_AIRCRAFT
