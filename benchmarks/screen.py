"""How soon the planning screen answers, in Chromium against a real server."""

import argparse
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

import hangarplan
from benchmarks.harness import print_table
from hangarplan.inputs.example import write_example
from tests.hangarplan.web.browser import launch
from tests.real_cases import ALL_CHECKS, workbook

DRAGS = 30
RUNS = "airline-51", "large-450"

# The page keeps its own time, so that driving the browser adds nothing to it.
STOPWATCH = """
window.shown = (selector) => new Promise((resolve) => {
  const painted = () => setTimeout(() => resolve(performance.now()));
  const look = () => (document.querySelector(selector) ? painted() : requestAnimationFrame(look));
  requestAnimationFrame(look);
});
window.time = (name, selector) => {
  window.lap = new Promise((resolve) => addEventListener(name, async ({ timeStamp }) => {
    resolve((await shown(selector)) - timeStamp);
  }, { once: true }));
};
window.opening = Promise.all([shown("[data-check]"), shown("[data-sample=ready]")]);
"""


def plan(run: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        if run.name == "airline-51":
            case = hangarplan.load(workbook("2019"), **ALL_CHECKS["2019"])
        else:
            write_example(Path(folder, "fleet.xlsx"), aircraft=450, years=3)
            case = hangarplan.load(Path(folder, "fleet.xlsx"))
        size = {} if run.name == "airline-51" else {"scenarios": 2_000, "runs": 1, "generations": 1}
        hangarplan.plan(case, checks="all", time_limit=30, out=run, **size)


@contextmanager
def serving(runs: Path) -> Iterator[str]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "hangarplan", "serve", "--port", str(port), "--runs", runs]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as server:
        try:
            while not _listens(port):
                if server.poll() is not None:
                    sys.exit("The server did not start.")
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()


def _listens(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


def drag(page: Page, name: str, pixels: int) -> tuple[float, float]:
    """Milliseconds from the move to the new reliability, and from the drop until it is saved."""
    bar = page.locator(f'[data-check="{name}"] .bar')
    bar.evaluate("bar => bar.scrollIntoView({block: 'center'})")
    bar.hover()
    box = bar.bounding_box()
    page.mouse.down()
    page.evaluate("time('pointermove', '.scores[data-trial=fresh]')")
    page.mouse.move(box["x"] + box["width"] / 2 + pixels, box["y"] + box["height"] / 2)
    answered = page.evaluate("lap")
    page.evaluate("time('pointerup', '.board-header:has(.saved) .scores[data-trial=none]')")
    # The drop selects the check, and its reasons are left to come before the next drag.
    with page.expect_response("**/api/check?*"):
        page.mouse.up()
        saved = page.evaluate("lap")
    page.locator(".side-body .stale").wait_for(state="detached")
    return answered, saved


def drags(page: Page, board: dict) -> Iterator[tuple[float, float]]:
    """Heavy checks of as many aircraft, each some weeks earlier or later."""
    heavy = [check for check in board["checks"] if check["kind"] in ("C", "D")]
    for i, check in enumerate(heavy[len(heavy) // 10 :: len(heavy) * 4 // 5 // DRAGS][:DRAGS]):
        page.evaluate(
            "row => document.querySelector('.gantt').scrollTop = row * 26 - 100",
            [aircraft["tail"] for aircraft in board["aircraft"]].index(check["tail"]),
        )
        yield drag(page, check["id"], (-1) ** i * (10 + i % 15))


def row(stored: Path) -> tuple[object, ...]:
    with tempfile.TemporaryDirectory() as runs, sync_playwright() as playwright:
        shutil.copytree(stored, Path(runs, stored.name))
        with serving(Path(runs)) as url, launch(playwright) as browser:
            openings = []
            for _ in range(2):
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.add_init_script(STOPWATCH)
                page.goto(f"{url}/#/run?id={stored.name}")
                openings.append(page.evaluate("opening"))
            board = page.request.get(f"{url}/api/board?run={stored.name}").json()["board"]
            answered, saved = zip(*drags(page, board), strict=True)
    (first, sample), (again, _) = openings
    times = first, again, sample, median(answered), max(answered), median(saved), max(saved)
    return len(board["aircraft"]), f"{len(board['checks']):,}", *(f"{ms:,.0f}" for ms in times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=Path, help="A folder to keep the plans in, and reuse them.")
    kept = parser.parse_args().runs
    with tempfile.TemporaryDirectory() as scratch:
        runs = [(kept or Path(scratch)) / name for name in RUNS]
        for run in runs:
            if not run.is_dir():
                plan(run)
        header = ["Aircraft", "Checks", "Chart, first", "Chart, again", "Sample ready"]
        header += ["Drag, median", "Drag, worst", "Saved, median", "Saved, worst"]
        print(f"Milliseconds, over {DRAGS} drags.\n")
        print_table(header, map(row, runs))


if __name__ == "__main__":
    main()
