"""The pages of line maintenance, which have no check calendar to head them."""

from hangarplan.common.wording import listed
from hangarplan.line.reports.words import amount, day, length, money
from hangarplan.reports import pages


def render(template: str, **content: object) -> str:
    return pages.render(
        __package__,
        template,
        **content,
        amount=amount,
        day=day,
        length=length,
        money=money,
        listed=listed,
    )
