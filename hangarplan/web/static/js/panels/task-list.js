// The dialog with all of a check's tasks, and the parts that it shares with the side panel.

import { fill, html } from "../dom.js";
import { date, number } from "../format.js";
import { bar } from "../plots/bar.js";
import { shiftGrid } from "../plots/shifts.js";
import {
  closeButton,
  dialog,
  hint,
  matches,
  nowrapColumn,
  numberColumn,
  searchBox,
  table,
  textColumn,
  visuallyHidden,
} from "../widgets.js";

const COLUMNS = [
  nowrapColumn("Item", (task) => task.item),
  textColumn("Description", (task) => task.description),
  nowrapColumn("Due", (task) => date(task.due)),
  nowrapColumn("Set by", (task) => task.limit ?? "–"),
  numberColumn("Hours", (task) => number(task.hours, 1)),
];

/** Returns the table of a check's hours by skill. */
export function workloadTable({ workload: rows }) {
  const most = Math.max(...rows.map((row) => row.hours));
  const columns = [
    nowrapColumn("Skill", (row) => row.skill),
    { title: visuallyHidden("Bar"), class: "bar-cell", cell: (row) => bar(row.hours, most) },
    numberColumn("Hours", (row) => number(row.hours, 1)),
  ];
  if (rows.some((row) => row.extra_hours)) {
    columns.push(numberColumn("Short", (row) => number(row.extra_hours || null, 1)));
  }
  return table("Workload by skill", columns, rows);
}

/** Returns the table of a check's shifts, or says why it has none. */
export function shiftsView(found, maxRows) {
  if (found.shifts.length) {
    return [
      shiftGrid(found.shifts, maxRows),
      hint(`Shifts are planned up to ${date(found.shifts_until)}.`),
    ];
  }
  return hint(
    found.shifts_until
      ? `None yet: shifts are planned up to ${date(found.shifts_until)}.`
      : "No shifts are planned.",
  );
}

/** Returns the name of the tasks' source, with links to the allocation's files. */
export function fileLinks({ source, report, job_cards: cards, workbook, shifts: rows }) {
  const link = (href, text) =>
    href && [" · ", html("a", { href, target: "_blank", rel: "noopener" }, text)];
  return [
    source,
    link(report, "Report"),
    link(workbook, "Workbook"),
    rows.length > 0 && link(cards, "Job cards"),
  ];
}

/** Opens the dialog for the server's response about one check's tasks. */
export function openTasks(title, found) {
  const list = html("div", {
    class: "scroll",
    tabindex: 0,
    role: "group",
    "aria-label": "Task list",
  });
  const count = html("span", { class: "muted", role: "status" });
  const { total } = found;
  const draw = (search) => {
    const rows = found.tasks.filter((task) => matches(search, task.item, task.description));
    fill(
      count,
      `${number(rows.length)} of ${number(total)}`,
      total > found.tasks.length && ". The aircraft’s workbook has the rest.",
    );
    fill(
      list,
      rows.length ? table("Tasks", COLUMNS, rows, { maxRows: 200 }) : hint("No task matches."),
    );
  };
  draw("");
  dialog(
    title,
    [
      html(
        "div",
        { class: "task-list" },
        html(
          "div",
          {},
          html(
            "div",
            { class: "row" },
            searchBox("Find a task", (event) => draw(event.target.value)),
            count,
          ),
          list,
        ),
        html(
          "div",
          { class: "scroll tasks" },
          html("h3", {}, "Workload by skill"),
          workloadTable(found),
          html("h3", {}, "Shifts, in hours of work"),
          shiftsView(found),
        ),
      ),
      html("div", { class: "actions" }, hint(fileLinks(found)), closeButton()),
    ],
    "wide",
  );
}
