"""The settings of an earlier run that carry over to its replanning."""

from dataclasses import replace
from typing import Any

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.settings import CaseSettings
from hangarplan.common.wording import listed
from hangarplan.inputs.case import Case, Loaded, load
from hangarplan.inputs.files import INPUT, InputFiles
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.planning.replanning.matching import match
from hangarplan.planning.replanning.previous import plan_of
from hangarplan.reports.folder import SCHEDULE_FILE
from hangarplan.reports.verdict_changes import NOT_CARRIED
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
    asked = _blank().changed(**_settings(given))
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
    if same_input and not same_status:
        loaded.notes.append(
            f"This is the very file whose counters were of {old.settings.start} in the old run. "
            f"They are now taken to be of {asked.start}: due dates are too late if they are not."
        )
    if shown := _shown(carried):
        loaded.notes.append(f"Carried over from the old run: {shown}.")
    # The new input may already show them.
    if left := [event for event in old.settings.events if event not in loaded.settings.events]:
        loaded.notes.append(f"{NOT_CARRIED}: {_shown({'events': left})}. Give again what holds.")
    return Case(loaded)


def _loaded(old: Loaded, files: InputFiles, settings: CaseSettings) -> Loaded:
    """The very same files are not read twice."""
    dialect = Dialect(settings.date_order, settings.decimal, settings.encoding)
    if (files.name, files.written_in(dialect).sources) == (old.name, old.files.sources):
        return old.changed(**settings.model_dump())
    return Loaded(files, settings)


def _pins_ahead(run: Run, loaded: Loaded) -> tuple[str, ...]:
    """The run's pins that are still to come and not given anew, counted from the new status."""
    problem, found = loaded.problem, []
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


def _blank() -> CaseSettings:
    needed = [name for name, field in CaseSettings.model_fields.items() if field.is_required()]
    return CaseSettings.checked(
        **dict.fromkeys(needed) | {"allow_tolerance": False, "durations": "planned"}
    )


def _flags_of(old: Loaded) -> dict[str, Any]:
    """What its input did not itself say."""
    blank, own = _blank(), old.project.settings
    stated = {"start": own.start, "end": own.end}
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
