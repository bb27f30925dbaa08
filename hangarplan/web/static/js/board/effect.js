// An edit's effect, rule by rule: for a move being tried, and for the last one saved.

import { checkName } from "../chart/words.js";
import { html, notice } from "../dom.js";
import { counted, date, dated, number, percent, sentence, signed, toDay, toIso } from "../format.js";
import { othersAffected } from "./affected.js";

const MOST_OTHERS = 4;

export const tone = (gain) => (gain > 0 ? "good" : gain < 0 ? "bad" : "soft");
// Late A-checks are no part of it, which must be plain where they are listed.
export const reliabilityTitle = (score) => (score.a_checks === null ? "Reliability" : "Heavy reliability");
export const points = (step) => `${signed(100 * step, Math.abs(step) < 0.001 ? 2 : 1)} pt`;

const line = (title, amounts, step, gain, name) =>
  html("tr", { class: name }, html("th", { scope: "row" }, title, amounts && html("small", {}, amounts)), html("td", { class: `number ${tone(gain)}` }, step));

function ruleTable({ before, after }) {
  const rules = after.rules.map((rule) => {
    const old = before.rules.find((each) => each.rule === rule.rule) ?? { amount: 0, cost: 0 };
    const step = Math.round(rule.cost - old.cost);
    const amounts = rule.price !== 1 && `${number(old.amount)} → ${number(rule.amount)}`;
    return step !== 0 && line(rule.title, amounts, signed(step), -step);
  });
  const chance = (title, key) => line(title, `${percent(before[key])} → ${percent(after[key])}`, percent(after[key]) === percent(before[key]) ? "no change" : points(after[key] - before[key]), after[key] - before[key], "total");
  const cost = Math.round(after.cost - before.cost);
  return html(
    "table",
    { class: "effect-rules" },
    html("tbody", {}, rules, line("Cost, in FH", null, signed(cost), -cost, "total"), chance(reliabilityTitle(after), "reliability"), after.a_on_time !== before.a_on_time && chance("A on time", "a_on_time")),
  );
}

function othersList(others) {
  if (!others.length) return null;
  const item = ({ check, words }) => html("li", {}, html("span", {}, checkName(check)), html("span", {}, words));
  return [
    html("h4", {}, `Affects ${counted(others.length, "other check")}`),
    html("ul", { class: "effect-others" }, others.slice(0, MOST_OTHERS).map(item)),
  ];
}

const faultList = (faults) => faults.length > 0 && notice("error", faults.map((fault) => dated(sentence(fault))));
const snapWords = (snapped) => snapped && html("p", { class: "effect-snap" }, `Not the day asked for: ${dated(sentence(snapped))}`);

export function trialView({ check, day, answer, faults, others, isFresh }) {
  const start = isFresh && answer ? answer.edit.start : toIso(day);
  const step = toDay(start) - check.from;
  const shift = step ? `${counted(Math.abs(step), "day")} ${step > 0 ? "later" : "earlier"}` : "where it stands";
  return [
    html("p", { class: "effect-day" }, html("b", {}, date(start, { weekday: true })), html("span", { class: "soft" }, shift)),
    faults && faultList(faults),
    !answer && !faults && html("p", { class: "soft" }, "Working out the cost and the risk…"),
    answer && html("div", { class: isFresh ? "effect" : "effect stale" }, snapWords(answer.snapped), ruleTable(answer.effect), faultList(answer.effect.faults), othersList(others)),
  ];
}

export function lastEditView({ last }) {
  if (!last) return null;
  const { title, effect, snapped, edit, sheet } = last;
  const others = othersAffected(effect, sheet.board, edit?.check);
  const isNeutral = !others.length && ["cost", "reliability", "a_on_time"].every((key) => effect.before[key] === effect.after[key]);
  return html(
    "section",
    { class: "last-edit", "aria-label": "Last edit" },
    html("h3", {}, "Last edit"),
    html("p", {}, dated(sentence(title ?? ""))),
    snapWords(snapped),
    isNeutral ? html("p", { class: "soft" }, "Cost and reliability stay as they were.") : ruleTable(effect),
    faultList(effect.faults),
    othersList(others),
  );
}
