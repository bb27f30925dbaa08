// The form of a new plan's settings. A field that was never touched shows the input's own value,
// and is not sent.

import { field, html } from "../dom.js";
import { choice, hint, select } from "../widgets.js";

const ENCODINGS = [
  ["utf-8", "Unicode (UTF-8)"],
  ["cp1252", "Western European"],
  ["cp1250", "Central European"],
  ["cp1251", "Cyrillic"],
  ["cp1253", "Greek"],
  ["cp1254", "Turkish"],
  ["cp1257", "Baltic"],
  ["cp932", "Japanese"],
  ["gb18030", "Chinese"],
  ["cp949", "Korean"],
];
// The review fills these fields in.
const FROM_INPUT = ["start", "end", "hangars", "a_slots"];
// These fields say how the file is written.
const READING = ["date_order", "decimal", "encoding", "columns"];
// A change to one of these fields needs a new review.
export const REVIEWED_FIELDS = [...FROM_INPUT, ...READING, "allow_tolerance"];

const input = (type, name, more) => html("input", { type, name, ...more });
const automatic = (name, options) => select([["", "As the file shows"], ...options], { name });

/** Returns the filled lines of the field "Columns", less quotation marks copied from a message. */
const columnLines = (text) =>
  text
    .split("\n")
    .map((line) => line.trim().replace(/^"([^"]*)"$/, "$1"))
    .filter(Boolean);

/** Returns the form with its functions, and keeps what is typed in the object `typed`. */
export function settingsForm(typed, footer) {
  const aSlots = field("A slots a day", input("number", "a_slots", { min: 0, max: 2000 }));
  const noAChecks = hint("This file gives no A-check limits.");
  const reading = html(
    "details",
    {},
    html("summary", {}, "Reading the file"),
    html(
      "div",
      { class: "stack" },
      field(
        "Date order",
        automatic("date_order", [
          ["dmy", "Day first: 31/12/2030"],
          ["mdy", "Month first: 12/31/2030"],
        ]),
      ),
      field(
        "Decimal mark",
        automatic("decimal", [
          ["point", "Point: 7,500.5"],
          ["comma", "Comma: 7.500,5"],
        ]),
      ),
      field("Encoding", automatic("encoding", ENCODINGS)),
      field("Columns", html("textarea", { name: "columns", rows: 4, spellcheck: "false" })),
      hint("One to a line: HEADER=NAME, HEADER=NAME:UNIT or HEADER=ignore."),
    ),
  );
  const more = html(
    "details",
    {},
    html("summary", {}, "More"),
    html(
      "div",
      { class: "stack" },
      choice(
        input("checkbox", "allow_tolerance"),
        "Use tolerance",
        "As a last resort, where the file gives any.",
      ),
      html(
        "div",
        { class: "two" },
        field(
          "Time limit, seconds",
          input("number", "time_limit", { min: 1, step: "any", placeholder: "None" }),
        ),
        field("Seed", input("number", "seed", { min: 0, placeholder: 0 })),
      ),
      field(
        "Name of the plan",
        input("text", "title", { maxlength: 80, placeholder: "Automatic" }),
      ),
    ),
  );
  const form = html(
    "form",
    { class: "card settings", "aria-label": "Settings" },
    html(
      "div",
      { class: "stack" },
      html("h2", {}, "Settings"),
      html(
        "div",
        { class: "two" },
        field("Status date", input("date", "start")),
        field("Horizon ends", input("date", "end")),
        field("Hangars", input("number", "hangars", { min: 0, max: 2000 })),
        field(
          "Reliability, %",
          input("number", "reliability", {
            min: 0,
            max: 99.99,
            step: "any",
            value: 95,
            required: true,
          }),
        ),
      ),
      hint(
        "Reliability is the least chance that no aircraft is late and no extra slot is needed. More of it costs flight hours.",
      ),
      html(
        "div",
        { class: "stack", role: "radiogroup", "aria-label": "Checks to plan" },
        choice(
          input("radio", "checks", { value: "heavy", checked: true }),
          "Heavy checks",
          "C- and D-checks",
        ),
        choice(
          input("radio", "checks", { value: "all" }),
          "All checks",
          "A-checks too, which takes longer",
        ),
      ),
      noAChecks,
      aSlots,
      more,
      reading,
    ),
    footer,
  );
  const fields = form.elements;

  for (const [name, value] of Object.entries(typed)) {
    if (fields[name]?.type === "checkbox") fields[name].checked = value;
    else if (fields[name]) fields[name].value = value;
  }
  more.open = ["allow_tolerance", "time_limit", "seed", "title"].some((name) => typed[name]);
  noAChecks.hidden = true;
  const showOrHideASlots = () => {
    aSlots.hidden = fields.checks.value !== "all" && !typed.a_slots;
  };
  showOrHideASlots();
  form.addEventListener("input", ({ target }) => {
    typed[target.name] = target.type === "checkbox" ? target.checked : target.value;
    showOrHideASlots();
  });
  // A browser cannot point at a fault in a folded field.
  form.addEventListener(
    "invalid",
    ({ target }) => target.closest("details")?.setAttribute("open", ""),
    true,
  );

  /** Unfolds a field that a message names, and gives it the focus. */
  function showField(name) {
    if (name === "a_slots") aSlots.hidden = false;
    fields[name].closest("details")?.setAttribute("open", "");
    fields[name].focus();
  }

  /** Fills the untouched fields with what the review found in the input. */
  function applyReview({ case: found }) {
    // An input that cannot be read may only need to be told how it is written.
    if (!found || READING.some((name) => typed[name])) reading.open = true;
    if (!found) return;
    for (const name of FROM_INPUT) {
      if (!typed[name] && document.activeElement !== fields[name]) {
        fields[name].value = found[name] ?? "";
      }
    }
    fields.checks[1].disabled = !found.has_a_checks;
    noAChecks.hidden = found.has_a_checks;
    if (!found.has_a_checks) fields.checks.value = "heavy";
    showOrHideASlots();
  }

  function value(name) {
    if (name === "columns") return columnLines(typed.columns);
    return fields[name].type === "number" ? Number(typed[name]) : typed[name];
  }
  const given = (name) => (typed[name] ? value(name) : undefined);
  const settings = () => Object.fromEntries(REVIEWED_FIELDS.map((name) => [name, given(name)]));
  const job = () => ({
    settings: settings(),
    reliability: Number((fields.reliability.value / 100).toFixed(6)),
    checks: fields.checks.value,
    time_limit: given("time_limit"),
    seed: given("seed"),
    name: typed.title?.trim() || undefined,
  });
  return { form, applyReview, showField, settings, job };
}
