"""The reports, each one offline file. A section is a template of its own, under templates/."""

import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from hangarplan.common import wording as words
from hangarplan.inputs.case import Loaded
from hangarplan.reports.a_checks import (
    a_slots_to_buy,
    action_lists,
    coming_and_later,
    firm_until,
    remarks,
)
from hangarplan.reports.a_slot_chart import a_slot_chart
from hangarplan.reports.aircraft_gantt import aircraft_gantt
from hangarplan.reports.changes_chart import changes_chart
from hangarplan.reports.convergence import convergence
from hangarplan.reports.hangar_gantt import hangar_gantt
from hangarplan.reports.histograms import hours_at_check, risk_histogram
from hangarplan.reports.verdict import BOUNDLESS_METHODS, slot_name, verdict
from hangarplan.scoring.heavy import AFTER_HORIZON_DAYS
from hangarplan.scoring.run import Run
from hangarplan.version import __version__
from robustness.figures import CONFIDENCE


def run_report(run: Run) -> str:
    heavy = run.heavy
    return render(
        "run.html",
        run.loaded,
        # Most sections are of the heavy plan, and so never see the chances of fixed A dates.
        run=heavy,
        summary=heavy.summary,
        whole=run,
        both=run.lists_a_checks,
        slot=slot_name(run),
        actions=action_lists(run),
        boundless_methods=BOUNDLESS_METHODS,
        a_slot_chart=a_slot_chart,
        a_slots_to_buy=a_slots_to_buy,
        coming_and_later=coming_and_later,
        firm_until=firm_until,
        verdict=verdict(run),
        changes=run.changes,
        pictures=changes_chart(run.revision.previous, run, run.changes) if run.revision else [],
        aircraft_gantt=aircraft_gantt,
        hangar_gantt=hangar_gantt,
        hours_at_check=hours_at_check,
        risk_histogram=risk_histogram,
        convergence=convergence,
        after_horizon_days=AFTER_HORIZON_DAYS,
        confidence=CONFIDENCE,
    )


def render(template: str, loaded: Loaded, **content: object) -> str:
    page = environment().get_template(template)
    return page.render(content, loaded=loaded, calendar=loaded.problem.calendar)


@cache
def environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("hangarplan.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(
        percent=words.percent,
        held=words.held,
        counted=words.counted,
        target=words.target,
        number=_number,
        remarks=remarks,
        with_flags=_with_flags,
    )
    environment.globals.update(version=__version__, stresses=words.STRESSES)
    return environment


def _with_flags(text: str) -> Markup:
    """In prose, two hyphens look like one dash."""
    return Markup(re.sub(r"(?<![\w-])--[a-z][a-z-]*", r"<code>\g<0></code>", str(escape(text))))


def _number(value: float, decimals: int = 0) -> str:
    """A rare event is not rounded to none."""
    least = 10.0**-decimals
    return f"< {least:.{decimals}f}" if decimals and 0 < value < least else f"{value:,.{decimals}f}"
