// Formatting times and durations, in the planner's own time zone.

import { MONTHS } from "../format.js";

const twoDigits = (value) => String(value).padStart(2, "0");

/** Returns an ISO time as "Today, 14:05", with a date in its place for an earlier day. */
export function timeText(iso) {
  const then = new Date(iso);
  const now = new Date();
  const time = `${twoDigits(then.getHours())}:${twoDigits(then.getMinutes())}`;
  if (then.toDateString() === now.toDateString()) return `Today, ${time}`;
  const day = `${then.getDate()} ${MONTHS[then.getMonth()]}`;
  return then.getFullYear() === now.getFullYear()
    ? `${day}, ${time}`
    : `${day} ${then.getFullYear()}`;
}

/** Returns seconds as minutes and seconds. */
export const durationText = (seconds) =>
  `${Math.floor(seconds / 60)}:${twoDigits(Math.floor(seconds % 60))}`;
