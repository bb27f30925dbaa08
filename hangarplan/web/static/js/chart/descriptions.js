// Describing checks and changes of slots, for tooltips, the side panel and screen readers.

import { counted, date, number, percent, period } from "../format.js";

export const LIMITS = {
  DY: "calendar days",
  FH: "flight hours",
  FC: "flight cycles",
  D: "the D-check limit",
  B: "the B-check limit",
};

/** Returns a check's kind and label, as in "C1.2" and "A3". */
export const shortName = ({ kind, label }) => (label.startsWith(kind) ? label : kind + label);

/** Returns a check's tail and short name. */
export const checkName = (check) => `${check.tail} ${shortName(check)}`;

/** Returns a check's chances of going wrong, in words. */
export function chanceText(check) {
  if (check.p_late === null) return "A forecast date: its risk is not judged this far ahead";
  const slot = check.p_extra_slot === null ? "" : `, extra slot in ${percent(check.p_extra_slot)}`;
  return `Late in ${percent(check.p_late)}${slot} of scenarios`;
}

/** Returns what is special about a check, as pairs of a glyph's name and its meaning. */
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

/** Returns the lines that describe a check in full. */
export function checkLines(check) {
  return [
    `${check.tail}, ${check.kind}-check ${check.label}`,
    period(check.start, check.end) + (check.place ? `, ${check.place}` : ""),
    check.due && `Due ${date(check.due)}, by ${LIMITS[check.limit] ?? "its limits"}`,
    `${number(check.fh)} FH flown, ${number(check.unused_fh)} FH unused`,
    chanceText(check),
    check.merged && "Merged into a heavy check",
    check.was && `Moved from ${date(check.was)}`,
    ...flagsOf(check).map(([, words]) => words),
  ].filter(Boolean);
}

const SLOT_VERBS = { add_slots: "added", remove_slots: "removed", reserve_slots: "reserved" };

/** Returns a change of slots in a few words. */
export const slotChangeText = ({ count, of, kind, reason }) =>
  `${counted(count, of === "hangars" ? "hangar" : "A slot")} ${SLOT_VERBS[kind]}${reason ? `: ${reason}` : ""}`;
