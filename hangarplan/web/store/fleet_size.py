"""The number of aircraft of a stored run, for the list of runs.

Release 0.1 did not record it, so the input of such a run has to be read. That is slow, and the
points of a sweep all have the same input, so what one reading finds serves them all.
"""

import threading
from pathlib import Path
from typing import NamedTuple

from hangarplan.common.errors import InputError
from hangarplan.common.settings import CaseSettings
from hangarplan.reports.records import Record
from hangarplan.reports.run_folder import RunRecord, read_case


class _FleetKey(NamedTuple):
    """All that decides the size of a fleet. Events count, as one can add an aircraft."""

    file_hashes: frozenset[tuple[str, str]]  # each input file's role and SHA-256
    events: tuple[str, ...]


_sizes: dict[_FleetKey, int] = {}
# One setting, such as a pin, can be why an input is refused. So a refusal is shared only between
# runs whose settings are all the same.
_refused: set[tuple[_FleetKey, CaseSettings]] = set()
# Requests that list the runs at the same time wait for one reading.
_lock = threading.Lock()


def fleet_size(folder: Path, record: Record) -> int | None:
    """Return the number of a run's aircraft, or None if its input cannot be read to count them."""
    if isinstance(record, RunRecord):
        return record.aircraft
    file_hashes = frozenset((role, copy.sha256) for role, copy in record.inputs.items())
    key = _FleetKey(file_hashes, record.case.events)
    with _lock:
        if key not in _sizes and (key, record.case) not in _refused:
            _count_aircraft(folder, record, key)
        return _sizes.get(key)


def _count_aircraft(folder: Path, record: Record, key: _FleetKey) -> None:
    try:
        loaded = read_case(folder, record)
    except InputError:
        # This folder's copy of the input is damaged, which says nothing of another run's copy.
        return
    try:
        _sizes[key] = len(loaded.problem.fleet)
    except InputError:
        _refused.add((key, record.case))
