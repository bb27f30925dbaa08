// Scales and axes, for every plot.

import { html, svg } from "../dom.js";
import { number } from "../format.js";

const LETTER = 6.4; // the width of a digit on an axis

// Round ticks that enclose the values.
export function ticks(low, high, { count = 4, least = 0 } = {}) {
  if (low === high) {
    const room = Math.abs(low) * 0.01 || 1;
    [low, high] = [low && low - room, high + room];
  }
  const rough = Math.max((high - low) / count, least);
  const scale = 10 ** Math.floor(Math.log10(rough));
  const step = scale * [1, 2, 5, 10].find((each) => each * scale >= rough * 0.999);
  const [first, last] = [Math.floor(low / step + 1e-9), Math.ceil(high / step - 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

export const scale = ([low, high], [from, to]) => (value) => from + ((value - low) / (high - low || 1)) * (to - from);
export const label = (x, y, text, anchor = "middle", kind) => svg("text", { x, y, "text-anchor": anchor, class: kind }, text);
export const line = (x1, y1, x2, y2, kind) => svg("line", { x1, y1, x2, y2, class: kind });
export const tip = (text) => svg("title", {}, text);

// A plot with links in it is a group, as an image's parts are hidden from a screen reader.
export const canvas = (width, height, alt, role = "img") =>
  svg("svg", { class: "plot", viewBox: `0 0 ${width} ${height}`, role, "aria-label": alt });

// Each axis is {title, ticks, format?, range?}. Gives the drawing, and the scales to draw on it with.
export function frame({ width, height, alt, role, x: across, y: up }) {
  const text = (axis, value) => (axis.format ?? ((each) => number(each, 2)))(value);
  const range = (axis) => axis.range ?? [axis.ticks[0], axis.ticks.at(-1)];
  const left = 12 + LETTER * Math.max(2, ...up.ticks.map((each) => text(up, each).length));
  const [right, top, bottom] = [width - 20, 26, height - 36];
  const [x, y] = [scale(range(across), [left, right]), scale(range(up), [bottom, top])];
  const element = canvas(width, height, alt, role);
  element.append(
    ...up.ticks.flatMap((each) => [line(left, y(each), right, y(each), "grid"), label(left - 6, y(each) + 4, text(up, each), "end")]),
    ...across.ticks.flatMap((each) => [line(x(each), bottom, x(each), bottom + 4, "axis"), label(x(each), bottom + 16, text(across, each))]),
    line(left, bottom, right, bottom, "axis"),
    label(0, 12, up.title, "start", "title"),
    label((left + right) / 2, height - 3, across.title, "middle", "title"),
  );
  return { element, x, y, left, right, top, bottom };
}

export const legend = (...entries) =>
  html("ul", { class: "legend" }, entries.map(([kind, text]) => html("li", {}, html("i", { class: kind }), text)));
