// Slots used against slots offered, day by day, under the time axis.

import { svg } from "../dom.js";
import { date, period, toIso } from "../format.js";
import { glyph } from "./glyphs.js";
import { NEAR, band, label, meets, textWidth, tipped } from "./shapes.js";
import { slotWords } from "./words.js";

export const STRIPS = { hangars: "Hangars", a_slots: "A slots" };
const FIGURES_FROM = 26; // pixels a day
const SIGNS = { add_slots: "+", remove_slots: "−", reserve_slots: "R" };

// From afar, the weekly pattern of A slots would be a comb. A week shows a day above capacity if it
// has one, and else its mean over the days with slots.
function weeksOf(frame, model) {
  const { a_slots: offered, a_slots_used: used } = model.board.days;
  const weeks = [];
  for (let first = 0; first < used.length; first += 7) {
    const days = used.slice(first, first + 7).map((count, i) => ({ from: model.from + first + i, used: count, offered: offered[first + i] }));
    const mean = (key) => days.reduce((sum, day) => sum + day[key], 0) / (days.filter((day) => day.offered).length || 1);
    const over = days.find((day) => day.used > day.offered);
    weeks.push({ used: mean("used"), offered: mean("offered"), ...over, from: days[0].from, until: days.at(-1).from + 1 });
  }
  return weeks.filter((week) => meets(frame, week));
}

// Runs of days with the same figures. From afar, days off are bridged.
function runsOf(frame, model, of) {
  if (of === "a_slots" && frame.scale < NEAR) return weeksOf(frame, model);
  const { working, [of]: offered, [`${of}_used`]: used } = model.board.days;
  const runs = [];
  for (let i = Math.max(frame.from - model.from, 0); i < Math.min(frame.until - model.from, used.length); i++) {
    const [day, last] = [model.from + i, runs.at(-1)];
    const run = { from: day, until: day + 1, used: used[i], offered: offered[i] };
    const same = last?.used === run.used && last?.offered === run.offered;
    const bridged = !working[i] && frame.scale < NEAR && last?.offered === run.offered;
    if (last && frame.scale < FIGURES_FROM && (same || bridged)) last.until++;
    else runs.push(run);
  }
  return runs;
}

function slotChange(frame, change) {
  const [x, width] = [frame.x(change.from), (change.until - change.from) * frame.scale];
  const short = SIGNS[change.kind] + change.count;
  const text = textWidth(slotWords(change)) + 8 < width ? slotWords(change) : short;
  const mark = svg("g", {}, band(frame, "slot-change", change, 0.5, 12, 20), label("slot-words", x + 3, 10, text));
  return tipped(mark, slotWords(change), period(change.first, change.last));
}

export const headroom = (model, of) => (model.slotChanges.some((change) => change.of === of) ? 13 : 0);
export const mostSlots = ({ board: { days } }, of) => Math.max(1, ...days[of], ...days[`${of}_used`]);

export function capacity(frame, model, of, height) {
  const [{ working }, most] = [model.board.days, mostSlots(model, of)];
  const y = (count) => height - 1 - (count / most) * (height - 5 - headroom(model, of));
  const box = (run, low, high) => `M${frame.x(run.from)} ${y(low)}V${y(high)}H${frame.x(run.until)}V${y(low)}Z`;
  const runs = runsOf(frame, model, of);
  const over = runs.filter((run) => run.used > run.offered);
  const steps = runs.map((run, i) => `${i ? "V" : `M${frame.x(run.from)} `}${y(run.offered)}H${frame.x(run.until)}`);
  const middle = (run) => frame.x((run.from + run.until) / 2);
  const closedWords = (span) =>
    (span.until - span.from) * frame.scale > 46 && label("closed-words", middle(span), (height + headroom(model, of)) / 2 + 3, "closed");
  const figures = frame.scale >= FIGURES_FROM;
  const isOpen = (run) => run.used > 0 || (run.offered > 0 && (of === "a_slots" || working[run.from - model.from] > 0));
  let marked = -Infinity;
  return [
    of === "hangars" && model.closed.filter((span) => meets(frame, span)).map((span) => [band(frame, "closed", span, 0, height), !figures && closedWords(span)]),
    svg("path", { class: `load ${of}`, d: runs.map((run) => box(run, 0, Math.min(run.used, run.offered))).join("") }),
    svg("path", { class: "excess", d: over.map((run) => box(run, run.offered, run.used)).join("") }),
    svg("path", { class: "offered", d: steps.join("") }),
    figures
      ? runs.map((run) => isOpen(run) && label(run.used > run.offered ? "load-figure over" : "load-figure", middle(run), height - 4, `${run.used}/${run.offered}`))
      : over.map((run) => middle(run) > marked + 24 && glyph("extra", (marked = middle(run)), height - 7, 0.8)),
    model.slotChanges.filter((change) => change.of === of && meets(frame, change)).map((change) => slotChange(frame, change)),
  ];
}

export function dayLines(model, day) {
  const [{ days, lists_a_checks }, i] = [model.board, day - model.from];
  if (days.working[i] === undefined) return null;
  const use = (of) => {
    const [used, offered] = [days[`${of}_used`][i], days[of][i]];
    return `${STRIPS[of]}: ${used} used of ${offered}${used > offered ? `, ${used - offered} above capacity` : ""}`;
  };
  return [
    date(toIso(day), { weekday: true }),
    days.working[i] ? use("hangars") : "Not a working day for heavy checks",
    lists_a_checks && use("a_slots"),
    model.closed.find((span) => span.from <= day && day < span.until)?.name,
    "Drag along this strip to change the slots",
  ].filter(Boolean);
}
