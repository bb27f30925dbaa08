// A plan's page. The server reads the plan while the browser loads the chart's code.

import { get } from "../api.js";
import { fill, html } from "../dom.js";

export async function show(element, query, signal) {
  fill(element, html("p", { class: "sheet soft" }, "Opening the plan…"));
  const [sheet, { assemble }] = await Promise.all([get("board", { run: query.id ?? "" }), import("./assembly.js")]);
  if (!signal.aborted) assemble(element, sheet, query, signal);
}
