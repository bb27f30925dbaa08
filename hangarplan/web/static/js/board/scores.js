// The key numbers, which show before and after while a move is tried.

import { html } from "../dom.js";
import { number, percent, signed } from "../format.js";
import { points, reliabilityTitle, tone } from "./effect.js";

const amount = (score, ...names) => score.rules.filter((rule) => names.includes(rule.rule)).reduce((sum, rule) => sum + rule.amount, 0);

function targetWords({ reliability, target }) {
  if (target === null) return html("span", {}, "no target set");
  const isMet = reliability >= target;
  return html("span", { class: isMet ? "good" : "bad" }, `${isMet ? "✓ meets" : "✗ below"} ${number(100 * target, 2)}% target`);
}

const split = (name) => (score) => (score.a_checks === null ? "if all goes as expected" : `${number(amount(score, name))} heavy, ${number(amount(score, `a_${name}`))} A`);

// `better` is the sign of a change for the better.
const TILES = [
  { key: "reliability", title: reliabilityTitle, value: (score) => score.reliability, text: percent, step: points, better: 1, note: targetWords, help: "The share of scenarios in which no heavy check is late and no extra hangar slot is needed" },
  { key: "cost", title: "Cost", value: (score) => score.cost, better: -1, note: () => "in flight hours", help: "Unused flight hours, plus the prices of late days, extra slots and tolerance, if all goes as expected" },
  { key: "late", title: "Late days", value: (score) => amount(score, "late_days", "a_late_days"), better: -1, isFault: true, note: split("late_days"), help: "Days that aircraft stand on the ground past a limit, if all goes as expected" },
  { key: "extra", title: "Extra slots", value: (score) => amount(score, "extra_slots", "a_extra_slots"), better: -1, isFault: true, note: split("extra_slots"), help: "Slots needed above capacity, if all goes as expected" },
  { key: "heavy", title: (score) => `${number(score.heavy_checks)} heavy checks`, value: (score) => (score.heavy_checks ? score.heavy_mean_fh : null), better: 1, note: () => "mean FH flown", help: "The flight hours flown before a heavy check, on average" },
  { key: "a", title: "A-checks on time", value: (score) => score.a_on_time, text: percent, step: points, better: 1, note: () => "first 90 days", help: "The share of scenarios in which every A-check of the first 90 days is on time" },
];

function tile({ key, title, value, text = number, step = signed, better, isFault, note, help }, before, after) {
  const [old, now] = [value(before), value(after ?? before)];
  if (old === null) return null;
  const isSame = text(now) === text(old);
  const mood = tone((now - old) * better);
  const figure = isSame
    ? html("b", { class: isFault && now > 0 ? "bad" : null }, text(now))
    : [html("span", { class: "before" }, `${text(old)} → `), html("b", { class: mood }, text(now))];
  return html(
    "div",
    { class: "score", "data-score": key, title: help },
    html("dt", {}, typeof title === "string" ? title : title(after ?? before), !isSame && key === "reliability" && html("span", { class: mood }, ` ${step(now - old)}`)),
    html("dd", { class: "score-figure" }, figure),
    html("dd", { class: "score-note" }, isSame || key === "reliability" ? note(after ?? before) : html("span", { class: mood }, step(now - old))),
  );
}

export const scoreTiles = (before, after) => TILES.map((each) => tile(each, before, after));
