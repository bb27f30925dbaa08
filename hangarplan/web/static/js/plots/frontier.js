// The plot of cost or mean FH against reliability, for the plans of a frontier.

import { svg } from "../dom.js";
import { number, percent } from "../format.js";
import { runUrl } from "../widgets.js";
import { frame, label, ticks, tip } from "./frame.js";

export const MEASURES = { cost: "Cost, FH", heavy_mean_fh: "Mean FH at a heavy check" };

/** Returns the plot of one of the MEASURES, with the plan on the screen, `own`, marked. */
export function frontierPlot(points, own, measure) {
  const all = [...points, own];
  const values = all.map((each) => each[measure]);
  const lowest = Math.min(0.95, ...all.map((each) => each.reliability));
  const { element, x, y, left, right } = frame({
    width: 620,
    height: 270,
    role: "group",
    alt: `${MEASURES[measure]} against reliability, for ${points.length} plans and this one`,
    x: {
      title: "Reliability",
      ticks: ticks(100 * lowest, 100, { count: 6 }),
      format: (each) => `${each}%`,
    },
    y: {
      title: MEASURES[measure],
      ticks: ticks(Math.min(...values), Math.max(...values), { minStep: 1 }),
    },
  });
  const place = (each) => [x(100 * each.reliability), y(each[measure])];
  const words = (each) =>
    `reliability ${percent(each.reliability)}, cost ${number(each.cost)} FH, mean ${number(each.heavy_mean_fh)} FH`;
  const sorted = points.toSorted((a, b) => a.reliability - b.reliability);
  const [ownX, ownY] = place(own);
  const toLeft = ownX > (left + right) / 2;
  element.append(
    svg("polyline", { class: "curve thin", points: sorted.map(place).join(" ") }),
    svg(
      "path",
      { class: "own", d: `M${ownX} ${ownY - 10}l10 10l-10 10l-10 -10z` },
      tip(`This plan: ${words(own)}`),
    ),
    label(ownX + (toLeft ? -12 : 12), ownY - 8, "This plan", toLeft ? "end" : "start", "strong"),
    ...sorted.map((each) => {
      const [cx, cy] = place(each);
      const text = `Open the plan with ${words(each)}`;
      return svg(
        "a",
        { href: runUrl(each.run), "aria-label": text },
        svg("circle", { class: "point", cx, cy, r: 5.5 }, tip(text)),
      );
    }),
  );
  return element;
}
