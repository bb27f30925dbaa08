// The dialog with all of a check's tasks.

import { fill, html } from "../dom.js";
import { date, number } from "../format.js";
import { bar } from "../plots/bar.js";
import { shiftGrid } from "../plots/shifts.js";
import { closer, dialog, figure, hint, matches, searchBox, table, unbroken, unseen, words } from "../widgets.js";

const COLUMNS = [
  unbroken("Item", (task) => task.item),
  words("Description", (task) => task.description),
  unbroken("Due", (task) => date(task.due)),
  unbroken("Set by", (task) => task.limit ?? "–"),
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
  if (found.shifts.length) return [shiftGrid(found.shifts, most), hint(`Shifts are planned up to ${date(found.shifts_until)}.`)];
  return hint(found.shifts_until ? `None yet: shifts are planned up to ${date(found.shifts_until)}.` : "No shifts are planned.");
}

export function files({ source, report, job_cards: cards, workbook, shifts: rows }) {
  const link = (href, text) => href && [" · ", html("a", { href, target: "_blank", rel: "noopener" }, text)];
  return [source, link(report, "Report"), link(workbook, "Workbook"), rows.length > 0 && link(cards, "Job cards")];
}

export function openTasks(title, found) {
  const [list, count] = [html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Task list" }), html("span", { class: "soft", role: "status" })];
  const { total } = found;
  const draw = (search) => {
    const rows = found.tasks.filter((task) => matches(search, task.item, task.description));
    fill(count, `${number(rows.length)} of ${number(total)}`, total > found.tasks.length && ". The aircraft’s workbook has the rest.");
    fill(list, rows.length ? table("Tasks", COLUMNS, rows, { most: 200 }) : hint("No task matches."));
  };
  draw("");
  dialog(title, [
    html("div", { class: "task-list" },
      html("div", {}, html("div", { class: "row" }, searchBox("Find a task", (event) => draw(event.target.value)), count), list),
      html("div", { class: "scroll tasks" }, html("h3", {}, "Workload by skill"), workload(found), html("h3", {}, "Shifts, in hours of work"), shifts(found))),
    html("div", { class: "actions" }, hint(files(found)), closer()),
  ], "wide");
}
