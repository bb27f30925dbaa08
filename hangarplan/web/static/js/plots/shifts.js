// The table of hours by day and shift. Its shading only repeats the figures.

import { html } from "../dom.js";
import { date, number } from "../format.js";
import { nowrapColumn, table } from "../widgets.js";

const SHIFTS = ["morning", "afternoon", "night"];
// The style sheet has this many shades.
const SHADES = 4;
const sum = (rows) => rows.reduce((total, row) => total + row.hours, 0);

/** Returns the table, which shows `maxRows` days at first. */
export function shiftGrid(rows, maxRows) {
  const days = [...new Set(rows.map((row) => row.date))].sort();
  const within = (day, shift) => rows.filter((row) => row.date === day && row.shift === shift);
  const busiest = Math.max(
    ...days.flatMap((day) => SHIFTS.map((shift) => sum(within(day, shift)))),
  );
  const column = (shift) => ({
    title: shift[0].toUpperCase() + shift.slice(1),
    class: "heat",
    cell(day) {
      const work = within(day, shift);
      const title = work.map((row) => `${row.skill}: ${number(row.hours, 1)} h`).join("\n");
      return html(
        "span",
        { class: `shade-${Math.ceil((SHADES * sum(work)) / busiest)}`, title },
        work.length ? number(sum(work), 1) : "–",
      );
    },
  });
  const dayColumn = nowrapColumn("Day", (day) =>
    date(day, { weekday: true }).replace(/ \d{4}$/, ""),
  );
  return table("Hours by day and shift", [dayColumn, ...SHIFTS.map(column)], days, { maxRows });
}
