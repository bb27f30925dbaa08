// The table of plans. Those of one sweep or study are folded under it.

import { fill, html } from "../dom.js";
import { counted, date, number, percent } from "../format.js";
import { button, hint, matches, runLink, tag, unseen } from "../widgets.js";
import { moment } from "./when.js";

const KINDS = { planned: "Planned", replanned: "Re-optimised", evaluated: "Given dates" };
const FIGURES = ["Aircraft", "Heavy checks", "Mean FH", "Cost, FH", "Reliability"];
const COLUMN_COUNT = FIGURES.length + 4;

export function runTable(runs, view, onpick) {
  const found = runs.filter((run) => matches(view.search, run.id, run.input));
  if (!found.length) return html("p", { class: "blank" }, `No plan matches “${view.search}”.`);
  const head = (title, kind) => html("th", { scope: "col", class: kind }, title);
  const element = html("table", { class: "runs", "aria-label": "Plans" });

  function pick({ target }) {
    view.picked = target.checked ? [...view.picked, target.value].slice(-2) : view.picked.filter((id) => id !== target.value);
    for (const box of element.querySelectorAll("input")) box.checked = view.picked.includes(box.value);
    onpick();
  }
  const row = (run) => runRow(run, view.picked.includes(run.id), pick);

  const groups = new Map();
  for (const run of found) {
    const key = run.parent ? `${run.parent}/` : run.id;
    groups.set(key, [...(groups.get(key) ?? []), run]);
  }
  return fill(element,
    html("thead", {}, html("tr", {}, head(unseen("Compare")), head("Plan"), head("Horizon"), FIGURES.map((title) => head(title, "number")), head("Changed", "number"))),
    [...groups.values()].map((group) => (group[0].parent ? folded(group, view, row) : html("tbody", {}, group.map(row)))));
}

function folded(group, view, row) {
  const [{ parent, modified }] = group;
  const rows = group.map(row);
  const unfold = (opens) => {
    toggle.ariaExpanded = String(opens);
    for (const each of rows) each.hidden = !opens;
  };
  const toggle = button([parent, html("span", { class: "soft" }, counted(group.length, "plan"))], () => {
    unfold(toggle.ariaExpanded !== "true");
    view.unfolded[toggle.ariaExpanded === "true" ? "add" : "delete"](parent);
  }, { class: "fold" });
  unfold(Boolean(view.search) || view.unfolded.has(parent));
  const head = html("tr", {}, html("td", { colspan: COLUMN_COUNT - 1 }, toggle), html("td", { class: "number soft" }, moment(modified)));
  return html("tbody", { class: "group" }, head, rows);
}

function runRow(run, checked, onchange) {
  const name = run.parent && run.id.startsWith(`${run.parent}/`) ? run.id.slice(run.parent.length + 1) : run.id;
  const changed = html("td", { class: "number soft" }, moment(run.modified));
  if (run.error) {
    return html("tr", {}, html("td"), html("td", { class: "name" }, html("b", {}, name), tag("Cannot be opened", "bad")),
      html("td", { colspan: COLUMN_COUNT - 3, class: "bad" }, run.error), changed);
  }
  const figure = (...content) => html("td", { class: "number" }, content);
  const missed = run.target && run.reliability !== null && run.reliability < run.target;
  return html("tr", {},
    html("td", {}, html("input", { type: "checkbox", value: run.id, checked, onchange, "aria-label": `Compare ${run.id}` })),
    html("td", { class: "name" },
      runLink(run.id, name),
      run.edits > 0 && html("span", { title: "Kept, but not yet saved as a new plan, and so not in these figures" }, tag(`${counted(run.edits, "edit")} by hand`, "warn")),
      hint([KINDS[run.kind], run.input, run.lists_a_checks && "with A-checks"].filter(Boolean).join(" · "))),
    html("td", { class: "unbroken" }, `${date(run.start)} to ${date(run.end)}`),
    [run.aircraft, run.heavy_checks, run.heavy_mean_fh, run.cost].map((value) => figure(number(value))),
    figure(html("b", { class: missed ? "bad" : null }, percent(run.reliability)), run.target > 0 && hint(`${missed ? "below" : "target"} ${percent(run.target)}`)),
    changed);
}
