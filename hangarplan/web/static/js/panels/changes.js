// The checks that differ between two plans, as a picture and as a table.

import { fill, html } from "../dom.js";
import { counted, date, dated, number, sentence, signed, toDay } from "../format.js";
import { movesPlot } from "../plots/moves.js";
import { figure, hint, matches, searchBox, table, unbroken, words } from "../widgets.js";

const isLight = (row) => /^[AB]\d+$/.test(row.label);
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
  words("Why", (row) => row.reason && dated(sentence(row.reason))),
];

function summary(rows, noun) {
  const count = (test) => rows.filter(test).length;
  const [added, dropped] = [count((row) => !row.old_start), count((row) => !row.new_start)];
  return rows.length > 0 && `${counted(count(isMove), noun)} moved, ${number(added)} added and ${number(dropped)} dropped. `;
}

export function changesView(changes) {
  if (!changes.length) return hint("No check has moved, and none is added or dropped.");
  const [light, heavy] = [changes.filter(isLight), changes.filter((row) => !isLight(row))];
  const place = html("div");
  // Hundreds of A-checks would hide the few heavy ones.
  const withLight = html("input", { type: "checkbox", checked: !heavy.length, onchange: draw });
  const search = searchBox("Find a tail or a reason", draw);
  function draw() {
    const rows = (withLight.checked ? changes : heavy).filter((row) => matches(search.value, row.tail, row.label, row.reason));
    fill(place, rows.length ? [movesPlot(rows), table("Changes", COLUMNS, rows, { most: 15 })] : hint("No change matches."));
  }
  draw();
  const toggle = light.length > 0 && heavy.length > 0 && html("label", { class: "choice unbroken" }, withLight, "Show A-checks");
  const counts = html("p", { class: "grow" }, summary(heavy, "heavy check"), summary(light, "A-check"));
  return [html("div", { class: "spread" }, counts, toggle, search), place];
}
