// One check in the side panel. What the chart knows shows at once, and the server's reasons follow.

import { get } from "../api.js";
import { icon } from "../chart/glyphs.js";
import { LIMITS, flagsOf } from "../chart/words.js";
import { errorNotice, fill, html } from "../dom.js";
import { counted, date, dated, number, percent, sentence } from "../format.js";
import { show as showTasks } from "../panels/tasks.js";
import { lastEditView } from "./effect.js";
import { moveForm } from "./move-form.js";
import { expected } from "./session.js";

const SETTLE_MS = 120; // so that walking over checks with the keys does not ask about each

function facts(check, detail) {
  const fact = (name, ...words) => words[0] && [html("dt", {}, name), html("dd", {}, words)];
  const day = (iso) => date(iso, { weekday: true });
  const flags = flagsOf(check).map(([name, words]) => html("li", {}, icon(name), dated(words)));
  const length = detail && check.end !== check.start && html("span", { class: "soft" }, `, ${counted(detail.working_days, "work day")}`);
  return [
    flags.length > 0 && html("ul", { class: "check-flags" }, flags),
    html(
      "dl",
      { class: "facts" },
      fact("Starts", day(check.start), check.place && `, ${check.place}`),
      fact("Ends", check.end !== check.start && date(check.end), length),
      fact("Due", check.due ? day(check.due) : "long after the horizon", check.due && check.limit && `, by ${LIMITS[check.limit].toLowerCase()}`),
      fact("Unused", `${number(check.unused_fh)} FH`),
      fact("Risk", check.p_late === null ? "not judged this far ahead" : `${percent(check.p_late)} late`, check.p_extra_slot !== null && `, ${percent(check.p_extra_slot)} extra slot`),
    ),
  ];
}

function counter({ unit, used, limit, binds }) {
  const share = limit ? used / limit : 0;
  const name = sentence(LIMITS[unit]).slice(0, -1);
  return html(
    "div",
    { class: `counter${binds ? " binds" : ""}${share > 1 ? " over" : ""}` },
    html("span", {}, name, binds && html("em", {}, "binds")),
    html("span", {}, limit === null ? `${number(used)}, no limit` : `${number(used)} of ${number(limit)}`),
    html("div", { class: "counter-track", "aria-hidden": "true" }, html("div", { style: { width: `${100 * Math.min(Math.max(share, 0), 1)}%` } })),
  );
}

const explanation = ({ counters, due_words, reasons }) => [
  html("h3", {}, "Counters at its start"),
  counters.map(counter),
  html("h3", {}, "Why it stands here"),
  html("ul", { class: "plain-list reasons" }, [due_words, ...reasons].map((words) => html("li", {}, dated(words)))),
];

export function show(element, desk, signal) {
  const { session, selectedId } = desk;
  const [known, last, tasks] = [html("div"), html("div"), html("section", { class: "check-tasks" })];
  const why = html("div", {}, html("h3", {}, "Why it stands here"), html("p", { class: "soft" }, "Trying it on other days…"));
  let timer;

  async function explain() {
    const { sheet } = session;
    const isWanted = () => !signal.aborted && sheet === session.sheet;
    try {
      const detail = await get("check", { run: session.run, check: selectedId });
      if (!isWanted()) return;
      fill(known, facts(desk.selected, detail));
      fill(why, explanation(detail));
    } catch (error) {
      expected(error);
      if (!isWanted()) return;
      fill(why, errorNotice(error));
    }
    why.className = "";
  }
  const draw = () => {
    fill(known, facts(desk.selected));
    // Another check's last edit would be read as this one's.
    const { edit, effect } = session.last ?? {};
    const isOwn = edit?.check ? edit.check === selectedId : effect?.checks.some((check) => check.id === selectedId);
    fill(last, isOwn && lastEditView(session));
    why.className = "stale";
    clearTimeout(timer);
    timer = setTimeout(() => signal.aborted || explain(), SETTLE_MS);
  };
  session.addEventListener("change", draw, { signal });
  draw();
  fill(element, known, moveForm(desk, signal), last, why, tasks);
  showTasks(tasks, session, selectedId, signal);
}
