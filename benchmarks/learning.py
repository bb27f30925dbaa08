"""Plans made from sampled logs and scored under the truth, and the time to read a million rows."""

import argparse
import tempfile
import time
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path
from typing import NamedTuple

import numpy as np
import xlsxwriter

from benchmarks.harness import print_table
from hangarplan.inputs.learning.flying import learn_flying
from hangarplan.inputs.learning.log import log_table, read_log
from hangarplan.inputs.reading.single_table import find_table
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.tails import Tails
from tests.hangarplan.inputs.learning.logs import STATUS, fly, learn, model_of, tails, truth
from tests.hangarplan.inputs.learning.plans import plan_and_score


class LogShape(NamedTuple):
    """The layout of a long log."""

    header: list[str]
    aircraft: int
    rows_a_day: int


# The plans are for a fleet of this size.
AIRCRAFT = 10
# In each truth, both an aircraft's months and the aircraft in a month have this correlation.
CORRELATIONS = {"Independent": 0.0, "Correlated": 0.3}
# Plans are made from logs of these lengths. None stands for a plan made from the truth itself.
LOG_MONTHS = (3, 6, 12, 36, None)
# Each log that is timed has this many rows.
ROWS = 1_000_000
LOG_SHAPES = {
    "flights": LogShape(["Reg", "Date", "Hours", "Flight"], aircraft=250, rows_a_day=4),
    "days": LogShape(["Reg", "Date", "Hours", "Cycles"], aircraft=2000, rows_a_day=1),
    "readings": LogShape(["Reg", "Date", "TSN", "CSN"], aircraft=2000, rows_a_day=1),
}


def reliability_row(name: str, months: int | None, seeds: int) -> list[object]:
    """Plan from logs of so many months, and set the stated reliability beside the true one."""
    results = []
    for seed in range(seeds):
        true = truth(AIRCRAFT, seed, month=CORRELATIONS[name], fleet=CORRELATIONS[name])
        believed = model_of(learn(fly(true, months, seed), "months")) if months else true
        results.append(plan_and_score(believed, true, seed=seed))
    stated, real, unused = np.array(results).T
    shares = (f"{share:.1%}" for share in (stated.mean(), real.mean(), np.median(real), real.min()))
    return [name, f"{months} months" if months else "The truth", *shares, f"{unused.mean():.0f}"]


def long_log(kind: str) -> Iterator[list[object]]:
    """Yield the header and the rows of an invented log that ends just before the status date."""
    shape = LOG_SHAPES[kind]
    yield list(shape.header)
    rng = np.random.default_rng(0)
    count = ROWS // shape.aircraft
    days = [STATUS - timedelta((count - 1 - row) // shape.rows_a_day + 1) for row in range(count)]
    for tail in tails(shape.aircraft):
        hours = rng.uniform(6, 14, count) / shape.rows_a_day
        # The last column has cycles, or flight numbers in a log of flights.
        last_column = rng.integers(2, 7, count)
        if kind == "flights":
            last_column = 100 + np.arange(count) % shape.rows_a_day
        if kind == "readings":
            hours = rng.integers(50_000) + hours.cumsum()
            last_column = rng.integers(50_000) + last_column.cumsum()
        for row in zip(days, hours.round(2).tolist(), last_column.tolist(), strict=True):
            yield [tail, *row]


def write_log(path: Path, rows: Iterator[list[object]]) -> None:
    """Write the rows as CSV or as a workbook, by the name's ending."""
    if path.suffix == ".csv":
        path.write_text("\n".join(",".join(map(str, row)) for row in rows))
        return
    options = {"constant_memory": True, "default_date_format": "yyyy-mm-dd"}
    with xlsxwriter.Workbook(path, options) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def timing_row(kind: str, suffix: str) -> list[object]:
    """Time the reading of a long log and the learning from it, by the clock and the processor."""
    names = tails(LOG_SHAPES[kind].aircraft)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"log.{suffix}")
        write_log(path, long_log(kind))
        times = [(time.perf_counter(), time.process_time())]
        log = read_log(find_table(Source.read(path), "log", log_table, names), Tails(names))
    times.append((time.perf_counter(), time.process_time()))
    learn_flying(log, names, ["A320"] * len(names), [[]] * len(names), STATUS)
    times.append((time.perf_counter(), time.process_time()))
    seconds = (f"{clock:.1f} ({processor:.1f})" for clock, processor in np.diff(times, axis=0))
    return [f"{log.kind}, {suffix}", f"{len(names):,}", *seconds]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["reliability", "speed"])
    parser.add_argument("--seeds", type=int, default=20)
    flags = parser.parse_args()
    if flags.only != "speed":
        print_table(
            ("Truth", "Planned from", "Stated", "True: mean", "median", "worst", "Unused FH"),
            (
                reliability_row(name, months, flags.seeds)
                for name in CORRELATIONS
                for months in LOG_MONTHS
            ),
        )
    if flags.only != "reliability":
        files = [*((kind, "csv") for kind in LOG_SHAPES), ("days", "xlsx")]
        print_table(
            ("A million rows", "Aircraft", "Reading, s (processor)", "Learning, s (processor)"),
            (timing_row(kind, suffix) for kind, suffix in files),
        )
