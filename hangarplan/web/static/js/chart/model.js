// A board with its dates as day numbers. A span runs `from` its first day `until` the day after its last.

import { toDay } from "../format.js";

const dayOf = (iso) => (iso ? toDay(iso) : null);
const spanned = (period) => ({ ...period, from: toDay(period.first), until: toDay(period.last) + 1 });

export const isHeavy = (check) => check.kind === "C" || check.kind === "D";
export const isAtRisk = (check) => check.risk === "high" || check.risk === "certain";
export const isForecast = (check) => !isHeavy(check) && check.risk === "unknown";
export const chanceOf = (check) => Math.max(check.p_late ?? 0, check.p_extra_slot ?? 0);

export const placed = (check) => ({
  ...check,
  from: toDay(check.start),
  until: toDay(check.end) + 1,
  dueDay: dayOf(check.due),
  opens: dayOf(check.window_from),
  wasDay: dayOf(check.was),
});

export function modelOf(board) {
  const fleet = board.aircraft.map((aircraft) => ({
    ...aircraft,
    visits: aircraft.visits.map((visit) => ({ ...spanned(visit), tail: aircraft.tail })),
    blackouts: aircraft.blackouts.map(spanned),
    checks: [],
  }));
  const byTail = new Map(fleet.map((aircraft) => [aircraft.tail, aircraft]));
  const checks = board.checks.map(placed);
  for (const check of checks) byTail.get(check.tail).checks.push(check);
  return {
    board,
    fleet,
    byTail,
    checks,
    byId: new Map(checks.map((check) => [check.id, check])),
    from: toDay(board.start),
    until: toDay(board.end) + 1,
    closed: board.closed.map(spanned),
    slotChanges: board.slot_changes.map(spanned),
  };
}
