// The dialog with all of a check's tasks.

import { fill, html } from "../dom.js";
import { date, number } from "../format.js";
import { bar } from "../plots/bar.js";
import { shiftGrid } from "../plots/shifts.js";
import { closer, dialog, figure, hint, matches, searchBox, table, unbroken, unseen, words } from "../widgets.js";

const skills = (task) => Object.keys(task.skills).join(", ");

const COLUMNS = [
  unbroken("Item", (task) => task.item),
  words("Description", (task) => task.description),
  words("Skills", skills),
  unbroken("Due", (task) => date(task.due)),
  figure("Hours", (task) => number(task.hours, 1)),
];

export function workload({ workload: rows }) {
  const most = Math.max(...rows.map((row) => row.hours));
  const columns = [
    unbroken("Skill", (row) => row.skill),
    { title: unseen("Bar"), class: "bar-cell", cell: (row) => bar(row.hours, most) },
    figure("Hours", (row) => number(row.hours, 1)),
  ];
  if (rows.some((row) => row.extra_hours)) columns.push(figure("Short", (row) => number(row.extra_hours || null, 1)));
  return table("Workload by skill", columns, rows);
}

export function shifts(found, most) {
  if (found.shifts.length) return shiftGrid(found.shifts, most);
  return hint(found.shifts_until ? `None yet: shifts are planned up to ${date(found.shifts_until)}.` : "No shifts are planned.");
}

export function openTasks(title, found) {
  const [list, count] = [html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Task list" }), html("span", { class: "soft", role: "status" })];
  const total = found.total ?? found.tasks.length;
  const draw = (search) => {
    const rows = found.tasks.filter((task) => matches(search, task.item, task.description, skills(task)));
    fill(count, `${number(rows.length)} of ${number(total)}`, total > found.tasks.length && ". The task report’s folder has the rest.");
    fill(list, rows.length ? table("Tasks", COLUMNS, rows, { most: 200 }) : hint("No task matches."));
  };
  draw("");
  dialog(title, [
    html("div", { class: "task-list" },
      html("div", {}, html("div", { class: "row" }, searchBox("Find a task or a skill", (event) => draw(event.target.value)), count), list),
      html("div", { class: "scroll tasks" }, html("h3", {}, "Workload by skill"), workload(found), html("h3", {}, "Shifts, in hours of work"), shifts(found))),
    html("div", { class: "actions" }, closer()),
  ], "wide");
}
