"""problem.json and uncertainty.npz: a run's input as it was read, with no gap left.

The keys are a stored format, and so are written out here and not taken from the engine's names.
Every day is counted from the status date. An amount of an interval is [DY, FH, FC].
"""

import io
import json
from collections.abc import Sequence
from datetime import date
from itertools import groupby
from typing import Any

import numpy as np

from hangarplan.inputs.resolving import Resolved
from hangarplan.scoring.notes import notes_with_ranks, stored_ranks
from scenarios.correlation import Correlation, FactorCorrelation, FullCorrelation, TwoCorrelations
from scenarios.durations import DurationModel, Durations
from scenarios.uncertainty import Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.arrays import Bools, Ints
from simulator.calendar import Calendar
from simulator.commitments import Blackout, Commitment, Hangar, MinimumYield, Window
from simulator.problem import (
    Aircraft,
    CheckCounters,
    HeavyCheck,
    Prices,
    Problem,
    Usage,
    Utilisation,
    Visit,
)

Json = dict[str, Any]
Lengths = tuple[int, ...]


def problem_json(resolved: Resolved) -> bytes:
    """Return the content of problem.json."""
    problem = resolved.problem
    calendar = problem.calendar
    # Many checks share one long history of lengths, so each history is stored once.
    past = (check.past_lengths for aircraft in problem.fleet for check in aircraft.programme)
    histories = {lengths: number for number, lengths in enumerate(dict.fromkeys(past))}
    content = {
        "start": calendar.begin,
        "horizon_days": calendar.horizon,
        "start_gap": problem.start_gap,
        "previous_start": problem.previous_start,
        "allow_tolerance": problem.allow_tolerance,
        "extra_slot_cost": problem.prices.extra_slot,
        "late_day_cost": problem.prices.late_day,
        "tolerance_cost": problem.prices.tolerance_use,
        "working": _run_lengths(calendar.working),
        "hangars": _run_lengths(calendar.hangars),
        "a_slots": _run_lengths(calendar.a_slots),
        "named_hangars": [_hangar_json(each) for each in problem.named_hangars],
        "fleet": [_aircraft_json(each, histories) for each in problem.fleet],
        "length_histories": list(histories),
        "notes": resolved.notes,
        **stored_ranks(resolved.notes),
        "event_notes": resolved.event_notes,
        "assumed_spread": resolved.assumed_spread,
        "correlation_learned": resolved.correlation_learned,
        "without_a_status": resolved.without_a_status,
        "a_slots_given": resolved.a_slots_given,
        "stated_start": resolved.stated_start,
        "stated_end": resolved.stated_end,
        "read_otherwise": resolved.read_otherwise,
        "without_c_fh_limit": resolved.without_c_fh_limit,
        "without_a_fh_limit": resolved.without_a_fh_limit,
    }
    return (json.dumps(content, allow_nan=False, default=_plain) + "\n").encode()


def uncertainty_npz(model: UtilisationModel) -> bytes:
    """Return the content of uncertainty.npz: the tables of daily FH by aircraft and month."""
    tables: Json = {"mean": model.mean, "std": model.std, "low": model.low, "high": model.high}
    match model.correlation:
        case TwoCorrelations() as two:
            tables["month_and_fleet_correlation"] = np.array([two.month, two.fleet])
        case FullCorrelation() as full:
            tables["correlation_root"] = full.root
        case FactorCorrelation() as factors:
            tables["fleet_loadings"] = factors.fleet
            tables["group_loadings"] = factors.group
            tables["own_loadings"] = factors.own
            tables["group_of"] = factors.group_of
        case other:
            raise TypeError(f"{type(other).__name__} has no stored form")
    content = io.BytesIO()
    np.savez_compressed(content, **tables)
    return content.getvalue()


def read_resolved(problem_file: bytes, uncertainty_file: bytes, durations: Durations) -> Resolved:
    """Read the two files back. The lengths of checks are in the problem."""
    content = json.loads(problem_file)
    histories = [tuple(lengths) for lengths in content["length_histories"]]
    problem = Problem(
        fleet=tuple(_aircraft(each, histories) for each in content["fleet"]),
        calendar=Calendar(
            begin=date.fromisoformat(content["start"]),
            horizon=content["horizon_days"],
            working=_by_day(content["working"]).astype(np.bool_),
            hangars=_by_day(content["hangars"]),
            a_slots=_by_day(content["a_slots"]),
        ),
        start_gap=content["start_gap"],
        prices=Prices(
            content["extra_slot_cost"], content["late_day_cost"], content["tolerance_cost"]
        ),
        previous_start=content["previous_start"],
        allow_tolerance=content["allow_tolerance"],
        named_hangars=tuple(map(_hangar, content["named_hangars"])),
    )
    with np.load(io.BytesIO(uncertainty_file), allow_pickle=False) as archive:
        tables = dict(archive)
    flying = UtilisationModel(
        tables["mean"], tables["std"], tables["low"], tables["high"], _correlation(tables)
    )
    return Resolved(
        problem=problem,
        uncertainty=Uncertainty(flying, DurationModel.of(problem, durations)),
        notes=notes_with_ranks(content),
        event_notes=content["event_notes"],
        assumed_spread=content["assumed_spread"],
        correlation_learned=content["correlation_learned"],
        without_a_status=content["without_a_status"],
        a_slots_given=content["a_slots_given"],
        stated_start=_optional_date(content["stated_start"]),
        stated_end=_optional_date(content["stated_end"]),
        read_otherwise=content["read_otherwise"],
        without_c_fh_limit=content.get("without_c_fh_limit", []),
        without_a_fh_limit=content.get("without_a_fh_limit", []),
    )


