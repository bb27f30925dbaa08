// Rewording the engine's messages, which name the command line's flags where the screen has fields.

import { button } from "../widgets.js";

const FIELD_LABELS = {
  start: "Status date",
  end: "Horizon ends",
  hangars: "Hangars",
  "a-slots": "A slots a day",
  reliability: "Reliability",
  "allow-tolerance": "Use tolerance",
  "time-limit": "Time limit",
  seed: "Seed",
  "date-order": "Date order",
  decimal: "Decimal mark",
  encoding: "Encoding",
  column: "Columns",
};
const FLAG = new RegExp(
  `(?<![\\w-])--(${Object.keys(FIELD_LABELS).join("|")})(?![\\w-])(?: N\\b| YYYY-MM-DD)?`,
  "g",
);

/** Returns a message in parts: text at the even positions, and a flag's name at each odd one. */
const splitAtFlags = (message) =>
  message
    .replace("--date-order dmy or --date-order mdy", "--date-order")
    .replace("--decimal point or --decimal comma", "--decimal")
    .replace(/ \(--[a-z-]+\)/g, "")
    .split(FLAG);

const quotedLabel = (flag) => `“${FIELD_LABELS[flag]}”`;

/** Returns a message with each flag replaced by the label of its field. */
export const withFieldNames = (message) =>
  splitAtFlags(message)
    .map((part, i) => (i % 2 ? quotedLabel(part) : part))
    .join("");

/** Returns a message as nodes, with each flag as a link that calls `showField` with its field. */
export function withFieldLinks(message, showField) {
  const fieldOf = (flag) => (flag === "column" ? "columns" : flag.replaceAll("-", "_"));
  const link = (flag) =>
    button(quotedLabel(flag), () => showField(fieldOf(flag)), { class: "field-link" });
  return splitAtFlags(message).map((part, i) => (i % 2 ? link(part) : part));
}
