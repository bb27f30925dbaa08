// The tooltip for whatever the pointer rests on in the chart.

import { fill, html } from "../dom.js";
import { dayLines } from "./capacity.js";
import { checkLines } from "./descriptions.js";
import { tooltipOf } from "./drawing.js";

/**
 * Puts an element under a rectangle if there is room, or else over it, and never off the screen.
 */
export function placeNear(element, { left, top, bottom }) {
  const { offsetWidth, offsetHeight } = element;
  const y = bottom + offsetHeight + 16 < innerHeight ? bottom + 8 : top - offsetHeight - 8;
  element.style.left = `${Math.max(Math.min(left, innerWidth - offsetWidth - 8), 8)}px`;
  element.style.top = `${Math.max(y, 8)}px`;
}

function linesAt(gantt, { target, clientX }) {
  const id = target.closest("[data-check]")?.dataset.check;
  if (id) return checkLines(gantt.model.byId.get(id));
  const isOnStrip = target.closest(".gantt-strip .gantt-marks");
  return (
    tooltipOf(target) ??
    (isOnStrip && dayLines(gantt.model, Math.floor(gantt.viewport.dayAt(clientX))))
  );
}

/** Returns the tooltip, which shows and places itself as the pointer moves over the chart. */
export function tooltip(gantt) {
  const element = html("div", { class: "gantt-tip", role: "tooltip", hidden: true });
  const hide = () => {
    element.hidden = true;
  };
  gantt.element.addEventListener("pointermove", (event) => {
    const lines = !event.buttons && linesAt(gantt, event);
    element.hidden = !lines;
    if (!lines) return;
    fill(
      element,
      lines.map((line) => html("div", {}, line)),
    );
    placeNear(element, {
      left: event.clientX + 12,
      top: event.clientY - 8,
      bottom: event.clientY + 10,
    });
  });
  for (const name of ["pointerleave", "pointerdown", "scroll", "keydown"]) {
    gantt.element.addEventListener(name, hide);
  }
  return element;
}
