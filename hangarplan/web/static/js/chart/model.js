// The chart's model: a board with its dates as day numbers. A span runs `from` its first day
// `until` the day after its last.

import { toDay } from "../format.js";

const dayOf = (iso) => (iso ? toDay(iso) : null);
const withSpan = (period) => ({
  ...period,
  from: toDay(period.first),
  until: toDay(period.last) + 1,
});

/** Tells whether a check is a C- or D-check. */
export const isHeavy = (check) => check.kind === "C" || check.kind === "D";

/** Tells whether a check goes wrong often, or always. */
export const isAtRisk = (check) => check.risk === "high" || check.risk === "certain";

/** Tells whether a check is an A-check too far ahead for its risk to be judged. */
export const isForecast = (check) => !isHeavy(check) && check.risk === "unknown";

/** Returns the larger of a check's chances of being late and of needing an extra slot. */
export const chanceOf = (check) => Math.max(check.p_late ?? 0, check.p_extra_slot ?? 0);

/** Returns a check with its span and its other dates as day numbers. */
export const withDayNumbers = (check) => ({
  ...check,
  from: toDay(check.start),
  until: toDay(check.end) + 1,
  dueDay: dayOf(check.due),
  windowStart: dayOf(check.window_from),
  wasDay: dayOf(check.was),
});

/** Returns a check's span moved to start on `day`, with its length kept. */
export const movedTo = (check, day) => ({
  ...check,
  from: day,
  until: day + check.until - check.from,
});

/** Returns the day of the plan's horizon that is nearest to `day`. */
export const withinHorizon = (model, day) => Math.min(Math.max(day, model.from), model.until - 1);

/** Returns the model of a board, with its checks by id and its aircraft by tail. */
export function modelOf(board) {
  const fleet = board.aircraft.map((aircraft) => ({
    ...aircraft,
    visits: aircraft.visits.map((visit) => ({ ...withSpan(visit), tail: aircraft.tail })),
    blackouts: aircraft.blackouts.map(withSpan),
    checks: [],
  }));
  const byTail = new Map(fleet.map((aircraft) => [aircraft.tail, aircraft]));
  const checks = board.checks.map(withDayNumbers);
  for (const check of checks) byTail.get(check.tail).checks.push(check);
  return {
    board,
    fleet,
    byTail,
    checks,
    byId: new Map(checks.map((check) => [check.id, check])),
    from: toDay(board.start),
    until: toDay(board.end) + 1,
    closed: board.closed.map(withSpan),
    slotChanges: board.slot_changes.map(withSpan),
  };
}
