// The page that shows a job's progress, until there is a plan to open.

import { fill, html, notice, toast } from "../dom.js";
import { number } from "../format.js";
import { fetchJob, followJob, progressBar, stopJob } from "../jobs.js";
import { convergence } from "../plots/convergence.js";
import { button, hint, runAction, runUrl, spinner, tile } from "../widgets.js";
import { withFieldNames } from "./field-names.js";
import { readStored } from "./storage.js";
import { durationText } from "./times.js";

// These kinds of job have a best cost to plot.
const SEARCHES = ["plan", "optimise"];
const COST_NOTE =
  "This is the search’s own measure, so the plan’s cost may differ: that is of the expected case, with any A-checks.";

/** Draws the job `query.id` until it ends, and then opens its plan or says why there is none. */
export async function show(element, query, signal) {
  const content = html("div", { class: "content job" }, spinner("Looking for the job"));
  fill(element, content);
  try {
    const job = await fetchJob(query.id);
    const ended = await followJob(job, signal, progressView(content, job));
    if (ended?.state === "done") openResult(ended);
    else if (ended) fill(content, failureView(ended));
  } catch (error) {
    if (error.status !== 404) throw error;
    fill(
      content,
      html("h1", {}, "This job is no longer known"),
      hint("The server may have been restarted. If the job finished, its plan is in the list."),
      html("div", { class: "row" }, backLinks({ id: query.id })),
    );
  }
}

/** Draws the view of a running job, and returns the function that updates it. */
function progressView(content, first) {
  const bar = progressBar();
  const searches = SEARCHES.includes(first.kind);
  const tiles = html("dl", { class: "tiles" });
  const plot = html("div");
  const outcome = html("div");
  const stopButton = button("Stop", () =>
    runAction(stopButton, outcome, async () => update(await stopJob(first))),
  );
  fill(
    content,
    html("h1", {}, first.title),
    hint("You can leave this page. The work goes on, and the top bar tells you when it ends."),
    html("section", { class: "card" }, bar.element, tiles, searches && [plot, hint(COST_NOTE)]),
    outcome,
    html("div", { class: "row" }, stopButton),
  );

  function update(job, connectionError) {
    document.title = `${job.title} · hangarplan`;
    bar.update(job, connectionError);
    const cost = job.best_cost === null ? "–" : `${number(job.best_cost)} FH`;
    const since = job.history.length
      ? `${durationText(Math.max(job.seconds - job.history.at(-1)[0], 0))} ago`
      : "–";
    fill(
      tiles,
      tile("Time", durationText(job.seconds)),
      searches && [tile("Best cost so far", cost), tile("Last improved", since)],
    );
    fill(
      plot,
      job.history.length
        ? convergence(job.history, job.seconds)
        : html("p", { class: "blank" }, "The cost is drawn here once there is a first schedule."),
    );
    const words = job.best_cost === null ? "Stop" : "Stop and keep the best so far";
    if (stopButton.textContent !== words) stopButton.textContent = words;
    stopButton.disabled = job.state === "stopping";
  }
  return update;
}

/**
 * Goes to a job's plan. This page is replaced, or Back would lead here and at once forward again.
 */
function openResult(job) {
  const opensNew = job.run && !["frontier", "tasks"].includes(job.kind);
  if (job.interrupted) {
    toast(
      notice(
        "warning",
        "Stopped early: this is the best found so far. A full search may do better.",
      ),
    );
  } else toast(notice("success", opensNew ? `Saved as ${job.run}.` : `${job.title}: done.`));
  location.replace(
    runUrl(opensNew ? job.run : job.origin, job.kind === "frontier" ? { view: "figures" } : {}),
  );
}

function backLinks(job) {
  const settings = readStored(`job:${job.id}`);
  const link = (href, text, kind = "primary") => html("a", { class: `button ${kind}`, href }, text);
  const allPlans = link("#/", "All plans", "");
  if (job.origin) return [link(runUrl(job.origin), "Back to the plan"), allPlans];
  if (settings) return [link(settings, "Back to the settings"), allPlans];
  return [link("#/new", "New plan"), allPlans];
}

function failureView(job) {
  const failed = job.state === "failed";
  document.title = `${failed ? "Failed" : "Stopped"} · hangarplan`;
  return [
    html("h1", {}, job.title),
    html(
      "div",
      { class: `notice faults ${failed ? "error" : "warning"}`, role: "alert" },
      html(
        "h2",
        {},
        failed ? "This could not be done" : "Stopped before there was anything to keep",
      ),
      job.faults.length > 0 &&
        html(
          "ul",
          { class: "lines" },
          job.faults.map((fault) => html("li", {}, withFieldNames(fault))),
        ),
      hint(job.origin ? "The plan and your edits are as they were." : "No plan was written."),
    ),
    html("div", { class: "row" }, backLinks(job)),
  ];
}
