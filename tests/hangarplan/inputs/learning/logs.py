"""A fleet whose flying is known, and the logs that it would leave."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from hangarplan.inputs.learning.flying import learn_flying
from hangarplan.inputs.learning.log import log_table, read_log
from hangarplan.inputs.reading.single_table import find_table
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.tails import Tails
from scenarios.correlation import TwoCorrelations
from scenarios.utilisation import UtilisationModel

STATUS = date(2024, 1, 1)
FLIGHTS_A_DAY = 4
KINDS = ("flights", "days", "months", "readings")


def tails(size):
    return [f"T{number}" for number in range(size)]


def truth(size, seed=0, spread=0.06, month=0.0, fleet=0.0):
    """Return a model of about 10 FH a day, in which aircraft differ by 5% and July is 12% up."""
    levels = 10 * (1 + 0.05 * np.random.default_rng([seed, 1]).standard_normal((size, 1)))
    mean = levels * (1 + 0.12 * np.cos((np.arange(12) - 6) * np.pi / 6))
    std = spread * levels * np.ones(12)
    return UtilisationModel(
        mean, std, mean - 3 * std, mean + 3 * std, TwoCorrelations(month, fleet)
    )


@dataclass
class Flown:
    days: list[date]
    hours: np.ndarray  # by aircraft and day

    @property
    def cycles(self):
        return FLIGHTS_A_DAY * (self.hours > 0)

    def ground(self, aircraft, first, last):
        self.hours[aircraft, self.days.index(first) : self.days.index(last) + 1] = 0


def fly(model, months, seed=0):
    """Fly so many months up to the status date. Each year is a draw of its own."""
    rng = np.random.default_rng([seed, 2])
    first = (np.datetime64(STATUS, "M") - months).astype(date)
    days = [first + timedelta(n) for n in range((STATUS - first).days)]
    years = model.sample(STATUS.year - first.year, rng)
    hours = np.array([years[day.year - first.year, :, day.month - 1] for day in days]).T
    return Flown(days, hours * rng.uniform(0.9, 1.1, hours.shape))


def rows_of(flown, kind):
    """Return the rows of a log of this kind, with a header."""
    rows = [["Reg", "Month" if kind == "months" else "Date", "Hours", "Cycles"]]
    days = np.array(flown.days, "datetime64[D]")
    months = np.array(flown.days, "datetime64[M]")
    for tail, hours, cycles in zip(tails(len(flown.hours)), flown.hours, flown.cycles, strict=True):
        if kind == "flights":
            legs = [
                (d, h * s) for d, h in zip(days, hours, strict=True) for s in (0.1, 0.2, 0.3, 0.4)
            ]
            rows += [[tail, str(day), f"{leg:.4f}"] for day, leg in legs if leg]
        elif kind == "days":
            each = zip(days, hours, cycles, strict=True)
            rows += [[tail, str(d), f"{h:.2f}", str(c)] for d, h, c in each]
        elif kind == "months":
            sums = [
                (m, hours[months == m].sum(), cycles[months == m].sum()) for m in np.unique(months)
            ]
            rows += [[tail, str(m), f"{h:.2f}", str(c)] for m, h, c in sums]
        else:
            totals = (20_000 + np.cumulative_sum(x, include_initial=True) for x in (hours, cycles))
            each = list(zip(np.append(days[0] - 1, days), *totals, strict=True))
            # Readings are taken unevenly, from one day to a fortnight apart.
            taken = sorted({*range(0, len(each), 14), *range(0, len(each), 23), len(each) - 1})
            rows += [[tail, str(d), f"{h:.2f}", str(c)] for d, h, c in (each[n] for n in taken)]
    if kind == "flights":
        rows[0] = ["A/C", "Flight date", "Flight time"]
    if kind == "readings":
        rows[0] = ["Registration", "Date", "TSN", "CSN"]
    return rows


def read(log, names=("T0", "T1")):
    """Read a log from its rows, or from the text of a CSV file."""
    text = log if isinstance(log, str) else "\n".join(map(",".join, log))
    table = find_table(Source("log.csv", text.encode()), "log", log_table, names)
    return read_log(table, Tails(names))


def learn(flown, kind="days", types=None, maintenance=None, **more):
    types = types or ["A320"] * len(flown.hours)
    names = tails(len(types))
    log = read(rows_of(flown, kind), names)
    return learn_flying(log, names, types, maintenance or [[]] * len(types), STATUS, **more)


def model_of(learned):
    rows = [(u.hours, u.hours_std, u.hours_min, u.hours_max) for u in learned.utilisation]
    return UtilisationModel(*np.array(rows).transpose(1, 0, 2).copy(), learned.correlation)
