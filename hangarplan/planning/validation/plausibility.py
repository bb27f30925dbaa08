"""Warnings on figures of the fleet that are legal, but are more often mistakes."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from statistics import fmean, median
from typing import NamedTuple

from hangarplan.common.notes import rank_of, ranked, warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.limits import MAX_DAILY_HOURS, NO_LIMIT
from hangarplan.inputs.tails import bare_tail
from hangarplan.planning.limits import by_limit
from simulator.due import Limit
from simulator.problem import Aircraft, CheckCounters, Usage

# An aircraft's mean daily FH are usually at least this.
_FEWEST_DAILY_HOURS = 1
# Its daily FH are usually no more than this in any month.
_MOST_DAILY_HOURS = 18
# A hop between islands takes this many hours.
_SHORTEST_FLIGHT = 0.25
# The longest routes take this many hours.
_LONGEST_FLIGHT = 17
# A figure is far from what was expected if one is more than this many times the other.
_FAR_APART = 2
# Over fewer days than this, one stay on the ground or one season can explain any counter.
_FEWEST_DAYS_TO_JUDGE = 90
# A type needs this many aircraft to show what is usual for it.
_FEWEST_OF_TYPE = 4
# A heavy check's interval is usually at least this many days.
_SHORTEST_INTERVAL = 90
# A C-check usually lasts at most this many working days.
_LONGEST_C_CHECK = 60

_Fleet = Sequence[Aircraft]


class _Finding(NamedTuple):
    """An aircraft that fails a test, and the figures that show it, if any are worth giving."""

    aircraft: Aircraft
    figures: str = ""

    def __str__(self) -> str:
        return f"{self.aircraft.tail} ({self.figures})" if self.figures else self.aircraft.tail


def fleet_warnings(fleet: _Fleet) -> Iterator[str]:
    """Yield one warning for each test that some aircraft fail, with their tails."""
    for test, sentence in _TESTS:
        findings = list(test(fleet))
        if not findings:
            continue
        has_figures = any(finding.figures for finding in findings)
        if len(findings) == len(fleet) > 1 and not has_figures:
            who = "every aircraft"
        else:
            who = listed(map(str, findings), LONG_LIST)
        yield ranked(sentence.format(who), rank_of(sentence))


def _counters_unlike_flying(fleet: _Fleet) -> Iterator[_Finding]:
    for aircraft in fleet:
        if figures := _counter_unlike_flying(aircraft):
            yield _Finding(aircraft, figures)


def _counter_unlike_flying(aircraft: Aircraft) -> str | None:
    """Describe the first of FH and FC that does not fit the days since the last C-check."""
    interval = aircraft.c_counters
    days = interval.used.days
    # With no limit in days, the input need not give the last check's date.
    if not days and interval.limit.days >= NO_LIMIT:
        return None
    if interval.used.hours > MAX_DAILY_HOURS * (days + 1):
        return f"{interval.used.hours:,.0f} FH in {days:,.0f} days"
    if days < _FEWEST_DAYS_TO_JUDGE:
        return None
    allowed = by_limit(interval.limit)
    used = by_limit(interval.used)
    daily = _daily_usage(aircraft)
    for limit in (Limit.FH, Limit.FC):
        # With no limit in FH, the input need not give the FH since the check.
        if limit is Limit.FH and not used[limit] and not _can_reach_fh_limit(aircraft, interval):
            continue
        expected = days * daily[limit]
        if allowed[limit] < NO_LIMIT and _are_far_apart(used[limit], expected):
            counter = f"{used[limit]:,.0f} {limit.label}"
            return f"{counter} in {days:,.0f} days, not about {expected:,.0f}"
    return None


def _can_reach_fh_limit(aircraft: Aircraft, interval: CheckCounters) -> bool:
    """Tell whether FH can bind. An input with no such limit gets one that is out of reach."""
    flying = aircraft.utilisation
    months = zip(flying.hours, flying.cycles, strict=True)
    most_per_cycle = max(hours / cycles if cycles else NO_LIMIT for hours, cycles in months)
    limit = interval.limit
    return limit.hours <= min(limit.days * max(flying.hours_max), limit.cycles * most_per_cycle)


def _extreme_daily_hours(fleet: _Fleet) -> Iterator[_Finding]:
    for aircraft in fleet:
        hours = aircraft.utilisation.hours
        if max(hours) > _MOST_DAILY_HOURS:
            yield _Finding(aircraft, f"up to {max(hours):.1f}")
        elif fmean(hours) < _FEWEST_DAILY_HOURS:
            yield _Finding(aircraft, f"{fmean(hours):.1f}")


def _unusual_flight_lengths(fleet: _Fleet) -> Iterator[_Finding]:
    with_cycles = [aircraft for aircraft in fleet if sum(aircraft.utilisation.cycles)]
    for peers in _by_type(with_cycles):
        lengths = [sum(each.utilisation.hours) / sum(each.utilisation.cycles) for each in peers]
        usual = median(lengths)
        for aircraft, length in zip(peers, lengths, strict=True):
            if len(peers) >= _FEWEST_OF_TYPE and _are_far_apart(length, usual):
                yield _Finding(aircraft, f"{length:.2f}, against its type's {usual:.2f}")
            elif not _SHORTEST_FLIGHT <= length <= _LONGEST_FLIGHT:
                yield _Finding(aircraft, f"{length:.2f}")


def _limits_unlike_type(fleet: _Fleet) -> Iterator[_Finding]:
    for peers in _by_type(fleet):
        if len(peers) < _FEWEST_OF_TYPE:
            continue
        limits = [_limits_by_name(aircraft) for aircraft in peers]
        out_of_reach = set()
        if not any(_can_reach_fh_limit(each, each.c_counters) for each in peers):
            out_of_reach.add(f"C-check {Limit.FH.label}")
        if not any(_can_reach_fh_limit(each, each.a_counters) for each in peers):
            out_of_reach.add(f"A-check {Limit.FH.label}")
        for name in limits[0]:
            if name in out_of_reach:
                continue
            values = [own[name] for own in limits]
            counts = Counter(values)
            usual, sharing = counts.most_common(1)[0]
            if sharing <= len(peers) / 2:
                continue
            for aircraft, value in zip(peers, values, strict=True):
                # A limit that several aircraft share is a programme of its own.
                if counts[value] == 1:
                    figures = f"{name} {_limit_text(value)}, against {_limit_text(usual)}"
                    yield _Finding(aircraft, figures)


def _short_intervals(fleet: _Fleet) -> Iterator[_Finding]:
    for aircraft in fleet:
        daily = _daily_usage(aircraft)
        short = [
            f"{allowed:,g} {limit.label}"
            for limit, allowed in by_limit(aircraft.c_counters.limit).items()
            if allowed < daily[limit] * _SHORTEST_INTERVAL
        ]
        if aircraft.d_limit_days < _SHORTEST_INTERVAL:
            short.append(f"{aircraft.d_limit_days:,g} DY for D")
        if short:
            yield _Finding(aircraft, short[0])


def _without_limits(fleet: _Fleet) -> Iterator[_Finding]:
    for aircraft in fleet:
        if min(aircraft.c_counters.limit) >= NO_LIMIT:
            yield _Finding(aircraft)


def _without_spread(fleet: _Fleet) -> Iterator[_Finding]:
    for aircraft in fleet:
        flying = aircraft.utilisation
        has_spread = any(flying.hours_std) and flying.hours_min != flying.hours_max
        if any(flying.hours) and not has_spread:
            yield _Finding(aircraft)


def _copied_counters(fleet: _Fleet) -> Iterator[_Finding]:
    first_with: dict[Usage, Aircraft] = {}
    for aircraft in fleet:
        used = aircraft.c_counters.used
        first = first_with.setdefault(used, aircraft)
        if used.hours and first is not aircraft:
            yield _Finding(aircraft, f"as {first.tail}")


def _long_checks(fleet: _Fleet) -> Iterator[_Finding]:
    for aircraft in fleet:
        lengths = [check.planned_length for check in aircraft.programme if check.kind == "C"]
        longest = max(lengths, default=0)
        if longest > _LONGEST_C_CHECK:
            yield _Finding(aircraft, f"{longest} working days")


def _tails_spelt_twice(fleet: _Fleet) -> Iterator[_Finding]:
    first_with: dict[str, Aircraft] = {}
    for aircraft in fleet:
        first = first_with.setdefault(bare_tail(aircraft.tail), aircraft)
        if first is not aircraft:
            yield _Finding(aircraft, f"as {first.tail}")


def _by_type(fleet: _Fleet) -> list[list[Aircraft]]:
    groups = defaultdict(list)
    for aircraft in fleet:
        groups[aircraft.type].append(aircraft)
    return list(groups.values())


def _daily_usage(aircraft: Aircraft) -> dict[Limit, float]:
    """Return how much of each limit an average day uses."""
    flying = aircraft.utilisation
    return by_limit(Usage(days=1, hours=fmean(flying.hours), cycles=fmean(flying.cycles)))


def _limits_by_name(aircraft: Aircraft) -> dict[str, float]:
    limits = {}
    for kind, interval in (("C", aircraft.c_counters), ("A", aircraft.a_counters)):
        for limit, allowed in by_limit(interval.limit).items():
            limits[f"{kind}-check {limit.label}"] = allowed
    limits["D-check DY"] = aircraft.d_limit_days
    return limits


def _limit_text(allowed: float) -> str:
    return "none" if allowed >= NO_LIMIT else f"{allowed:,g}"


def _are_far_apart(one: float, other: float) -> bool:
    return max(one, other) > _FAR_APART * min(one, other)


# Each test has the sentence of its warning, with a gap for the aircraft that fail it.
_TESTS: list[tuple[Callable[[_Fleet], Iterator[_Finding]], str]] = [
    (
        _counters_unlike_flying,
        warning(
            "The counters since the last C-check do not fit the daily flying for {}. "
            "Look for a wrong date, swapped columns, or airframe totals."
        ),
    ),
    (_extreme_daily_hours, warning("Daily FH are very high or very low for {}.")),
    (_unusual_flight_lengths, warning("FH per cycle are unusual for {}.")),
    (_limits_unlike_type, warning("A limit is unlike the rest of the type's for {}.")),
    (
        _short_intervals,
        f"A heavy check's limit is used up in under {_SHORTEST_INTERVAL} days for {{}}. "
        "Is it in the right unit?",
    ),
    (_without_limits, warning("There is no C-check limit for {}.")),
    (
        _without_spread,
        warning("Daily FH have no spread for {}, so the risk of being late is understated."),
    ),
    (_copied_counters, warning("The DY, FH and FC since the last C-check are the same twice: {}.")),
    (_long_checks, "A C-check is unusually long for {}."),
    (_tails_spelt_twice, "Tails that differ only in hyphens or spaces count as two aircraft: {}."),
]
