"""The HTML kit that all reports share. A report is one file that needs no network."""

import re
from functools import cache

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from hangarplan.common import wording
from hangarplan.common.notes import Rank, of_rank
from hangarplan.version import __version__


def render(package: str, template: str, **content: object) -> str:
    """Fill a template from the package's `templates` folder, which may use the shared ones."""
    return _environment(package).get_template(template).render(content)


@cache
def _environment(package: str) -> Environment:
    environment = Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader("hangarplan.reports")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(
        percent=wording.percent,
        held=wording.share_that_holds,
        counted=wording.counted,
        target=wording.target,
        number=_number,
        of_rank=of_rank,
        with_flags=_with_flags,
    )
    environment.globals.update(version=__version__, stresses=wording.STRESSES, Rank=Rank)
    return environment


def _with_flags(text: str) -> Markup:
    """Set flags in code type, because two hyphens look like one dash in prose."""
    return Markup(re.sub(r"(?<![\w-])--[a-z][a-z-]*", r"<code>\g<0></code>", str(escape(text))))


def _number(value: float, decimals: int = 0) -> str:
    """Format a number so that a rare event is not rounded to none."""
    least = 10.0**-decimals
    return f"< {least:.{decimals}f}" if decimals and 0 < value < least else f"{value:,.{decimals}f}"
