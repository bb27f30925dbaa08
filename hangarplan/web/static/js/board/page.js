// The page of one plan. It shows the chart, or else why there can be none.

import { get } from "../api.js";
import { fill, html } from "../dom.js";

// The server gives this status for a run that is there, but that it cannot open.
const CANNOT_OPEN = 422;

/** Draws the page of the run `query.id`. */
export async function show(element, query, signal) {
  fill(element, html("p", { class: "content muted" }, "Opening the plan…"));
  // The server reads the plan while the browser loads the chart's code.
  const loading = import("./layout.js");
  let sheet;
  try {
    sheet = await get("board", { run: query.id ?? "" });
  } catch (error) {
    if (error.status !== CANNOT_OPEN) throw error;
    const { showStoredRun } = await import("../pages/stored-run.js");
    await showStoredRun(element, query.id, error.faults, signal);
    return;
  }
  const { buildPage } = await loading;
  if (!signal.aborted) buildPage(element, sheet, query, signal);
}
