// The "Key figures" view of a plan.

import { get, withQuery } from "../api.js";
import { fill, html } from "../dom.js";
import { counted, number, percent, readable } from "../format.js";
import { bar } from "../plots/bar.js";
import { histogram } from "../plots/histogram.js";
import {
  card,
  createLoader,
  hint,
  numberColumn,
  runLink,
  spinner,
  table,
  textColumn,
  visuallyHidden,
} from "../widgets.js";
import { changesView } from "./changes.js";
import { frontier } from "./frontier.js";

// A row of plots shares this width, in the units of their view boxes.
const PLOTS_WIDTH = 1060;

/** Draws the view, and again after each edit until the signal aborts. */
export function showFigures(element, session, signal) {
  const place = html("div", {}, spinner("Working out the figures"));
  // This card is made only once, as it may be following a job.
  const frontierCard = frontier(session, signal);
  const draw = (figures) => view(figures, session, frontierCard);
  const load = createLoader(place, signal, () => get("figures", { run: session.run }), draw);
  fill(element, html("div", { class: "content figures" }, place));
  session.addEventListener("change", load, { signal });
  return load();
}

function view(figures, session, frontierCard) {
  const { board, changed, changes, origin } = session.sheet;
  const { score, histograms, seconds } = figures;
  const ofChecks = histograms.filter((each) => each.of === "checks");
  const ofScenarios = histograms.filter((each) => each.of === "scenarios");
  const plots = (some, width) =>
    html(
      "div",
      { class: "plots" },
      some.map((each) => histogram(each, width / some.length)),
    );
  const searched = seconds === null ? [] : [`The search took ${number(seconds, 1)} seconds.`];
  return [
    html(
      "div",
      { class: "pair" },
      card("Cost, rule by rule", rules(score)),
      card("Checks", usage(figures.usage)),
    ),
    changes.length > 0 &&
      card(
        "What optimising changed",
        origin && originNote(origin, session.run),
        changesView(changes),
      ),
    ofChecks.length > 0 && card("Interval left unused", plots(ofChecks, PLOTS_WIDTH)),
    card(
      "Risk",
      hint(
        `Of the heavy checks, over ${counted(score.scenarios, "scenario")} of flying and check lengths, with no replanning on the way.`,
      ),
      html("div", { class: "pair apart" }, chances(score), stress(figures, changed)),
      plots(ofScenarios, PLOTS_WIDTH),
    ),
    frontierCard,
    card("In words", lines([...board.verdict, ...searched]), notesView(board)),
  ];
}

/** Returns the notes that the verdict does not have, with the harmless defaults folded away. */
function notesView({ notes, warnings, harmless_notes: harmless }) {
  const plain = notes.filter((note) => !warnings.includes(note) && !harmless.includes(note));
  const summary = html("summary", {}, counted(harmless.length, "harmless default"));
  return [
    plain.length + harmless.length > 0 && html("h3", {}, "Notes"),
    plain.length > 0 && lines(plain),
    harmless.length > 0 && html("details", {}, summary, lines(harmless)),
  ];
}

const lines = (texts) =>
  html(
    "ul",
    { class: "lines" },
    texts.map((text) => html("li", {}, readable(text))),
  );

const originNote = (origin, run) =>
  hint(
    "From ",
    runLink(origin),
    ". ",
    html("a", { href: withQuery("#/compare", { old: origin, new: run }) }, "Compare the two"),
  );

function shareTable(label, heading, unit, rows) {
  const columns = [
    textColumn(heading, ([title]) => title),
    { title: visuallyHidden("Bar"), class: "bar-cell", cell: ([, share]) => bar(share, 1) },
    numberColumn(unit, ([, share]) => percent(share)),
  ];
  return table(label, columns, rows);
}

function chances(score) {
  const [low, high] = score.interval.map(percent);
  return html(
    "div",
    {},
    shareTable("Chances", "As forecast", "Chance", [
      ["Every check is on time", score.p_on_time],
      ["The hangars suffice", score.p_no_extra_slot],
      [html("b", {}, "Both: reliability"), score.reliability],
    ]),
    hint(`With 95% confidence, reliability is from ${low} to ${high}.`),
  );
}

function rules(score) {
  const columns = [
    textColumn("Rule", (row) => row.title),
    numberColumn("Amount", (row) => row.rule && number(row.amount)),
    numberColumn("FH each", (row) => row.rule && number(row.price)),
    numberColumn("Cost, FH", (row) => number(row.cost)),
  ];
  const rowClass = (row) => (row.cost ? null : "muted");
  return table("Cost by rule", columns, score.rules, {
    rowClass,
    foot: { title: "Total", cost: score.cost },
  });
}

const USAGE = [
  ["Checks", "checks"],
  ["Mean FH at a check", "mean_fh"],
  ["Mean FC at a check", "mean_fc"],
  ["Merged into a heavy check", "merged"],
  ["Uses of tolerance", "tolerance_uses"],
  ["Extra slots", "extra_slots"],
  ["Late days", "late_days"],
];

function usage(kinds) {
  const column = (kind) =>
    numberColumn(kind.kind === "A" ? "A-checks" : "Heavy", ([, key]) =>
      key === "merged" && kind.kind !== "A" ? "–" : number(kind[key]),
    );
  const rows = USAGE.filter(([, key]) => key !== "merged" || kinds.length > 1);
  return table(
    "Checks",
    [textColumn(visuallyHidden("Figure"), ([title]) => title), ...kinds.map(column)],
    rows,
  );
}

function stress({ stress: cases }, changed) {
  if (cases.length) {
    return shareTable(
      "Reliability under stress",
      "Under stress: if",
      "Reliability",
      cases.map((each) => [each.title, each.reliability]),
    );
  }
  const why = changed
    ? "Stress tests are run when a plan is saved: choose Export, then “Save as a new plan”."
    : "This plan has no stress tests.";
  return html("p", { class: "blank" }, why);
}
