// The tiles of key figures in the header. While a move is pending, they show before and after.

import { html } from "../dom.js";
import { number, percent, signed } from "../format.js";
import { gainClass, percentPoints, reliabilityTitle } from "./effect.js";

/** Returns the sum of the amounts of the named cost rules. */
const amount = (score, ...names) =>
  score.rules
    .filter((rule) => names.includes(rule.rule))
    .reduce((sum, rule) => sum + rule.amount, 0);

function targetNote({ reliability, target }) {
  if (target === null) return html("span", {}, "no target set");
  const isMet = reliability >= target;
  return html(
    "span",
    { class: isMet ? "good" : "bad" },
    `${isMet ? "✓ meets" : "✗ below"} ${number(100 * target, 2)}% target`,
  );
}

function heavyAndAText(score, rule) {
  if (score.a_checks === null) return "if all goes as expected";
  return `${number(amount(score, rule))} heavy, ${number(amount(score, `a_${rule}`))} A`;
}

// `better` is the sign of a change for the better, and `isFault` makes any value above zero red.
const TILES = [
  {
    key: "reliability",
    title: reliabilityTitle,
    value: (score) => score.reliability,
    text: percent,
    step: percentPoints,
    better: 1,
    note: targetNote,
    help: "The share of scenarios in which no heavy check is late and no extra hangar slot is needed",
  },
  {
    key: "cost",
    title: "Cost",
    value: (score) => score.cost,
    better: -1,
    note: () => "in flight hours",
    help: "Unused flight hours, plus the prices of late days, extra slots and tolerance, if all goes as expected",
  },
  {
    key: "late",
    title: "Late days",
    value: (score) => amount(score, "late_days", "a_late_days"),
    better: -1,
    isFault: true,
    note: (score) => heavyAndAText(score, "late_days"),
    help: "Days that aircraft stand on the ground past a limit, if all goes as expected",
  },
  {
    key: "extra",
    title: "Extra slots",
    value: (score) => amount(score, "extra_slots", "a_extra_slots"),
    better: -1,
    isFault: true,
    note: (score) => heavyAndAText(score, "extra_slots"),
    help: "Slots needed above capacity, if all goes as expected",
  },
  {
    key: "heavy",
    title: (score) => `${number(score.heavy_checks)} heavy checks`,
    value: (score) => (score.heavy_checks ? score.heavy_mean_fh : null),
    better: 1,
    note: () => "mean FH flown",
    help: "The flight hours flown before a heavy check, on average",
  },
  {
    key: "a",
    title: "A-checks on time",
    value: (score) => score.a_on_time,
    text: percent,
    step: percentPoints,
    better: 1,
    note: () => "first 90 days",
    help: "The share of scenarios in which every A-check of the first 90 days is on time",
  },
];

function tile(spec, before, after) {
  const { key, title, value, text = number, step = signed, better, isFault, note, help } = spec;
  const old = value(before);
  const now = value(after ?? before);
  if (old === null) return null;
  const isSame = text(now) === text(old);
  const changeClass = gainClass((now - old) * better);
  const figure = isSame
    ? html("b", { class: isFault && now > 0 ? "bad" : null }, text(now))
    : [
        html("span", { class: "before" }, `${text(old)} → `),
        html("b", { class: changeClass }, text(now)),
      ];
  return html(
    "div",
    { class: "score", "data-score": key, title: help },
    html(
      "dt",
      {},
      typeof title === "string" ? title : title(after ?? before),
      !isSame &&
        key === "reliability" &&
        html("span", { class: changeClass }, ` ${step(now - old)}`),
    ),
    html("dd", { class: "score-figure" }, figure),
    html(
      "dd",
      { class: "score-note" },
      isSame || key === "reliability"
        ? note(after ?? before)
        : html("span", { class: changeClass }, step(now - old)),
    ),
  );
}

/** Returns the tiles of a score, with the change to `after` if that is given. */
export const scoreTiles = (before, after) => TILES.map((each) => tile(each, before, after));
