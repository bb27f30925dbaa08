// A check's bar, and the marks under it: its due window, its late days and where it stood before.

import { svg } from "../dom.js";
import { checkLines } from "./descriptions.js";
import { band, DAY_SCALE, DETAIL_SCALE } from "./drawing.js";
import { isForecast, isHeavy } from "./model.js";

// Below this many pixels a day, a hangar's bars are too narrow for a tail.
const UPRIGHT_BELOW = 2;

/** Returns the DOM id of a check's bar. */
export const elementId = (id) => `check-${encodeURIComponent(id)}`;

/** Tells whether the tails in a row stand upright over their bars. */
export const isUpright = (frame, row) => row.tall && frame.scale < UPRIGHT_BELOW;

function heavyBarTop(frame, row) {
  if (isUpright(frame, row)) return row.height - 22;
  return row.tall ? 18 : 4;
}

/** Returns the least width in pixels that the pointer can hit, as a bar may be very thin. */
function minHitWidth(row, check) {
  if (isHeavy(check)) return row.aircraft ? 18 : 9;
  return row.aircraft ? 11 : 5;
}

/**
 * Returns a check's rectangle in its row. Zoomed out, A-checks keep below a heavy check's caption.
 */
export function boxOf(frame, row, check) {
  const x = frame.x(check.from);
  const width = Math.max((check.until - check.from) * frame.scale, isHeavy(check) ? 6 : 3.5);
  if (isHeavy(check)) {
    const y = heavyBarTop(frame, row);
    return { x, width, y, height: row.height - y - 4 };
  }
  if (!row.aircraft) return { x, width, y: 3, height: row.height - 6 };
  if (frame.scale >= DAY_SCALE && !check.merged) return { x, width, y: 5, height: row.height - 10 };
  return { x, width, y: row.height - 10, height: 9 };
}

/** Tells whether a check shows its due window without being selected. */
export const hasWindow = (frame, row, check) =>
  row.aircraft && (isHeavy(check) || frame.scale >= DETAIL_SCALE);

/** Returns the shapes of a check's due window and due day, or null if it has none. */
export function dueWindow(frame, check, y, height) {
  if (check.dueDay === null) return null;
  const span = { from: Math.min(check.windowStart, check.dueDay), until: check.dueDay + 1 };
  const x = frame.x(check.dueDay + 0.5);
  // The head of the mark shows above a bar that covers the due day.
  const top = y - 5.5;
  const light = isHeavy(check) ? "" : " light";
  return [
    check.until < span.from &&
      band(frame, "to-window", { from: check.until, until: span.from }, y + height / 2, 1),
    light
      ? band(frame, "window light", span, y + height - 4, 4)
      : band(frame, "window", span, y, height),
    svg("path", {
      class: `due${light}`,
      d: `M${x - 3} ${top}h6l-2.4 4V${y + height}h-1.2V${top + 4}Z`,
    }),
  ];
}

/** Returns the marks that lie under a check's bar. */
export function underlay(frame, row, check) {
  const box = boxOf(frame, row, check);
  const was = frame.x(check.wasDay);
  const grounded = { from: check.from - check.late_days, until: check.from };
  return [
    hasWindow(frame, row, check) && dueWindow(frame, check, 6, row.height - 12),
    check.late_days > 0 &&
      band(frame, "late-days", grounded, box.y + box.height / 4, box.height / 2, 3),
    check.was && [
      svg("path", { class: "was", d: `M${was + box.width / 2} ${box.y + box.height}H${box.x}` }),
      svg("rect", { class: "was", ...box, x: was, rx: 2 }),
    ],
  ];
}

/** Returns a check's bar, with the area that the pointer can hit. */
export function checkBar(frame, row, check) {
  const box = boxOf(frame, row, check);
  const isOnHeavy = check.merged && row.aircraft;
  const hitMargin = Math.max(minHitWidth(row, check) - box.width, 0) / 2;
  const hit = isOnHeavy
    ? box
    : { x: box.x - hitMargin, width: box.width + 2 * hitMargin, y: 0, height: row.height };
  const isFaded = row.matches && !row.matches(check);
  const attributes = {
    id: elementId(check.id),
    class: `check${isFaded ? " faded" : ""}${isOnHeavy && frame.scale < DAY_SCALE ? " no-pointer" : ""}`,
    "data-check": check.id,
    role: "button",
    "aria-label": checkLines(check).join(". "),
  };
  const body = check.merged
    ? svg("circle", {
        class: "merged",
        cx: box.x + box.width / 2,
        cy: box.y + box.height / 2,
        r: frame.scale < DAY_SCALE ? 2.5 : 4,
      })
    : svg("rect", {
        class: `bar bar-${check.kind}${isForecast(check) ? " forecast" : ""}`,
        ...box,
        rx: isHeavy(check) ? 2 : 1,
      });
  return svg("g", attributes, svg("rect", { class: "hit", ...hit }), body);
}
