// A check's bar, and what lies under it.

import { svg } from "../dom.js";
import { isForecast, isHeavy } from "./model.js";
import { CLOSE, NEAR, band } from "./shapes.js";
import { checkLines } from "./words.js";

const UPRIGHT_BELOW = 2; // pixels a day

export const elementId = (id) => `check-${encodeURIComponent(id)}`;

// From afar, a hangar's bars are too narrow for a tail, which then stands upright over them.
export const isUpright = (frame, row) => row.tall && frame.scale < UPRIGHT_BELOW;

// Within its row. From afar, A-checks keep below the words around a heavy check.
export function boxOf(frame, row, check) {
  const x = frame.x(check.from);
  const width = Math.max((check.until - check.from) * frame.scale, isHeavy(check) ? 6 : 3.5);
  if (isHeavy(check)) {
    const y = isUpright(frame, row) ? row.height - 22 : row.tall ? 18 : 4;
    return { x, width, y, height: row.height - y - 4 };
  }
  if (!row.aircraft) return { x, width, y: 3, height: row.height - 6 };
  if (frame.scale >= NEAR && !check.merged) return { x, width, y: 5, height: row.height - 10 };
  return { x, width, y: row.height - 10, height: 9 };
}

export const hasWindow = (frame, row, check) => row.aircraft && (isHeavy(check) || frame.scale >= CLOSE);

export function dueWindow(frame, check, y, height) {
  if (check.dueDay === null) return null;
  const span = { from: Math.min(check.opens, check.dueDay), until: check.dueDay + 1 };
  const x = frame.x(check.dueDay + 0.5);
  // The head of the mark shows above a bar that covers the due day.
  const top = y - 5.5;
  const light = isHeavy(check) ? "" : " light";
  return [
    check.until < span.from && band(frame, "to-window", { from: check.until, until: span.from }, y + height / 2, 1),
    light ? band(frame, "window light", span, y + height - 4, 4) : band(frame, "window", span, y, height),
    svg("path", { class: `due${light}`, d: `M${x - 3} ${top}h6l-2.4 4V${y + height}h-1.2V${top + 4}Z` }),
  ];
}

export function underlay(frame, row, check) {
  const box = boxOf(frame, row, check);
  const was = frame.x(check.wasDay);
  const grounded = { from: check.from - check.late_days, until: check.from };
  return [
    hasWindow(frame, row, check) && dueWindow(frame, check, 6, row.height - 12),
    check.late_days > 0 && band(frame, "late-days", grounded, box.y + box.height / 4, box.height / 2, 3),
    check.was && [
      svg("path", { class: "was", d: `M${was + box.width / 2} ${box.y + box.height}H${box.x}` }),
      svg("rect", { class: "was", ...box, x: was, rx: 2 }),
    ],
  ];
}

export function checkMark(frame, row, check) {
  const box = boxOf(frame, row, check);
  const isOnHeavy = check.merged && row.aircraft;
  const reach = Math.max((isHeavy(check) ? (row.aircraft ? 18 : 9) : row.aircraft ? 11 : 5) - box.width, 0) / 2;
  const hit = isOnHeavy ? box : { x: box.x - reach, width: box.width + 2 * reach, y: 0, height: row.height };
  const isFaded = row.matches && !row.matches(check);
  const attributes = {
    id: elementId(check.id),
    class: `check${isFaded ? " faded" : ""}${isOnHeavy && frame.scale < NEAR ? " untouchable" : ""}`,
    "data-check": check.id,
    role: "button",
    "aria-label": checkLines(check).join(". "),
  };
  const body = check.merged
    ? svg("circle", { class: "merged", cx: box.x + box.width / 2, cy: box.y + box.height / 2, r: frame.scale < NEAR ? 2.5 : 4 })
    : svg("rect", { class: `bar bar-${check.kind}${isForecast(check) ? " forecast" : ""}`, ...box, rx: isHeavy(check) ? 2 : 1 });
  return svg("g", attributes, svg("rect", { class: "hit", ...hit }), body);
}
