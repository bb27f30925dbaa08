// One row of the chart, which is an aircraft or a lane of a hangar.

import { html, svg } from "../dom.js";
import { date, period, toDay } from "../format.js";
import { caption } from "./captions.js";
import { band, DAY_SCALE, label, overlaps, textWidth, withTooltip } from "./drawing.js";
import { glyph } from "./glyphs.js";
import { checkBar, underlay } from "./marks.js";
import { isAtRisk, isForecast, isHeavy } from "./model.js";

// The caption beside a bar may take this many pixels.
const CAPTION_WIDTH = 100;

/** Returns the span that a check covers with all of its marks. */
const extentOf = (check) => ({
  from: Math.min(
    check.from - check.late_days,
    check.windowStart ?? Infinity,
    check.wasDay ?? Infinity,
  ),
  until: Math.max(
    check.until,
    (check.dueDay ?? 0) + 1,
    (check.wasDay ?? 0) + check.until - check.from,
  ),
});

function periodMark(frame, row, name, span, text) {
  const fits = textWidth(text) + 6 < (span.until - span.from) * frame.scale;
  const words =
    fits && label("on-period", frame.x((span.from + span.until) / 2), row.height / 2 + 3.5, text);
  const mark = svg("g", {}, band(frame, name, span, 4.5, row.height - 9, 4), words);
  return withTooltip(
    mark,
    span.tail ? `${span.tail}: ${span.name}` : `Blackout: ${span.name}`,
    period(span.first, span.last),
  );
}

/** Returns an aircraft's blackouts, its joining and leaving, and its missing checks. */
function fleetMarks(frame, row) {
  const { tail, joins, leaves, blackouts, missing } = row.aircraft;
  const y = row.height / 2;
  const absence = (from, until) =>
    svg("path", { class: "absent", d: `M${frame.x(from)} ${y}H${frame.x(until)}` });
  const sign = (name, day, ...lines) => {
    const x = frame.x(toDay(day) + 0.5);
    return withTooltip(
      svg("g", {}, glyph(name, x, y), label(`beside ${name}`, x + 9, y + 1, name)),
      ...lines,
    );
  };
  return [
    blackouts
      .filter((span) => overlaps(frame, span))
      .map((span) => periodMark(frame, row, "blackout", span, "blackout")),
    joins && [
      absence(Math.min(frame.from, toDay(joins)), toDay(joins)),
      sign("joins", joins, `${tail} joins the fleet`, date(joins)),
    ],
    leaves && [
      absence(toDay(leaves), Math.max(frame.until, toDay(leaves))),
      sign("leaves", leaves, `${tail} leaves the fleet`, date(leaves)),
    ],
    missing.map(({ kind, due }) =>
      sign(
        "missing",
        due,
        `${tail}: ${kind === "A" ? "an A-check" : "a heavy check"} is missing`,
        `It falls due on ${date(due)}, and the plan leaves it out`,
      ),
    ),
  ];
}

/**
 * Returns a check's drawing order. A merged A-check lies on its heavy check, and any other under
 * it.
 */
function layer(check) {
  if (check.merged) return 2;
  return isHeavy(check) ? 1 : 0;
}

/**
 * Draws a lane's A-checks as two paths, since zoomed out they are thousands and too thin to hit.
 */
function denseAChecks(frame, row, checks) {
  const tick = (check) =>
    `M${frame.x(check.from)} 3h${Math.max(frame.scale, 1)}V${row.height - 3}H${frame.x(check.from)}Z`;
  const shape = (name, some) => svg("path", { class: name, d: some.map(tick).join("") });
  const shapes = [
    band(frame, "hit", frame, 0, row.height),
    shape(
      "bar-A",
      checks.filter((check) => !isForecast(check)),
    ),
    shape("forecast", checks.filter(isForecast)),
  ];
  return withTooltip(svg("g", {}, shapes), "A-checks", "Zoom in to Months to pick one");
}

/** Returns the element of a row, with those of its marks that are near the frame. */
export function rowElement(frame, row) {
  const around = {
    from: frame.from - CAPTION_WIDTH / frame.scale,
    until: frame.until + CAPTION_WIDTH / frame.scale,
  };
  const near = row.checks.filter((check) =>
    overlaps(around, row.aircraft ? extentOf(check) : check),
  );
  const isSimplified = row.isDense && frame.scale < DAY_SCALE;
  const hasOwnBar = (check) =>
    !isSimplified || (row.matches(check) && (row.isFiltered || isAtRisk(check)));
  const checks = near.filter(hasOwnBar).sort((a, b) => layer(a) - layer(b));
  const visits = row.visits.filter((span) => overlaps(frame, span));
  return html(
    "div",
    {
      class: `gantt-row${row.hasNextLane ? " joined" : ""}`,
      role: "group",
      "aria-label": row.name,
      style: { top: `${row.top}px`, height: `${row.height}px` },
    },
    html(
      "div",
      {
        class: `gantt-label${row.tall ? " tall" : ""}`,
        title: [row.name, row.note].filter(Boolean).join(", "),
      },
      !row.isLaterLane && [
        html("b", {}, row.name),
        row.aircraft?.overdue
          ? html("span", { class: "overdue" }, "! overdue")
          : html("span", {}, row.note),
      ],
    ),
    svg(
      "svg",
      { class: "gantt-marks", role: "presentation" },
      row.aircraft &&
        svg(
          "g",
          { class: "no-pointer" },
          checks.map((check) => underlay(frame, row, check)),
        ),
      row.aircraft && fleetMarks(frame, row),
      visits.map((span) =>
        periodMark(frame, row, "visit", span, row.aircraft ? span.name : span.tail),
      ),
      isSimplified &&
        svg("g", { class: row.isFiltered ? "faded" : null }, denseAChecks(frame, row, near)),
      checks.map((check) => checkBar(frame, row, check)),
      svg(
        "g",
        { class: "no-pointer", "aria-hidden": "true" },
        checks.map((check) => caption(frame, row, check)),
      ),
    ),
  );
}
