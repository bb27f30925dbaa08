"""A page object for the chart of one plan."""

import shutil

from playwright.sync_api import expect

from hangarplan.common.wording import counted
from tests.hangarplan.web.serving import ok, wait_for


def box_of(locator):
    """Measure an element, and try again if the chart is redrawn between finding and measuring."""
    return wait_for(locator.bounding_box, seconds=10)


class Board:
    def __init__(self, page, server, run):
        self.page = page
        self.server = server
        self.run = run
        self.chart = page.locator(".gantt")
        self.side = page.locator(".board-side")
        self.status = page.locator(".board-status")
        self.card = page.locator(".move-card")
        self.toast = page.locator("#toasts")
        page.goto(f"/#/run?id={run}")
        page.wait_for_selector("[data-sample=ready]")

    @classmethod
    def of_copy(cls, tabs, server, folder):
        """Open a fresh copy of a run, so that tests can share a server."""
        run = f"plan-{len(list(server.runs.iterdir()))}"
        shutil.copytree(folder, server.runs / run)
        return cls(tabs.open(server), server, run)

    def stored(self):
        return ok(self.server.client.get("/api/board", params={"run": self.run}))

    def check(self, name):
        return next(check for check in self.stored()["board"]["checks"] if check["id"] == name)

    def heavy(self):
        """Return the heavy checks, but for the first, which may have no earlier day to go to."""
        return [check for check in self.stored()["board"]["checks"] if check["hangar"]][1:]

    def mark(self, check):
        return self.page.locator(f'[data-check="{check["id"]}"]')

    def middle(self, check):
        box = box_of(self.mark(check).locator(".bar"))
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def score(self, name):
        return self.page.locator(f"[data-score={name}] .score-figure")

    def drag_without_dropping(self, check, pixels):
        x, y = self.middle(check)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + pixels, y, steps=3)

    def await_preview(self):
        self.page.wait_for_selector(".scores[data-preview=fresh]")

    def expect_edits(self, count):
        words = f"{counted(count, 'edit')} saved" if count else "No edits"
        expect(self.status).to_contain_text(words)
