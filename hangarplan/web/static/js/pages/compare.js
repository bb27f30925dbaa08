// The page that sets two plans side by side.

import { get, withQuery } from "../api.js";
import { field, fill, html, notice } from "../dom.js";
import { counted, date, number, percent, readable, signed } from "../format.js";
import { changesView } from "../panels/changes.js";
import {
  button,
  card,
  createLoader,
  hint,
  numberColumn,
  runLink,
  select,
  spinner,
  table,
  textColumn,
  visuallyHidden,
} from "../widgets.js";

/** Draws the page for the runs `query.old` and `query.new`, or lets the planner choose them. */
export async function show(element, query, signal) {
  document.title = "Compare · hangarplan";
  const content = html("div", { class: "content" }, spinner("Reading the plans"));
  fill(element, content);
  const ids = (await get("runs")).runs.filter((run) => !run.error).map((run) => run.id);
  const heading = html("h1", {}, "Compare two plans");
  if (ids.length < 2) {
    fill(
      content,
      heading,
      html(
        "p",
        { class: "blank" },
        html(
          "span",
          {},
          "There must be two plans to compare. ",
          html("a", { href: "#/new" }, "Make a new plan"),
        ),
      ),
    );
    return;
  }
  const pickers = [query.old, query.new].map((id) => {
    const picker = select([
      ["", "Choose a plan"],
      ...[...new Set([...ids, id])].filter(Boolean).map((each) => [each, each]),
    ]);
    picker.value = id ?? "";
    picker.addEventListener("change", load);
    return picker;
  });
  const [before, after] = pickers;
  const place = html("div");
  const ready = () => before.value && after.value && before.value !== after.value;
  const request = async () =>
    ready() ? get("compare", { old: before.value, new: after.value }) : null;
  const draw = createLoader(place, signal, request, (found) =>
    found
      ? comparison(found)
      : html(
          "p",
          { class: "blank" },
          "Choose two different plans, to see what moved and what it costs.",
        ),
  );

  function load() {
    history.replaceState(
      null,
      "",
      withQuery("#/compare", { old: before.value || null, new: after.value || null }),
    );
    fill(place, spinner("Comparing"));
    return draw();
  }
  const swap = button("⇄ Swap", () => {
    const wasBefore = before.value;
    before.value = after.value;
    after.value = wasBefore;
    load();
  });
  fill(
    content,
    heading,
    html("div", { class: "row pickers" }, field("Before", before), swap, field("After", after)),
    place,
  );
  if (!signal.aborted) await load();
}

const POINTS = {
  show: percent,
  step: (before, after) => `${signed(100 * (after - before), 1)} points`,
};

/** Returns a value rounded as it is shown, so that a row's difference adds up. */
const asShown = (value) => Number(number(value).replaceAll(",", ""));
const PLAIN = { show: number, step: (before, after) => signed(asShown(after) - asShown(before)) };
// `good` is the sign of a change for the better, or 0 where neither is.
const FIGURES = [
  { title: "Cost, FH", key: "cost", good: -1, ...PLAIN },
  { title: "Reliability", key: "reliability", good: 1, ...POINTS },
  { title: "Heavy checks on time", key: "p_on_time", good: 1, ...POINTS },
  { title: "Hangars suffice", key: "p_no_extra_slot", good: 1, ...POINTS },
  { title: "Heavy checks", key: "heavy_checks", good: 0, ...PLAIN },
  { title: "Mean FH, heavy checks", key: "heavy_mean_fh", good: 1, ...PLAIN },
  { title: "A-checks", key: "a_checks", good: 0, ...PLAIN },
  { title: "Mean FH, A-checks", key: "a_mean_fh", good: 1, ...PLAIN },
];

function difference({ before, after, good, step }) {
  if ((before ?? null) === null || (after ?? null) === null) return "–";
  const text = step(before, after);
  if (!/[1-9]/.test(text)) return html("span", { class: "muted" }, "same");
  const better = good * (after - before) > 0;
  if (!good) return text;
  return html(
    "span",
    { class: better ? "good" : "bad" },
    text,
    html("small", {}, better ? " better" : " worse"),
  );
}

function sideBySide(label, rows, foot) {
  const columns = [
    textColumn(visuallyHidden(label), (row) => row.title),
    numberColumn("Before", (row) => row.show(row.before)),
    numberColumn("After", (row) => row.show(row.after)),
    numberColumn("Difference", difference),
  ];
  return card(label, table(label, columns, rows, { foot }));
}

function comparison({ old, new: next, changes, notes }) {
  const figures = FIGURES.map((row) => ({
    ...row,
    before: old.score[row.key],
    after: next.score[row.key],
  }));
  const titles = new Map(
    [...old.score.rules, ...next.score.rules].map((rule) => [rule.rule, rule.title]),
  );
  const cost = (side, name) => side.score.rules.find((rule) => rule.rule === name)?.cost;
  const rules = [...titles].map(([name, title]) => ({
    title,
    good: -1,
    ...PLAIN,
    before: cost(old, name),
    after: cost(next, name),
  }));
  const horizon = (side) => `${date(side.start)} to ${date(side.end)}`;
  const cautions = [
    horizon(old) !== horizon(next) &&
      `The horizons differ, so the totals are not like for like: ${horizon(old)} before, and ${horizon(next)} after.`,
    (old.score.a_checks === null) !== (next.score.a_checks === null) &&
      "Only one of the two lists A-checks, so only its cost includes them.",
    ...[old, next].map(
      (side) =>
        side.edits > 0 &&
        `${side.run} has ${counted(side.edits, "edit")} by hand, left out here. Save it as a new plan to compare with edits.`,
    ),
  ].filter(Boolean);
  return [
    hint("Open ", runLink(old.run), " or ", runLink(next.run)),
    cautions.length > 0 && notice("warning", cautions),
    html(
      "div",
      { class: "pair" },
      sideBySide(
        "Figures",
        figures.filter((row) => row.before !== null || row.after !== null),
      ),
      sideBySide("Cost by rule, FH", rules, { ...figures[0], title: "Total" }),
    ),
    card("What changed", changesView(changes)),
    notes.length > 0 &&
      card(
        "Notes",
        html(
          "ul",
          { class: "lines" },
          notes.map((line) => html("li", {}, readable(line))),
        ),
      ),
  ];
}
