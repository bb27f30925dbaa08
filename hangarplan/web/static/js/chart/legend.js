// The chart's marks, named. Those that the plan does not hold are left out.

import { html, svg } from "../dom.js";
import { icon } from "./glyphs.js";
import { isForecast } from "./model.js";

const picture = (...shapes) => svg("svg", { width: 18, height: 14, "aria-hidden": "true" }, shapes);
const block = (name, width = 17) => svg("rect", { class: name, x: 9 - width / 2, y: 2.5, width, height: 10, rx: 1.5 });
const swatch = (name, width) => picture(block(name, width));

export function legend(model) {
  const some = (test) => model.checks.some(test);
  const any = (test) => model.fleet.some(test);
  const { days } = model.board;
  const isOver = ["hangars", "a_slots"].some((of) => days[`${of}_used`].some((used, i) => used > days[of][i]));
  const entries = [
    [some((check) => check.kind === "C"), swatch("bar-C"), "C-check"],
    [some((check) => check.kind === "D"), swatch("bar-D"), "D-check"],
    [some((check) => check.kind === "A"), swatch("bar-A", 5), "A-check"],
    [some((check) => check.kind === "B"), swatch("bar-B", 5), "B-check"],
    [some(isForecast), swatch("bar-A forecast", 5), "Forecast", "An A-check after the first 90 days, whose risk is not judged"],
    [some((check) => check.merged), picture(svg("circle", { class: "merged", cx: 9, cy: 7, r: 4 })), "Merged", "An A-check done inside a heavy check"],
    [true, picture(block("window"), svg("path", { class: "due", d: "M12 0h6l-2.4 4V13h-1.2V4Z" })), "Due window and day", "The last fifth of the interval, up to the day the check falls due"],
    [true, icon("high"), "Risk 1% or more", "The chance that the check is late, or needs an extra slot"],
    [true, icon("low"), "Below 1%"],
    [some((check) => check.late_days), [swatch("late-days"), icon("late")], "Late days"],
    [isOver || some((check) => check.extra_slots), [swatch("excess"), icon("extra")], "Extra slots"],
    [some((check) => check.tolerance), icon("tolerance"), "Tolerance"],
    [any((aircraft) => aircraft.missing.length), icon("missing"), "Missing check"],
    [some((check) => check.pinned), icon("pin"), "Pinned"],
    [some((check) => check.commitments.length), icon("commitment"), "Commitment"],
    [some((check) => check.was), swatch("was"), "Moved from"],
    [any((aircraft) => aircraft.visits.length), swatch("visit"), "Visit", "A check in progress, or a reserved visit"],
    [any((aircraft) => aircraft.blackouts.length), swatch("blackout"), "Blackout"],
    [any((aircraft) => aircraft.joins), icon("joins"), "Joins"],
    [any((aircraft) => aircraft.leaves), icon("leaves"), "Leaves"],
    [model.closed.length, swatch("closed"), "Closed", "No hangar is open. Paler stripes, when zoomed in, are non-working days"],
    [true, picture(block("load hangars"), svg("path", { class: "offered", d: "M0 2H18" })), "Used of offered"],
    [model.slotChanges.length, swatch("slot-change"), "Slots changed"],
  ];
  return entries.filter(([isHeld]) => isHeld).map(([, mark, name, title]) => html("li", { title }, mark, name));
}
