// Figures and dates as a planner reads them. Days are counted in UTC, which has no summer time.

const DAY_MS = 86_400_000;
export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
export const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

// A format is slow to make, and the chart writes thousands of numbers.
const formats = [];

export function number(value, digits = 0) {
  if (value === null || value === undefined) return "–";
  formats[digits] ??= new Intl.NumberFormat("en-US", { maximumFractionDigits: digits, roundingMode: "halfEven" });
  return formats[digits].format(value).replace("-", "−");
}

export function signed(value, digits = 0) {
  const size = number(Math.abs(value), digits);
  return size === "0" ? size : (value > 0 ? "+" : "−") + size;
}

// Rounding never turns a rare event into none, nor a near-certain one into all.
export function percent(share) {
  if (share === null || share === undefined) return "–";
  const extreme = (share > 0 && share < 0.001) || (share > 0.999 && share < 1);
  const [value, digits] = [100 * share, extreme ? 2 : 1];
  // The engine's sentences round an exact tie, such as 96.25, to even, and toFixed would round it up.
  const isTie = (value * 2 ** (digits + 1)) % 2 === 1;
  return `${isTie ? number(value, digits) : value.toFixed(digits)}%`;
}

export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");

export const toDay = (iso) => Date.parse(iso) / DAY_MS;
export const toDate = (day) => new Date(day * DAY_MS);
export const toIso = (day) => toDate(day).toISOString().slice(0, 10);

export function date(iso, { weekday = false } = {}) {
  if (!iso) return "–";
  const day = new Date(iso);
  const text = `${day.getUTCDate()} ${MONTHS[day.getUTCMonth()]} ${day.getUTCFullYear()}`;
  return weekday ? `${WEEKDAYS[day.getUTCDay()]} ${text}` : text;
}

// The engine's sentences hold ISO dates, and name flags that the screen has no use for.
export const dated = (text) =>
  text.replace(/ \(--[a-z-]+\)/g, "").replace(/\b\d{4}-\d\d-\d\d\b/g, (iso) => (Number.isNaN(Date.parse(iso)) ? iso : date(iso)));

export const period = (first, last) => (first === last ? date(first) : `${date(first)} to ${date(last)}`);

// Short enough to stand beside a bar.
export function roughPercent(share) {
  if (share > 0 && share < 0.01) return "<1%";
  return share > 0.99 && share < 1 ? ">99%" : `${Math.round(100 * share)}%`;
}
