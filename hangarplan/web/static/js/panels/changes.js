// The checks that differ between two plans, as a picture and as a table.

import { fill, html } from "../dom.js";
import { counted, date, number, sentence, signed, toDay } from "../format.js";
import { movesPlot } from "../plots/moves.js";
import { figure, hint, matches, searchBox, table, unbroken, words } from "../widgets.js";

const isMove = (row) => row.old_start && row.new_start;

function shift(row) {
  if (isMove(row)) return signed(toDay(row.new_start) - toDay(row.old_start));
  return row.new_start ? "added" : "dropped";
}

const COLUMNS = [
  unbroken("Tail", (row) => row.tail),
  unbroken("Check", (row) => row.label),
  unbroken("Before", (row) => date(row.old_start)),
  unbroken("After", (row) => date(row.new_start)),
  figure("Days", shift),
  words("Why", (row) => row.reason && sentence(row.reason)),
];

export function changesView(changes) {
  if (!changes.length) return hint("No check has moved, and none is added or dropped.");
  const count = (test) => changes.filter(test).length;
  const summary = `${counted(count(isMove), "check")} moved, ${number(count((row) => !row.old_start))} added and ${number(count((row) => !row.new_start))} dropped.`;
  const place = html("div");
  const draw = (search) => {
    const rows = changes.filter((row) => matches(search, row.tail, row.label, row.reason));
    fill(place, rows.length ? [movesPlot(rows), table("Changes", COLUMNS, rows, { most: 25 })] : hint("No change matches."));
  };
  draw("");
  const search = searchBox("Find a tail or a reason", (event) => draw(event.target.value));
  return [html("div", { class: "spread" }, html("p", {}, summary), search), place];
}
