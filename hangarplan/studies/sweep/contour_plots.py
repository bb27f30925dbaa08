"""The contour plots of a sweep, as in the paper's Figure 9."""

import io
from collections import defaultdict
from statistics import fmean
from typing import Literal, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure, SubFigure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from hangarplan.studies.sweep.summary import SweepRow
from scenarios.critical import Alpha
from simulator.arrays import Floats

# These are the fields of a row that are plotted.
PlottedFigure = Literal["violations", "heavy_mean_fh"]

# A panel's values are shaded in up to this many bands.
_MOST_BANDS = 8
# The bands take this part of a colour map. Its darkest shades would hide the figures.
_LIGHTEST_SHADE = 0.06
_DARKEST_SHADE = 0.6
# The plot of the numeric levels of α is this many times as high as the strip for "mixed".
_PLOT_HEIGHT = 6
# This size is in points.
_FONT_SIZE = 9


class _Panel(NamedTuple):
    """How one figure is plotted."""

    figure: PlottedFigure
    title: str
    colour_map: str
    decimals: int


_PANELS = (
    _Panel("violations", "Violations: late days and extra slots", "Oranges", decimals=2),
    _Panel("heavy_mean_fh", "Mean flight hours at a check", "Blues", decimals=0),
)


class Grid(NamedTuple):
    """One figure's means over the populations and rates. A point that is not done is NaN."""

    alphas: list[float]
    scenarios: list[int]  # the number of critical scenarios for each scenario size
    values: Floats  # by α and number of scenarios
    mixed: Floats | None  # for the α "mixed", by number of scenarios

    @property
    def has_contours(self) -> bool:
        """Tell whether there is something to interpolate between: two by two, with no gap."""
        return min(self.values.shape) > 1 and not np.isnan(self.values).any()


def grid_of(rows: list[SweepRow], figure: PlottedFigure) -> Grid:
    """Arrange a figure by α and scenario size."""
    groups: dict[tuple[Alpha, int], list[float]] = defaultdict(list)
    for row in rows:
        groups[row.alpha, row.scenario_size].append(getattr(row, figure))
    alphas = sorted({alpha for alpha, _ in groups if alpha != "mixed"})
    sizes = sorted({size for _, size in groups})

    def means_at(alpha: Alpha) -> list[float]:
        return [fmean(groups.get((alpha, size), [np.nan])) for size in sizes]

    values = np.array([means_at(alpha) for alpha in alphas]).reshape(len(alphas), len(sizes))
    mixed = np.array(means_at("mixed"))
    return Grid(
        alphas=alphas,
        scenarios=[size**2 + 1 for size in sizes],
        values=values,
        mixed=None if np.isnan(mixed).all() else mixed,
    )


def contours_png(rows: list[SweepRow]) -> bytes:
    """Return an image with a panel for violations and one for flight hours."""
    image = Figure(figsize=(12.5, 4.6), layout="constrained")
    areas = image.subfigures(1, len(_PANELS), squeeze=False, wspace=0.05)[0]
    for area, panel in zip(areas, _PANELS, strict=True):
        _draw_panel(area, panel, grid_of(rows, panel.figure))
    content = io.BytesIO()
    image.savefig(content, format="png", dpi=150, metadata={"Software": None})
    return content.getvalue()


def _draw_panel(area: SubFigure, panel: _Panel, grid: Grid) -> None:
    heights = []
    if grid.alphas:
        heights.append(_PLOT_HEIGHT)
    # "Mixed" is no number, so it gets a strip of its own under the same columns.
    if grid.mixed is not None:
        heights.append(1)
    plots = area.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
    top = plots[0]
    bottom = plots[-1]

    painter = _Painter(grid, panel)
    if grid.has_contours:
        painter.draw_contours(top)
    elif grid.alphas:
        painter.draw_tiles(top, grid.values, [f"{alpha:g}" for alpha in grid.alphas])
    if grid.mixed is not None:
        painter.draw_tiles(bottom, grid.mixed[None], ["mixed"])

    top.set_title(panel.title, loc="left", fontsize=11, fontweight="bold")
    top.set_ylabel("Probability level α")
    bottom.set_xticks(range(len(grid.scenarios)), map(str, grid.scenarios))
    bottom.set_xlim(-0.5, len(grid.scenarios) - 0.5)
    bottom.set_xlabel("Critical scenarios")
    shades = ScalarMappable(painter.norm, painter.palette)
    legend = area.colorbar(shades, ax=list(plots), format=painter.formatter, aspect=30)
    for axes in (*plots, legend.ax):
        axes.spines[:].set_visible(False)
        axes.tick_params(length=0, pad=5, labelsize=_FONT_SIZE)


class _Painter:
    """Draws both parts of a panel in one set of colours. Columns are evenly spaced."""

    def __init__(self, grid: Grid, panel: _Panel) -> None:
        self.grid = grid
        self.formatter = StrMethodFormatter(f"{{x:,.{panel.decimals}f}}")
        values = np.append(grid.values, [] if grid.mixed is None else grid.mixed)
        low = float(np.nanmin(values))
        # No band is narrower than the last decimal that is printed.
        high = max(float(np.nanmax(values)), low + _MOST_BANDS * 10.0**-panel.decimals)
        self.levels = MaxNLocator(_MOST_BANDS, steps=[1, 2, 5, 10]).tick_values(low, high)
        bands = len(self.levels) - 1
        shades = colormaps[panel.colour_map](np.linspace(_LIGHTEST_SHADE, _DARKEST_SHADE, bands))
        self.palette = ListedColormap(shades)
        self.norm = BoundaryNorm(self.levels, bands, clip=True)

    def draw_contours(self, axes: Axes) -> None:
        """Shade between the points, and print each point's figure above it."""
        alphas = self.grid.alphas
        values = self.grid.values
        columns = np.arange(len(self.grid.scenarios))
        axes.contourf(columns, alphas, values, self.levels, cmap=self.palette, norm=self.norm)
        # Values that are all alike have no contour lines.
        if np.ptp(values):
            axes.contour(columns, alphas, values, self.levels, colors="white", linewidths=0.5)
        for (row, column), value in np.ndenumerate(values):
            axes.plot(column, alphas[row], "o", color="#1d2733", markersize=3)
            axes.annotate(
                self.formatter(value),
                xy=(column, alphas[row]),
                xytext=(0, 4),
                textcoords="offset points",
                ha="center",
                fontsize=_FONT_SIZE,
            )
        # The top row's figures need room above it.
        margin = 0.07 * (alphas[-1] - alphas[0])
        axes.set_ylim(alphas[0] - margin / 3, alphas[-1] + margin)
        axes.set_yticks(alphas, [f"{alpha:g}" for alpha in alphas])

    def draw_tiles(self, axes: Axes, values: Floats, row_names: list[str]) -> None:
        """Draw each point as a tile, where there is nothing to interpolate between."""
        rows, columns = values.shape
        x_edges = np.arange(columns + 1) - 0.5
        y_edges = np.arange(rows + 1) - 0.5
        axes.pcolormesh(
            x_edges, y_edges, values, cmap=self.palette, norm=self.norm, edgecolors="white"
        )
        for (row, column), value in np.ndenumerate(values):
            label = "not done" if np.isnan(value) else self.formatter(value)
            axes.text(column, row, label, ha="center", va="center", fontsize=_FONT_SIZE)
        axes.set_yticks(range(rows), row_names)
