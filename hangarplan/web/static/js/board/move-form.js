// The form in a check's panel that moves the check to a typed date, or pins it.

import { icon } from "../chart/glyphs.js";
import { isHeavy } from "../chart/model.js";
import { fill, html } from "../dom.js";
import { period, toDay, toIso } from "../format.js";
import { movePreview } from "./effect.js";

/** Returns the form, which shows a move's effect before it is saved. */
export function moveForm(state, signal) {
  const { mover, session } = state;
  const { start, end } = state.model.board;
  const input = html("input", {
    type: "date",
    min: start,
    max: end,
    required: true,
    "aria-label": "Start date",
  });
  const move = html("button", { class: "primary" }, "Move");
  const pin = html("button", {
    type: "button",
    onclick: () => state.togglePin(),
    title: "A pinned check keeps its day when the plan is optimised again",
  });
  const preview = html("div", { class: "move-preview", "aria-live": "polite" });
  let isTyping = false;

  const draw = () => {
    const check = state.selected;
    const pendingMove = mover.pendingMove?.by === "field" ? mover.pendingMove : null;
    const day = pendingMove ? toIso(pendingMove.day) : check.start;
    if (!isTyping && input.value !== day) input.value = day;
    move.disabled = !pendingMove || Boolean(pendingMove.isSaving);
    const isOutside = input.value && !input.validity.valid;
    fill(
      preview,
      pendingMove
        ? movePreview(pendingMove)
        : isOutside && html("p", { class: "muted" }, `The plan runs from ${period(start, end)}.`),
    );
    fill(pin, icon("pin"), check.pinned ? "Unpin" : "Pin");
    pin.hidden = !isHeavy(check);
  };
  input.addEventListener("input", () => {
    // While this is set, `draw` leaves a half-typed date as it is.
    isTyping = true;
    if (input.validity.valid && input.value !== state.selected.start) {
      mover.propose(state.selected, toDay(input.value), "field");
    } else mover.cancel();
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
  return html(
    "form",
    { class: "move-form", onsubmit },
    html("div", { class: "move-controls" }, input, move, pin),
    preview,
  );
}
