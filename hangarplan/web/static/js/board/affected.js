// What an edit does to the checks that it does not name.

import { chanceOf } from "../chart/model.js";
import { counted, date, percent, signed } from "../format.js";

const NOTABLE = 0.001; // a smaller change of chance would not show in the figures

// The weightiest change, as [weight, words].
function changeOf(old, now) {
  const risk = chanceOf(now) - chanceOf(old);
  if (now.late_days !== old.late_days) return [5, now.late_days ? `${counted(now.late_days, "day")} late` : "no longer late"];
  if (now.extra_slots !== old.extra_slots) return [4, now.extra_slots ? counted(now.extra_slots, "extra slot") : "no extra slot now"];
  if (now.merged !== old.merged) return [3, now.merged ? "now merged" : "no longer merged"];
  if (now.tolerance !== old.tolerance) return [3, now.tolerance ? "uses tolerance" : "needs no tolerance"];
  if (Math.abs(risk) >= NOTABLE) return [2 + Math.abs(risk), `risk ${percent(chanceOf(old))} → ${percent(chanceOf(now))}`];
  if (now.due !== old.due && now.due) return [1, `now due ${date(now.due)}`];
  if (now.start !== old.start) return [1, `starts ${date(now.start)}`];
  const hours = Math.round(now.unused_fh - old.unused_fh);
  if (hours) return [0.5, `${signed(hours)} FH unused`];
  // Hangars without names are only lanes, dealt out afresh after each move.
  const isNamed = now.place && now.place !== `Hangar ${now.hangar}`;
  return isNamed && now.place !== old.place ? [0, `now in ${now.place}`] : null;
}

export function othersAffected(effect, boardBefore, id) {
  const changed = new Map(effect.checks.map((check) => [check.id, check]));
  changed.delete(id);
  const found = [];
  for (const old of boardBefore.checks) {
    const change = changed.has(old.id) && changeOf(old, changed.get(old.id));
    if (change) found.push({ check: changed.get(old.id), weight: change[0], words: change[1] });
  }
  return found.sort((a, b) => b.weight - a.weight);
}
