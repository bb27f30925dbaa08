"""A chart as a list of shapes, which a template writes as SVG and the style sheet colours.

The browser sets the text, so a tail in any script is legible, and no plotting library is loaded.
"""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

# These are the widths in pixels of a chart on its own, and of one beside another.
FULL_WIDTH = 1100
HALF_WIDTH = 530


class Shape(NamedTuple):
    """One SVG element. Its tip shows under the pointer."""

    tag: str
    attributes: dict[str, str]
    text: str
    tip: str


@dataclass
class Drawing:
    """A chart, in pixels from the top left. A `kind` is a class in the style sheet."""

    description: str
    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)

    def box(
        self, kind: str, x: float, y: float, width: float, height: float, tip: str = ""
    ) -> None:
        """Add a rectangle."""
        place = {"x": x, "y": y, "width": width, "height": height}
        self._add("rect", kind, {name: _short(value) for name, value in place.items()}, tip=tip)

    def line(self, kind: str, points: Iterable[tuple[float, float]], tip: str = "") -> None:
        """Add a line through these points."""
        corners = (each for each, _ in groupby(f"{_short(x)},{_short(y)}" for x, y in points))
        self._add("polyline", kind, {"points": " ".join(corners)}, tip=tip)

    def mark(self, kind: str, x: float, y: float, tip: str = "") -> None:
        """Add one of the symbols that marks.html defines."""
        self._add("use", kind, {"href": f"#mark-{kind}", "x": _short(x), "y": _short(y)}, tip=tip)

    def text(self, kind: str, x: float, y: float, text: str, tip: str = "") -> None:
        """Add text, whose baseline is at `y`."""
        self._add("text", kind, {"x": _short(x), "y": _short(y)}, text, tip)

    def _add(
        self, tag: str, kind: str, attributes: dict[str, str], text: str = "", tip: str = ""
    ) -> None:
        self.shapes.append(Shape(tag, {"class": kind, **attributes}, text, tip))


def _short(pixels: float) -> str:
    return f"{round(pixels, 1):g}"


def text_width(text: str, size: float) -> float:
    """Estimate the width of a text in pixels, as the reader's font is not known."""
    return size * sum(map(_ems, text))


def _ems(letter: str) -> float:
    if letter in "MW@%mw" or unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    if letter in " -.,:Ifijlrt":
        return 0.34
    return 0.72 if letter.isupper() else 0.58


def shortened(text: str, size: float, room: float) -> str:
    """Cut a text to fit. It is cut at the front, because tails differ at their ends."""
    if text_width(text, size) <= room:
        return text
    while text and text_width(text, size) + size > room:
        text = text[1:]
    return f"…{text}"
