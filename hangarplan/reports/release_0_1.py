"""Opening a run of release 0.1, which stores its input but not what that was taken to mean.

The input is read by this release's reader, under the defaults of 0.1. The stored schedule is then
scored again, only to find out whether the reading is still the same. The run keeps its own figures.
"""

from dataclasses import replace

from hangarplan.common.defaults import InputDefaults
from hangarplan.common.errors import InputError
from hangarplan.common.progress import unwatched
from hangarplan.common.wording import listed
from hangarplan.inputs.case import LoadedCase, read_otherwise, refusal_of_stored
from hangarplan.inputs.files import InputFiles
from hangarplan.reports.records import Record
from hangarplan.scoring.a_checks import with_a_checks
from hangarplan.scoring.figures import robustness_of
from hangarplan.scoring.heavy import fresh_outcomes, score
from hangarplan.scoring.overdue import overdue_limits
from hangarplan.scoring.run import CheckRow, Run

# These never change, whatever becomes of today's defaults.
DEFAULTS = InputDefaults(
    extra_slot_cost=500.0,
    late_day_cost=100_000.0,
    tolerance_cost=400.0,
    horizon_years=4,
    aircraft_per_hangar=15,
    a_slots=1,
    start_gap=0,
    check_length=15,
    checks_per_cycle=12,
    daily_fh_spread=0.08,
    daily_fh_bounds=3,
    length_spread=0.12,
)
# More scenarios than this would make a run slow to open.
_MOST_SCENARIOS = 10_000
# 0.1 kept the events that replanning dropped among its notes, in a sentence that begins so.
_NOT_CARRIED = "Not carried over to a new status"


def read_case(files: InputFiles, record: Record) -> LoadedCase:
    """Read the run's input. If it is refused, the case holds the error, and the run still opens."""
    try:
        return LoadedCase.read(files, record.case, DEFAULTS, record.min_checks)
    except InputError as error:
        refusal = refusal_of_stored(files.name, error)
        return LoadedCase(files, record.case, DEFAULTS, record.min_checks, refusal)


def checked(run: Run) -> Run:
    """Return the stored run, with a warning in its case if its input is read otherwise."""
    run = _with_dropped_events(run)
    loaded = run.loaded
    if isinstance(loaded.meaning, InputError):
        return run
    try:
        parts = _differences(run)
    except InputError as error:
        return replace(run, loaded=replace(loaded, meaning=refusal_of_stored(loaded.name, error)))
    warning = read_otherwise(loaded.name, parts) if parts else None
    # The summary of 0.1 does not say who is overdue.
    run = run.with_summary(overdue=overdue_limits(loaded.problem))
    return replace(run, loaded=loaded.with_meaning(read_otherwise=warning))


def _with_dropped_events(run: Run) -> Run:
    notes = [note for note in run.summary.notes if note.startswith(_NOT_CARRIED)]
    if run.revision and notes:
        return replace(run, revision=run.revision.changed(not_carried=notes[0]))
    return run


def _differences(run: Run) -> list[str]:
    """Name what scoring the schedule again changes. Raises InputError if it has no score."""
    tails = {aircraft.tail for aircraft in run.loaded.problem.fleet}
    if strangers := [row.tail for row in run.checks if row.tail not in tails]:
        raise InputError(f"The fleet has no {listed(strangers)}.")
    heavy, a_checks = run.start_days()
    again = score(run.loaded, heavy, run.scoring.changed(scenarios=0), unwatched, [])
    if run.lists_a_checks:
        again = with_a_checks(again, a_checks, unwatched)

    if changed := _nominal_facts(run) ^ _nominal_facts(again):
        return [f"the checks of {listed(sorted(tail for tail, _ in changed))}"]
    if run.summary.nominal != again.summary.nominal:
        return ["the cost of the schedule"]
    return ["the chances of the schedule"] if _chances_differ(run) else []


def _nominal_facts(run: Run) -> set[tuple[str, object]]:
    """Return what the nominal scenario says of each tail, as pairs of the tail and a fact."""

    def nominal_part(row: CheckRow) -> CheckRow:
        return replace(row, p_late=None, p_extra_slot=None, hangar=None, hangar_name=None)

    summary = run.summary
    unlisted = [*summary.missing_checks, *summary.phase_outs, *summary.due_after_horizon]
    return {
        *((row.tail, nominal_part(row)) for row in run.checks),
        *((each.tail, (each.due, each.binding_limit)) for each in unlisted),
    }


def _chances_differ(run: Run) -> bool:
    """Tell whether a chance has moved by more than sampling error. A new numpy may draw anew."""
    if run.summary.sampled is None:
        return False
    problem = run.loaded.problem
    schedule, _ = run.tables()
    scoring = run.scoring.changed(scenarios=min(run.scoring.scenarios, _MOST_SCENARIOS))
    outcomes = fresh_outcomes(problem, run.loaded.uncertainty, schedule, scoring, threads=1)
    now = robustness_of(problem, schedule, outcomes, scoring.seed).intervals
    return any(
        high < now[name][0] or low > now[name][1]
        for name, (low, high) in run.summary.sampled.robustness.intervals.items()
    )
