// Arranging the checks in rows, by aircraft or by hangar. A filter is {tails, type, aChecks,
// atRisk, order}.

import { headroom } from "./capacity.js";
import { isAtRisk, isHeavy } from "./model.js";

// Heights are in pixels.
const ROW_HEIGHT = 26;
// A tall row has room for a tail that is written upright.
const TALL_ROW_HEIGHT = 92;
// With more hangars than this, their rows are not tall.
const MAX_TALL_HANGARS = 6;
const compareNaturally = new Intl.Collator("en", { numeric: true }).compare;

/**
 * Returns a test of a tail. A whole tail means that aircraft alone, so "AC-1" is not "AC-10" too.
 */
function tailTest(model, text) {
  const tails = new Set(model.fleet.map((aircraft) => aircraft.tail.toLowerCase()));
  const parts = text
    .toLowerCase()
    .split(/[,;]/)
    .map((part) => part.trim());
  const terms = parts
    .flatMap((part) => (tails.has(part) ? [part] : part.split(/\s+/)))
    .filter(Boolean);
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
      (!filter.atRisk ||
        aircraft.overdue ||
        aircraft.missing.length ||
        shownChecks(aircraft.checks, filter).some(isAtRisk)),
  );
}

function byAircraft(model, filter) {
  const next = (aircraft) => aircraft.checks.find(isHeavy)?.from ?? Number.MAX_SAFE_INTEGER;
  const order = (a, b) =>
    (filter.order === "next" && next(a) - next(b)) || compareNaturally(a.tail, b.tail);
  return chosenAircraft(model, filter)
    .sort(order)
    .map((aircraft) => ({
      name: aircraft.tail,
      note: aircraft.overdue ? `already overdue: ${aircraft.overdue}` : aircraft.type,
      height: ROW_HEIGHT,
      aircraft,
      checks: shownChecks(aircraft.checks, filter),
      visits: aircraft.visits,
    }));
}

/**
 * Returns as many copies of `row` as keep the spans from overlapping, with its spans under `key`.
 */
function packIntoLanes(spans, key, row, minLanes = 0) {
  const packed = Array.from({ length: minLanes }, () => []);
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const free = packed.find((lane) => !lane.length || lane.at(-1).until <= span.from);
    if (free) free.push(span);
    else packed.push([span]);
  }
  return packed.map((lane, i) => ({
    checks: [],
    visits: [],
    ...row,
    [key]: lane,
    isLaterLane: i > 0,
    hasNextLane: i < packed.length - 1,
  }));
}

/**
 * Returns the hangars' rows. Checks that the filter leaves out still take room, so they only fade.
 */
function byHangar(model, filter) {
  const tails = new Set(chosenAircraft(model, filter).map((aircraft) => aircraft.tail));
  const matches = (check) => tails.has(check.tail) && (!filter.atRisk || isAtRisk(check));
  const { hangars, usual_hangars } = model.board;
  const tall = hangars.length <= MAX_TALL_HANGARS;
  const heavy = model.checks.filter(isHeavy);
  const aChecks = filter.aChecks ? model.checks.filter((check) => !isHeavy(check)) : [];
  const hangar = (name, i) => {
    const row = {
      name,
      note: i >= usual_hangars ? "at times" : "",
      tall,
      height: tall ? TALL_ROW_HEIGHT : ROW_HEIGHT,
    };
    return packIntoLanes(
      heavy.filter((check) => check.hangar === i + 1),
      "checks",
      row,
      1,
    );
  };
  return [
    ...hangars.flatMap(hangar),
    ...packIntoLanes(
      heavy.filter((check) => !check.hangar),
      "checks",
      { name: "Third party", height: ROW_HEIGHT },
    ),
    ...packIntoLanes(
      model.fleet.flatMap((aircraft) => aircraft.visits),
      "visits",
      { name: "Visits", note: "fixed", height: ROW_HEIGHT },
    ),
    ...packIntoLanes(
      aChecks.filter((check) => !check.merged),
      "checks",
      { name: "A-checks", height: 22, isDense: true },
    ),
    ...packIntoLanes(
      aChecks.filter((check) => check.merged),
      "checks",
      { name: "Merged A-checks", height: 22 },
    ),
  ].map((row) => ({
    ...row,
    matches,
    isFiltered: filter.atRisk || tails.size < model.fleet.length,
  }));
}

/** Returns a view's rows with their heights, the row of each check, and the capacity strips. */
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
  if (model.board.lists_a_checks && filter.aChecks) {
    strips.push(strip("a_slots", view === "hangar" ? 28 : 20));
  }
  const chosen = chosenAircraft(model, filter).length;
  const all = model.fleet.length;
  return {
    rows,
    rowOf,
    height,
    strips,
    caption: `${chosen < all ? `${chosen} of ` : ""}${all} aircraft`,
  };
}
