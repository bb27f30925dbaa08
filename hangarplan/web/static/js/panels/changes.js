// The checks that differ between two plans, as a plot and as a table.

import { fill, html } from "../dom.js";
import { counted, date, number, readable, sentence, signed, toDay } from "../format.js";
import { movesPlot } from "../plots/moves.js";
import {
  hint,
  matches,
  nowrapColumn,
  numberColumn,
  searchBox,
  table,
  textColumn,
} from "../widgets.js";

const isACheck = (row) => /^[AB]\d+$/.test(row.label);
const isMove = (row) => row.old_start && row.new_start;

function shift(row) {
  if (isMove(row)) return signed(toDay(row.new_start) - toDay(row.old_start));
  return row.new_start ? "added" : "dropped";
}

const COLUMNS = [
  nowrapColumn("Tail", (row) => row.tail),
  nowrapColumn("Check", (row) => row.label),
  nowrapColumn("Before", (row) => date(row.old_start)),
  nowrapColumn("After", (row) => date(row.new_start)),
  numberColumn("Days", shift),
  textColumn("Why", (row) => row.reason && readable(sentence(row.reason))),
];

function summary(rows, noun) {
  const count = (test) => rows.filter(test).length;
  const added = count((row) => !row.old_start);
  const dropped = count((row) => !row.new_start);
  return (
    rows.length > 0 &&
    `${counted(count(isMove), noun)} moved, ${number(added)} added and ${number(dropped)} dropped. `
  );
}

/** Returns the view of the changes, with a search and a switch for A-checks. */
export function changesView(changes) {
  if (!changes.length) return hint("No check has moved, and none is added or dropped.");
  const aChecks = changes.filter(isACheck);
  const heavy = changes.filter((row) => !isACheck(row));
  const place = html("div");
  // Hundreds of A-checks would hide the few heavy ones.
  const withAChecks = html("input", { type: "checkbox", checked: !heavy.length, onchange: draw });
  const search = searchBox("Find a tail or a reason", draw);
  function draw() {
    const rows = (withAChecks.checked ? changes : heavy).filter((row) =>
      matches(search.value, row.tail, row.label, row.reason),
    );
    fill(
      place,
      rows.length
        ? [movesPlot(rows), table("Changes", COLUMNS, rows, { maxRows: 15 })]
        : hint("No change matches."),
    );
  }
  draw();
  const toggle =
    aChecks.length > 0 &&
    heavy.length > 0 &&
    html("label", { class: "choice nowrap" }, withAChecks, "Show A-checks");
  const counts = html(
    "p",
    { class: "grow" },
    summary(heavy, "heavy check"),
    summary(aChecks, "A-check"),
  );
  return [html("div", { class: "spread" }, counts, toggle, search), place];
}
