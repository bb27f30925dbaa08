// The rows of each view, for a filter of {tails, type, aChecks, atRisk, order}.

import { headroom } from "./capacity.js";
import { isAtRisk, isHeavy } from "./model.js";

const ROW = 26;
const TALL_ROW = 92; // with room for a tail written upright
const FEW_HANGARS = 6;
const naturally = new Intl.Collator("en", { numeric: true }).compare;

// A whole tail means that aircraft alone, so that "AC-1" does not bring "AC-10" along.
function tailTest(model, text) {
  const tails = new Set(model.fleet.map((aircraft) => aircraft.tail.toLowerCase()));
  const parts = text.toLowerCase().split(/[,;]/).map((part) => part.trim());
  const terms = parts.flatMap((part) => (tails.has(part) ? [part] : part.split(/\s+/))).filter(Boolean);
  const fits = (tail, term) => (tails.has(term) ? tail === term : tail.includes(term));
  return (tail) => !terms.length || terms.some((term) => fits(tail.toLowerCase(), term));
}

const shownChecks = (checks, filter) => (filter.aChecks ? checks : checks.filter(isHeavy));

function chosenAircraft(model, filter) {
  const isNamed = tailTest(model, filter.tails);
  return model.fleet.filter(
    (aircraft) =>
      isNamed(aircraft.tail) &&
      (!filter.type || aircraft.type === filter.type) &&
      (!filter.atRisk || aircraft.missing.length || shownChecks(aircraft.checks, filter).some(isAtRisk)),
  );
}

function byAircraft(model, filter) {
  const next = (aircraft) => aircraft.checks.find(isHeavy)?.from ?? Number.MAX_SAFE_INTEGER;
  const order = (a, b) => (filter.order === "next" && next(a) - next(b)) || naturally(a.tail, b.tail);
  return chosenAircraft(model, filter).sort(order).map((aircraft) => ({
    name: aircraft.tail,
    note: aircraft.type,
    height: ROW,
    aircraft,
    checks: shownChecks(aircraft.checks, filter),
    visits: aircraft.visits,
  }));
}

// As many rows as it takes for no two spans to overlap.
function lanes(spans, key, row, least = 0) {
  const packed = Array.from({ length: least }, () => []);
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const free = packed.find((lane) => !lane.length || lane.at(-1).until <= span.from);
    if (free) free.push(span);
    else packed.push([span]);
  }
  return packed.map((lane, i) => ({ checks: [], visits: [], ...row, [key]: lane, continued: i > 0, joined: i < packed.length - 1 }));
}

// Checks that the filter leaves out still take room, so they only fade.
function byHangar(model, filter) {
  const tails = new Set(chosenAircraft(model, filter).map((aircraft) => aircraft.tail));
  const matches = (check) => tails.has(check.tail) && (!filter.atRisk || isAtRisk(check));
  const { hangars, usual_hangars } = model.board;
  const tall = hangars.length <= FEW_HANGARS;
  const heavy = model.checks.filter(isHeavy);
  const light = filter.aChecks ? model.checks.filter((check) => !isHeavy(check)) : [];
  const hangar = (name, i) => {
    const row = { name, note: i >= usual_hangars ? "at times" : "", tall, height: tall ? TALL_ROW : ROW };
    return lanes(heavy.filter((check) => check.hangar === i + 1), "checks", row, 1);
  };
  return [
    ...hangars.flatMap(hangar),
    ...lanes(heavy.filter((check) => !check.hangar), "checks", { name: "Third party", height: ROW }),
    ...lanes(model.fleet.flatMap((aircraft) => aircraft.visits), "visits", { name: "Visits", note: "fixed", height: ROW }),
    ...lanes(light.filter((check) => !check.merged), "checks", { name: "A-checks", height: 22, crowds: true }),
    ...lanes(light.filter((check) => check.merged), "checks", { name: "Merged A-checks", height: 22 }),
  ].map((row) => ({ ...row, matches, isFiltered: filter.atRisk || tails.size < model.fleet.length }));
}

export function layoutOf(model, view, filter) {
  const rows = (view === "hangar" ? byHangar : byAircraft)(model, filter);
  const rowOf = new Map();
  let height = 0;
  for (const row of rows) {
    row.top = height;
    height += row.height;
    for (const check of row.checks) rowOf.set(check.id, row);
  }
  const strip = (of, height) => [of, height + headroom(model, of)];
  const strips = [strip("hangars", view === "hangar" ? 48 : 28)];
  if (model.board.lists_a_checks && filter.aChecks) strips.push(strip("a_slots", view === "hangar" ? 28 : 20));
  const [chosen, all] = [chosenAircraft(model, filter).length, model.fleet.length];
  return { rows, rowOf, height, strips, caption: `${chosen < all ? `${chosen} of ` : ""}${all} aircraft` };
}
