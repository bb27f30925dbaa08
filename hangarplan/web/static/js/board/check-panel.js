// The side panel of one check. What the chart knows shows at once, and the server's reasons follow.

import { get, rethrowUnlessApiError } from "../api.js";
import { flagsOf, LIMITS } from "../chart/descriptions.js";
import { icon } from "../chart/glyphs.js";
import { errorNotice, fill, html } from "../dom.js";
import { counted, date, number, percent, readable, sentence } from "../format.js";
import { showTasks } from "../panels/tasks.js";
import { debounced } from "../widgets.js";
import { lastEditView } from "./effect.js";
import { moveForm } from "./move-form.js";

// The reasons are requested after this pause, so that stepping over checks does not ask for each.
const EXPLAIN_DELAY_MS = 120;

function facts(check, detail) {
  const fact = (name, ...words) => words[0] && [html("dt", {}, name), html("dd", {}, words)];
  const day = (iso) => date(iso, { weekday: true });
  const flags = flagsOf(check).map(([name, words]) => html("li", {}, icon(name), readable(words)));
  const length =
    detail &&
    check.end !== check.start &&
    html("span", { class: "muted" }, `, ${counted(detail.working_days, "work day")}`);
  return [
    flags.length > 0 && html("ul", { class: "check-flags" }, flags),
    html(
      "dl",
      { class: "facts" },
      fact("Starts", day(check.start), check.place && `, ${check.place}`),
      fact("Ends", check.end !== check.start && date(check.end), length),
      fact(
        "Due",
        check.due ? day(check.due) : "long after the horizon",
        check.due && check.limit && `, by ${LIMITS[check.limit].toLowerCase()}`,
      ),
      fact("Unused", `${number(check.unused_fh)} FH`),
      fact(
        "Risk",
        check.p_late === null ? "not judged this far ahead" : `${percent(check.p_late)} late`,
        check.p_extra_slot !== null && `, ${percent(check.p_extra_slot)} extra slot`,
      ),
    ),
  ];
}

/** Returns a bar that shows how much of one limit the check has used. */
function counter({ unit, used, limit, binds }) {
  const share = limit ? used / limit : 0;
  const name = sentence(LIMITS[unit]).slice(0, -1);
  return html(
    "div",
    { class: `counter${binds ? " binds" : ""}${share > 1 ? " over" : ""}` },
    html("span", {}, name, binds && html("em", {}, "binds")),
    html(
      "span",
      {},
      limit === null ? `${number(used)}, no limit` : `${number(used)} of ${number(limit)}`,
    ),
    html(
      "div",
      { class: "counter-track", "aria-hidden": "true" },
      html("div", { style: { width: `${100 * Math.min(Math.max(share, 0), 1)}%` } }),
    ),
  );
}

const explanation = ({ counters, due_words, reasons }) => [
  html("h3", {}, "Counters at its start"),
  counters.map(counter),
  html("h3", {}, "Why it stands here"),
  html(
    "ul",
    { class: "plain-list reasons" },
    [due_words, ...reasons].map((words) => html("li", {}, readable(words))),
  ),
];

/** Draws the selected check, and keeps it up to date until the signal aborts. */
export function show(element, state, signal) {
  const { session, selectedId } = state;
  const factsSection = html("div");
  const lastEditSection = html("div");
  const tasks = html("section", { class: "check-tasks" });
  const reasonsSection = html(
    "div",
    {},
    html("h3", {}, "Why it stands here"),
    html("p", { class: "muted" }, "Trying it on other days…"),
  );
  const explainSoon = debounced(explain, EXPLAIN_DELAY_MS, signal);

  async function explain() {
    const { sheet } = session;
    const isWanted = () => !signal.aborted && sheet === session.sheet;
    try {
      const detail = await get("check", { run: session.run, check: selectedId });
      if (!isWanted()) return;
      fill(factsSection, facts(state.selected, detail));
      fill(reasonsSection, explanation(detail));
    } catch (error) {
      rethrowUnlessApiError(error);
      if (!isWanted()) return;
      fill(reasonsSection, errorNotice(error));
    }
    reasonsSection.className = "";
  }
  const draw = () => {
    fill(factsSection, facts(state.selected));
    // The last edit shows only if it touched this check, or it would be taken for this check's.
    const { edit, effect } = session.lastEdit ?? {};
    const isOwn = edit?.check
      ? edit.check === selectedId
      : effect?.checks.some((check) => check.id === selectedId);
    fill(lastEditSection, isOwn && lastEditView(session));
    reasonsSection.className = "stale";
    explainSoon();
  };
  session.addEventListener("change", draw, { signal });
  draw();
  fill(element, factsSection, moveForm(state, signal), lastEditSection, reasonsSection, tasks);
  showTasks(tasks, session, selectedId, signal);
}
