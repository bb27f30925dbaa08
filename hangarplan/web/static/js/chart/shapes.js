// A frame is what is being drawn: the days `from` and `until`, their `scale`, and `x(day)`.

import { svg } from "../dom.js";

export const NEAR = 4; // pixels a day, from which single days are told apart
export const CLOSE = 12; // and from which an A-check has room for its details
const LETTER = 6.4; // pixels, in the widest of the usual fonts
const tips = new WeakMap();

export const textWidth = (text) => text.length * LETTER;
export const meets = (frame, span) => span.until > frame.from && span.from < frame.until;

export const band = (frame, name, { from, until }, y, height, least = 1) =>
  svg("rect", { class: name, x: frame.x(from), y, width: Math.max((until - from) * frame.scale, least), height });

export const label = (name, x, y, text) => svg("text", { class: name, x, y }, text);

export function tipped(element, ...lines) {
  tips.set(element, lines);
  element.classList.add("tipped");
  return element;
}

export const tipOf = (target) => tips.get(target.closest(".tipped"));
