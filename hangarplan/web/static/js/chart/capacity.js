// The strips under the time axis, which show the slots used against those offered, day by day.

import { svg } from "../dom.js";
import { date, DAYS_IN_WEEK, period, toIso } from "../format.js";
import { slotChangeText } from "./descriptions.js";
import { band, DAY_SCALE, label, overlaps, textWidth, withTooltip } from "./drawing.js";
import { glyph } from "./glyphs.js";

export const STRIP_TITLES = { hangars: "Hangars", a_slots: "A slots" };
// From this many pixels a day, each day shows its figures.
const FIGURES_SCALE = 26;
// The glyphs of days above capacity keep this many pixels apart.
const GLYPH_SPACING = 24;
const SIGNS = { add_slots: "+", remove_slots: "−", reserve_slots: "R" };

/**
 * Returns the A slots by week, since their weekly pattern is only noise when zoomed out. A week
 * shows a day above capacity if it has one, and otherwise its mean over the days with slots.
 */
function weeksOf(frame, model) {
  const { a_slots: offered, a_slots_used: used } = model.board.days;
  const weeks = [];
  for (let first = 0; first < used.length; first += DAYS_IN_WEEK) {
    const days = used.slice(first, first + DAYS_IN_WEEK).map((count, i) => ({
      from: model.from + first + i,
      used: count,
      offered: offered[first + i],
    }));
    const mean = (key) =>
      days.reduce((sum, day) => sum + day[key], 0) /
      (days.filter((day) => day.offered).length || 1);
    const over = days.find((day) => day.used > day.offered);
    weeks.push({
      used: mean("used"),
      offered: mean("offered"),
      ...over,
      from: days[0].from,
      until: days.at(-1).from + 1,
    });
  }
  return weeks.filter((week) => overlaps(frame, week));
}

/** Returns the spans of days with the same figures. Zoomed out, a span goes on over days off. */
function segmentsOf(frame, model, of) {
  if (of === "a_slots" && frame.scale < DAY_SCALE) return weeksOf(frame, model);
  const { working, [of]: offered, [`${of}_used`]: used } = model.board.days;
  const segments = [];
  for (
    let i = Math.max(frame.from - model.from, 0);
    i < Math.min(frame.until - model.from, used.length);
    i++
  ) {
    const day = model.from + i;
    const last = segments.at(-1);
    const segment = { from: day, until: day + 1, used: used[i], offered: offered[i] };
    const same = last?.used === segment.used && last?.offered === segment.offered;
    const bridged = !working[i] && frame.scale < DAY_SCALE && last?.offered === segment.offered;
    if (last && frame.scale < FIGURES_SCALE && (same || bridged)) last.until++;
    else segments.push(segment);
  }
  return segments;
}

function slotChangeMark(frame, change) {
  const x = frame.x(change.from);
  const width = (change.until - change.from) * frame.scale;
  const short = SIGNS[change.kind] + change.count;
  const text = textWidth(slotChangeText(change)) + 8 < width ? slotChangeText(change) : short;
  const mark = svg(
    "g",
    {},
    band(frame, "slot-change", change, 0.5, 12, 20),
    label("slot-label", x + 3, 10, text),
  );
  return withTooltip(mark, slotChangeText(change), period(change.first, change.last));
}

/** Returns those of the ascending x positions whose glyphs do not run into the one before. */
function spacedOut(positions) {
  const kept = [];
  for (const x of positions) {
    if (!kept.length || x > kept.at(-1) + GLYPH_SPACING) kept.push(x);
  }
  return kept;
}

/** Returns the pixels that a strip needs above it for the marks of its changes. */
export const headroom = (model, of) =>
  model.slotChanges.some((change) => change.of === of) ? 13 : 0;

/** Returns the top of a strip's scale, which is the most slots used or offered on any day. */
export const maxSlots = ({ board: { days } }, of) =>
  Math.max(1, ...days[of], ...days[`${of}_used`]);

/** Returns the shapes of the strip `of` "hangars" or "a_slots". */
export function capacityStrip(frame, model, of, height) {
  const { working } = model.board.days;
  const top = maxSlots(model, of);
  const y = (count) => height - 1 - (count / top) * (height - 5 - headroom(model, of));
  const box = (segment, low, high) =>
    `M${frame.x(segment.from)} ${y(low)}V${y(high)}H${frame.x(segment.until)}V${y(low)}Z`;
  const segments = segmentsOf(frame, model, of);
  const over = segments.filter((segment) => segment.used > segment.offered);
  const steps = segments.map((segment, i) => {
    const start = i === 0 ? `M${frame.x(segment.from)} ` : "V";
    return `${start}${y(segment.offered)}H${frame.x(segment.until)}`;
  });
  const middle = (segment) => frame.x((segment.from + segment.until) / 2);
  const closedLabel = (span) =>
    (span.until - span.from) * frame.scale > 46 &&
    label("closed-label", middle(span), (height + headroom(model, of)) / 2 + 3, "closed");
  const showsFigures = frame.scale >= FIGURES_SCALE;
  const isOpen = (segment) =>
    segment.used > 0 ||
    (segment.offered > 0 && (of === "a_slots" || working[segment.from - model.from] > 0));
  return [
    of === "hangars" &&
      model.closed
        .filter((span) => overlaps(frame, span))
        .map((span) => [
          band(frame, "closed", span, 0, height),
          !showsFigures && closedLabel(span),
        ]),
    svg("path", {
      class: `load ${of}`,
      d: segments
        .map((segment) => box(segment, 0, Math.min(segment.used, segment.offered)))
        .join(""),
    }),
    svg("path", {
      class: "excess",
      d: over.map((segment) => box(segment, segment.offered, segment.used)).join(""),
    }),
    svg("path", { class: "offered", d: steps.join("") }),
    showsFigures
      ? segments.map(
          (segment) =>
            isOpen(segment) &&
            label(
              segment.used > segment.offered ? "load-figure over" : "load-figure",
              middle(segment),
              height - 4,
              `${segment.used}/${segment.offered}`,
            ),
        )
      : spacedOut(over.map(middle)).map((x) => glyph("extra", x, height - 7, 0.8)),
    model.slotChanges
      .filter((change) => change.of === of && overlaps(frame, change))
      .map((change) => slotChangeMark(frame, change)),
  ];
}

/** Returns the lines of the tooltip for a day on a strip, or null if the plan has no such day. */
export function dayLines(model, day) {
  const { days, lists_a_checks } = model.board;
  const i = day - model.from;
  if (days.working[i] === undefined) return null;
  const use = (of) => {
    const used = days[`${of}_used`][i];
    const offered = days[of][i];
    return `${STRIP_TITLES[of]}: ${used} used of ${offered}${used > offered ? `, ${used - offered} above capacity` : ""}`;
  };
  return [
    date(toIso(day), { weekday: true }),
    days.working[i] ? use("hangars") : "Not a working day for heavy checks",
    lists_a_checks && use("a_slots"),
    model.closed.find((span) => span.from <= day && day < span.until)?.name,
    "Drag along this strip to change the slots",
  ].filter(Boolean);
}
