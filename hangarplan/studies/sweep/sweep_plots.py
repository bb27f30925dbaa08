"""The contour plots of a sweep, as in the paper's Figure 9."""

import io
from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from hangarplan.studies.sweep.sweep import SweepRow
from scenarios.critical import Alpha
from simulator.arrays import Floats


class Grid(NamedTuple):
    """Means over the GA's rates. A point that is not done is NaN."""

    alphas: list[float]
    scenarios: list[int]
    values: Floats  # by α and number of scenarios
    mixed: Floats | None  # by number of scenarios

    @property
    def has_contours(self) -> bool:
        return min(self.values.shape) > 1 and not np.isnan(self.values).any()


def grid_of(rows: list[SweepRow], figure: str) -> Grid:
    groups: dict[tuple[Alpha, int], list[float]] = defaultdict(list)
    for row in rows:
        groups[row.alpha, row.scenario_size].append(getattr(row, figure))
    alphas = sorted({alpha for alpha, _ in groups if alpha != "mixed"})
    sizes = sorted({size for _, size in groups})
    levels: list[Alpha] = [*alphas, "mixed"]
    means = np.array([[fmean(groups.get((a, size), [np.nan])) for size in sizes] for a in levels])
    mixed = None if np.isnan(means[-1]).all() else means[-1]
    return Grid(alphas, [size**2 + 1 for size in sizes], means[:-1], mixed)


def contours_png(rows: list[SweepRow]) -> bytes:
    figure = Figure(figsize=(12.5, 4.6), layout="constrained")
    panels = (
        ("violations", "Violations: late days and extra slots", "Oranges", 2),
        ("heavy_mean_fh", "Mean flight hours at a check", "Blues", 0),
    )
    parts = figure.subfigures(1, 2, squeeze=False, wspace=0.05)[0]
    for part, (name, title, colours, decimals) in zip(parts, panels, strict=True):
        grid = grid_of(rows, name)
        # "Mixed" is no number, so it gets a strip of its own under the same columns.
        heights = [6] * bool(grid.alphas) + [1] * (grid.mixed is not None)
        axes = part.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
        painter = _Painter(grid, colours, decimals)
        if grid.has_contours:
            painter.contours(axes[0])
        elif grid.alphas:
            painter.cells(axes[0], grid.values, [f"{alpha:g}" for alpha in grid.alphas])
        if grid.mixed is not None:
            painter.cells(axes[-1], grid.mixed[None], ["mixed"])
        axes[0].set_title(title, loc="left", fontsize=11, fontweight="bold")
        axes[0].set_ylabel("Probability level α")
        axes[-1].set_xticks(range(len(grid.scenarios)), map(str, grid.scenarios))
        axes[-1].set_xlim(-0.5, len(grid.scenarios) - 0.5)
        axes[-1].set_xlabel("Critical scenarios")
        shades = ScalarMappable(painter.norm, painter.palette)
        key = part.colorbar(shades, ax=list(axes), format=painter.formatter, aspect=30)
        for each in (*axes, key.ax):
            each.spines[:].set_visible(False)
            each.tick_params(length=0, pad=5, labelsize=9)
    content = io.BytesIO()
    figure.savefig(content, format="png", dpi=150, metadata={"Software": None})
    return content.getvalue()


class _Painter:
    """One set of colours for both parts of a panel. Columns are evenly spaced."""

    def __init__(self, grid: Grid, colours: str, decimals: int) -> None:
        self.grid, self.formatter = grid, StrMethodFormatter(f"{{x:,.{decimals}f}}")
        values = np.append(grid.values, [] if grid.mixed is None else grid.mixed)
        low = float(np.nanmin(values))
        high = max(float(np.nanmax(values)), low + 8 * 10.0**-decimals)
        self.levels = MaxNLocator(8, steps=[1, 2, 5, 10]).tick_values(low, high)
        # The darkest shades would hide the figures.
        shades = colormaps[colours](np.linspace(0.06, 0.6, len(self.levels) - 1))
        self.palette = ListedColormap(shades)
        self.norm = BoundaryNorm(self.levels, len(shades), clip=True)

    def contours(self, axes: Axes) -> None:
        alphas, values = self.grid.alphas, self.grid.values
        columns = np.arange(len(self.grid.scenarios))
        axes.contourf(columns, alphas, values, self.levels, cmap=self.palette, norm=self.norm)
        if np.ptp(values):
            axes.contour(columns, alphas, values, self.levels, colors="white", linewidths=0.5)
        for (i, j), value in np.ndenumerate(values):
            axes.plot(j, alphas[i], "o", color="#1d2733", markersize=3)
            label = self.formatter(value)
            axes.annotate(
                label, (j, alphas[i]), (0, 4), textcoords="offset points", ha="center", fontsize=9
            )
        margin = 0.07 * (alphas[-1] - alphas[0])
        axes.set_ylim(alphas[0] - margin / 3, alphas[-1] + margin)
        axes.set_yticks(alphas, [f"{alpha:g}" for alpha in alphas])

    def cells(self, axes: Axes, values: Floats, names: list[str]) -> None:
        """Where there is nothing to interpolate between, each point is a tile."""
        edges = [np.arange(count + 1) - 0.5 for count in reversed(values.shape)]
        axes.pcolormesh(*edges, values, cmap=self.palette, norm=self.norm, edgecolors="white")
        for (i, j), value in np.ndenumerate(values):
            label = "not done" if np.isnan(value) else self.formatter(value)
            axes.text(j, i, label, ha="center", va="center", fontsize=9)
        axes.set_yticks(range(len(names)), names)
