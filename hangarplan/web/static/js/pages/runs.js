// The first page, which lists the plans in the runs folder.

import { get, withQuery } from "../api.js";
import { fill, html } from "../dom.js";
import { counted } from "../format.js";
import {
  createLoader,
  hint,
  nowrapColumn,
  searchBox,
  spinner,
  table,
  textColumn,
} from "../widgets.js";
import { runTable } from "./run-table.js";
import { sources } from "./sources.js";
import { timeText } from "./times.js";

/** Draws the list of plans, or a welcome if there is none, and again whenever a job ends. */
export async function show(element, query, signal) {
  document.title = "Plans · hangarplan";
  const content = html("div", { class: "content" }, spinner("Reading the plans"));
  // The search, the ticks and the open groups are kept when the list is read again.
  const view = { search: "", picked: [], unfolded: new Set() };
  let welcomeView;
  const load = createLoader(
    content,
    signal,
    () => get("runs"),
    (found) => {
      if (found.runs.length) return [plansView(found, view), otherResultsView(found.others)];
      // The welcome is made only once, as it listens for dropped files.
      welcomeView ??= welcome(element, signal);
      return [welcomeView, otherResultsView(found.others)];
    },
  );
  fill(element, content);
  window.addEventListener("jobended", load, { signal });
  await load();
}

const STEPS = [
  ["Check the fleet", "See the file’s errors, what falls due, and whether the hangars suffice."],
  ["Plan", "Choose how sure the plan must be to hold when flying and check lengths vary."],
  [
    "Adjust and export",
    "Drag a check to see its cost and risk at once. Pin it, re-optimise, and take it to Excel.",
  ],
];

const welcome = (page, signal) =>
  html(
    "div",
    { class: "welcome" },
    html("h1", {}, "Plan your fleet’s hangar checks"),
    html(
      "p",
      { class: "lead" },
      "hangarplan finds check dates that waste few flight hours, and tells you how likely they are to hold.",
    ),
    sources(page, signal),
    html(
      "ol",
      { class: "steps" },
      STEPS.map(([title, text]) => html("li", {}, html("b", {}, title), text)),
    ),
  );

function plansView({ runs, folder }, view) {
  view.picked = view.picked.filter((id) => runs.some((run) => run.id === id));
  const place = html("div");
  const picks = html("span", { class: "muted", role: "status" });
  const compare = html("button", { type: "button" }, "Compare");
  compare.addEventListener("click", () => {
    const [newer, older] = runs.filter((run) => view.picked.includes(run.id));
    location.hash = withQuery("#/compare", { old: older.id, new: newer.id });
  });
  const onpick = () => {
    compare.disabled = view.picked.length !== 2;
    fill(
      picks,
      ["Tick two plans to compare them", "Tick one more", "Two ticked"][view.picked.length],
    );
  };
  const draw = () => fill(place, runTable(runs, view, onpick));
  const search = searchBox("Find a plan or a file", () => {
    view.search = search.value;
    draw();
  });
  search.value = view.search;
  draw();
  onpick();
  return [
    html(
      "div",
      { class: "spread heading" },
      html(
        "div",
        {},
        html("h1", {}, "Plans"),
        hint(`${counted(runs.length, "plan")} in the folder “${folder}”`),
      ),
      html("a", { class: "button primary", href: "#/new" }, "New plan"),
    ),
    html(
      "div",
      { class: "spread tools" },
      search,
      runs.length > 1 && html("div", { class: "row" }, picks, compare),
    ),
    place,
  ];
}

function otherResultsView(folders) {
  const columns = [
    textColumn("Folder", (row) => row.id),
    textColumn("Holds", (row) => row.kind),
    nowrapColumn("Changed", (row) => timeText(row.modified)),
    nowrapColumn("Report", (row) =>
      row.report
        ? html(
            "a",
            {
              href: row.report,
              target: "_blank",
              rel: "noopener",
              "aria-label": `Open the report of ${row.id}`,
            },
            "Open the report",
          )
        : "None",
    ),
  ];
  return (
    folders.length > 0 && [
      html("h2", {}, "Other results"),
      table("Other results", columns, folders, { maxRows: 10 }),
    ]
  );
}
