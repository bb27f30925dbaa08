// The side panel with nothing selected: where to look first, and what has been done.

import { icon } from "../chart/glyphs.js";
import { chanceOf, isHeavy } from "../chart/model.js";
import { checkName, flagsOf } from "../chart/words.js";
import { fill, html } from "../dom.js";
import { date, dated, number, percent, sentence } from "../format.js";
import { lastEditView } from "./effect.js";
import { KEYS } from "./keys.js";

const MOST = 8;
const worstFirst = (a, b) => b.late_days - a.late_days || b.extra_slots - a.extra_slots || chanceOf(b) - chanceOf(a);

function riskList(desk, title, checks, most) {
  const risky = checks.filter((check) => !["none", "unknown"].includes(check.risk)).sort(worstFirst);
  const item = (check) => {
    const [name, words] = flagsOf(check)[0];
    const onclick = () => {
      desk.goTo(check.id);
      desk.gantt.element.focus();
    };
    const figure = check.risk === "certain" ? words : percent(chanceOf(check));
    return html("li", {}, html("button", { type: "button", onclick, title: date(check.start) }, icon(name), html("span", {}, checkName(check)), html("b", {}, figure)));
  };
  return [
    html("h3", {}, title, risky.length > most && html("span", { class: "soft" }, ` ${most} of ${number(risky.length)}`)),
    risky.length ? html("ul", { class: "risk-list" }, risky.slice(0, most).map(item)) : html("p", { class: "soft" }, "None is late, or needs an extra slot, in any scenario."),
  ];
}

export function show(element, desk, signal) {
  const draw = () => {
    const { session, model } = desk;
    const { history } = session.sheet;
    const missing = model.fleet.flatMap(({ tail, missing }) => missing.map(({ kind, due }) => `${tail}: ${kind} check due ${date(due)}`));
    fill(
      element,
      lastEditView(session),
      missing.length > 0 && [html("h3", { class: "bad" }, "Missing checks"), html("ul", { class: "plain-list" }, missing.map((words) => html("li", {}, words)))],
      riskList(desk, "Heavy checks most at risk", model.checks.filter(isHeavy), MOST),
      model.board.lists_a_checks && riskList(desk, "Coming A-checks most at risk", model.checks.filter((check) => !isHeavy(check)), MOST / 2),
      history.length > 0 && [html("h3", {}, "Your edits"), html("ol", { class: "plain-list" }, history.map((words) => html("li", {}, dated(sentence(words)))))],
      html("h3", {}, "Mouse and keys"),
      html("dl", { class: "facts keys" }, KEYS.map(([keys, use]) => [html("dt", {}, keys), html("dd", {}, use)])),
    );
  };
  desk.session.addEventListener("change", draw, { signal });
  draw();
}
