// Hours by day and shift. It is a table, so the shading only repeats the figures.

import { html } from "../dom.js";
import { date, number } from "../format.js";
import { table, unbroken } from "../widgets.js";

const SHIFTS = ["morning", "afternoon", "night"];
const SHADES = 4;
const sum = (rows) => rows.reduce((total, row) => total + row.hours, 0);

export function shiftGrid(rows, most) {
  const days = [...new Set(rows.map((row) => row.date))].sort();
  const within = (day, shift) => rows.filter((row) => row.date === day && row.shift === shift);
  const busiest = Math.max(...days.flatMap((day) => SHIFTS.map((shift) => sum(within(day, shift)))));
  const column = (shift) => ({
    title: shift[0].toUpperCase() + shift.slice(1),
    class: "heat",
    cell(day) {
      const work = within(day, shift);
      const title = work.map((row) => `${row.skill}: ${number(row.hours, 1)} h`).join("\n");
      return html("span", { class: `shade-${Math.ceil((SHADES * sum(work)) / busiest)}`, title }, work.length ? number(sum(work), 1) : "–");
    },
  });
  const dayColumn = unbroken("Day", (day) => date(day, { weekday: true }).replace(/ \d{4}$/, ""));
  return table("Hours by day and shift", [dayColumn, ...SHIFTS.map(column)], days, { most });
}
