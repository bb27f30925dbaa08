// A typed start date, with its effect shown before it is saved; and the pin.

import { icon } from "../chart/glyphs.js";
import { isHeavy } from "../chart/model.js";
import { fill, html } from "../dom.js";
import { period, toDay, toIso } from "../format.js";
import { trialView } from "./effect.js";

export function moveForm(desk, signal) {
  const { mover, session } = desk;
  const { start, end } = desk.model.board;
  const input = html("input", { type: "date", min: start, max: end, required: true, "aria-label": "Start date" });
  const move = html("button", { class: "primary" }, "Move");
  const pin = html("button", { type: "button", onclick: () => desk.togglePin(), title: "A pinned check keeps its day when the plan is optimised again" });
  const preview = html("div", { class: "move-preview", "aria-live": "polite" });
  let isTyping = false;

  const draw = () => {
    const [check, trial] = [desk.selected, mover.trial?.by === "field" ? mover.trial : null];
    const day = trial ? toIso(trial.day) : check.start;
    if (!isTyping && input.value !== day) input.value = day;
    move.disabled = !trial || Boolean(trial.isSaving);
    const isOutside = input.value && !input.validity.valid;
    fill(preview, trial ? trialView(trial) : isOutside && html("p", { class: "soft" }, `The plan runs from ${period(start, end)}.`));
    fill(pin, icon("pin"), check.pinned ? "Unpin" : "Pin").hidden = !isHeavy(check);
  };
  input.addEventListener("input", () => {
    // A date half typed must not be put back.
    isTyping = true;
    if (input.validity.valid && input.value !== desk.selected.start) mover.propose(desk.selected, toDay(input.value), "field");
    else mover.cancel();
    draw();
    isTyping = false;
  });
  mover.addEventListener("change", draw, { signal });
  session.addEventListener("change", draw, { signal });
  draw();

  const onsubmit = (event) => {
    event.preventDefault();
    mover.save();
  };
  return html("form", { class: "move-form", onsubmit }, html("div", { class: "move-controls" }, input, move, pin), preview);
}
