"""The settings of an earlier run that carry over to its replanning."""

from dataclasses import replace
from typing import Any

from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.settings import CaseSettings, SearchSettings
from hangarplan.common.wording import listed
from hangarplan.inputs.case import Case, Loaded, dialect_of, load
from hangarplan.inputs.files import INPUT, InputFiles
from hangarplan.inputs.resolving import Resolved
from hangarplan.planning.replanning.matching import match
from hangarplan.planning.replanning.previous import plan_of
from hangarplan.reports.folder import SCHEDULE_FILE
from hangarplan.scoring.run import Run
from simulator.commitments import Window

# The flags that name a file, with its role.
_ROLES = {name: name for name in ("log", "past_checks", "covariance", "commitments")}
_ROLES["hangar_table"] = "hangars"


def load_after(run: Run | None, path: AnyPath, flags: dict[str, Any]) -> Case:
    """`flags` are those of `load` that were given. Notes say what was carried, and what not."""
    if run is None:
        return load(path, **flags)
    # A switch that is off is one that was not given.
    old, given = run.loaded, {name: each for name, each in flags.items() if each is not False}
    given = {name: each for name, each in given.items() if each not in ((), [])}
    files = InputFiles.read(path, **{role: given.get(name) for name, role in _ROLES.items()})
    asked = CaseSettings().changed(**_settings(given))
    carried = {name: each for name, each in _flags_of(old).items() if name not in given}
    same_input = _contents(files) == _contents(old.files)
    if same_status := same_input and asked.start in (None, old.settings.start):
        # They add up, but a new pin replaces the old one of its check.
        again = {_pinned(pin) for pin in asked.pins}
        carried["pins"] = tuple(pin for pin in old.settings.pins if _pinned(pin) not in again)
        carried["events"] = tuple(each for each in old.settings.events if each not in asked.events)
    else:
        if "commitments" in carried:
            raise InputError(
                f"the old run kept the commitments of {carried['commitments'].name}, whose checks "
                "count from its own status: give --commitments again, brought up to date. To drop "
                f"them, give the run's {SCHEDULE_FILE} as --previous"
            )
        carried = {n: each for n, each in carried.items() if n not in ("start", "pins", "events")}
    added = {name: carried.get(name, ()) + getattr(asked, name) for name in ("pins", "events")}
    sources = {role: carried[name] for name, role in _ROLES.items() if name in carried}
    files = replace(files, sources=files.sources | sources)
    loaded = _loaded(old, files, asked.changed(**_settings(carried) | added))
    if not same_status and (pins := _pins_ahead(run, loaded)):
        loaded, carried["pins"] = loaded.changed(pins=pins + asked.pins), pins
    notes = []
    if same_input and not same_status:
        notes.append(
            f"This is the very file whose counters were of {old.settings.start} in the old run. "
            f"They are now taken to be of {asked.start}: due dates are too late if they are not."
        )
    if shown := _shown(carried):
        notes.append(f"Carried over from the old run: {shown}.")
    # Events are dropped with a new status, as the new input may already show them.
    if left := [event for event in old.settings.events if event not in loaded.settings.events]:
        not_carried = (
            f"Not carried over to a new status: {_shown({'events': left})}. Give again what holds."
        )
        notes.append(not_carried)
        loaded = replace(loaded, not_carried=not_carried)
    return Case(loaded.with_meaning(notes=loaded.resolved.notes + notes))


def inherited_aim(
    was: SearchSettings, nominal: bool | None, reliability: float | None
) -> tuple[bool, float | None]:
    """Fill in `nominal` and `reliability` from an earlier search, where they were not given."""
    if nominal is None:
        nominal = was.nominal and reliability is None
    if reliability is None and not (nominal or was.nominal):
        reliability = was.reliability
    return nominal, reliability


def _loaded(old: Loaded, files: InputFiles, settings: CaseSettings) -> Loaded:
    """Load the new status as a new plan would, but do not read the very same files twice."""
    sources = files.written_in(dialect_of(settings)).sources
    is_same = files.name == old.name and sources == old.files.sources
    if is_same and old.tables and old.defaults == defaults.INPUT:
        return old.changed(**settings.model_dump())
    return Loaded.read(files, settings)


def _pins_ahead(run: Run, loaded: Loaded) -> tuple[str, ...]:
    """The run's pins that are still to come and not given anew, counted from the new status."""
    if run.loaded.settings.pins and not isinstance(run.loaded.meaning, Resolved):
        raise InputError(
            f"the old run has {_shown({'pins': run.loaded.settings.pins})}, which cannot be "
            "matched to the new status, as its own input can no longer be read: give the run's "
            f"{SCHEDULE_FILE} as --previous, and the flags again"
        )
    if not run.loaded.settings.pins:
        return ()
    problem = loaded.problem
    found = []
    pinned = {
        (aircraft.tail, run.loaded.problem.calendar.date_of(window.first_day or 0))
        for aircraft in run.loaded.problem.fleet
        for window in aircraft.commitments
        if isinstance(window, Window) and window.from_flag
    }
    for aircraft, own in zip(problem.fleet, match(plan_of(run, ""), problem).heavy, strict=True):
        taken = {c.check for c in aircraft.commitments if isinstance(c, Window) and c.is_pin}
        for j, check in own.items():
            is_ahead = check.start >= problem.calendar.begin and j not in taken
            if is_ahead and (aircraft.tail, check.start) in pinned:
                found.append(f"{aircraft.tail}:{j + 1}={check.start}")
    return tuple(found)


def _settings(flags: dict[str, Any]) -> dict[str, Any]:
    return {name: each for name, each in flags.items() if name not in _ROLES}


def _flags_of(old: Loaded) -> dict[str, Any]:
    """What its input did not itself say."""
    blank = CaseSettings()
    stated = {}
    if isinstance(old.meaning, Resolved):
        stated = {"start": old.meaning.stated_start, "end": old.meaning.stated_end}
    settings = {
        name: value
        for name, value in old.settings
        if value != getattr(blank, name) and value != stated.get(name)
    }
    sources = old.files.sources
    return settings | {name: sources[role] for name, role in _ROLES.items() if role in sources}


def _contents(files: InputFiles) -> dict[str, bytes]:
    return {role: each.content for role, each in files.sources.items() if role.startswith(INPUT)}


def _pinned(pin: str) -> str:
    return pin.rpartition("=")[0].replace(" ", "").casefold()


def _shown(flags: dict[str, Any]) -> str:
    words = []
    for name, value in flags.items():
        flag = f"--{name.replace('_', '-')}"
        if name in ("pins", "events"):
            words += [f'{flag[:-1]} "{each}"' for each in value]
        else:
            words.append(flag if value is True else f"{flag} {getattr(value, 'name', value)}")
    return listed(words, len(words))
