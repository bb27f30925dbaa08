// The plot of a search's best cost over time.

import { svg } from "../dom.js";
import { number } from "../format.js";
import { frame, ticks } from "./frame.js";

// Costs above this multiple of the best are left out, as they would flatten all the rest.
const MAX_COST_RATIO = 2;

/** Returns the plot of a job's history, whose points are pairs of seconds and cost. */
export function convergence(history, seconds) {
  const best = history.at(-1)[1];
  const shown = history.filter(([, cost]) => cost <= MAX_COST_RATIO * best);
  const costs = shown.map(([, cost]) => cost);
  const now = Math.max(seconds, shown.at(-1)[0]);
  const { element, x, y } = frame({
    width: 660,
    height: 220,
    alt: `The best cost went from ${number(history[0][1])} to ${number(best)} FH in ${number(now)} seconds.`,
    x: { title: "Seconds", ticks: ticks(0, Math.max(now, 10), { count: 6, minStep: 1 }) },
    y: {
      title: "Best cost, FH",
      ticks: ticks(Math.min(...costs), Math.max(...costs), { minStep: 1 }),
    },
  });
  const steps = shown.map(([time, cost], i) =>
    i ? `H${x(time)}V${y(cost)}` : `M${x(time)} ${y(cost)}`,
  );
  element.append(
    svg("path", { class: "curve", d: `${steps.join("")}H${x(now)}` }),
    svg("circle", { class: "point", cx: x(now), cy: y(best), r: 4 }),
  );
  return element;
}
