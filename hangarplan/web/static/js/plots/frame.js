// The scales, axes and labels that all plots share.

import { html, svg } from "../dom.js";
import { number } from "../format.js";

// A digit on an axis is this wide.
const DIGIT_WIDTH = 6.4;

/** Returns about `count` round values that enclose a range. */
export function ticks(low, high, { count = 4, minStep = 0 } = {}) {
  if (low === high) {
    const room = Math.abs(low) * 0.01 || 1;
    // An axis that starts at zero stays there.
    if (low !== 0) low -= room;
    high += room;
  }
  const rough = Math.max((high - low) / count, minStep);
  const scale = 10 ** Math.floor(Math.log10(rough));
  const step = scale * [1, 2, 5, 10].find((each) => each * scale >= rough * 0.999);
  const first = Math.floor(low / step + 1e-9);
  const last = Math.ceil(high / step - 1e-9);
  return Array.from({ length: last - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(12)),
  );
}

/** Returns the linear function that maps one range onto another. */
export const scale =
  ([low, high], [from, to]) =>
  (value) =>
    from + ((value - low) / (high - low || 1)) * (to - from);

/** Returns an SVG text at a point. */
export const label = (x, y, text, anchor = "middle", kind) =>
  svg("text", { x, y, "text-anchor": anchor, class: kind }, text);

/** Returns an SVG line between two points. */
export const line = (x1, y1, x2, y2, kind) => svg("line", { x1, y1, x2, y2, class: kind });

/** Returns an SVG title, which browsers show as a tooltip. */
export const tip = (text) => svg("title", {}, text);

/** Returns an empty plot, whose role must be "group" if a screen reader is to find links in it. */
export const canvas = (width, height, alt, role = "img") =>
  svg("svg", { class: "plot", viewBox: `0 0 ${width} ${height}`, role, "aria-label": alt });

/**
 * Returns a plot with its axes and their scales, where each axis is {title, ticks, format?,
 * range?}.
 */
export function frame({ width, height, alt, role, x: xAxis, y: yAxis }) {
  const text = (axis, value) => (axis.format ?? ((each) => number(each, 2)))(value);
  const range = (axis) => axis.range ?? [axis.ticks[0], axis.ticks.at(-1)];
  const left =
    12 + DIGIT_WIDTH * Math.max(2, ...yAxis.ticks.map((each) => text(yAxis, each).length));
  const right = width - 20;
  const top = 26;
  const bottom = height - 36;
  const x = scale(range(xAxis), [left, right]);
  const y = scale(range(yAxis), [bottom, top]);
  const element = canvas(width, height, alt, role);
  element.append(
    ...yAxis.ticks.flatMap((each) => [
      line(left, y(each), right, y(each), "grid"),
      label(left - 6, y(each) + 4, text(yAxis, each), "end"),
    ]),
    ...xAxis.ticks.flatMap((each) => [
      line(x(each), bottom, x(each), bottom + 4, "axis"),
      label(x(each), bottom + 16, text(xAxis, each)),
    ]),
    line(left, bottom, right, bottom, "axis"),
    label(0, 12, yAxis.title, "start", "title"),
    label((left + right) / 2, height - 3, xAxis.title, "middle", "title"),
  );
  return { element, x, y, left, right, top, bottom };
}

/** Returns a legend of entries, each a pair of a CSS class and its text. */
export const legend = (...entries) =>
  html(
    "ul",
    { class: "legend" },
    entries.map(([kind, text]) => html("li", {}, html("i", { class: kind }), text)),
  );
