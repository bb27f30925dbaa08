// What the chart's modules share for drawing. A frame is the part being drawn: the days `from` and
// `until`, their `scale` in pixels a day, and `x(day)`.

import { svg } from "../dom.js";

// From this many pixels a day, single days are told apart.
export const DAY_SCALE = 4;
// From this many, an A-check has room for its details.
export const DETAIL_SCALE = 12;
// A letter is this many pixels wide, in the widest of the usual fonts.
const LETTER_WIDTH = 6.4;
const tooltips = new WeakMap();

/** Returns about how many pixels a text needs, without measuring it. */
export const textWidth = (text) => text.length * LETTER_WIDTH;

/** Tells whether a span has any day in a frame. */
export const overlaps = (frame, span) => span.until > frame.from && span.from < frame.until;

/** Returns a rectangle over a span of days. */
export const band = (frame, className, { from, until }, y, height, minWidth = 1) =>
  svg("rect", {
    class: className,
    x: frame.x(from),
    y,
    width: Math.max((until - from) * frame.scale, minWidth),
    height,
  });

/** Returns an SVG text at a point. */
export const label = (className, x, y, text) => svg("text", { class: className, x, y }, text);

/** Gives an element the lines of a tooltip, and returns it. */
export function withTooltip(element, ...lines) {
  tooltips.set(element, lines);
  element.classList.add("has-tooltip");
  return element;
}

/** Returns the tooltip's lines for an element or its nearest ancestor that has any. */
export const tooltipOf = (target) => tooltips.get(target.closest(".has-tooltip"));
