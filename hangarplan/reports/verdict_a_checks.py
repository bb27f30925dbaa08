"""The verdict's sentences on A-checks, and on tolerance."""

from collections.abc import Iterator

from hangarplan.common.wording import counted, listed, share_that_holds
from hangarplan.reports.a_checks import a_slots_to_buy
from hangarplan.scoring.run import Run


def a_faults(run: Run) -> Iterator[str]:
    """Yield the sentences on missing A-checks and on A slots to buy."""
    if tails := [each.tail for each in run.summary.missing_a_checks]:
        yield f"A-checks that fall due are missing for {listed(tails)}."
    if days := a_slots_to_buy(run):
        slots = counted(sum(map(len, days.values())), "extra A slot")
        yield f"This calendar needs {slots}, on {listed([str(day) for day in days])}."


def a_margin(run: Run) -> Iterator[str]:
    """Yield the sentences on how the A dates of the coming months hold."""
    if margin := run.summary.a_margin:
        share = share_that_holds(margin.p_on_time, run.summary.assumed_spread)
        yield (
            f"The A dates are judged over the first {counted(margin.days, 'day')}, to "
            f"{margin.until}: every A-check there is on time in {share}."
        )
        if margin.until < run.loaded.end:
            yield "Later A dates are a forecast, to be planned again."


def a_usage(run: Run) -> Iterator[str]:
    """Yield the sentence on the number of A-checks and their mean FH."""
    if run.summary.a_checks is None:
        return
    nominal = run.summary.a_checks.nominal
    first = run.loaded.settings.count_from
    if not nominal.a_checks:
        yield f"It has no A-check{f' from {first}' if first else ''}."
        return
    sentence = f"It has {counted(nominal.a_checks, 'A-check')}, "
    sentence += f"after {nominal.a_mean_fh:,.0f} flight hours on average"
    parts = []
    if merged := nominal.a_merged:
        parts.append(f"{merged:,.0f} merged into a heavy check")
    if b_checks := nominal.b_checks:
        parts.append(f"{b_checks:,} done as a B-check")
    yield sentence + (f", with {' and '.join(parts)}." if parts else ".")


def tolerance(run: Run) -> Iterator[str]:
    """Yield the sentence on uses of tolerance, if tolerance is allowed."""
    uses = run.summary.tolerance
    if uses:
        times = "once" if len(uses) == 1 else f"{len(uses):,} times"
        yield f"It uses tolerance {times}, for {listed([use.tail for use in uses])}."
    elif uses is not None:
        yield "If all goes as expected, it uses no tolerance."
