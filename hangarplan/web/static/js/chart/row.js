// One row of the chart: an aircraft, or a lane of a hangar.

import { html, svg } from "../dom.js";
import { date, period, toDay } from "../format.js";
import { caption } from "./captions.js";
import { glyph } from "./glyphs.js";
import { checkMark, underlay } from "./marks.js";
import { isAtRisk, isForecast, isHeavy } from "./model.js";
import { NEAR, band, label, meets, textWidth, tipped } from "./shapes.js";

const CAPTION = 100; // pixels that the words beside a bar may take

const reachOf = (check) => ({
  from: Math.min(check.from - check.late_days, check.opens ?? Infinity, check.wasDay ?? Infinity),
  until: Math.max(check.until, (check.dueDay ?? 0) + 1, (check.wasDay ?? 0) + check.until - check.from),
});

function periodMark(frame, row, name, span, text) {
  const fits = textWidth(text) + 6 < (span.until - span.from) * frame.scale;
  const words = fits && label("on-period", frame.x((span.from + span.until) / 2), row.height / 2 + 3.5, text);
  const mark = svg("g", {}, band(frame, name, span, 4.5, row.height - 9, 4), words);
  return tipped(mark, span.tail ? `${span.tail}: ${span.name}` : `Blackout: ${span.name}`, period(span.first, span.last));
}

function fleetMarks(frame, row) {
  const { tail, joins, leaves, blackouts, missing } = row.aircraft;
  const y = row.height / 2;
  const away = (from, until) => svg("path", { class: "absent", d: `M${frame.x(from)} ${y}H${frame.x(until)}` });
  const sign = (name, day, words, ...lines) =>
    tipped(svg("g", {}, glyph(name, frame.x(toDay(day) + 0.5), y), label(`beside ${name}`, frame.x(toDay(day) + 0.5) + 9, y + 1, words)), ...lines);
  return [
    blackouts.filter((span) => meets(frame, span)).map((span) => periodMark(frame, row, "blackout", span, "blackout")),
    joins && [away(Math.min(frame.from, toDay(joins)), toDay(joins)), sign("joins", joins, "joins", `${tail} joins the fleet`, date(joins))],
    leaves && [away(toDay(leaves), Math.max(frame.until, toDay(leaves))), sign("leaves", leaves, "leaves", `${tail} leaves the fleet`, date(leaves))],
    missing.map(({ kind, due }) =>
      sign("missing", due, "missing", `${tail}: ${kind === "A" ? "an A-check" : "a heavy check"} is missing`, `It falls due on ${date(due)}, and the plan leaves it out`)),
  ];
}

// A merged A-check lies on its heavy check, and any other under it.
const layer = (check) => (check.merged ? 2 : isHeavy(check) ? 1 : 0);

// From afar, a lane's A-checks are thousands, and too narrow to point at. They become two shapes.
function crowd(frame, row, checks) {
  const tick = (check) => `M${frame.x(check.from)} 3h${Math.max(frame.scale, 1)}V${row.height - 3}H${frame.x(check.from)}Z`;
  const shape = (name, some) => svg("path", { class: name, d: some.map(tick).join("") });
  const shapes = [band(frame, "hit", frame, 0, row.height), shape("bar-A", checks.filter((check) => !isForecast(check))), shape("forecast", checks.filter(isForecast))];
  return tipped(svg("g", {}, shapes), "A-checks", "Zoom in to Months to pick one");
}

export function rowElement(frame, row) {
  const around = { from: frame.from - CAPTION / frame.scale, until: frame.until + CAPTION / frame.scale };
  const near = row.checks.filter((check) => meets(around, row.aircraft ? reachOf(check) : check));
  const isCrowded = row.crowds && frame.scale < NEAR;
  const standsOut = (check) => !isCrowded || (row.matches(check) && (row.isFiltered || isAtRisk(check)));
  const checks = near.filter(standsOut).sort((a, b) => layer(a) - layer(b));
  const visits = row.visits.filter((span) => meets(frame, span));
  return html(
    "div",
    { class: `gantt-row${row.joined ? " joined" : ""}`, role: "group", "aria-label": row.name, style: { top: `${row.top}px`, height: `${row.height}px` } },
    html("div", { class: `gantt-label${row.tall ? " tall" : ""}`, title: [row.name, row.note].filter(Boolean).join(", ") }, !row.continued && [html("b", {}, row.name), html("span", {}, row.note)]),
    svg(
      "svg",
      { class: "gantt-marks", role: "presentation" },
      row.aircraft && svg("g", { class: "untouchable" }, checks.map((check) => underlay(frame, row, check))),
      row.aircraft && fleetMarks(frame, row),
      visits.map((span) => periodMark(frame, row, "visit", span, row.aircraft ? span.name : span.tail)),
      isCrowded && svg("g", { class: row.isFiltered ? "faded" : null }, crowd(frame, row, near)),
      checks.map((check) => checkMark(frame, row, check)),
      svg("g", { class: "untouchable", "aria-hidden": "true" }, checks.map((check) => caption(frame, row, check))),
    ),
  );
}
