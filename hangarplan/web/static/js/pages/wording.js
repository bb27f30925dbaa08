// The engine's messages name the command line's flags. On the screen, those are fields.

const FIELDS = {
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
};
const FLAG = new RegExp(`(?<![\\w-])--(${Object.keys(FIELDS).join("|")})(?![\\w-])( N\\b| YYYY-MM-DD)?`, "g");

export const onScreen = (text) =>
  text
    .replace("--date-order dmy or --date-order mdy", "--date-order")
    .replace("--decimal point or --decimal comma", "--decimal")
    .replace(/ \(--[a-z-]+\)/g, "")
    .replace(FLAG, (_, name) => `“${FIELDS[name]}”`);
