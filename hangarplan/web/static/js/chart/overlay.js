// What is drawn over the rows: the selection, and a check on its way to another day.

import { svg } from "../dom.js";
import { boxOf, dueWindow, hasWindow } from "./marks.js";
import { placed } from "./model.js";
import { band } from "./shapes.js";

const MOST_RINGS = 200;

export function overlay(frame, layout, { selected, trial, days }) {
  const box = (check, name, grown = 0) => {
    const row = layout.rowOf.get(check.id);
    if (!row) return null;
    const { x, y, width, height } = boxOf(frame, row, check);
    return svg("rect", { class: name, x: x - grown, y: row.top + y - grown, width: width + 2 * grown, height: height + 2 * grown, rx: 3 });
  };
  // The check in hand shows its due window even where others do not.
  const inHand = trial?.check ?? selected;
  const row = inHand && layout.rowOf.get(inHand.id);
  const marks = [
    row && band(frame, "row-in-hand", frame, row.top, row.height),
    row && !hasWindow(frame, row, inHand) && dueWindow(frame, inHand, row.top + row.height - 11, 10),
    selected && !trial && box(selected, "selected", 2.5),
    days && band(frame, "guide", days, 0, "100%"),
  ];
  if (!trial) return marks;
  const { check, by, day, isFresh, landing, others } = trial;
  const ghost = { ...check, from: day, until: day + check.until - check.from };
  const landed = landing && placed(landing);
  return [
    marks,
    band(frame, "guide", landed ?? ghost, 0, "100%"),
    box(check, "lifted"),
    others.slice(0, MOST_RINGS).map((other) => box(placed(other.check), "affected", 3)),
    (by === "mouse" || !isFresh || !landed) && box(ghost, `ghost bar-${check.kind}`),
    landed && box(landed, `landing bar-${check.kind}`),
  ];
}
