// A bar for a table's cell. Screen readers skip it, as the figure beside it says the same.

import { svg } from "../dom.js";

/** Returns a bar that is full when `value` reaches `max`. */
export function bar(value, max, kind = "") {
  const width = `${max > 0 ? (100 * Math.max(value, 0)) / max : 0}%`;
  return svg(
    "svg",
    { class: "cell-bar", "aria-hidden": "true" },
    svg("rect", { class: "track", width: "100%", height: "100%", rx: 2 }),
    svg("rect", { class: `bar ${kind}`, width, height: "100%", rx: 2 }),
  );
}
