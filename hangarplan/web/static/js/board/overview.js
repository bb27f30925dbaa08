// The side panel while nothing is selected: the checks most at risk, the edits so far, and the
// keys.

import { checkName, flagsOf } from "../chart/descriptions.js";
import { icon } from "../chart/glyphs.js";
import { chanceOf, isHeavy } from "../chart/model.js";
import { fill, html } from "../dom.js";
import { date, number, percent, readable, sentence } from "../format.js";
import { lastEditView } from "./effect.js";
import { KEY_HELP } from "./keys.js";

// The lists of checks at risk are cut to these lengths.
const MAX_HEAVY_CHECKS = 8;
const MAX_A_CHECKS = 4;

const worstFirst = (a, b) =>
  b.late_days - a.late_days || b.extra_slots - a.extra_slots || chanceOf(b) - chanceOf(a);

function riskList(state, title, checks, maxShown) {
  const risky = checks
    .filter((check) => !["none", "unknown"].includes(check.risk))
    .sort(worstFirst);
  const item = (check) => {
    const [name, words] = flagsOf(check)[0];
    const onclick = () => {
      state.goTo(check.id);
      state.gantt.element.focus();
    };
    const figure = check.risk === "certain" ? words : percent(chanceOf(check));
    return html(
      "li",
      {},
      html(
        "button",
        { type: "button", onclick, title: date(check.start) },
        icon(name),
        html("span", {}, checkName(check)),
        html("b", {}, figure),
      ),
    );
  };
  return [
    html(
      "h3",
      {},
      title,
      risky.length > maxShown &&
        html("span", { class: "muted" }, ` ${maxShown} of ${number(risky.length)}`),
    ),
    risky.length
      ? html("ul", { class: "risk-list" }, risky.slice(0, maxShown).map(item))
      : html("p", { class: "muted" }, "None is late, or needs an extra slot, in any scenario."),
  ];
}

/** Draws the overview, and keeps it up to date until the signal aborts. */
export function show(element, state, signal) {
  const draw = () => {
    const { session, model } = state;
    const { history } = session.sheet;
    const missing = model.fleet.flatMap(({ tail, missing }) =>
      missing.map(({ kind, due }) => `${tail}: ${kind} check due ${date(due)}`),
    );
    const overdue = model.fleet.filter((aircraft) => aircraft.overdue);
    fill(
      element,
      lastEditView(session),
      overdue.length > 0 && [
        html("h3", { class: "bad" }, "Already overdue"),
        html(
          "ul",
          { class: "plain-list" },
          overdue.map((aircraft) => html("li", {}, `${aircraft.tail}: ${aircraft.overdue}`)),
        ),
      ],
      missing.length > 0 && [
        html("h3", { class: "bad" }, "Missing checks"),
        html(
          "ul",
          { class: "plain-list" },
          missing.map((words) => html("li", {}, words)),
        ),
      ],
      riskList(state, "Heavy checks most at risk", model.checks.filter(isHeavy), MAX_HEAVY_CHECKS),
      model.board.lists_a_checks &&
        riskList(
          state,
          "Coming A-checks most at risk",
          model.checks.filter((check) => !isHeavy(check)),
          MAX_A_CHECKS,
        ),
      history.length > 0 && [
        html("h3", {}, "Your edits"),
        html(
          "ol",
          { class: "plain-list" },
          history.map((words) => html("li", {}, readable(sentence(words)))),
        ),
      ],
      html("h3", {}, "Mouse and keys"),
      html(
        "dl",
        { class: "facts keys" },
        KEY_HELP.map(([keys, use]) => [html("dt", {}, keys), html("dd", {}, use)]),
      ),
    );
  };
  state.session.addEventListener("change", draw, { signal });
  draw();
}
