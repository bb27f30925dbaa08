// What is wrong with an input, what falls due, and whether the hangars suffice.

import { fill, html, notice } from "../dom.js";
import { counted, date, number, signed } from "../format.js";
import { demandPlot } from "../plots/demand.js";
import { card, figure, hint, matches, searchBox, table, tag, tile, unbroken, words } from "../widgets.js";
import { onScreen } from "./wording.js";

const WARNINGS_UNFOLDED = 3;
const LIMITS = { DY: "Calendar days", FH: "Flight hours", FC: "Cycles", D: "D-check limit", date: "Given date" };
const UNITS = { DY: "days", FH: "FH", FC: "FC", D: "days to the D-check" };

const isOverdue = (row) => Object.keys(row.overdue_by).length > 0;
const list = (lines) => html("ul", { class: "lines" }, lines.map((line) => html("li", {}, onScreen(line))));

export function reviewView({ errors, warnings, due, demand, case: found }) {
  if (errors.length) {
    return html("div", { class: "notice error faults", role: "alert" },
      html("h2", {}, `${counted(errors.length, "error")} to mend before planning`),
      list(errors),
      hint("Change the settings, or mend the file and upload it again."));
  }
  const checks = due.filter((row) => row.check !== "phase-out");
  const total = (key) => demand.reduce((sum, season) => sum + season[key], 0);
  const overdue = due.filter(isOverdue).length;
  return [
    html("dl", { class: "tiles" },
      tile("Aircraft", number(found.aircraft)),
      tile("Heavy checks due", number(checks.length)),
      tile("Overdue", html("span", { class: overdue ? "bad" : null }, number(overdue))),
      tile("Hangar-days needed", `${number(total("needed"))} of ${number(total("offered"))}`)),
    warnings.length ? warningsView(warnings) : notice("success", "No errors and no warnings."),
    demand.length > 0 && checks.length > 0 && demandCard(demand),
    dueCard(due),
  ];
}

function warningsView(warnings) {
  const [first, rest] = [warnings.slice(0, WARNINGS_UNFOLDED), warnings.slice(WARNINGS_UNFOLDED)];
  return html("div", { class: "notice warning" },
    html("b", {}, `No errors, and ${counted(warnings.length, "warning")}`),
    list(first),
    rest.length > 0 && html("details", {}, html("summary", {}, `${rest.length} more`), list(rest)));
}

function remark(row) {
  if (isOverdue(row)) {
    const amounts = Object.entries(row.overdue_by).map(([limit, amount]) => `${number(amount, 1)} ${UNITS[limit]}`);
    return [tag("! Overdue", "bad"), ` by ${amounts.join(" and ")}`];
  }
  if (row.check === "phase-out") return "Leaves the fleet";
  if (!row.last_open_day) return tag("No hangar opens in time", "warn");
  return row.in_closed_period && html("span", { class: "soft" }, `Closed; last open ${date(row.last_open_day)}`);
}

const DUE = [
  unbroken("Due", (row) => date(row.due)),
  unbroken("Tail", (row) => row.tail),
  unbroken("Check", (row) => (row.check === "phase-out" ? "Phase-out" : `${row.check} ${row.label ?? ""}`)),
  unbroken("Set by", (row) => LIMITS[row.binding_limit] ?? "–"),
  figure("Working days", (row) => number(row.working_days || null)),
  words("Note", remark),
];

function dueCard(due) {
  if (!due.length) return card("Due list", hint("No heavy check falls due before the horizon ends."));
  const place = html("div");
  const draw = (search) => {
    const rows = due.filter((row) => matches(search, row.tail));
    const rowClass = (row) => (isOverdue(row) ? "overdue" : null);
    fill(place, rows.length ? table("Due list", DUE, rows, { most: 15, rowClass }) : hint("No tail matches."));
  };
  draw("");
  return html("section", { class: "card" },
    html("div", { class: "spread" }, html("h2", {}, "Due list"), searchBox("Find a tail", (event) => draw(event.target.value))),
    hint("If each check is done on its due day. A plan does them earlier, so later ones fall due earlier too."),
    place);
}

const SEASONS = [
  unbroken("Season", (row) => `${date(row.first)} to ${date(row.last)}`),
  figure("Checks", (row) => number(row.checks)),
  figure("Needed", (row) => number(row.needed)),
  figure("Offered", (row) => number(row.offered)),
  figure("Running balance", (row) => html("span", { class: row.balance < 0 ? "bad" : null }, signed(row.balance))),
];

const demandCard = (demand) =>
  card("Hangar demand by season",
    demandPlot(demand),
    html("details", {}, html("summary", {}, "As a table"), table("Hangar demand by season", SEASONS, demand)));
