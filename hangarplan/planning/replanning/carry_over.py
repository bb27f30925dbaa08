"""The settings of an old run that carry over to its replanning.

Every flag that is not given again carries over, but for those that are tied to the old status: its
date, the commitments, the pins and the events. These carry over whole only if the input is the very
same. With a new status the pins that are still ahead are numbered again, commitments must be given
again, and events are dropped, as the new input may already show them.

The mapping carries over to any status. A new --column adds to it, and --mapping replaces it.
"""

from dataclasses import replace
from datetime import date
from typing import Any

from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.notes import warning
from hangarplan.common.settings import REPEATED_FLAGS, CaseSettings, SearchSettings, flag_of
from hangarplan.common.wording import listed
from hangarplan.inputs.case import Case, LoadedCase, dialect_of, load
from hangarplan.inputs.files import INPUT, InputFiles
from hangarplan.inputs.reading.mapping_text import as_toml, column_texts, mapping_content
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.unused_rules import refuse_unmatched
from hangarplan.inputs.resolving import Resolved
from hangarplan.planning.replanning.matching import match
from hangarplan.planning.replanning.old_plan import old_plan_of
from hangarplan.reports.run_folder import SCHEDULE_FILE
from hangarplan.scoring.run import Run
from simulator.commitments import Window
from simulator.problem import Problem

# These are keyword arguments of `load`. Where one names a file, an old run has its own `Source`.
Flags = dict[str, Any]

# Each of these flags names a file, which has this role among an input's files.
_FILE_ROLES = {
    "log": "log",
    "past_checks": "past_checks",
    "covariance": "covariance",
    "commitments": "commitments",
    "hangar_table": "hangars",
}
# These flags mean something else, or nothing, from another status.
_TIED_TO_STATUS = ("start", "pins", "events")


def load_for_replanning(path: AnyPath, flags: Flags, old_run: Run | None) -> Case:
    """Load an input with the given flags, on top of those that carry over from the old run.

    The case's notes say what was carried over, and what was not.
    """
    if old_run is None:
        return load(path, **flags)
    old = old_run.loaded
    texts = {
        "columns": column_texts(flags.get("columns")),
        "mapping": mapping_content(flags.get("mapping")) or False,
    }
    given = _without_unset(flags | texts)
    files = InputFiles.read(path, **{role: given.get(name) for name, role in _FILE_ROLES.items()})
    asked = CaseSettings().changed(**_without_files(given))
    carried = {name: value for name, value in _flags_of(old).items() if name not in given}

    is_same_input = _input_contents(files) == _input_contents(old.files)
    if is_same_input and asked.start in (None, old.settings.start):
        carried |= _pins_and_events_not_given_again(old, asked)
        loaded = _load(old, files, asked, carried)
        return Case(_with_notes(loaded, old, carried, []))

    carried = _for_new_status(carried)
    loaded = _load(old, files, asked, carried)
    if pins := _pins_ahead(old_run, loaded.problem):
        carried["pins"] = pins
        loaded = loaded.changed(pins=pins + asked.pins)
    warnings = []
    if is_same_input:
        same_file = (
            f"This is the very file whose counters were of {old.settings.start} in the old run. "
            f"They are now taken to be of {asked.start}: due dates are too late if they are not."
        )
        warnings.append(warning(same_file))
    return Case(_with_notes(loaded, old, carried, warnings))


def inherit_target(
    old: SearchSettings, nominal: bool | None, reliability: float | None
) -> tuple[bool, float | None]:
    """Return `nominal` and `reliability`, each taken from the old search if it was not given."""
    if nominal is None:
        nominal = old.nominal and reliability is None
    if reliability is None and not (nominal or old.nominal):
        reliability = old.reliability
    return nominal, reliability


def _without_unset(flags: Flags) -> Flags:
    """Leave out each switch that is off and each empty list, as neither was given."""
    return {
        name: value for name, value in flags.items() if value is not False and value not in ((), [])
    }


def _without_files(flags: Flags) -> Flags:
    return {name: value for name, value in flags.items() if name not in _FILE_ROLES}


def _flags_of(old: LoadedCase) -> Flags:
    """Return the flags of the old run: its files, and each setting that its input did not state."""
    unset = CaseSettings()
    stated = {}
    if isinstance(old.meaning, Resolved):
        stated = {"start": old.meaning.stated_start, "end": old.meaning.stated_end}
    settings = {
        name: value
        for name, value in old.settings
        if value != getattr(unset, name) and value != stated.get(name)
    }
    # The old --column flags join the file, as a header of theirs may be gone from a new export.
    if settings.pop("columns", None):
        settings["mapping"] = as_toml(old.dialect.mapping)
    sources = old.files.sources
    return settings | {name: sources[role] for name, role in _FILE_ROLES.items() if role in sources}


def _input_contents(files: InputFiles) -> dict[str, bytes]:
    """Return the content of the input itself, without the files that flags add to it."""
    return {role: each.content for role, each in files.sources.items() if role.startswith(INPUT)}


