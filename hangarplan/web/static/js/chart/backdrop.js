// What lies behind every row: closed periods, days off, changes of slots, and the grid.

import { svg } from "../dom.js";
import { NEAR, band, meets } from "./shapes.js";

function daysOff(frame, model) {
  const found = [];
  for (let day = frame.from; day < frame.until; day++) {
    if (model.board.days.working[day - model.from] !== 0) continue;
    if (found.at(-1)?.until === day) found.at(-1).until++;
    else found.push({ from: day, until: day + 1 });
  }
  return found;
}

export function backdrop(frame, model, tiers) {
  const tall = (name, spans) => spans.filter((span) => meets(frame, span)).map((span) => band(frame, name, span, 0, "100%"));
  const line = (name, day) => svg("line", { class: name, x1: frame.x(day), x2: frame.x(day), y2: "100%" });
  return [
    tall("closed", model.closed),
    frame.scale >= NEAR && tall("day-off", daysOff(frame, model)),
    tall("outside", [{ from: frame.from, until: model.from }, { from: model.until, until: frame.until }]),
    tiers[1].map((span) => line("grid", span.from)),
    tiers[0].map((span) => line("grid major", span.from)),
    model.slotChanges.filter((span) => meets(frame, span)).map((span) => [line("slot-edge", span.from), line("slot-edge", span.until)]),
  ];
}
