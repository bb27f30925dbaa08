// A bar for a table's cell. The figure beside it is its text.

import { svg } from "../dom.js";

export function bar(value, most, kind = "") {
  const width = `${most > 0 ? (100 * Math.max(value, 0)) / most : 0}%`;
  return svg("svg", { class: "cell-bar", "aria-hidden": "true" },
    svg("rect", { class: "track", width: "100%", height: "100%", rx: 2 }),
    svg("rect", { class: `bar ${kind}`, width, height: "100%", rx: 2 }));
}
