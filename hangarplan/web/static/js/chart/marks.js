// A check's bar, and the signs around it.

import { svg } from "../dom.js";
import { roughPercent } from "../format.js";
import { glyph } from "./glyphs.js";
import { chanceOf, isHeavy } from "./model.js";
import { band, label, textWidth } from "./shapes.js";
import { checkLines, flagsOf, shortName } from "./words.js";

const NEAR = 4; // pixels a day, from which an A-check has room for its details
const SIGN = 14;

export const elementId = (id) => `check-${encodeURIComponent(id)}`;

// Within its row. From afar, A-checks keep below the words that follow a heavy check.
export function boxOf(frame, row, check) {
  const x = frame.x(check.from);
  const width = Math.max((check.until - check.from) * frame.scale, isHeavy(check) ? 6 : 3.5);
  if (isHeavy(check)) {
    const y = row.tall ? 16 : 4;
    return { x, width, y, height: row.height - y - 4 };
  }
  if (!row.aircraft) return { x, width, y: 3, height: row.height - 6 };
  const height = frame.scale >= 12 && !check.merged ? 16 : 9;
  return { x, width, y: row.height - height - (height > 9 ? 5 : 1), height };
}

export function dueWindow(frame, check, y, height) {
  if (check.dueDay === null) return null;
  const span = { from: Math.min(check.opens, check.dueDay), until: check.dueDay + 1 };
  const x = frame.x(check.dueDay + 0.5);
  const light = isHeavy(check) ? "" : " light";
  return [
    check.until < span.from && band(frame, "lead", { from: check.until, until: span.from }, y + height / 2, 1),
    band(frame, `window${light}`, span, y, height),
    svg("path", { class: `due${light}`, d: `M${x - 3} ${y - 2}h6l-2.4 4V${y + height}h-1.2V${y + 2}Z` }),
  ];
}

// What lies under the bars of a row.
export function underlay(frame, row, check) {
  const box = boxOf(frame, row, check);
  const hasWindow = row.aircraft && (isHeavy(check) || frame.scale >= NEAR);
  const was = frame.x(check.wasDay);
  return [
    hasWindow && (isHeavy(check) ? dueWindow(frame, check, 6, row.height - 12) : dueWindow(frame, check, row.height - 8, 6)),
    row.aircraft && check.late_days > 0 && band(frame, "late-days", { from: check.from - check.late_days, until: check.from }, box.y + box.height / 4, box.height / 2, 3),
    row.aircraft && check.was && [
      svg("path", { class: "was", d: `M${was + box.width / 2} ${box.y + box.height - 2}H${box.x}` }),
      svg("rect", { class: "was", ...box, x: was, rx: 2 }),
    ],
  ];
}

function figureOf(name, check) {
  if (name === "late") return `${check.late_days} d`;
  if (name === "extra") return String(check.extra_slots);
  return name === "high" ? roughPercent(chanceOf(check)) : "";
}

// Glyphs from `x` on, with their figures if all fit before `end`.
function signs(check, x, y, end, size = 1) {
  const flags = flagsOf(check).map(([name]) => [name, figureOf(name, check)]);
  const roomy = flags.reduce((at, [, figure]) => at + SIGN + textWidth(figure) + 3, x) <= end;
  return flags.map(([name, figure]) => {
    const shown = [glyph(name, x + 6 * size, y, size), roomy && figure && label(`figure ${name}`, x + SIGN, y + 4, figure)];
    x += SIGN * size + (roomy && figure ? textWidth(figure) + 5 : 0);
    return shown;
  });
}

function wordsByAircraft(frame, check, box) {
  const [name, right] = [shortName(check), box.x + box.width + 3];
  const inside = textWidth(name) + 4 <= box.width && box.height > 9;
  const within = inside && label(`on on-${check.kind}`, box.x + box.width / 2, box.y + box.height / 2 + 3.5, name);
  if (isHeavy(check)) {
    return [within || label("beside", right, 14, name), signs(check, right + (inside ? 0 : textWidth(name) + 3), 10, Infinity)];
  }
  if (frame.scale < 12) return signs(check, right - 2, box.y + 4, 0, 0.72);
  const named = !inside && !check.merged;
  return [within, named && label("beside", right, box.y + 12, name), signs(check, right + (named ? textWidth(name) + 3 : 0), box.y + box.height / 2, check.merged ? 0 : Infinity)];
}

function wordsByHangar(row, check, box) {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const name = `on on-${check.kind}`;
  // An A-check's day has room only for the end of a tail, which is what tells tails apart.
  const texts = [`${check.tail} ${shortName(check)}`, check.tail, !row.tall && check.tail.split(/[-\s]/).at(-1)];
  const flags = flagsOf(check).length;
  const taken = row.tall ? 0 : flags * 11;
  const text = texts.find((each) => each && textWidth(each) + 4 + taken <= box.width);
  const upright = !text && row.tall && box.width >= 9 && label(name, x, y + 3.5, check.tail.slice(-Math.floor(box.height / 5.6)));
  if (upright) upright.setAttribute("transform", `rotate(-90 ${x} ${y})`);
  return [
    text ? label(name, x + taken / 2, y + 3.5, text) : upright,
    row.tall ? signs(check, box.x, 8, box.x + box.width) : signs(check, box.x + Math.min(box.width / 2 - 4, 1), y, 0, 0.75),
  ];
}

export function checkMark(frame, row, check) {
  const box = boxOf(frame, row, check);
  const merged = check.merged && row.aircraft;
  const reach = Math.max((isHeavy(check) ? 18 : row.aircraft ? 11 : 5) - box.width, 0) / 2;
  const hit = merged ? box : { x: box.x - reach, width: box.width + 2 * reach, y: 0, height: row.height };
  const forecast = check.risk === "unknown" && !isHeavy(check);
  const faded = row.matches && !row.matches(check);
  const attributes = {
    id: elementId(check.id),
    class: `check${faded ? " faded" : ""}${merged && frame.scale < NEAR ? " untouchable" : ""}`,
    "data-check": check.id,
    role: "button",
    "aria-label": checkLines(check).join(". "),
  };
  const body = check.merged
    ? svg("circle", { class: "merged", cx: box.x + box.width / 2, cy: box.y + box.height / 2, r: frame.scale < NEAR ? 2.5 : 4 })
    : svg("rect", { class: `bar bar-${check.kind}${forecast ? " forecast" : ""}`, ...box, rx: isHeavy(check) ? 2 : 1 });
  return svg("g", attributes, svg("rect", { class: "hit", ...hit }), body);
}

export function checkWords(frame, row, check) {
  const box = boxOf(frame, row, check);
  if (row.aircraft) return wordsByAircraft(frame, check, box);
  return !check.merged && row.matches(check) && wordsByHangar(row, check, box);
}
