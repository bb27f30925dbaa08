"""The names by which the commands print. Each is defined in a module of `output`."""

from typing import TYPE_CHECKING

from hangarplan.cli.output.console import err, out, show_json, show_notes, show_saved
from hangarplan.cli.output.progress import progress_display as progress
from hangarplan.cli.output.run_result import show_changes, show_result
from hangarplan.cli.output.tables import show_table
from hangarplan.common.wording import percent, target

if TYPE_CHECKING:
    from hangarplan import Sweep

__all__ = [
    "err",
    "out",
    "progress",
    "show_changes",
    "show_json",
    "show_notes",
    "show_result",
    "show_saved",
    "show_table",
]


def show_sweep(sweep: "Sweep") -> None:
    """Print the points of a sweep that no other beats, and how to resume it."""
    from hangarplan.studies.sweep.sweep import by_scenario_size

    if sweep._rows:
        sizes = [
            (str(size), f"{hours:,.0f}", f"{violations:,.2f}")
            for size, hours, violations in by_scenario_size(sweep._rows)
        ]
        if sizes:
            show_table(("Scenario size", "Mean FH", "Violations"), sizes)
        out.print("Settings that no other beats on both flight hours and violations:")
        rows = [
            (
                str(row.alpha),
                str(row.scenario_size),
                f"{row.population}, {row.crossover_rate}, {row.mutation_rate}",
                target(row.reliability) if row.reliability else "",
                str(row.heavy_checks),
                f"{row.heavy_mean_fh:,.0f}",
                f"{row.violations:,.2f}",
                percent(row.p_clean),
            )
            for row in sorted(sweep._rows, key=lambda row: row.violations)
            if row.unbeaten
        ]
        show_table(("Alpha", "Size", "Rates", "Asked", "Checks", "FH", "Violations", "Holds"), rows)
        show_saved(sweep.folder)
    if sweep.missing:
        again = f"run the same command with --out {sweep.folder}"
        out.print(f"Points not done: {sweep.missing}. To resume, {again}", soft_wrap=True)
