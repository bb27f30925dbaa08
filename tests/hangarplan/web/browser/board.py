"""A plan's page, as a test works it."""

import shutil

from playwright.sync_api import expect

from tests.hangarplan.web.serving import ok, wait_for


def box_of(locator):
    """An element has no box if the chart is drawn anew between finding and measuring it."""
    return wait_for(locator.bounding_box, seconds=10)


class Board:
    def __init__(self, page, server, run):
        self.page, self.server, self.run = page, server, run
        self.chart, self.side = page.locator(".gantt"), page.locator(".board-side")
        self.status, self.card = page.locator(".board-status"), page.locator(".trial-card")
        self.toast = page.locator("#toasts")
        page.goto(f"/#/run?id={run}")
        page.wait_for_selector("[data-sample=ready]")

    @classmethod
    def of_copy(cls, tabs, server, folder):
        """On a copy of that run, so that tests can share a server."""
        run = f"plan-{len(list(server.runs.iterdir()))}"
        shutil.copytree(folder, server.runs / run)
        return cls(tabs.open(server), server, run)

    def stored(self):
        return ok(self.server.client.get("/api/board", params={"run": self.run}))

    def check(self, name):
        return next(check for check in self.stored()["board"]["checks"] if check["id"] == name)

    def heavy(self):
        """The heavy checks, but for the first, which may have no earlier day to go to."""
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

    def hold(self, check, pixels):
        """Drags it, and does not let go."""
        x, y = self.middle(check)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + pixels, y, steps=3)

    def await_preview(self):
        self.page.wait_for_selector(".scores[data-trial=fresh]")

    def expect_edits(self, count):
        words = f"{count} edit{'s' * (count > 1)} saved" if count else "No edits"
        expect(self.status).to_contain_text(words)
