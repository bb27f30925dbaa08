// The review of an input: what is wrong with it, what falls due, and whether the hangars suffice.

import { fill, html, notice } from "../dom.js";
import { counted, date, number, signed } from "../format.js";
import { demandPlot } from "../plots/demand.js";
import {
  card,
  hint,
  matches,
  nowrapColumn,
  numberColumn,
  searchBox,
  table,
  tag,
  textColumn,
  tile,
} from "../widgets.js";
import { withFieldLinks } from "./field-names.js";

// The notes after this many are folded away. A warning never is.
const NOTES_UNFOLDED = 3;
const LIMITS = {
  DY: "Calendar days",
  FH: "Flight hours",
  FC: "Cycles",
  D: "D-check limit",
  date: "Given date",
};
const UNITS = { DY: "days", FH: "FH", FC: "FC", D: "days to the D-check" };

const isOverdue = (row) => Object.keys(row.overdue_by).length > 0;
const messageList = (lines, showField) =>
  html(
    "ul",
    { class: "lines" },
    lines.map((line) => html("li", {}, withFieldLinks(line, showField))),
  );

/** Returns the view of a review, whose messages call `showField` to lead to a setting. */
export function reviewView(review, showField) {
  const { errors, due, demand, case: found } = review;
  if (errors.length) {
    return html(
      "div",
      { class: "notice error faults", role: "alert" },
      html("h2", {}, `${counted(errors.length, "error")} to mend before planning`),
      messageList(errors, showField),
      hint("Change the settings, or mend the file and upload it again."),
    );
  }
  const checks = due.filter((row) => row.check !== "phase-out");
  const total = (key) => demand.reduce((sum, season) => sum + season[key], 0);
  const overdue = due.filter(isOverdue).length;
  return [
    html(
      "dl",
      { class: "tiles" },
      tile("Aircraft", number(found.aircraft)),
      tile("Heavy checks due", number(checks.length)),
      tile("Overdue", html("span", { class: overdue ? "bad" : null }, number(overdue))),
      tile("Hangar-days needed", `${number(total("needed"))} of ${number(total("offered"))}`),
    ),
    review.can_make_late.length
      ? warningsView(review.can_make_late, showField)
      : notice("success", "No errors and no warnings."),
    notesView(review, showField),
    readingsCard(review.readings, showField),
    demand.length > 0 && checks.length > 0 && demandCard(demand),
    dueCard(due),
  ];
}

function warningsView(warnings, showField) {
  return html(
    "div",
    { class: "notice warning" },
    html("b", {}, `No errors, and ${counted(warnings.length, "warning")} that can make a date late`),
    messageList(warnings, showField),
  );
}

function notesView({ warnings, can_make_late: grave, harmless }, showField) {
  const notes = warnings.filter((note) => !grave.includes(note) && !harmless.includes(note));
  if (!notes.length && !harmless.length) return null;
  const rest = notes.slice(NOTES_UNFOLDED);
  const folded = (title, lines) =>
    lines.length > 0 &&
    html("details", {}, html("summary", {}, title), messageList(lines, showField));
  return card(
    "Notes",
    notes.length > 0 && messageList(notes.slice(0, NOTES_UNFOLDED), showField),
    folded(`${rest.length} more`, rest),
    folded(counted(harmless.length, "harmless default"), harmless),
  );
}

const READING_COLUMNS = [
  textColumn("Column", (column) => column.header),
  nowrapColumn("Read as", (column) => column.name),
  nowrapColumn("Unit", (column) => column.unit ?? ""),
  textColumn("Sample", (column) => column.sample),
];

function readingView({ place, columns, unread, ignored }, isOpen) {
  const headers = (title, some) =>
    some.length > 0 && html("p", {}, html("b", {}, `${title}: `), some.join(", "));
  const notRead = unread.length ? `, ${number(unread.length)} not read` : "";
  return html(
    "details",
    { open: isOpen },
    html("summary", {}, `${place}: ${counted(columns.length, "column")} read${notRead}`),
    table(`Columns of ${place}`, READING_COLUMNS, columns),
    headers("Not read", unread),
    headers("Ignored", ignored),
  );
}

/** Returns what each column was taken for. Of several tables, each is folded to one line. */
function readingsCard(readings, showField) {
  if (!readings.length) return null;
  return card(
    "How the columns were read",
    hint(withFieldLinks("If one is wrong or missing, say what it is with --column.", showField)),
    readings.map((reading) => readingView(reading, readings.length === 1)),
  );
}

function remark(row) {
  if (isOverdue(row)) {
    const amounts = Object.entries(row.overdue_by).map(
      ([limit, amount]) => `${number(amount, 1)} ${UNITS[limit]}`,
    );
    return [tag("! Overdue", "bad"), ` by ${amounts.join(" and ")}`];
  }
  if (row.check === "phase-out") return "Leaves the fleet";
  if (!row.last_open_day) return tag("No hangar opens in time", "warn");
  return (
    row.in_closed_period &&
    html("span", { class: "muted" }, `Closed; last open ${date(row.last_open_day)}`)
  );
}

const DUE_COLUMNS = [
  nowrapColumn("Due", (row) => date(row.due)),
  nowrapColumn("Tail", (row) => row.tail),
  nowrapColumn("Check", (row) =>
    row.check === "phase-out" ? "Phase-out" : `${row.check} ${row.label ?? ""}`,
  ),
  nowrapColumn("Set by", (row) => LIMITS[row.binding_limit] ?? "–"),
  numberColumn("Working days", (row) => number(row.working_days || null)),
  textColumn("Note", remark),
];

function dueCard(due) {
  if (!due.length) {
    return card("Due list", hint("No heavy check falls due before the horizon ends."));
  }
  const place = html("div");
  const draw = (search) => {
    const rows = due.filter((row) => matches(search, row.tail));
    const rowClass = (row) => (isOverdue(row) ? "overdue" : null);
    fill(
      place,
      rows.length
        ? table("Due list", DUE_COLUMNS, rows, { maxRows: 15, rowClass })
        : hint("No tail matches."),
    );
  };
  draw("");
  return html(
    "section",
    { class: "card" },
    html(
      "div",
      { class: "spread" },
      html("h2", {}, "Due list"),
      searchBox("Find a tail", (event) => draw(event.target.value)),
    ),
    hint(
      "If each check is done on its due day. A plan does them earlier, so later ones fall due earlier too.",
    ),
    place,
  );
}

const SEASON_COLUMNS = [
  nowrapColumn("Season", (row) => `${date(row.first)} to ${date(row.last)}`),
  numberColumn("Checks", (row) => number(row.checks)),
  numberColumn("Needed", (row) => number(row.needed)),
  numberColumn("Offered", (row) => number(row.offered)),
  numberColumn("Running balance", (row) =>
    html("span", { class: row.balance < 0 ? "bad" : null }, signed(row.balance)),
  ),
];

const demandCard = (demand) =>
  card(
    "Hangar demand by season",
    demandPlot(demand),
    html(
      "details",
      {},
      html("summary", {}, "As a table"),
      table("Hangar demand by season", SEASON_COLUMNS, demand),
    ),
  );
