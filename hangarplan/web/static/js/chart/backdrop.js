// The layer behind all rows: closed periods, days off, changes of slots, and the grid.

import { svg } from "../dom.js";
import { band, DAY_SCALE, overlaps } from "./drawing.js";

function daysOff(frame, model) {
  const found = [];
  for (let day = frame.from; day < frame.until; day++) {
    if (model.board.days.working[day - model.from] !== 0) continue;
    if (found.at(-1)?.until === day) found.at(-1).until++;
    else found.push({ from: day, until: day + 1 });
  }
  return found;
}

/** Returns the shapes of that layer for a frame. */
export function backdrop(frame, model, tiers) {
  const fullHeightBands = (name, spans) =>
    spans.filter((span) => overlaps(frame, span)).map((span) => band(frame, name, span, 0, "100%"));
  const line = (name, day) =>
    svg("line", { class: name, x1: frame.x(day), x2: frame.x(day), y2: "100%" });
  return [
    fullHeightBands("closed", model.closed),
    frame.scale >= DAY_SCALE && fullHeightBands("day-off", daysOff(frame, model)),
    fullHeightBands("outside", [
      { from: frame.from, until: model.from },
      { from: model.until, until: frame.until },
    ]),
    tiers[1].map((span) => line("grid", span.from)),
    tiers[0].map((span) => line("grid major", span.from)),
    model.slotChanges
      .filter((span) => overlaps(frame, span))
      .map((span) => [line("slot-edge", span.from), line("slot-edge", span.until)]),
  ];
}
