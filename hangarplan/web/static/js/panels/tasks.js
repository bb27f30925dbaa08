// A check's tasks, workload and shifts, or the offer to load a task file.

import { get } from "../api.js";
import { fill, html, notice } from "../dom.js";
import { picker, send } from "../files.js";
import { counted, date, dated, number } from "../format.js";
import { finish, isLive, start } from "../jobs.js";
import { attempt, button, hint, loader, waiting } from "../widgets.js";
import { files, openTasks, shifts, workload } from "./task-list.js";

const DAYS_IN_PANEL = 5;
const EXAMPLE_SECONDS = 1; // invented tasks are not worth a full search

export function show(element, session, checkId, signal) {
  const [place, status, offer] = [html("div", {}, waiting("Looking for tasks")), html("div"), html("div")];
  const check = () => session.sheet.board.checks.find((each) => each.id === checkId);

  const run = (getJob) =>
    attempt(offer, status, async () => {
      fill(status, waiting("Sending"));
      const job = await finish(await getJob(), status, signal);
      if (!job) return;
      // It says so first if tasks are missed or labour is short.
      fill(status, notice("", html("b", {}, "For the whole fleet"), dated(job.verdict)));
      await load();
    });
  const allocate = (source) => start({ kind: "tasks", run: session.run, revision: session.sheet.revision, ...source });
  const sources = () =>
    html("div", { class: "row" },
      picker("Upload tasks", (file) => run(async () => allocate({ input: (await send(file)).id }))),
      button("Try generated tasks", () => run(() => allocate({ example: true, time_limit: EXAMPLE_SECONDS }))));

  const load = loader(place, signal, () => get("tasks", { run: session.run, check: checkId }), (found) => {
    if (!found.loaded) {
      fill(offer, sources());
      return hint("Load a task workbook to see each check’s tasks, workload and shifts. Generated tasks are invented, to show how it works.");
    }
    fill(offer, html("details", { open: Boolean(found.stale) }, html("summary", {}, "Allocate tasks again"), sources()));
    return summary(found, check());
  });

  fill(element, html("div", { class: "tasks" }, html("h3", {}, "Tasks"), place, offer, status));
  session.addEventListener("change", load, { signal });
  get("jobs").then((jobs) => {
    const job = jobs.find((each) => each.kind === "tasks" && each.origin === session.run && isLive(each));
    if (job && !signal?.aborted) run(() => job);
  }, () => {});
  return load();
}

function summary(found, check) {
  const hours = found.workload.reduce((total, row) => total + row.hours, 0);
  const count = found.total;
  const title = `Tasks of ${check.tail}, ${check.kind}-check ${check.label}, ${date(check.start)}`;
  return [
    found.stale && notice("warning", dated(found.stale)),
    count === 0 && hint(check.merged ? "Its tasks are with the heavy check that it is merged into." : "No task is allocated to this check."),
    count > 0 && [
      html("div", { class: "spread" },
        html("span", {}, `${counted(count, "task")}, ${number(hours)} hours`),
        button("Show tasks", () => openTasks(title, found))),
      workload(found),
      html("h3", {}, "Shifts, in hours of work"),
      shifts(found, DAYS_IN_PANEL),
    ],
    hint(files(found)),
  ];
}
