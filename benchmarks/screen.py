"""Measure how soon the planning screen responds, in Chromium against a real server."""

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
from hangarplan.inputs.generated.workbook import write_example
from tests.hangarplan.web.browser import launch
from tests.real_cases import ALL_CHECKS, workbook

# Each plan is timed over this many drags.
DRAGS = 30
# A row of the chart by aircraft is this many pixels high.
ROW_HEIGHT = 26
REAL_RUN = "airline-51"
LARGE_RUN = "large-450"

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
    """Make the run that the folder's name stands for: the real fleet's, or a generated one's."""
    if run.name == REAL_RUN:
        case = hangarplan.load(workbook("2019"), **ALL_CHECKS["2019"])
        hangarplan.plan(case, checks="all", time_limit=30, out=run)
        return
    with tempfile.TemporaryDirectory() as folder:
        fleet = Path(folder, "fleet.xlsx")
        write_example(fleet, aircraft=450, years=3)
        case = hangarplan.load(fleet)
    hangarplan.plan(
        case, checks="all", time_limit=30, out=run, scenarios=2_000, runs=1, generations=1
    )


@contextmanager
def serving(runs: Path) -> Iterator[str]:
    """Serve a runs folder on a free port of loopback, and give its URL."""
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
    """Return the milliseconds from a move to the new reliability, and from the drop to its save."""
    bar = page.locator(f'[data-check="{name}"] .bar')
    bar.evaluate("bar => bar.scrollIntoView({block: 'center'})")
    bar.hover()
    box = bar.bounding_box()
    page.mouse.down()
    page.evaluate("time('pointermove', '.scores[data-preview=fresh]')")
    page.mouse.move(box["x"] + box["width"] / 2 + pixels, box["y"] + box["height"] / 2)
    answered = page.evaluate("lap")
    page.evaluate("time('pointerup', '.board-header:has(.saved) .scores[data-preview=none]')")
    # The drop selects the check, and the next drag waits until its reasons have come.
    with page.expect_response("**/api/check?*"):
        page.mouse.up()
        saved = page.evaluate("lap")
    page.locator(".side-body .stale").wait_for(state="detached")
    return answered, saved


def drags(page: Page, board: dict) -> Iterator[tuple[float, float]]:
    """Time the drags of heavy checks from across the plan, each some weeks earlier or later."""
    heavy = [check for check in board["checks"] if check["kind"] in ("C", "D")]
    tails = [aircraft["tail"] for aircraft in board["aircraft"]]
    # The checks come evenly from the middle four fifths of the plan, where they have room to move.
    first = len(heavy) // 10
    step = len(heavy) * 4 // 5 // DRAGS
    for number, check in enumerate(heavy[first::step][:DRAGS]):
        top = tails.index(check["tail"]) * ROW_HEIGHT - 100
        page.evaluate("top => document.querySelector('.gantt').scrollTop = top", top)
        pixels = 10 + number % 15
        yield drag(page, check["id"], -pixels if number % 2 else pixels)


def measure(stored: Path) -> tuple[object, ...]:
    """Open a copy of a run twice, drag its checks, and return its row of the table."""
    with tempfile.TemporaryDirectory() as runs, sync_playwright() as playwright:
        shutil.copytree(stored, Path(runs, stored.name))
        with serving(Path(runs)) as url, launch(playwright) as browser:
            allowed_starts = []
            for _ in range(2):
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.add_init_script(STOPWATCH)
                page.goto(f"{url}/#/run?id={stored.name}")
                allowed_starts.append(page.evaluate("opening"))
            board = page.request.get(f"{url}/api/board?run={stored.name}").json()["board"]
            answered, saved = zip(*drags(page, board), strict=True)
    first, sample = allowed_starts[0]
    again, _ = allowed_starts[1]
    times = first, again, sample, median(answered), max(answered), median(saved), max(saved)
    return len(board["aircraft"]), f"{len(board['checks']):,}", *(f"{ms:,.0f}" for ms in times)


def main() -> None:
    """Print the table of docs/screen.md."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=Path, help="A folder to keep the plans in, and reuse them.")
    kept = parser.parse_args().runs
    with tempfile.TemporaryDirectory() as scratch:
        runs = [(kept or Path(scratch)) / name for name in (REAL_RUN, LARGE_RUN)]
        for run in runs:
            if not run.is_dir():
                plan(run)
        header = ["Aircraft", "Checks", "Chart, first", "Chart, again", "Sample ready"]
        header += ["Drag, median", "Drag, worst", "Saved, median", "Saved, worst"]
        print(f"Milliseconds, over {DRAGS} drags.\n")
        print_table(header, map(measure, runs))


if __name__ == "__main__":
    main()
