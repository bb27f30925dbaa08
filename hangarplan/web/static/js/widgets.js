// The small components and helpers that several pages share.

import { rethrowUnlessApiError, withQuery } from "./api.js";
import { errorNotice, fill, html } from "./dom.js";
import { counted } from "./format.js";

/** Returns the URL of a run's page, with any further query parameters. */
export const runUrl = (run, more) => withQuery("#/run", { id: run, ...more });

/** Returns a link to a run's page. */
export const runLink = (run, text = run) => html("a", { href: runUrl(run) }, text);

/** Returns a button that does not submit a form. */
export const button = (text, onclick, more) =>
  html("button", { type: "button", onclick, ...more }, text);

/** Returns a line of text with a spinner before it. */
export const spinner = (text) => html("p", { class: "waiting", role: "status" }, text);

/** Returns a paragraph of small grey text. */
export const hint = (...text) => html("p", { class: "hint" }, text);

/** Returns a short label in a rounded box. */
export const tag = (text, kind = "") => html("span", { class: `tag ${kind}` }, text);

/** Returns text that only a screen reader shows. */
export const visuallyHidden = (text) => html("span", { class: "visually-hidden" }, text);

/** Returns a framed section with a heading. */
export const card = (title, ...content) =>
  html("section", { class: "card" }, html("h2", {}, title), content);

/** Returns a large figure with its label, for a definition list. */
export const tile = (label, value, note) =>
  html(
    "div",
    { class: "tile" },
    html("dt", {}, label),
    html("dd", {}, html("b", {}, value), note && html("span", {}, note)),
  );

/** Returns a drop-down list of options, each a pair of its value and its text. */
export const select = (options, more) =>
  html(
    "select",
    more,
    options.map(([value, text]) => html("option", { value }, text)),
  );

/** Returns a checkbox or a radio button with its title and an optional description. */
export const choice = (input, title, words) =>
  html(
    "label",
    { class: "choice" },
    input,
    html("span", {}, title, words && html("small", {}, words)),
  );

/** Returns a search field, whose label is also its placeholder. */
export const searchBox = (label, oninput) =>
  html("input", { type: "search", "aria-label": label, placeholder: label, oninput });

/** Tells whether every word of a search occurs in the texts, in any case. */
export function matches(search, ...texts) {
  const text = texts.join(" ").toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

/** Returns a column for `table`, whose `cell` gives the content of each row. */
export const textColumn = (title, cell) => ({ title, cell });

/** Returns a column for `table` that is aligned to the right. */
export const numberColumn = (title, cell) => ({ title, cell, class: "number" });

/** Returns a column for `table` whose text never wraps. */
export const nowrapColumn = (title, cell) => ({ title, cell, class: "nowrap" });

/** Returns a table that shows `maxRows` rows at first, as thousands would stall the page. */
export function table(
  label,
  columns,
  rows,
  { maxRows = Infinity, rowClass = () => null, foot } = {},
) {
  const line = (row) =>
    html(
      "tr",
      { class: rowClass(row) },
      columns.map((each) => html("td", { class: each.class }, each.cell(row))),
    );
  const body = html("tbody", {}, rows.slice(0, maxRows).map(line));
  const showAll = () => {
    fill(body, rows.map(line));
    more.remove();
    element.focus({ preventScroll: true });
  };
  const more =
    rows.length > maxRows &&
    button(`Show all ${counted(rows.length, "row")}`, showAll, { class: "more" });
  const head = html(
    "tr",
    {},
    columns.map((each) => html("th", { scope: "col", class: each.class }, each.title)),
  );
  const parts = [html("thead", {}, head), body, foot && html("tfoot", {}, line(foot))];
  const element = html("table", { "aria-label": label, tabindex: -1 }, parts);
  return html("div", { class: "table" }, element, more);
}

/** Opens a modal dialog, which is removed when it is closed or the page is left. */
export function dialog(title, content, kind) {
  const element = html(
    "dialog",
    { class: kind, "aria-label": title },
    html("h2", {}, title),
    content,
  );
  const close = () => element.close();
  window.addEventListener("hashchange", close);
  element.addEventListener("close", () => {
    window.removeEventListener("hashchange", close);
    element.remove();
  });
  document.body.append(element);
  element.showModal();
  return element;
}

/** Returns a button that closes the dialog that it is in. */
export const closeButton = (text = "Close") =>
  button(text, (event) => event.target.closest("dialog").close());

/**
 * Runs a control's action once at a time, with its faults in `place` and the focus left where it
 * is.
 */
export async function runAction(control, place, action) {
  if (control.ariaDisabled === "true") return;
  control.ariaDisabled = "true";
  fill(place);
  try {
    await action();
  } catch (error) {
    rethrowUnlessApiError(error);
    fill(place, errorNotice(error));
  } finally {
    control.ariaDisabled = null;
  }
}

/**
 * Returns a function that requests data and draws it in `place`, unless a later call overtakes it.
 */
export function createLoader(place, signal, request, draw, failed = errorNotice) {
  let latest = 0;
  return async () => {
    const callNumber = ++latest;
    place.ariaBusy = "true";
    const outcome = await request().then(
      (response) => ({ response }),
      (error) => ({ error }),
    );
    if (callNumber !== latest || signal?.aborted) return;
    place.ariaBusy = null;
    if (outcome.error) rethrowUnlessApiError(outcome.error);
    fill(place, outcome.error ? failed(outcome.error) : draw(outcome.response));
  };
}

/** Returns a function that runs `action` once its calls pause, unless the signal has aborted. */
export function debounced(action, milliseconds, signal) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (!signal.aborted) action();
    }, milliseconds);
  };
}
