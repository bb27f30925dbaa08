// The time axis. It has two tiers, such as years over months, whose units follow the zoom.

import { html } from "../dom.js";
import { MONTHS, toDate, WEEKDAYS } from "../format.js";

const year = (at) => String(at.getUTCFullYear());
const month = (at) => MONTHS[at.getUTCMonth()];
const isFirst = (at) => at.getUTCDate() === 1;

// A unit tells on which dates one `begins`, its `text`, and its `longest` length in days.
const YEARS = { begins: (at) => isFirst(at) && at.getUTCMonth() === 0, text: year, longest: 366 };
const QUARTERS = {
  begins: (at) => isFirst(at) && at.getUTCMonth() % 3 === 0,
  text: month,
  longest: 92,
};
const BARE_MONTHS = { begins: isFirst, text: month, longest: 31 };
const FULL_MONTHS = { begins: isFirst, text: (at) => `${month(at)} ${year(at)}`, longest: 31 };
const WEEKS = {
  begins: (at) => at.getUTCDay() === 1,
  text: (at) => `Mon ${at.getUTCDate()}`,
  longest: 7,
};
const DAYS = { begins: () => true, text: (at) => String(at.getUTCDate()), longest: 1 };
const NAMED_DAYS = {
  ...DAYS,
  text: (at) => `${WEEKDAYS[at.getUTCDay()].slice(0, 2)} ${at.getUTCDate()}`,
};

/** Returns the upper and the lower unit for a scale in pixels a day. */
function unitsAt(scale) {
  if (scale >= 38) return [FULL_MONTHS, NAMED_DAYS];
  if (scale >= 18) return [FULL_MONTHS, DAYS];
  if (scale >= 7) return [FULL_MONTHS, WEEKS];
  return [YEARS, scale >= 0.95 ? BARE_MONTHS : QUARTERS];
}

/** Returns, for each tier, the spans of its unit that overlap the frame. */
export function tiersOf({ from, until, scale }) {
  return unitsAt(scale).map((unit) => {
    const starts = [];
    for (let day = from - unit.longest; day <= until + unit.longest; day++) {
      if (unit.begins(toDate(day))) starts.push(day);
    }
    const spans = starts
      .slice(1)
      .map((next, i) => ({ from: starts[i], until: next, text: unit.text(toDate(starts[i])) }));
    return spans.filter((span) => span.until > from && span.from < until);
  });
}

/** Returns the elements of the tiers, with a label in each span that has room for one. */
export function axis(tiers, viewport) {
  const cell = (span, letterWidth) => {
    const left = Math.max(viewport.x(span.from), 0);
    const width = viewport.x(Math.min(span.until, viewport.until)) - left;
    const style = { left: `${left}px`, width: `${width}px` };
    return html(
      "div",
      { style },
      width > span.text.length * letterWidth && html("span", {}, span.text),
    );
  };
  return tiers.map((spans, i) =>
    html(
      "div",
      { class: i ? "gantt-tier minor" : "gantt-tier major" },
      spans.map((span) => cell(span, i ? 6 : 10)),
    ),
  );
}
