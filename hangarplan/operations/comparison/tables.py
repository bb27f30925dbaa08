"""The tables of a comparison: the policies' means side by side, and their figures on each path."""

from dataclasses import astuple, fields

from hangarplan.common.wording import FigureFormat
from hangarplan.operations.comparison.summary import Comparison, PathFigures, PolicyMeans

# These are the titles and formats of the fields of `PathFigures`, in the order of Tables 8 and 10
# of Deng and Santos (2021).
FIGURES = {
    "heavy_mean_fh": FigureFormat("FH at a heavy check", decimals=0),
    "extra_slots": FigureFormat("Extra hangar slots"),
    "heavy_checks": FigureFormat("Heavy checks"),
    "a_mean_fh": FigureFormat("FH at an A-check"),
    "a_extra_slots": FigureFormat("Extra A slots"),
    "a_checks": FigureFormat("A-checks"),
    "a_merged": FigureFormat("Merged A-checks"),
    "total_extra_slots": FigureFormat("All extra slots"),
    "late_days": FigureFormat("Late days", decimals=2),
    "tolerance_uses": FigureFormat("Uses of tolerance"),
    "cost": FigureFormat("Cost, FH", decimals=0),
    "seconds_per_day": FigureFormat("Milliseconds a day", decimals=2, scale=1e3),
}
# These are the columns of paths.csv.
PATH_COLUMNS = ["path", "policy", *(field.name for field in fields(PathFigures))]


def mean_text(means: PolicyMeans, figure: str) -> str:
    """Write one of a policy's means, with half its confidence interval."""
    return FIGURES[figure].with_margin(means.mean_of(figure), means.intervals[figure])


def mean_rows(comparison: Comparison) -> list[list[str]]:
    """Return a row for each figure, with its title and then each policy's mean."""
    figures = list(FIGURES)
    if not comparison.loaded.problem.allow_tolerance:
        figures.remove("tolerance_uses")
    policies = comparison.summary.policies.values()
    return [
        [FIGURES[figure].title, *(mean_text(means, figure) for means in policies)]
        for figure in figures
    ]


def path_rows(comparison: Comparison) -> list[list[object]]:
    """Return the values of `PATH_COLUMNS` for each path and policy."""
    return [
        [path, policy, *astuple(figures)]
        for path, policies in comparison.by_path.items()
        for policy, figures in policies.items()
    ]