def _pins_and_events_not_given_again(old: LoadedCase, asked: CaseSettings) -> Flags:
    """Return the old pins and events that stay. A new pin replaces the old one of its check."""
    pinned_again = {_check_of(pin) for pin in asked.pins}
    return {
        "pins": tuple(pin for pin in old.settings.pins if _check_of(pin) not in pinned_again),
        "events": tuple(event for event in old.settings.events if event not in asked.events),
    }


def _check_of(pin: str) -> str:
    """Return the TAIL:N of a pin, in a form that ignores case and spaces."""
    return pin.rpartition("=")[0].replace(" ", "").casefold()


def _for_new_status(carried: Flags) -> Flags:
    """Drop the flags that are tied to the old status. Commitments are never dropped silently."""
    if "commitments" in carried:
        raise InputError(
            f"the old run kept the commitments of {carried['commitments'].name}, whose checks "
            "count from its own status: give --commitments again, brought up to date. To drop "
            f"them, give the run's {SCHEDULE_FILE} as --previous"
        )
    return {name: value for name, value in carried.items() if name not in _TIED_TO_STATUS}


def _load(old: LoadedCase, files: InputFiles, asked: CaseSettings, carried: Flags) -> LoadedCase:
    """Load the input with both sets of flags. New pins and events come after the carried ones."""
    values = _without_files(carried)
    values["pins"] = carried.get("pins", ()) + asked.pins
    values["events"] = carried.get("events", ()) + asked.events
    settings = asked.changed(**values)
    copies = {role: carried[name] for name, role in _FILE_ROLES.items() if name in carried}
    files = replace(files, sources=files.sources | copies)

    # The very same files are not read twice, if the old case is as a new plan would load it.
    sources = files.written_in(dialect_of(settings)).sources
    are_same_files = files.name == old.name and sources == old.files.sources
    if are_same_files and old.tables and old.defaults == defaults.INPUT:
        return old.changed(**settings.model_dump())
    loaded = LoadedCase.read(files, settings)
    if asked.columns:
        refuse_unmatched(loaded.dialect.mapping)
    return loaded


def _pins_ahead(old_run: Run, problem: Problem) -> tuple[str, ...]:
    """Return the old pins that are still to come, with their checks numbered from the new status.

    A check that the new problem pins by itself is left out.
    """
    old = old_run.loaded
    if not old.settings.pins:
        return ()
    if not isinstance(old.meaning, Resolved):
        raise InputError(
            f"the old run has {_as_typed({'pins': old.settings.pins})}, which cannot be "
            "matched to the new status, as its own input can no longer be read: give the run's "
            f"{SCHEDULE_FILE} as --previous, and the flags again"
        )
    old_pins = _pinned_starts(old.problem)
    matched = match(old_plan_of(old_run, name=""), problem)
    pins = []
    for aircraft, old_checks in zip(problem.fleet, matched.heavy, strict=True):
        pinned_anew = {
            each.check for each in aircraft.commitments if isinstance(each, Window) and each.is_pin
        }
        for j, check in old_checks.items():
            is_ahead = check.start >= problem.calendar.begin
            if is_ahead and j not in pinned_anew and (aircraft.tail, check.start) in old_pins:
                pins.append(f"{aircraft.tail}:{j + 1}={check.start}")
    return tuple(pins)


def _pinned_starts(problem: Problem) -> set[tuple[str, date]]:
    """Return the tail and the date of each pin that a flag gave."""
    return {
        (aircraft.tail, problem.calendar.date_of(each.first_day or 0))
        for aircraft in problem.fleet
        for each in aircraft.commitments
        if isinstance(each, Window) and each.from_flag
    }


def _with_notes(
    loaded: LoadedCase, old: LoadedCase, carried: Flags, warnings: list[str]
) -> LoadedCase:
    """Add the warnings to the case's notes, then the carried flags, then the dropped events."""
    notes = loaded.resolved.notes + warnings
    if typed := _as_typed(carried):
        notes.append(f"Carried over from the old run: {typed}.")
    dropped = [event for event in old.settings.events if event not in loaded.settings.events]
    if dropped:
        typed = _as_typed({"events": dropped})
        not_carried = f"Not carried over to a new status: {typed}. Give again what holds."
        notes.append(not_carried)
        loaded = replace(loaded, not_carried=not_carried)
    return loaded.with_meaning(notes=notes)


def _as_typed(flags: Flags) -> str:
    """List flags as a user would type them."""
    words = []
    for name, value in flags.items():
        flag = flag_of(name)
        if name in REPEATED_FLAGS:
            words += [f'{flag} "{text}"' for text in value]
        elif name == "mapping":
            words.append("its mapping of columns and rows")
        elif value is True:
            words.append(flag)
        elif isinstance(value, Source):
            words.append(f"{flag} {value.name}")
        else:
            words.append(f"{flag} {value}")
    return listed(words, len(words))
