// Watching a job, until there is a plan to open.

import { fill, html, notice, toast } from "../dom.js";
import { number } from "../format.js";
import { fetchJob, follow, progress, stop } from "../jobs.js";
import { convergence } from "../plots/convergence.js";
import { attempt, button, hint, runAddress, tile, waiting } from "../widgets.js";
import { recall } from "./kept.js";
import { clock } from "./when.js";
import { onScreen } from "./wording.js";

const SEARCHES = ["plan", "optimise"];
const COST_NOTE = "This is the search’s own measure, so the plan’s cost may differ: that is of the expected case, with any A-checks.";

export async function show(element, query, signal) {
  const sheet = html("div", { class: "sheet job" }, waiting("Looking for the job"));
  fill(element, sheet);
  try {
    const job = await fetchJob(query.id);
    const ended = await follow(job, signal, watcher(sheet, job));
    if (ended?.state === "done") open(ended);
    else if (ended) fill(sheet, failure(ended));
  } catch (error) {
    if (error.status !== 404) throw error;
    fill(sheet,
      html("h1", {}, "This job is no longer known"),
      hint("The server may have been restarted. If the job finished, its plan is in the list."),
      html("div", { class: "row" }, wayBack({ id: query.id })));
  }
}

function watcher(sheet, first) {
  const [meter, searches] = [progress(), SEARCHES.includes(first.kind)];
  const [tiles, plot, outcome] = [html("dl", { class: "tiles" }), html("div"), html("div")];
  const stopper = button("Stop", () => attempt(stopper, outcome, async () => update(await stop(first))));
  fill(sheet,
    html("h1", {}, first.title),
    hint("You can leave this page. The work goes on, and the top bar tells you when it ends."),
    html("section", { class: "card" }, meter.element, tiles, searches && [plot, hint(COST_NOTE)]),
    outcome,
    html("div", { class: "row" }, stopper));

  function update(job, lost) {
    document.title = `${job.title} · hangarplan`;
    meter.update(job, lost);
    const cost = job.best_cost === null ? "–" : `${number(job.best_cost)} FH`;
    const since = job.history.length ? `${clock(Math.max(job.seconds - job.history.at(-1)[0], 0))} ago` : "–";
    fill(tiles, tile("Time", clock(job.seconds)), searches && [tile("Best cost so far", cost), tile("Last improved", since)]);
    fill(plot, job.history.length ? convergence(job.history, job.seconds) : html("p", { class: "blank" }, "The cost is drawn here once there is a first schedule."));
    const words = job.best_cost === null ? "Stop" : "Stop and keep the best so far";
    if (stopper.textContent !== words) stopper.textContent = words;
    stopper.disabled = job.state === "stopping";
  }
  return update;
}

// The job's page is replaced, so that Back does not lead to it and straight here again.
function open(job) {
  const opensNew = job.run && !["frontier", "tasks"].includes(job.kind);
  if (job.interrupted) toast(notice("warning", "Stopped early: this is the best found so far. A full search may do better."));
  else toast(notice("success", opensNew ? `Saved as ${job.run}.` : `${job.title}: done.`));
  location.replace(runAddress(opensNew ? job.run : job.origin, job.kind === "frontier" ? { view: "figures" } : {}));
}

function wayBack(job) {
  const settings = recall(`job:${job.id}`);
  const link = (href, text, kind = "primary") => html("a", { class: `button ${kind}`, href }, text);
  const back = job.origin ? link(runAddress(job.origin), "Back to the plan") : link(settings ?? "#/new", settings ? "Back to the settings" : "New plan");
  return [back, link("#/", "All plans", "")];
}

function failure(job) {
  const failed = job.state === "failed";
  document.title = `${failed ? "Failed" : "Stopped"} · hangarplan`;
  return [
    html("h1", {}, job.title),
    html("div", { class: `notice faults ${failed ? "error" : "warning"}`, role: "alert" },
      html("h2", {}, failed ? "This could not be done" : "Stopped before there was anything to keep"),
      job.faults.length > 0 && html("ul", { class: "lines" }, job.faults.map((fault) => html("li", {}, onScreen(fault)))),
      hint(job.origin ? "The plan and your edits are as they were." : "No plan was written.")),
    html("div", { class: "row" }, wayBack(job)),
  ];
}
