// The table of plans. Those of one sweep or study are folded under it.

import { fill, html } from "../dom.js";
import { counted, date, number, percent } from "../format.js";
import { button, hint, matches, runLink, tag, visuallyHidden } from "../widgets.js";
import { timeText } from "./times.js";

const KINDS = { planned: "Planned", replanned: "Re-optimised", evaluated: "Given dates" };
const FIGURES = ["Aircraft", "Heavy checks", "Mean FH", "Cost, FH", "Reliability"];
const COLUMN_COUNT = FIGURES.length + 4;

/**
 * Returns the table of the runs that match `view.search`, and calls `onpick` when one is ticked.
 */
export function runTable(runs, view, onpick) {
  const found = runs.filter((run) => matches(view.search, run.id, run.input));
  if (!found.length) return html("p", { class: "blank" }, `No plan matches “${view.search}”.`);
  const head = (title, kind) => html("th", { scope: "col", class: kind }, title);
  const element = html("table", { class: "runs", "aria-label": "Plans" });

  function pick({ target }) {
    view.picked = target.checked
      ? [...view.picked, target.value].slice(-2)
      : view.picked.filter((id) => id !== target.value);
    for (const box of element.querySelectorAll("input")) {
      box.checked = view.picked.includes(box.value);
    }
    onpick();
  }
  const row = (run, name) => runRow(run, name, view.picked.includes(run.id), pick);

  const groups = new Map();
  for (const run of found) {
    const key = run.parent ? `${run.parent}/` : run.id;
    groups.set(key, [...(groups.get(key) ?? []), run]);
  }
  return fill(
    element,
    html(
      "thead",
      {},
      html(
        "tr",
        {},
        head(visuallyHidden("Compare")),
        head("Plan"),
        head("Horizon"),
        FIGURES.map((title) => head(title, "number")),
        head("Changed", "number"),
      ),
    ),
    [...groups.values()].map((group) =>
      group[0].parent
        ? foldedGroup(group, view, row)
        : html("tbody", {}, row(group[0], group[0].id)),
    ),
  );
}

/**
 * Returns a point's name. A sweep names it by all its settings, but only those that differ matter.
 */
function shortName(run, group) {
  const parts = ({ id }) => id.split("/").at(-1).split("_");
  const differs = (part) => group.some((other) => !parts(other).includes(part));
  return parts(run).filter(differs).join(", ") || parts(run).join("_");
}

function foldedGroup(group, view, row) {
  const [{ parent, modified }] = group;
  const sorted = group.toSorted(
    (a, b) => a.target - b.target || a.id.localeCompare(b.id, "en", { numeric: true }),
  );
  const rows = sorted.map((run) => row(run, shortName(run, group)));
  const unfold = (opens) => {
    toggle.ariaExpanded = String(opens);
    for (const each of rows) each.hidden = !opens;
  };
  const toggle = button(
    [parent, html("span", { class: "muted" }, counted(group.length, "plan"))],
    () => {
      unfold(toggle.ariaExpanded !== "true");
      if (toggle.ariaExpanded === "true") view.unfolded.add(parent);
      else view.unfolded.delete(parent);
    },
    { class: "fold" },
  );
  unfold(Boolean(view.search) || view.unfolded.has(parent));
  const head = html(
    "tr",
    {},
    html("td", { colspan: COLUMN_COUNT - 1 }, toggle),
    html("td", { class: "number muted" }, timeText(modified)),
  );
  return html("tbody", { class: "group" }, head, rows);
}

function runRow(run, name, checked, onchange) {
  const changed = html("td", { class: "number muted" }, timeText(run.modified));
  if (run.error) {
    return html(
      "tr",
      {},
      html("td"),
      html("td", { class: "name" }, html("b", {}, name), tag("Cannot be opened", "bad")),
      html("td", { colspan: COLUMN_COUNT - 3, class: "bad" }, run.error),
      changed,
    );
  }
  const figure = (...content) => html("td", { class: "number" }, content);
  const missed = run.target && run.reliability !== null && run.reliability < run.target;
  return html(
    "tr",
    {},
    html(
      "td",
      {},
      html("input", {
        type: "checkbox",
        value: run.id,
        checked,
        onchange,
        "aria-label": `Compare ${run.id}`,
      }),
    ),
    html(
      "td",
      { class: "name" },
      runLink(run.id, name),
      run.edits > 0 &&
        html(
          "span",
          { title: "Kept, but not yet saved as a new plan" },
          tag(`${counted(run.edits, "edit")} by hand, not in these figures`, "warn"),
        ),
      hint(
        [KINDS[run.kind], run.input, run.lists_a_checks && "with A-checks"]
          .filter(Boolean)
          .join(" · "),
      ),
    ),
    html("td", { class: "nowrap" }, `${date(run.start)} to ${date(run.end)}`),
    [run.aircraft, run.heavy_checks, run.heavy_mean_fh, run.cost].map((value) =>
      figure(number(value)),
    ),
    figure(
      html("b", { class: missed ? "bad" : null }, percent(run.reliability)),
      run.target > 0 && hint(`${missed ? "below" : "target"} ${percent(run.target)}`),
    ),
    changed,
  );
}
