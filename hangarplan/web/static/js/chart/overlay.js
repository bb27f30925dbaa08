// The layer over the rows: the selection, a pending move, and the days selected on a strip.

import { svg } from "../dom.js";
import { band } from "./drawing.js";
import { boxOf, dueWindow, hasWindow } from "./marks.js";
import { movedTo, withDayNumbers } from "./model.js";

// No more than this many of the checks that a move affects are outlined.
const MAX_OUTLINES = 200;

/** Returns the shapes of that layer for a frame. */
export function overlay(frame, layout, { selected, pendingMove, days }) {
  const box = (check, name, grown = 0) => {
    const row = layout.rowOf.get(check.id);
    if (!row) return null;
    const { x, y, width, height } = boxOf(frame, row, check);
    return svg("rect", {
      class: name,
      x: x - grown,
      y: row.top + y - grown,
      width: width + 2 * grown,
      height: height + 2 * grown,
      rx: 3,
    });
  };
  // The active check shows its due window even where others do not.
  const active = pendingMove?.check ?? selected;
  const row = active && layout.rowOf.get(active.id);
  const marks = [
    row && band(frame, "active-row", frame, row.top, row.height),
    row &&
      !hasWindow(frame, row, active) &&
      dueWindow(frame, active, row.top + row.height - 11, 10),
    selected && !pendingMove && box(selected, "selected", 2.5),
    days && band(frame, "guide", days, 0, "100%"),
  ];
  if (!pendingMove) return marks;
  const { check, by, day, isFresh, landing, others } = pendingMove;
  const ghost = movedTo(check, day);
  const landed = landing && withDayNumbers(landing);
  return [
    marks,
    band(frame, "guide", landed ?? ghost, 0, "100%"),
    box(check, "lifted"),
    others.slice(0, MAX_OUTLINES).map((other) => box(withDayNumbers(other.check), "affected", 3)),
    (by === "mouse" || !isFresh || !landed) && box(ghost, `ghost bar-${check.kind}`),
    landed && box(landed, `landing bar-${check.kind}`),
  ];
}
