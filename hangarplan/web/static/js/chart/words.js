// What the chart says of a check, in tooltips, in the side panel and to a screen reader.

import { counted, date, number, percent, period } from "../format.js";

export const LIMITS = { DY: "calendar days", FH: "flight hours", FC: "flight cycles", D: "the D-check limit", B: "the B-check limit" };

export const shortName = ({ kind, label }) => (label.startsWith(kind) ? label : kind + label);
export const checkName = (check) => `${check.tail} ${shortName(check)}`;

export function chanceWords(check) {
  if (check.p_late === null) return "A forecast date: its risk is not judged this far ahead";
  const slot = check.p_extra_slot === null ? "" : `, extra slot in ${percent(check.p_extra_slot)}`;
  return `Late in ${percent(check.p_late)}${slot} of scenarios`;
}

// Each is the name of a glyph, and its meaning for this check.
export function flagsOf(check) {
  return [
    check.late_days && ["late", `${counted(check.late_days, "day")} late`],
    check.extra_slots && ["extra", counted(check.extra_slots, "extra slot")],
    check.risk === "high" && ["high", "At risk"],
    check.risk === "low" && ["low", "Slight risk"],
    check.tolerance && ["tolerance", `Uses tolerance: ${check.tolerance}`],
    check.pinned && ["pin", "Pinned"],
    check.commitments.length && ["commitment", `Bound by ${check.commitments.join(", ")}`],
  ].filter(Boolean);
}

export function checkLines(check) {
  return [
    `${check.tail}, ${check.kind}-check ${check.label}`,
    period(check.start, check.end) + (check.place ? `, ${check.place}` : ""),
    check.due && `Due ${date(check.due)}, by ${LIMITS[check.limit] ?? "its limits"}`,
    `${number(check.fh)} FH flown, ${number(check.unused_fh)} FH unused`,
    chanceWords(check),
    check.merged && "Merged into a heavy check",
    check.was && `Moved from ${date(check.was)}`,
    ...flagsOf(check).map(([, words]) => words),
  ].filter(Boolean);
}

const SLOT_VERBS = { add_slots: "added", remove_slots: "removed", reserve_slots: "reserved" };

export const slotWords = ({ count, of, kind, reason }) =>
  `${counted(count, of === "hangars" ? "hangar" : "A slot")} ${SLOT_VERBS[kind]}${reason ? `: ${reason}` : ""}`;
