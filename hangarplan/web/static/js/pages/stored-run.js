// The page of a run that cannot be opened as a chart, such as one of release 0.1 whose input this
// release refuses.

import { get, withQuery } from "../api.js";
import { fill, html } from "../dom.js";
import { counted, number, percent, period, readable } from "../format.js";
import { card, hint, tile } from "../widgets.js";

// An input of the wrong kind has a fault in every row, so the later ones are folded away.
const FAULTS_UNFOLDED = 5;
const SCHEDULE_FILES = [
  { format: "xlsx", title: "Excel workbook" },
  { format: "csv", title: "CSV table" },
  { format: "ics", title: "Calendar file" },
];

/** Draws why a run has no chart, with its stored figures and links to its stored files. */
export async function showStoredRun(element, runId, faults, signal) {
  const { runs } = await get("runs");
  if (signal.aborted) return;
  const run = runs.find((each) => each.id === runId);
  // A damaged folder may have no figures to read. Its files are then not offered either.
  const hasFigures = Boolean(run) && run.cost !== null;
  document.title = `${runId} · hangarplan`;
  fill(
    element,
    html(
      "div",
      { class: "content stored-run" },
      html("h1", {}, runId),
      hasFigures && hint(`${run.input}, ${period(run.start, run.end)}`),
      causeNotice(faults),
      hasFigures && [figuresCard(run), filesCard(run)],
      html("div", { class: "row" }, html("a", { class: "button", href: "#/" }, "All plans")),
    ),
  );
}

function causeNotice([first, ...details]) {
  const list = (faults) =>
    html(
      "ul",
      { class: "lines" },
      faults.map((fault) => html("li", {}, fault)),
    );
  const folded = details.slice(FAULTS_UNFOLDED);
  return html(
    "div",
    { class: "notice error faults", role: "alert" },
    html("h2", {}, "This plan cannot be charted or edited"),
    html("p", {}, readable(first)),
    details.length > 0 && list(details.slice(0, FAULTS_UNFOLDED)),
    folded.length > 0 &&
      html("details", {}, html("summary", {}, `${number(folded.length)} more`), list(folded)),
  );
}

function figuresCard(run) {
  return card(
    "Stored figures",
    html(
      "dl",
      { class: "tiles" },
      tile("Reliability", percent(run.reliability)),
      tile("Cost, FH", number(run.cost)),
      tile("Heavy checks", number(run.heavy_checks)),
      tile("Mean FH", number(run.heavy_mean_fh)),
    ),
  );
}

function filesCard(run) {
  // The report is opened in its folder, so that its links to the files beside it work.
  const folder = run.id.split("/").map(encodeURIComponent).join("/");
  const report = html(
    "a",
    {
      class: "button primary",
      href: `api/files/${folder}/report.html`,
      target: "_blank",
      rel: "noopener",
    },
    "Open the report",
  );
  const download = ({ format, title }) =>
    html(
      "a",
      {
        class: "button",
        href: withQuery("api/export", { run: run.id, format, stored: true }),
        download: true,
      },
      title,
    );
  return card(
    "Stored report and schedule",
    run.edits > 0 &&
      hint(`The figures and the files lack ${counted(run.edits, "edit")} made by hand.`),
    html("div", { class: "row" }, report, SCHEDULE_FILES.map(download)),
  );
}
