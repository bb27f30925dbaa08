// The names and glyphs on and around a check's bar, as far as there is room for them.

import { roughPercent } from "../format.js";
import { flagsOf, shortName } from "./descriptions.js";
import { DETAIL_SCALE, label, textWidth } from "./drawing.js";
import { glyph } from "./glyphs.js";
import { boxOf, isUpright } from "./marks.js";
import { chanceOf, isForecast, isHeavy } from "./model.js";

// These sizes are in pixels.
const GLYPH_WIDTH = 14;
const UPRIGHT_NAME_WIDTH = 9;
// A bar may be wider than the screen, so its name is repeated at this spacing.
const NAME_SPACING = 450;

/** Returns the figure that stands beside a glyph, such as the number of late days. */
function figureOf(name, check) {
  if (name === "late") return `${check.late_days} d`;
  if (name === "extra") return String(check.extra_slots);
  return name === "high" ? roughPercent(chanceOf(check)) : "";
}

const glyphWidth = (figure) => GLYPH_WIDTH + (figure ? textWidth(figure) + 7 : 0);
const glyphsWidth = (check) =>
  flagsOf(check).reduce((sum, [name]) => sum + glyphWidth(figureOf(name, check)), 0);

function glyphsOf(check, x, y, { figures = true, size = 1 } = {}) {
  return flagsOf(check).map(([name]) => {
    const figure = figures && figureOf(name, check);
    const shown = [
      glyph(name, x + 6 * size, y, size),
      figure && label(`figure ${name}`, x + GLYPH_WIDTH, y + 4, figure),
    ];
    x += glyphWidth(figure) * size;
    return shown;
  });
}

function labelsOnBar(check, box, text) {
  const count = Math.ceil(box.width / NAME_SPACING);
  const name = `on on-${isForecast(check) ? "forecast" : check.kind}`;
  return Array.from({ length: count }, (_, i) =>
    label(name, box.x + (box.width * (i + 0.5)) / count, box.y + box.height / 2 + 3.5, text),
  );
}

function upright(element) {
  element.setAttribute(
    "transform",
    `rotate(-90 ${element.getAttribute("x")} ${element.getAttribute("y") - 3.5})`,
  );
  return element;
}

/**
 * Puts the name before the bar and the glyphs after it, clear of late days and the due day's mark.
 */
function besideBar(frame, check, box, name) {
  const due = frame.x(check.dueDay + 0.5);
  const isBefore = !check.late_days && box.x > textWidth(name) + 4;
  const nameWidth = isBefore || !name ? 0 : textWidth(name) + 3;
  let x = box.x + box.width + 3;
  if (due > x - 6 && due < x + nameWidth + glyphsWidth(check)) x = Math.max(due + 5, x);
  const nameLabel =
    name &&
    (isBefore ? label("beside before-bar", box.x - 3, 15, name) : label("beside", x, 15, name));
  return [nameLabel, glyphsOf(check, x + nameWidth, 11)];
}

function inAircraftRow(frame, check, box) {
  if (!isHeavy(check) && (frame.scale < DETAIL_SCALE || check.merged)) {
    return glyphsOf(check, box.x + box.width + 1, box.y + box.height / 2, {
      figures: false,
      size: 0.72,
    });
  }
  const name = shortName(check);
  const fits = textWidth(name) + 4 <= box.width;
  return [fits && labelsOnBar(check, box, name), besideBar(frame, check, box, fits ? "" : name)];
}

/** Tells whether an upright name is shown. Of those that would overlap, only the first is. */
function hasRoomForName(frame, row, check) {
  let free = -Infinity;
  for (const other of row.checks) {
    const box = boxOf(frame, row, other);
    const fits = box.x + box.width / 2 >= free;
    if (other.id === check.id) return fits;
    if (fits && row.matches(other)) free = box.x + box.width / 2 + UPRIGHT_NAME_WIDTH;
  }
  return true;
}

function inTallLane(frame, row, check, box) {
  const x = box.x + box.width / 2;
  const tail = check.tail.slice(-11);
  if (isUpright(frame, row)) {
    const name = hasRoomForName(frame, row, check) && upright(label("upright", x, box.y + 1, tail));
    return [name, glyphsOf(check, x - 6, 7, { figures: false, size: 0.9 })];
  }
  const text = [`${check.tail} ${shortName(check)}`, check.tail].find(
    (each) => textWidth(each) + 4 <= box.width,
  );
  return [
    text
      ? labelsOnBar(check, box, text)
      : box.width >= 9 && labelsOnBar(check, box, tail).map(upright),
    glyphsOf(check, box.x, 9, { figures: glyphsWidth(check) <= box.width + GLYPH_WIDTH }),
  ];
}

/** Captions a check in a low lane. A short bar shows only a tail's end, which tells tails apart. */
function inLane(check, box) {
  const taken = flagsOf(check).length * 11;
  const texts = [`${check.tail} ${shortName(check)}`, check.tail, check.tail.split(/[-\s]/).at(-1)];
  const text = texts.find((each) => textWidth(each) + 1 + taken <= box.width);
  return [
    text && labelsOnBar(check, { ...box, x: box.x + taken, width: box.width - taken }, text),
    glyphsOf(check, box.x + Math.min(box.width / 2 - 4, 2), box.y + box.height / 2, {
      figures: false,
      size: 0.75,
    }),
  ];
}

/** Returns the names and glyphs of a check, to suit its row and the zoom. */
export function caption(frame, row, check) {
  const box = boxOf(frame, row, check);
  if (row.aircraft) return inAircraftRow(frame, check, box);
  if (check.merged || !row.matches(check)) return null;
  return row.tall ? inTallLane(frame, row, check, box) : inLane(check, box);
}
