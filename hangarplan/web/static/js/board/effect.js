// Showing an edit's effect rule by rule, for a pending move and for the last edit that was saved.

import { checkName } from "../chart/descriptions.js";
import { html, notice } from "../dom.js";
import {
  counted,
  date,
  number,
  percent,
  readable,
  sentence,
  signed,
  toDay,
  toIso,
} from "../format.js";
import { othersAffected } from "./affected.js";

// Only this many of the other checks that an edit affects are named.
const MAX_OTHERS = 4;

/** Returns the CSS class for a change, of which a positive `gain` is for the better. */
export function gainClass(gain) {
  if (gain > 0) return "good";
  return gain < 0 ? "bad" : "muted";
}

/** Returns the title of the reliability, which must say "heavy" where A-checks are listed too. */
export const reliabilityTitle = (score) =>
  score.a_checks === null ? "Reliability" : "Heavy reliability";

/** Returns the change of a share in percentage points. */
export const percentPoints = (step) => `${signed(100 * step, Math.abs(step) < 0.001 ? 2 : 1)} pt`;

const effectRow = (title, amounts, step, gain, name) =>
  html(
    "tr",
    { class: name },
    html("th", { scope: "row" }, title, amounts && html("small", {}, amounts)),
    html("td", { class: `number ${gainClass(gain)}` }, step),
  );

function ruleTable({ before, after }) {
  const rules = after.rules.map((rule) => {
    const old = before.rules.find((each) => each.rule === rule.rule) ?? { amount: 0, cost: 0 };
    const step = Math.round(rule.cost - old.cost);
    const amounts = rule.price !== 1 && `${number(old.amount)} → ${number(rule.amount)}`;
    return step !== 0 && effectRow(rule.title, amounts, signed(step), -step);
  });
  const chance = (title, key) => {
    const gain = after[key] - before[key];
    const step = percent(after[key]) === percent(before[key]) ? "no change" : percentPoints(gain);
    return effectRow(
      title,
      `${percent(before[key])} → ${percent(after[key])}`,
      step,
      gain,
      "total",
    );
  };
  const cost = Math.round(after.cost - before.cost);
  return html(
    "table",
    { class: "effect-rules" },
    html(
      "tbody",
      {},
      rules,
      effectRow("Cost, in FH", null, signed(cost), -cost, "total"),
      chance(reliabilityTitle(after), "reliability"),
      after.a_on_time !== before.a_on_time && chance("A on time", "a_on_time"),
    ),
  );
}

function othersList(others) {
  if (!others.length) return null;
  const item = ({ check, text }) =>
    html("li", {}, html("span", {}, checkName(check)), html("span", {}, text));
  return [
    html("h4", {}, `Affects ${counted(others.length, "other check")}`),
    html("ul", { class: "effect-others" }, others.slice(0, MAX_OTHERS).map(item)),
  ];
}

const faultList = (faults) =>
  faults.length > 0 &&
  notice(
    "error",
    faults.map((fault) => readable(sentence(fault))),
  );
const snapNote = (snapped) =>
  snapped &&
  html("p", { class: "effect-snap" }, `Not the day asked for: ${readable(sentence(snapped))}`);

/** Returns the day of a pending move, with its effect as far as that is known. */
export function movePreview({ check, day, preview, faults, others, isFresh }) {
  const start = isFresh && preview ? preview.edit.start : toIso(day);
  const step = toDay(start) - check.from;
  const direction = step > 0 ? "later" : "earlier";
  const shift = step ? `${counted(Math.abs(step), "day")} ${direction}` : "where it stands";
  return [
    html(
      "p",
      { class: "effect-day" },
      html("b", {}, date(start, { weekday: true })),
      html("span", { class: "muted" }, shift),
    ),
    faults && faultList(faults),
    !preview && !faults && html("p", { class: "muted" }, "Working out the cost and the risk…"),
    preview &&
      html(
        "div",
        { class: isFresh ? "effect" : "effect stale" },
        snapNote(preview.snapped),
        ruleTable(preview.effect),
        faultList(preview.effect.faults),
        othersList(others),
      ),
  ];
}

/** Returns the effect of a session's last edit, or null if it has had none. */
export function lastEditView({ lastEdit }) {
  if (!lastEdit) return null;
  const { title, effect, snapped, edit, sheetBefore } = lastEdit;
  const others = othersAffected(effect, sheetBefore, edit?.check);
  const isNeutral =
    !others.length &&
    ["cost", "reliability", "a_on_time"].every((key) => effect.before[key] === effect.after[key]);
  return html(
    "section",
    { class: "last-edit", "aria-label": "Last edit" },
    html("h3", {}, "Last edit"),
    html("p", {}, readable(sentence(title ?? ""))),
    snapNote(snapped),
    isNeutral
      ? html("p", { class: "muted" }, "Cost and reliability stay as they were.")
      : ruleTable(effect),
    faultList(effect.faults),
    othersList(others),
  );
}