def _plain(value: object) -> object:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, np.generic):
        return value.item()
    raise TypeError(f"{type(value).__name__} has no stored form")


def _optional_date(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None


def _run_lengths(by_day: Ints | Bools) -> list[tuple[int, int]]:
    """Return pairs of a value and the number of days in a row that have it."""
    return [(int(value), len(list(days))) for value, days in groupby(by_day.tolist())]


def _by_day(run_lengths: Sequence[Sequence[int]]) -> Ints:
    values, counts = np.array(run_lengths, np.int64).T
    return np.repeat(values, counts)


def _correlation(tables: Json) -> Correlation:
    if "correlation_root" in tables:
        return FullCorrelation(tables["correlation_root"])
    if "group_of" in tables:
        return FactorCorrelation(
            tables["fleet_loadings"],
            tables["group_loadings"],
            tables["own_loadings"],
            tables["group_of"],
        )
    return TwoCorrelations(*tables["month_and_fleet_correlation"].tolist())


def _hangar_json(hangar: Hangar) -> Json:
    types = None if hangar.types is None else sorted(hangar.types)
    return {"name": hangar.name, "types": types, "closed": hangar.closed}


def _hangar(content: Json) -> Hangar:
    types = None if content["types"] is None else frozenset(content["types"])
    return Hangar(content["name"], types, tuple(map(tuple, content["closed"])))


def _aircraft_json(aircraft: Aircraft, histories: dict[Lengths, int]) -> Json:
    flying = aircraft.utilisation
    return {
        "tail": aircraft.tail,
        "type": aircraft.type,
        "in_service": aircraft.in_service,
        "leaves_on": aircraft.leaves_on,
        "phases_out": aircraft.phases_out,
        "a": _limits_json(aircraft.a_counters),
        "b": aircraft.b_counters and _limits_json(aircraft.b_counters),
        "c": _limits_json(aircraft.c_counters),
        "d_limit_days": aircraft.d_limit_days,
        "d_days_left": aircraft.d_days_left,
        "d_tolerance_days": aircraft.d_tolerance_days,
        "d_tolerance_used_days": aircraft.d_tolerance_used_days,
        "daily_fh": flying.hours,
        "daily_fc": flying.cycles,
        "daily_fh_std": flying.hours_std,
        "daily_fh_min": flying.hours_min,
        "daily_fh_max": flying.hours_max,
        "checks": [
            {
                "label": check.label,
                "kind": check.kind,
                "length": check.planned_length,
                "length_history": histories[check.past_lengths],
                "third_party": check.third_party,
            }
            for check in aircraft.programme
        ],
        "visits": [
            {
                "first_day": visit.first_day,
                "last_day": visit.last_day,
                "heavy": visit.heavy,
                "holds_a_slot": visit.holds_a_slot,
            }
            for visit in aircraft.visits
        ],
        "commitments": [_commitment_json(each) for each in aircraft.commitments],
    }


def _aircraft(content: Json, histories: list[Lengths]) -> Aircraft:
    return Aircraft(
        tail=content["tail"],
        type=content["type"],
        in_service=content["in_service"],
        leaves_on=content["leaves_on"],
        phases_out=content["phases_out"],
        a_counters=_limits(content["a"]),
        b_counters=_limits(content["b"]) if content["b"] else None,
        c_counters=_limits(content["c"]),
        d_limit_days=content["d_limit_days"],
        d_days_left=content["d_days_left"],
        d_tolerance_days=content["d_tolerance_days"],
        d_tolerance_used_days=content["d_tolerance_used_days"],
        utilisation=Utilisation(
            hours=tuple(content["daily_fh"]),
            cycles=tuple(content["daily_fc"]),
            hours_std=tuple(content["daily_fh_std"]),
            hours_min=tuple(content["daily_fh_min"]),
            hours_max=tuple(content["daily_fh_max"]),
        ),
        programme=tuple(
            HeavyCheck(
                label=check["label"],
                kind=check["kind"],
                planned_length=check["length"],
                past_lengths=histories[check["length_history"]],
                third_party=check["third_party"],
            )
            for check in content["checks"]
        ),
        visits=tuple(
            Visit(visit["first_day"], visit["last_day"], visit["heavy"], visit["holds_a_slot"])
            for visit in content["visits"]
        ),
        commitments=tuple(map(_commitment, content["commitments"])),
    )


def _limits_json(interval: CheckCounters) -> Json:
    return {
        "limit": interval.limit,
        "used": interval.used,
        "tolerance": interval.tolerance,
        "tolerance_used": interval.tolerance_used,
    }


def _limits(content: Json) -> CheckCounters:
    return CheckCounters(
        limit=Usage(*content["limit"]),
        used=Usage(*content["used"]),
        tolerance=Usage(*content["tolerance"]),
        tolerance_used=Usage(*content["tolerance_used"]),
    )


def _commitment_json(commitment: Commitment) -> Json:
    if isinstance(commitment, MinimumYield):
        return {"kind": "minimum_yield", "name": commitment.name, "share": commitment.share}
    period = {
        "name": commitment.name,
        "first_day": commitment.first_day,
        "last_day": commitment.last_day,
    }
    if isinstance(commitment, Blackout):
        return {"kind": "keep_flying", **period}
    return {"kind": "window", **period, "check": commitment.check, "by_flag": commitment.from_flag}


def _commitment(content: Json) -> Commitment:
    if content["kind"] == "minimum_yield":
        return MinimumYield(content["name"], content["share"])
    if content["kind"] == "keep_flying":
        return Blackout(content["name"], content["first_day"], content["last_day"])
    return Window(
        content["name"],
        content["check"],
        content["first_day"],
        content["last_day"],
        content["by_flag"],
    )
