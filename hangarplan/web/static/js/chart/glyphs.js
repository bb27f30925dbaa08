// The chart's glyphs and hatchings, which differ in shape as well as in colour.

import { svg } from "../dom.js";

const DISC = "M-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0";
// Each glyph is the path of its body and that of any detail, about 12 pixels across its centre.
const SHAPES = {
  high: ["M0-6L6.5 5.5H-6.5Z", "M0-2V1.2M0 3.3v.2"],
  low: ["M0-3.5L4.2 4H-4.2Z"],
  late: ["M-2.5-6h5L6-2.5v5L2.5 6h-5L-6 2.5v-5Z", "M0-3.2V.3H2.8"],
  extra: ["M0-7L7 0L0 7L-7 0Z", "M0-3V3M-3 0H3"],
  tolerance: ["M-5-5H5V5H-5Z", "M-2.7-2.5H2.7M0-2.5V3"],
  pin: ["M-3.5-6h7v1.5h-1.2V-1L5 1.5H.8L0 7L-.8 1.5H-5L-2.3-1V-4.5H-3.5Z"],
  commitment: ["M-4.5-1h9v7h-9Z", "M-2.5-1V-3a2.5 2.5 0 0 1 5 0V-1"],
  missing: [DISC, "M-2.3-2.3L2.3 2.3M2.3-2.3L-2.3 2.3"],
  joins: ["M-4-5L5 0L-4 5Z"],
  leaves: ["M-4-4H4V4H-4Z"],
};

/** Returns the named glyph with its centre at a point of an SVG. */
export function glyph(name, x, y, size = 1) {
  const [body, detail] = SHAPES[name];
  return svg(
    "g",
    { class: `glyph glyph-${name}`, transform: `translate(${x} ${y}) scale(${size})` },
    svg("path", { d: body }),
    detail && svg("path", { class: "detail", d: detail }),
  );
}

/** Returns the named glyph as an SVG of its own, to stand in text. */
export const icon = (name) =>
  svg(
    "svg",
    { class: "glyph-icon", width: 14, height: 14, "aria-hidden": "true" },
    glyph(name, 7, 7),
  );

function hatch(name, size, width, angle) {
  return svg(
    "pattern",
    {
      id: `gantt-${name}`,
      width: size,
      height: size,
      patternUnits: "userSpaceOnUse",
      patternTransform: `rotate(${angle})`,
    },
    svg("rect", { class: "ground", width: size, height: size }),
    svg("rect", { class: "stroke", width, height: size }),
  );
}

/** Returns the hidden SVG that defines the hatchings for the style sheet. */
export const patterns = () =>
  svg(
    "svg",
    { class: "gantt-patterns", "aria-hidden": "true" },
    hatch("d", 5, 2, 45),
    hatch("late", 4, 2, -45),
    hatch("excess", 4, 1, 45),
    hatch("blackout", 4, 1, -45),
    hatch("outside", 7, 1, 45),
  );
