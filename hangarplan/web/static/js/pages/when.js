// Moments and lengths of time, on the planner's own clock.

import { MONTHS } from "../format.js";

const two = (value) => String(value).padStart(2, "0");

export function moment(iso) {
  const [then, now] = [new Date(iso), new Date()];
  const time = `${two(then.getHours())}:${two(then.getMinutes())}`;
  if (then.toDateString() === now.toDateString()) return `Today, ${time}`;
  const day = `${then.getDate()} ${MONTHS[then.getMonth()]}`;
  return then.getFullYear() === now.getFullYear() ? `${day}, ${time}` : `${day} ${then.getFullYear()}`;
}

export const clock = (seconds) => `${Math.floor(seconds / 60)}:${two(Math.floor(seconds % 60))}`;
