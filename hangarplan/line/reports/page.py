"""The pages of line maintenance, which have no check calendar to head them."""

from hangarplan.common.wording import listed
from hangarplan.line.reports.words import amount, day, length, money
from hangarplan.reports.html import environment


def render(template: str, **content: object) -> str:
    page = environment().get_template(template)
    return page.render(content, amount=amount, day=day, length=length, money=money, listed=listed)
