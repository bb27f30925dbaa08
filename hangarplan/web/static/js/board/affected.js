// Finding what an edit does to the checks that it does not name.

import { chanceOf } from "../chart/model.js";
import { counted, date, percent, signed } from "../format.js";

// A smaller change of a chance than this would not show in the figures.
const MIN_CHANCE_CHANGE = 0.001;

/** Returns the most important change to a check, with a rank to sort by, or null if none shows. */
function mainChange(before, after, namedHangars) {
  if (after.late_days !== before.late_days) {
    return {
      rank: 5,
      text: after.late_days ? `${counted(after.late_days, "day")} late` : "no longer late",
    };
  }
  if (after.extra_slots !== before.extra_slots) {
    return {
      rank: 4,
      text: after.extra_slots ? counted(after.extra_slots, "extra slot") : "no extra slot now",
    };
  }
  if (after.merged !== before.merged) {
    return { rank: 3, text: after.merged ? "now merged" : "no longer merged" };
  }
  if (after.tolerance !== before.tolerance) {
    return { rank: 3, text: after.tolerance ? "uses tolerance" : "needs no tolerance" };
  }
  const chanceChange = Math.abs(chanceOf(after) - chanceOf(before));
  if (chanceChange >= MIN_CHANCE_CHANGE) {
    return {
      rank: 2 + chanceChange,
      text: `risk ${percent(chanceOf(before))} → ${percent(chanceOf(after))}`,
    };
  }
  if (after.due !== before.due && after.due) return { rank: 1, text: `now due ${date(after.due)}` };
  if (after.start !== before.start) return { rank: 1, text: `starts ${date(after.start)}` };
  const hours = Math.round(after.unused_fh - before.unused_fh);
  if (hours) return { rank: 0.5, text: `${signed(hours)} FH unused` };
  // Hangars without names are numbered afresh after each move, so a new number means nothing.
  const isUnnamed = after.hangar !== null && after.hangar > namedHangars;
  if (after.place && !isUnnamed && after.place !== before.place) {
    return { rank: 0, text: `now in ${after.place}` };
  }
  return null;
}

/** Returns the checks other than `editedId` that an edit changes, the most important first. */
export function othersAffected(effect, sheetBefore, editedId) {
  const changed = new Map(effect.checks.map((check) => [check.id, check]));
  changed.delete(editedId);
  const affected = [];
  for (const before of sheetBefore.board.checks) {
    const after = changed.get(before.id);
    const change = after && mainChange(before, after, sheetBefore.named_hangars);
    if (change) affected.push({ check: after, ...change });
  }
  return affected.sort((a, b) => b.rank - a.rank);
}
