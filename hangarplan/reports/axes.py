"""Scales, round numbers, and the frame of a chart with two axes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from hangarplan.reports.drawing import Drawing, text_width

Ticks = Mapping[float, str]


@dataclass(frozen=True)
class Scale:
    """A linear map from values to pixels."""

    low: float
    high: float
    first_pixel: float
    last_pixel: float

    def __call__(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return self.first_pixel + share * (self.last_pixel - self.first_pixel)


def round_step(least: float) -> float:
    """Return the smallest of 1, 2 or 5 times a power of ten that is `least` or more."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * n for n in (1, 2, 5, 10) if power * n >= least * (1 - 1e-9))


def round_ticks(
    low: float, high: float, *, steps: int = 5, finest: float = 1.0, unit: str = ""
) -> Ticks:
    """Return two or more round values that enclose the range, with their labels."""
    step = round_step(max((high - low) / steps, finest))
    first = math.floor(low / step + 1e-9)
    last = max(math.ceil(high / step - 1e-9), first + 1)
    decimals = max(-math.floor(math.log10(step)), 0)
    return {n * step: f"{n * step:,.{decimals}f}{unit}" for n in range(first, last + 1)}


class Axes:
    """The x axis runs over `x_range`, and the y axis from its first tick to its last."""

    def __init__(
        self,
        drawing: Drawing,
        x_range: tuple[float, float],
        y_ticks: Ticks,
        x_title: str,
        y_title: str,
    ) -> None:
        left = 12 + max(text_width(label, 11) for label in y_ticks.values())
        self.drawing = drawing
        self.x = Scale(*x_range, left, drawing.width - 22)
        self.y = Scale(min(y_ticks), max(y_ticks), drawing.height - 44, 32)
        for value, label in y_ticks.items():
            level = self.y(value)
            kind = "axis" if value == self.y.low else "grid"
            drawing.line(kind, [(left, level), (self.x.last_pixel, level)])
            drawing.text("tick end", left - 6, level + 4, label)
        drawing.text("axis-title", 0, 13, y_title)
        middle = (left + self.x.last_pixel) / 2
        drawing.text("axis-title middle", middle, drawing.height - 6, x_title)

    def label_x(self, ticks: Ticks) -> None:
        """Draw the ticks that lie within the x axis."""
        base = self.y.first_pixel
        for value, label in ticks.items():
            if self.x.low <= value <= self.x.high:
                self.drawing.line("axis", [(self.x(value), base), (self.x(value), base + 4)])
                self.drawing.text("tick middle", self.x(value), base + 17, label)

    def bar(self, kind: str, left: float, right: float, height: float, tip: str) -> None:
        """Draw a bar that stands on the x axis. Its edges and height are values, not pixels."""
        # A rare outcome still shows.
        pixels = max(self.y.first_pixel - self.y(height), 1.5)
        width = self.x(right) - self.x(left)
        top = self.y.first_pixel - pixels
        self.drawing.box(kind, self.x(left) + 0.5, top, width - 1, pixels, tip)
