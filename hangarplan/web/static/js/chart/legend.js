// The legend, which names the chart's marks.

import { html, svg } from "../dom.js";
import { icon } from "./glyphs.js";
import { isForecast } from "./model.js";

const picture = (...shapes) => svg("svg", { width: 18, height: 14, "aria-hidden": "true" }, shapes);
const block = (name, width = 17) =>
  svg("rect", { class: name, x: 9 - width / 2, y: 2.5, width, height: 10, rx: 1.5 });
const swatch = (name, width) => picture(block(name, width));

/** Returns the legend's items, without the marks that this plan does not have. */
export function legend(model) {
  const anyCheck = (test) => model.checks.some(test);
  const anyAircraft = (test) => model.fleet.some(test);
  const { days } = model.board;
  const isOver = ["hangars", "a_slots"].some((of) =>
    days[`${of}_used`].some((used, i) => used > days[of][i]),
  );
  const entry = (mark, name, title) => html("li", { title }, mark, name);
  return [
    anyCheck((check) => check.kind === "C") && entry(swatch("bar-C"), "C-check"),
    anyCheck((check) => check.kind === "D") && entry(swatch("bar-D"), "D-check"),
    anyCheck((check) => check.kind === "A") && entry(swatch("bar-A", 5), "A-check"),
    anyCheck((check) => check.kind === "B") && entry(swatch("bar-B", 5), "B-check"),
    anyCheck(isForecast) &&
      entry(
        swatch("bar-A forecast", 5),
        "Forecast",
        "An A-check after the first 90 days, whose risk is not judged",
      ),
    anyCheck((check) => check.merged) &&
      entry(
        picture(svg("circle", { class: "merged", cx: 9, cy: 7, r: 4 })),
        "Merged",
        "An A-check done inside a heavy check",
      ),
    entry(
      picture(block("window"), svg("path", { class: "due", d: "M12 0h6l-2.4 4V13h-1.2V4Z" })),
      "Due window and day",
      "The last fifth of the interval, up to the day the check falls due",
    ),
    entry(
      icon("high"),
      "Risk 1% or more",
      "The chance that the check is late, or needs an extra slot",
    ),
    entry(icon("low"), "Below 1%"),
    anyCheck((check) => check.late_days) && entry([swatch("late-days"), icon("late")], "Late days"),
    (isOver || anyCheck((check) => check.extra_slots)) &&
      entry([swatch("excess"), icon("extra")], "Extra slots"),
    anyCheck((check) => check.tolerance) && entry(icon("tolerance"), "Tolerance"),
    anyAircraft((aircraft) => aircraft.missing.length) && entry(icon("missing"), "Missing check"),
    anyCheck((check) => check.pinned) && entry(icon("pin"), "Pinned"),
    anyCheck((check) => check.commitments.length) && entry(icon("commitment"), "Commitment"),
    anyCheck((check) => check.was) && entry(swatch("was"), "Moved from"),
    anyAircraft((aircraft) => aircraft.visits.length) &&
      entry(swatch("visit"), "Visit", "A check in progress, or a reserved visit"),
    anyAircraft((aircraft) => aircraft.blackouts.length) && entry(swatch("blackout"), "Blackout"),
    anyAircraft((aircraft) => aircraft.joins) && entry(icon("joins"), "Joins"),
    anyAircraft((aircraft) => aircraft.leaves) && entry(icon("leaves"), "Leaves"),
    model.closed.length > 0 &&
      entry(
        swatch("closed"),
        "Closed",
        "No hangar is open. Paler stripes, when zoomed in, are non-working days",
      ),
    entry(
      picture(block("load hangars"), svg("path", { class: "offered", d: "M0 2H18" })),
      "Used of offered",
    ),
    model.slotChanges.length > 0 && entry(swatch("slot-change"), "Slots changed"),
  ];
}
