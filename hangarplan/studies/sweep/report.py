"""The report of a sweep."""

import base64

from hangarplan.inputs.case import LoadedCase
from hangarplan.reports.pages import render
from hangarplan.studies.sweep.contour_plots import contours_png
from hangarplan.studies.sweep.frontier_charts import frontier_charts
from hangarplan.studies.sweep.summary import (
    SweepRow,
    by_scenario_size,
    frontier,
    min_max_rows,
    unbeaten_rows,
)
from hangarplan.studies.sweep.trade_off_chart import trade_off


def sweep_report(loaded: LoadedCase, rows: list[SweepRow]) -> str:
    """Return the page for one or more points. It links to the report of each."""
    min_max = min_max_rows(rows)
    rates = {(row.population, row.crossover_rate, row.mutation_rate) for row in min_max}
    return render(
        __package__,
        "sweep.html",
        loaded=loaded,
        calendar=loaded.problem.calendar,
        rows=rows,
        unbeaten=unbeaten_rows(rows),
        sizes=by_scenario_size(rows),
        rates_vary=len(rates) > 1,
        contours=base64.b64encode(contours_png(min_max)).decode() if min_max else None,
        frontier=frontier(rows),
        frontier_charts=frontier_charts(rows),
        trade_off=trade_off(rows),
    )
