"""The pages of line maintenance, which have no check calendar to head them."""

from hangarplan.reports.html import environment
from hangarplan.reports.line.words import amount, day, length, money
from hangarplan.reports.words import listed


def render(template: str, **content: object) -> str:
    page = environment().get_template(template)
    return page.render(content, amount=amount, day=day, length=length, money=money, listed=listed)
