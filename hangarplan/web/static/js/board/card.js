// The card that travels with a check being moved on the chart.

import { floatBy } from "../chart/tooltip.js";
import { LABELS } from "../chart/viewport.js";
import { checkName } from "../chart/words.js";
import { fill, html } from "../dom.js";
import { trialView } from "./effect.js";

const HINTS = { mouse: "Let go to save. Esc cancels.", keys: "Enter saves. Esc cancels." };

export function trialCard({ mover, gantt }) {
  const element = html("div", { class: "trial-card", role: "status", hidden: true });
  const follow = () => {
    const { trial } = mover;
    const bar = !element.hidden && gantt.rectangleOf({ ...trial.check, from: trial.day, until: trial.day + trial.check.until - trial.check.from });
    if (!bar) return;
    // To one side, so that the checks on the same days stay in sight.
    const right = bar.right + 40;
    const [edge, width] = [gantt.element.getBoundingClientRect().right, element.offsetWidth];
    const left = right + width < edge ? right : bar.left - 40 - width > LABELS ? bar.left - 40 - width : edge - width - 16;
    floatBy(element, { left, top: bar.top, bottom: bar.bottom });
  };
  mover.addEventListener("change", () => {
    const { trial } = mover;
    element.hidden = !HINTS[trial?.by];
    if (element.hidden) return void fill(element);
    fill(element, html("h3", {}, checkName(trial.check)), trialView(trial), html("p", { class: "trial-hint" }, trial.isSaving ? "Saving…" : HINTS[trial.by]));
    follow();
  });
  gantt.addEventListener("moved", follow);
  return element;
}
