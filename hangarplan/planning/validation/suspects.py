"""Figures that are legal, but more often slips. Each test names the aircraft that fail it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from statistics import fmean, median

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.limits import MAX_COUNTER, MAX_DAILY_HOURS
from hangarplan.inputs.tails import bare_tail
from simulator.problem import Aircraft

Fleet = Sequence[Aircraft]
Found = Iterator[tuple[Aircraft, str]]  # each with the figures that make it suspect

_DAILY_HOURS = (1, 18)
_HOURS_PER_CYCLE = (0.25, 17)  # an island hop, and the longest routes
# Over fewer days, one stay on the ground or one season can explain any counter.
_TELLING_DAYS = 90
_FEWEST_PEERS = 4
_SHORTEST_INTERVAL = 90  # days
_LONGEST_C_CHECK = 60  # working days


def on_fleet(fleet: Fleet) -> Iterator[str]:
    for test, sentence in _TESTS:
        if found := [f"{each.tail} ({why})" if why else each.tail for each, why in test(fleet)]:
            whole = len(fleet) > 1 and found == [aircraft.tail for aircraft in fleet]
            yield sentence.format("every aircraft" if whole else listed(found, LONG_LIST))


def _counters_off(fleet: Fleet) -> Found:
    for aircraft in fleet:
        (days, *counters), flying = aircraft.c_interval.used, aircraft.utilisation
        if not days and aircraft.c_interval.limit.days >= MAX_COUNTER:
            continue  # with no limit in days, the last check needs no date
        if counters[0] > MAX_DAILY_HOURS * (days + 1):
            yield aircraft, f"{counters[0]:,.0f} FH in {days:,.0f} days"
            continue
        limits, rates = aircraft.c_interval.limit[1:], (flying.hours, flying.cycles)
        for unit, used, limit, daily in zip(("FH", "FC"), counters, limits, rates, strict=True):
            expected = days * fmean(daily)
            if limit < MAX_COUNTER and days >= _TELLING_DAYS and _apart(used, expected, 2):
                yield aircraft, f"{used:,.0f} {unit} in {days:,.0f} days, not about {expected:,.0f}"
                break


def _daily_hours_off(fleet: Fleet) -> Found:
    for aircraft in fleet:
        hours = aircraft.utilisation.hours
        if max(hours) > _DAILY_HOURS[1]:
            yield aircraft, f"up to {max(hours):.1f}"
        elif fmean(hours) < _DAILY_HOURS[0]:
            yield aircraft, f"{fmean(hours):.1f}"


def _flight_length_off(fleet: Fleet) -> Found:
    for peers in _by_type([each for each in fleet if sum(each.utilisation.cycles)]):
        lengths = [sum(each.utilisation.hours) / sum(each.utilisation.cycles) for each in peers]
        usual = median(lengths)
        for aircraft, length in zip(peers, lengths, strict=True):
            if len(peers) >= _FEWEST_PEERS and _apart(length, usual, 2):
                yield aircraft, f"{length:.2f}, against its type's {usual:.2f}"
            elif not _HOURS_PER_CYCLE[0] <= length <= _HOURS_PER_CYCLE[1]:
                yield aircraft, f"{length:.2f}"


def _limits_unlike_type(fleet: Fleet) -> Found:
    for peers in _by_type(fleet):
        limits = [_limits(aircraft) for aircraft in peers]
        for name in limits[0]:
            counts = Counter(each[name] for each in limits)
            usual, most = counts.most_common(1)[0]
            if len(peers) < _FEWEST_PEERS or 2 * most <= len(peers):
                continue
            # A limit that several aircraft share is a programme of its own.
            for aircraft, each in zip(peers, limits, strict=True):
                if counts[each[name]] == 1:
                    yield aircraft, f"{name} {_shown(each[name])}, against {_shown(usual)}"


def _short_intervals(fleet: Fleet) -> Found:
    for aircraft in fleet:
        flying = aircraft.utilisation
        limits = (*aircraft.c_interval.limit, aircraft.d_limit_days)
        rates = 1, fmean(flying.hours), fmean(flying.cycles), 1
        for unit, limit, rate in zip(("DY", "FH", "FC", "DY for D"), limits, rates, strict=True):
            if limit < rate * _SHORTEST_INTERVAL:
                yield aircraft, f"{limit:,g} {unit}"
                break


def _without_limits(fleet: Fleet) -> Found:
    return ((each, "") for each in fleet if min(each.c_interval.limit) >= MAX_COUNTER)


def _without_spread(fleet: Fleet) -> Found:
    for aircraft in fleet:
        flying = aircraft.utilisation
        if any(flying.hours) and (
            not any(flying.hours_std) or flying.hours_min == flying.hours_max
        ):
            yield aircraft, ""


def _copied_counters(fleet: Fleet) -> Found:
    first: dict[tuple[float, ...], Aircraft] = {}
    for aircraft in fleet:
        used = aircraft.c_interval.used
        if used.hours and first.setdefault(used, aircraft) is not aircraft:
            yield aircraft, f"as {first[used].tail}"


def _long_checks(fleet: Fleet) -> Found:
    for aircraft in fleet:
        lengths = (check.planned_length for check in aircraft.programme if check.kind == "C")
        if (longest := max(lengths, default=0)) > _LONGEST_C_CHECK:
            yield aircraft, f"{longest} working days"


def _twin_tails(fleet: Fleet) -> Found:
    first: dict[str, Aircraft] = {}
    for aircraft in fleet:
        if (twin := first.setdefault(bare_tail(aircraft.tail), aircraft)) is not aircraft:
            yield aircraft, f"as {twin.tail}"


def _by_type(fleet: Fleet) -> list[list[Aircraft]]:
    groups = defaultdict(list)
    for aircraft in fleet:
        groups[aircraft.type].append(aircraft)
    return list(groups.values())


def _limits(aircraft: Aircraft) -> dict[str, float]:
    names = (f"{kind}-check {unit}" for kind in "CA" for unit in ("DY", "FH", "FC"))
    limits = (*aircraft.c_interval.limit, *aircraft.a_interval.limit)
    return dict(zip(names, limits, strict=True)) | {"D-check DY": aircraft.d_limit_days}


def _shown(limit: float) -> str:
    return "none" if limit >= MAX_COUNTER else f"{limit:,g}"


def _apart(one: float, other: float, factor: float) -> bool:
    return max(one, other) > factor * min(one, other)


_TESTS: list[tuple[Callable[[Fleet], Found], str]] = [
    (
        _counters_off,
        "The counters since the last C-check do not fit the daily flying for {}. "
        "Look for a wrong date, swapped columns, or airframe totals.",
    ),
    (_daily_hours_off, "Daily FH are very high or very low for {}."),
    (_flight_length_off, "FH per cycle are unusual for {}."),
    (_limits_unlike_type, "A limit is unlike the rest of the type's for {}."),
    (
        _short_intervals,
        f"A heavy check's limit is used up in under {_SHORTEST_INTERVAL} days for {{}}. "
        "Is it in the right unit?",
    ),
    (_without_limits, "There is no C-check limit for {}."),
    (_without_spread, "Daily FH have no spread for {}, so the risk of being late is understated."),
    (_copied_counters, "The DY, FH and FC since the last C-check are the same twice: {}."),
    (_long_checks, "A C-check is unusually long for {}."),
    (_twin_tails, "Tails that differ only in hyphens or spaces count as two aircraft: {}."),
]
