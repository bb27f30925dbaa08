// The card that follows a check while it is moved on the chart, and shows the move's effect.

import { checkName } from "../chart/descriptions.js";
import { movedTo } from "../chart/model.js";
import { placeNear } from "../chart/tooltip.js";
import { LABEL_WIDTH } from "../chart/viewport.js";
import { fill, html } from "../dom.js";
import { movePreview } from "./effect.js";

// A move by a typed date has no card, as its form shows the effect.
const HINTS = { mouse: "Let go to save. Esc cancels.", keys: "Enter saves. Esc cancels." };

// The card keeps this many pixels from the bar, so that other checks on its days stay in sight.
const GAP = 40;
// It keeps this many from the chart's right edge.
const MARGIN = 16;

/** Returns the card's left edge: after the bar if it fits, else before it, else far right. */
function leftOfCard(bar, width, chartRight) {
  if (bar.right + GAP + width < chartRight) return bar.right + GAP;
  if (bar.left - GAP - width > LABEL_WIDTH) return bar.left - GAP - width;
  return chartRight - width - MARGIN;
}

/** Returns the card, which shows and places itself while a move is pending. */
export function moveCard({ mover, gantt }) {
  const element = html("div", { class: "move-card", role: "status", hidden: true });
  const place = () => {
    const { pendingMove } = mover;
    const bar = !element.hidden && gantt.rectangleOf(movedTo(pendingMove.check, pendingMove.day));
    if (!bar) return;
    const left = leftOfCard(bar, element.offsetWidth, gantt.element.getBoundingClientRect().right);
    placeNear(element, { left, top: bar.top, bottom: bar.bottom });
  };
  mover.addEventListener("change", () => {
    const { pendingMove } = mover;
    const hint = HINTS[pendingMove?.by];
    element.hidden = !hint;
    if (!hint) {
      fill(element);
      return;
    }
    fill(
      element,
      html("h3", {}, checkName(pendingMove.check)),
      movePreview(pendingMove),
      html("p", { class: "move-hint" }, pendingMove.isSaving ? "Saving…" : hint),
    );
    place();
  });
  gantt.addEventListener("moved", place);
  return element;
}
