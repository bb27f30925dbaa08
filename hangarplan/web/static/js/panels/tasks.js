// The side panel's section on a check's tasks, workload and shifts, or the offer to load a task
// file.

import { get } from "../api.js";
import { fill, html, notice } from "../dom.js";
import { filePicker, uploadFile } from "../files.js";
import { counted, date, number, readable } from "../format.js";
import { awaitJob, findLiveJob, startJob } from "../jobs.js";
import { button, createLoader, hint, runAction, spinner } from "../widgets.js";
import { fileLinks, openTasks, shiftsView, workloadTable } from "./task-list.js";

// The panel shows the shifts of this many days at first.
const DAYS_IN_PANEL = 5;
// Generated tasks are not worth a full search, so theirs stops after this long.
const EXAMPLE_SECONDS = 1;

/** Draws the section for a check, and again after each edit until the signal aborts. */
export function showTasks(element, session, checkId, signal) {
  const place = html("div", {}, spinner("Looking for tasks"));
  const status = html("div");
  const offer = html("div");
  const check = () => session.sheet.board.checks.find((each) => each.id === checkId);

  const run = (getJob) =>
    runAction(offer, status, async () => {
      fill(status, spinner("Sending"));
      const job = await awaitJob(await getJob(), status, signal);
      if (!job) return;
      // The verdict begins by saying so if tasks are missed or labour is short.
      fill(status, notice("", html("b", {}, "For the whole fleet"), readable(job.verdict)));
      await load();
    });
  const allocate = (source) =>
    startJob({ kind: "tasks", run: session.run, revision: session.sheet.revision, ...source });
  const sources = () =>
    html(
      "div",
      { class: "row" },
      filePicker("Upload tasks", (file) =>
        run(async () => allocate({ input: (await uploadFile(file)).id })),
      ),
      button("Try generated tasks", () =>
        run(() => allocate({ example: true, time_limit: EXAMPLE_SECONDS })),
      ),
    );

  const load = createLoader(
    place,
    signal,
    () => get("tasks", { run: session.run, check: checkId }),
    (found) => {
      if (!found.loaded) {
        fill(offer, sources());
        return hint(
          "Load a task workbook to see each check’s tasks, workload and shifts. Generated tasks are invented, to show how it works.",
        );
      }
      fill(
        offer,
        html(
          "details",
          { open: Boolean(found.stale) },
          html("summary", {}, "Allocate tasks again"),
          sources(),
        ),
      );
      return summary(found, check());
    },
  );

  fill(element, html("div", { class: "tasks" }, html("h3", {}, "Tasks"), place, offer, status));
  session.addEventListener("change", load, { signal });
  findLiveJob("tasks", session.run).then((job) => {
    if (job && !signal?.aborted) run(() => job);
  });
  return load();
}

function summary(found, check) {
  const hours = found.workload.reduce((total, row) => total + row.hours, 0);
  const count = found.total;
  const title = `Tasks of ${check.tail}, ${check.kind}-check ${check.label}, ${date(check.start)}`;
  return [
    found.stale && notice("warning", readable(found.stale)),
    count === 0 &&
      hint(
        check.merged
          ? "Its tasks are with the heavy check that it is merged into."
          : "No task is allocated to this check.",
      ),
    count > 0 && [
      html(
        "div",
        { class: "spread" },
        html("span", {}, `${counted(count, "task")}, ${number(hours)} hours`),
        button("Show tasks", () => openTasks(title, found)),
      ),
      workloadTable(found),
      html("h3", {}, "Shifts, in hours of work"),
      shiftsView(found, DAYS_IN_PANEL),
    ],
    hint(fileLinks(found)),
  ];
}
