"""The pages of line maintenance, which have no check calendar to head them."""

from collections.abc import Mapping

from hangarplan.line.reports.formatting import amount, duration, money, short_date
from hangarplan.reports import pages


def render_page(template: str, content: Mapping[str, object]) -> str:
    """Fill one of this package's templates, which can call the functions of `formatting`."""
    return pages.render(
        __package__,
        template,
        amount=amount,
        duration=duration,
        money=money,
        short_date=short_date,
        **content,
    )
