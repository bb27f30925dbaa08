"""The outcome in plain words, bad news first."""

from collections.abc import Iterator

from hangarplan.common.notes import Rank, of_rank
from hangarplan.common.wording import at_most, counted, listed, percent, share_that_holds, target
from hangarplan.reports.verdict_a_checks import a_faults, a_margin, a_usage, tolerance
from hangarplan.reports.verdict_changes import frozen, revision
from hangarplan.scoring.overdue import overdue_by_tail
from hangarplan.scoring.run import Run, Unscored

# A year takes in every season's closures.
ADVISED_LOOKAHEAD = 365
# They build one calendar day by day or check by check, and prove nothing about it.
BOUNDLESS_METHODS = ("dp", "dqn")
_NO_SLOT = "no extra slot is needed"


def verdict(run: Run | Unscored) -> list[str]:
    """Return sentences, of which the first can stand alone as a headline."""
    if isinstance(run, Unscored):
        return [*_warning(run), *_broken(run), _why_unscored(run), *_overdue(run)]
    return [*_warning(run), *revision(run), *_broken(run), *shortfall(run), *_findings(run)]


def warnings_of(run: Run | Unscored) -> list[str]:
    """Return all that could make a date late: the run's warnings, and that of its stored case."""
    return list(dict.fromkeys(_warning(run) + of_rank(run.summary.notes, Rank.WARNING)))


def warnings_beside_verdict(run: Run | Unscored) -> list[str]:
    """Return the warnings, but for the one with which the verdict itself opens."""
    return [each for each in warnings_of(run) if each != run.loaded.warning]


def verdict_with_warnings(run: Run | Unscored) -> list[str]:
    """Return the verdict followed by the warnings, for a place that has room for only one text."""
    return verdict(run) + [f"Warning: {each}" for each in warnings_beside_verdict(run)]


def headline(run: Run) -> list[str]:
    """Return the verdict for the top of the screen, which says nothing of an earlier plan."""
    # The score beside it shows that a target is missed, so only the causes are given.
    return [*_warning(run), *_broken(run), *_shortfall_causes(run), *_findings(run)]


def _warning(run: Run | Unscored) -> list[str]:
    return [run.loaded.warning] if run.loaded.warning else []


def _broken(run: Run | Unscored) -> list[str]:
    sentences = []
    if broken := run.summary.broken_rules:
        sentences.append(
            f"This schedule cannot be flown: it breaks {counted(len(broken), 'rule')}."
        )
    if breaches := run.summary.breaches:
        sentences.append(f"This schedule breaks {counted(len(breaches), 'commitment')}.")
    return sentences


def _why_unscored(run: Unscored) -> str:
    return f"It has no figures, because {listed(run.summary.not_scored_because, 3)}."


def _overdue(run: Run | Unscored) -> Iterator[str]:
    if overdue := overdue_by_tail(run.summary.overdue):
        aircraft = [f"{tail} ({words})" for tail, words in overdue.items()]
        yield f"Already overdue: {listed(aircraft)}."


def _findings(run: Run) -> list[str]:
    sentences = [*_overdue(run), *_faults(run), *a_faults(run), *frozen(run), *_reliability(run)]
    sentences += [*a_margin(run), *tolerance(run), _usage(run), *a_usage(run)]
    sentences += [*_bound(run), *_stress(run), *_pile_up(run)]
    return sentences


def _has_slots_to_buy(run: Run) -> bool:
    return bool(run.summary.reliability and run.summary.reliability.slots_to_buy)


def _held(run: Run, share: float) -> str:
    return share_that_holds(share, run.summary.assumed_spread)


def slot_name(run: Run) -> str:
    """Return the name of a hangar's extra slot, which must be told apart from an A slot."""
    return "extra hangar slot" if run.lists_a_checks else "extra slot"


def _calendar(run: Run) -> str:
    """Return what the chances are of."""
    return "the heavy plan" if run.lists_a_checks else "the calendar"


def shortfall(run: Run) -> Iterator[str]:
    """Yield the sentences on a missed target: first that it is missed, and then why."""
    asked = run.summary.reliability
    if asked is None or asked.met is not False:
        return
    yield f"The {target(asked.target)} reliability asked for was not reached."
    yield from _shortfall_causes(run)


def _shortfall_causes(run: Run) -> Iterator[str]:
    asked = run.summary.reliability
    if asked is None or asked.met is not False:
        return
    if late := [f"{each.tail} (week of {each.week})" for each in asked.late or ()]:
        yield f"Too often late: {listed(late)}."
    if weeks := asked.slots_to_buy:
        assert asked.p_clean_with_slots is not None
        slots = counted(sum(week.slots for week in weeks), slot_name(run))
        mondays = listed([str(week.week) for week in weeks])
        yield (
            f"Hangars are short in the {'week' if len(weeks) == 1 else 'weeks'} of {mondays}: "
            f"buy {slots}, and {_calendar(run)} holds in {_held(run, asked.p_clean_with_slots)}."
        )


