// The words and signs on and around a check's bar, as far as there is room for them.

import { roughPercent } from "../format.js";
import { glyph } from "./glyphs.js";
import { boxOf, isUpright } from "./marks.js";
import { chanceOf, isForecast, isHeavy } from "./model.js";
import { CLOSE, label, textWidth } from "./shapes.js";
import { flagsOf, shortName } from "./words.js";

const SIGN = 14;
const UPRIGHT = 9; // pixels that an upright name is wide
const REPEAT = 450; // pixels between the names on a bar that may be wider than the screen

function figureOf(name, check) {
  if (name === "late") return `${check.late_days} d`;
  if (name === "extra") return String(check.extra_slots);
  return name === "high" ? roughPercent(chanceOf(check)) : "";
}

const signWidth = (figure) => SIGN + (figure ? textWidth(figure) + 7 : 0);
const signsWidth = (check) => flagsOf(check).reduce((sum, [name]) => sum + signWidth(figureOf(name, check)), 0);

function signs(check, x, y, { figures = true, size = 1 } = {}) {
  return flagsOf(check).map(([name]) => {
    const figure = figures && figureOf(name, check);
    const shown = [glyph(name, x + 6 * size, y, size), figure && label(`figure ${name}`, x + SIGN, y + 4, figure)];
    x += signWidth(figure) * size;
    return shown;
  });
}

function onBar(check, box, text) {
  const count = Math.ceil(box.width / REPEAT);
  const name = `on on-${isForecast(check) ? "forecast" : check.kind}`;
  return Array.from({ length: count }, (_, i) => label(name, box.x + (box.width * (i + 0.5)) / count, box.y + box.height / 2 + 3.5, text));
}

function upright(element) {
  element.setAttribute("transform", `rotate(-90 ${element.getAttribute("x")} ${element.getAttribute("y") - 3.5})`);
  return element;
}

// The name goes before the bar and the signs after it, clear of late days and of the due day's mark.
function beside(frame, check, box, name) {
  const due = frame.x(check.dueDay + 0.5);
  const isBefore = !check.late_days && box.x > textWidth(name) + 4;
  const nameWidth = isBefore || !name ? 0 : textWidth(name) + 3;
  let x = box.x + box.width + 3;
  if (due > x - 6 && due < x + nameWidth + signsWidth(check)) x = Math.max(due + 5, x);
  return [name && (isBefore ? label("beside before-bar", box.x - 3, 15, name) : label("beside", x, 15, name)), signs(check, x + nameWidth, 11)];
}

function byAircraft(frame, check, box) {
  if (!isHeavy(check) && (frame.scale < CLOSE || check.merged)) {
    return signs(check, box.x + box.width + 1, box.y + box.height / 2, { figures: false, size: 0.72 });
  }
  const name = shortName(check);
  const fits = textWidth(name) + 4 <= box.width;
  return [fits && onBar(check, box, name), beside(frame, check, box, fits ? "" : name)];
}

// Of upright names that would run into each other, only the first is shown.
function hasRoomForName(frame, row, check) {
  let free = -Infinity;
  for (const other of row.checks) {
    const box = boxOf(frame, row, other);
    const fits = box.x + box.width / 2 >= free;
    if (other.id === check.id) return fits;
    if (fits && row.matches(other)) free = box.x + box.width / 2 + UPRIGHT;
  }
  return true;
}

function inTallLane(frame, row, check, box) {
  const [x, tail] = [box.x + box.width / 2, check.tail.slice(-11)];
  if (isUpright(frame, row)) {
    const name = hasRoomForName(frame, row, check) && upright(label("upright", x, box.y + 1, tail));
    return [name, signs(check, x - 6, 7, { figures: false, size: 0.9 })];
  }
  const text = [`${check.tail} ${shortName(check)}`, check.tail].find((each) => textWidth(each) + 4 <= box.width);
  return [
    text ? onBar(check, box, text) : box.width >= 9 && onBar(check, box, tail).map(upright),
    signs(check, box.x, 9, { figures: signsWidth(check) <= box.width + SIGN }),
  ];
}

// A short bar has room only for the end of a tail, which is what tells tails apart.
function inLane(check, box) {
  const taken = flagsOf(check).length * 11;
  const texts = [`${check.tail} ${shortName(check)}`, check.tail, check.tail.split(/[-\s]/).at(-1)];
  const text = texts.find((each) => textWidth(each) + 1 + taken <= box.width);
  return [
    text && onBar(check, { ...box, x: box.x + taken, width: box.width - taken }, text),
    signs(check, box.x + Math.min(box.width / 2 - 4, 2), box.y + box.height / 2, { figures: false, size: 0.75 }),
  ];
}

export function caption(frame, row, check) {
  const box = boxOf(frame, row, check);
  if (row.aircraft) return byAircraft(frame, check, box);
  if (check.merged || !row.matches(check)) return null;
  return row.tall ? inTallLane(frame, row, check, box) : inLane(check, box);
}
