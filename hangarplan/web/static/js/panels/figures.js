// The "Key figures" view of a plan.

import { address, get } from "../api.js";
import { fill, html, notice } from "../dom.js";
import { counted, number, percent, sentence } from "../format.js";
import { bar } from "../plots/bar.js";
import { histogram } from "../plots/histogram.js";
import { card, figure, hint, loader, runLink, table, tile, unseen, waiting, words } from "../widgets.js";
import { changesView } from "./changes.js";
import { frontier } from "./frontier.js";

export function show(element, session, signal) {
  const place = html("div", {}, waiting("Working out the figures"));
  // Made once, as it may be following a job.
  const frontierCard = frontier(session, signal);
  const draw = (figures) => view(figures, session, frontierCard);
  const load = loader(place, signal, () => get("figures", { run: session.run }), draw);
  fill(element, html("div", { class: "sheet figures" }, place));
  session.addEventListener("change", load, { signal });
  return load();
}

function view(figures, session, frontierCard) {
  const { board, changed, changes, origin } = session.sheet;
  const plots = (of) => html("div", { class: "plots" }, figures.histograms.filter((each) => each.of === of).map(histogram));
  return [
    board.faults.length > 0 && notice("error", board.faults.map(sentence)),
    tiles(figures),
    html("div", { class: "pair" }, card("Cost, rule by rule", rules(figures.score)), card("Checks", usage(figures.usage))),
    html("div", { class: "pair" },
      card("In words", html("ul", { class: "lines" }, board.verdict.map((line) => html("li", {}, line))), notes(board.notes)),
      card("Reliability under stress", stress(figures, changed))),
    frontierCard,
    html("div", { class: "pair" },
      card("Interval left unused", hint("What each check leaves of its limit. Further left wastes less."), plots("checks")),
      card("When things do not go to plan", hint(`Over ${counted(figures.score.scenarios, "scenario")} of flying and check lengths, with no replanning.`), plots("scenarios"))),
    changes.length > 0 && card("What optimising changed", origin && since(origin, session.run), changesView(changes)),
  ];
}

const since = (origin, run) =>
  hint("From ", runLink(origin), ". ", html("a", { href: address("#/compare", { old: origin, new: run }) }, "Compare the two"));

function tiles({ score, seconds }) {
  const [low, high] = score.interval.map(percent);
  const target = score.target ? `; target ${percent(score.target)}` : "";
  return html("dl", { class: "tiles" },
    tile("Reliability", percent(score.reliability), `${low} to ${high}${target}`),
    tile("Cost", `${number(score.cost)} FH`, "unused hours and penalties"),
    tile("On time", percent(score.p_on_time), "every heavy check"),
    tile("Hangars suffice", percent(score.p_no_extra_slot), "no extra slot"),
    score.a_on_time !== null && tile("A-checks on time", percent(score.a_on_time), "in the first 90 days"),
    seconds !== null && tile("Search", `${number(seconds, seconds < 10 ? 1 : 0)} s`, "computing time"));
}

function rules(score) {
  const columns = [
    words("Rule", (row) => row.title),
    figure("Amount", (row) => row.rule && number(row.amount)),
    figure("FH each", (row) => row.rule && number(row.price)),
    figure("Cost, FH", (row) => number(row.cost)),
  ];
  const rowClass = (row) => (row.cost ? null : "soft");
  return table("Cost by rule", columns, score.rules, { rowClass, foot: { title: "Total", cost: score.cost } });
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
    figure(kind.kind === "A" ? "A-checks" : "Heavy", ([, key]) => (key === "merged" && kind.kind !== "A" ? "–" : number(kind[key])));
  const rows = USAGE.filter(([, key]) => key !== "merged" || kinds.length > 1);
  return table("Checks", [words(unseen("Figure"), ([title]) => title), ...kinds.map(column)], rows);
}

function stress({ score, stress: cases }, changed) {
  if (!cases.length) {
    return hint(changed ? "Stress tests are run when a plan is saved. Choose Export, then “Save as a new plan”." : "This plan has no stress tests.");
  }
  const columns = [
    words("If", (row) => sentence(row.title).slice(0, -1)),
    { title: unseen("Bar"), class: "bar-cell", cell: (row) => bar(row.reliability, 1) },
    figure("Reliability", (row) => percent(row.reliability)),
  ];
  return table("Reliability under stress", columns, [{ title: "All is as forecast", reliability: score.reliability }, ...cases]);
}

const notes = (lines) =>
  lines.length > 0 &&
  html("details", { open: lines.length <= 3 },
    html("summary", {}, counted(lines.length, "note")),
    html("ul", { class: "lines soft" }, lines.map((line) => html("li", {}, line))));