def _bound(run: Run) -> Iterator[str]:
    if run.search is None or run.summary.search is None or run.revision:
        return
    gap = run.summary.bound.gap
    cost = "The cost of its heavy checks alone" if run.lists_a_checks else "Its cost"
    both = "; no bound is known with the A-checks" if run.lists_a_checks else ""
    if run.search.method in BOUNDLESS_METHODS:
        yield "This method gives no lower bound to judge its cost by."
    elif gap is None and run.summary.tolerance:
        yield "There is no lower bound for a plan that uses tolerance."
    elif gap is None:
        yield "There is no lower bound to judge its cost by: the search ended too soon."
    elif run.summary.search.status == "optimal":
        yield f"{cost} is proved to be the best possible{both}."
    else:
        yield f"{cost} is at most {at_most(gap)} from the best possible{both}."


def _pile_up(run: Run) -> Iterator[str]:
    if tails := run.summary.pile_up:
        yield f"Checks pile up after the horizon: {listed(tails)} would find no hangar in time."
        if not run.search or run.search.method in BOUNDLESS_METHODS:
            return
        if run.search.lookahead_days < ADVISED_LOOKAHEAD:
            yield f"Plan with --lookahead-days {ADVISED_LOOKAHEAD} to make room for them."


def _faults(run: Run) -> Iterator[str]:
    nominal = run.summary.nominal
    if nominal.late_days:
        tails = run.late_tails
        days = counted(nominal.late_days, "day")
        yield f"Even if all goes as expected, this calendar grounds {listed(tails)} for {days}."
    if missing := run.summary.missing_checks:
        due = [f"{check.tail} (due {check.due})" for check in missing]
        yield f"A heavy check that falls due is missing for {listed(due)}."
    # The slots to buy, which allow for long checks, have been named already.
    if nominal.extra_slots and not _has_slots_to_buy(run):
        tails = [check.tail for check in run.heavy_checks if check.extra_slots]
        slots = counted(nominal.extra_slots, slot_name(run))
        yield f"This calendar needs {slots} (hangar-days above capacity), for {listed(tails)}."


def _reliability(run: Run) -> Iterator[str]:
    summary = run.summary
    if summary.sampled is None:
        if summary.nominal.p_clean:
            room = "the hangars suffice" if summary.a_extra_slots else _NO_SLOT
            yield f"If all goes as expected, no aircraft is late and {room}."
        yield "No other scenario was tried."
        return
    random = summary.sampled.random
    scenarios = counted(summary.sampled.robustness.scenarios, "fresh scenario")
    asked = summary.reliability
    subject = _calendar(run).capitalize()
    if _has_slots_to_buy(run):
        subject = f"With no slot bought {_calendar(run) if run.lists_a_checks else 'it'}"
    share = f"{percent(random.p_clean)} of"
    assumed = run.summary.assumed_spread
    if assumed and random.p_clean == 1:
        share = "each of"
    basis = ", on an assumed spread (see the notes)" if assumed else ""
    slot = slot_name(run)
    yield f"{subject} holds, with no late day and no {slot}, in {share} {scenarios}{basis}."
    if asked and asked.met:
        how = "meets" if random.p_clean >= asked.target else "is within sampling error of"
        yield f"That {how} the {target(asked.target)} asked for."
    on_time = "Every heavy check" if run.lists_a_checks else "Every aircraft"
    yield (
        f"{on_time} is on time in {_held(run, random.p_on_time)}, "
        f"and the hangars suffice in {_held(run, random.p_no_extra_slot)}."
    )
    if run.lists_a_checks:
        yield "These chances cover the whole horizon, with each A-check done as it falls due."


def _usage(run: Run) -> str:
    nominal = run.summary.nominal
    first = run.loaded.settings.count_from
    since = f" from {first}" if first else ""
    if not nominal.heavy_checks:
        return f"It has no heavy check{since}."
    checks = counted(nominal.heavy_checks, "heavy check")
    return f"It has {checks}{since}, after {nominal.heavy_mean_fh:,.0f} flight hours on average."


def _stress(run: Run) -> Iterator[str]:
    sampled = run.summary.sampled
    subject = "the heavy plan" if run.lists_a_checks else "it"
    if sampled and sampled.stress and sampled.random.p_clean:
        busier = _held(run, sampled.stress["flying_2_percent_more"].p_clean)
        closer = _held(run, sampled.stress["months_correlated"].p_clean)
        yield (
            f"If the fleet flies 2% more than forecast, {subject} holds in {busier}; "
            f"if an aircraft's busy months go together more, in {closer}."
        )
