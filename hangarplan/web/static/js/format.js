// Formatting figures and dates for a planner. A "day" is a count of days since 1970 in UTC, which
// has no summer time.

const DAY_MS = 86_400_000;
export const DAYS_IN_WEEK = 7;
export const MONTHS = [
  "Jan",
  "Feb",
  "Mar",
  "Apr",
  "May",
  "Jun",
  "Jul",
  "Aug",
  "Sep",
  "Oct",
  "Nov",
  "Dec",
];
export const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

// Formats are kept by their digits: making one is slow, and the chart writes thousands of numbers.
const formats = [];

/** Returns a number with commas and at most `digits` decimals, or a dash if there is none. */
export function number(value, digits = 0) {
  if (value === null || value === undefined) return "–";
  formats[digits] ??= new Intl.NumberFormat("en-US", {
    maximumFractionDigits: digits,
    roundingMode: "halfEven",
  });
  return formats[digits].format(value).replace("-", "−");
}

/** Returns a number with its plus or minus sign, unless it rounds to zero. */
export function signed(value, digits = 0) {
  const size = number(Math.abs(value), digits);
  return size === "0" ? size : (value > 0 ? "+" : "−") + size;
}

/** Returns a share as a percentage, with a second decimal where it is near 0% or 100%. */
export function percent(share) {
  if (share === null || share === undefined) return "–";
  // Rounding must never turn a rare event into none, nor a near-certain one into all.
  const extreme = (share > 0 && share < 0.001) || (share > 0.999 && share < 1);
  const value = 100 * share;
  const digits = extreme ? 2 : 1;
  // The engine rounds an exact tie, such as 96.25, to even, and toFixed would round it up.
  const isTie = (value * 2 ** (digits + 1)) % 2 === 1;
  return `${isTie ? number(value, digits) : value.toFixed(digits)}%`;
}

/** Returns a count with its noun, as in "1 day" and "2 days". */
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Returns text with a capital at its start and a full stop at its end. */
export const sentence = (text) =>
  text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");

/** Returns the day number of an ISO date. */
export const toDay = (iso) => Date.parse(iso) / DAY_MS;

/** Returns the Date of a day number. */
export const toDate = (day) => new Date(day * DAY_MS);

/** Returns the ISO date of a day number. */
export const toIso = (day) => toDate(day).toISOString().slice(0, 10);

/** Returns an ISO date as "4 Mar 2030", or a dash if there is none. */
export function date(iso, { weekday = false } = {}) {
  if (!iso) return "–";
  const day = new Date(iso);
  const text = `${day.getUTCDate()} ${MONTHS[day.getUTCMonth()]} ${day.getUTCFullYear()}`;
  return weekday ? `${WEEKDAYS[day.getUTCDay()]} ${text}` : text;
}

/** Returns one of the engine's sentences with its ISO dates spelt out and its flags left out. */
export const readable = (text) =>
  text
    .replace(/ \(--[a-z-]+\)/g, "")
    .replace(/\b\d{4}-\d\d-\d\d\b/g, (iso) => (Number.isNaN(Date.parse(iso)) ? iso : date(iso)));

/** Returns the dates of a period, or one date if it lasts a day. */
export const period = (first, last) =>
  first === last ? date(first) : `${date(first)} to ${date(last)}`;

/** Returns a share as a whole percentage, which is short enough to stand beside a bar. */
export function roughPercent(share) {
  if (share > 0 && share < 0.01) return "<1%";
  return share > 0.99 && share < 1 ? ">99%" : `${Math.round(100 * share)}%`;
}
