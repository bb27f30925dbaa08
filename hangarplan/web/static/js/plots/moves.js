// The plot of where each changed check stood before, and where it stands after.

import { html, svg } from "../dom.js";
import { date, MONTHS, toDate, toDay } from "../format.js";
import { canvas, label, legend, line, scale, tip } from "./frame.js";

// These sizes are in the units of the plot's view box.
const WIDTH = 1080;
const ROW_HEIGHT = 20;
const LEFT = 110;
const TOP = 6;
// A longer tail is cut short.
const MAX_TAIL_LENGTH = 15;

function moveText({ tail, label: name, old_start: was, new_start: now }) {
  const check = `${tail} ${name ?? ""}`;
  if (was && now) return `${check}: from ${date(was)} to ${date(now)}`;
  return now ? `${check}: added on ${date(now)}` : `${check}: dropped from ${date(was)}`;
}

/** Returns the first days of about a dozen evenly spaced months between two days. */
function monthStarts(first, last) {
  const every = [1, 2, 3, 6, 12, 24].find((months) => (last - first) / (30 * months) <= 12) ?? 60;
  const year = toDate(first).getUTCFullYear();
  const days = [];
  let day = -Infinity;
  for (let month = 0; day <= last; month += every) {
    day = toDay(new Date(Date.UTC(year, month, 1)).toISOString());
    if (day >= first && day <= last) days.push(day);
  }
  return days;
}

function mark(change, x, y) {
  const was = change.old_start && x(toDay(change.old_start));
  const now = change.new_start && x(toDay(change.new_start));
  const parts = [];
  if (was && now) {
    parts.push(
      line(was, y, now, y, "move"),
      svg("circle", { class: "before", cx: was, cy: y, r: 4.5 }),
    );
    parts.push(svg("circle", { class: "point", cx: now, cy: y, r: 3.5 }));
  } else if (now) parts.push(svg("path", { class: "added", d: `M${now - 5} ${y}h10m-5 -5v10` }));
  else parts.push(svg("path", { class: "dropped", d: `M${was - 4} ${y - 4}l8 8m0 -8l-8 8` }));
  return svg("g", {}, tip(moveText(change)), parts);
}

/** Returns the plot, with a row for each aircraft that has a change. */
export function movesPlot(changes) {
  const days = changes
    .flatMap((each) => [each.old_start, each.new_start])
    .filter(Boolean)
    .map(toDay)
    .sort((a, b) => a - b);
  const first = days[0] - 20;
  const last = days.at(-1) + 20;
  const x = scale([first, last], [LEFT, WIDTH - 30]);
  const tails = [...new Set(changes.map((each) => each.tail))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const rows = new Map(tails.map((tail, i) => [tail, TOP + ROW_HEIGHT * (i + 0.5)]));
  const height = 2 * TOP + ROW_HEIGHT * tails.length;
  const months = monthStarts(first, last);
  const month = (day) => `${MONTHS[toDate(day).getUTCMonth()]} ${toDate(day).getUTCFullYear()}`;
  const short = (tail) =>
    tail.length > MAX_TAIL_LENGTH ? `${tail.slice(0, MAX_TAIL_LENGTH - 1)}…` : tail;

  const axis = canvas(WIDTH, 20, `Dates from ${month(first)} to ${month(last)}`);
  axis.append(...months.map((day) => label(x(day), 14, month(day))));
  const element = canvas(
    WIDTH,
    height,
    `Starts before and after, for ${tails.length} aircraft. The table of changes has the same dates.`,
  );
  element.append(...months.map((day) => line(x(day), 0, x(day), height, "grid")));
  for (const [tail, y] of rows) {
    element.append(
      line(LEFT, y, WIDTH - 30, y, "grid faint"),
      label(0, y + 4, short(tail), "start"),
    );
  }
  for (const change of changes) element.append(mark(change, x, rows.get(change.tail)));
  return html(
    "figure",
    {},
    legend(["before", "Before"], ["after", "After"], ["added", "Added"], ["dropped", "Dropped"]),
    html(
      "div",
      { class: "moves", tabindex: 0, role: "group", "aria-label": "Moved checks" },
      axis,
      element,
    ),
  );
}
